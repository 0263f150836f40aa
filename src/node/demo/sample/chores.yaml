# Made-up sample data: the raw material from which chores.py makes the bulk of the project's history.
first_harbours:
  [
    Gull Haven,
    Saltmarsh Quay,
    Cormorant Sound,
    Puffin Stairs,
    Wrack Bay,
    Limpet Cove,
    Netloft Basin,
    Curlew Creek,
    Bosun's Rest,
    Oyster Hard,
    Tern Point,
    Smokehouse Wharf,
  ]
new_harbours:
  [
    Île aux Moules,
    Samphire Reach,
    Kelp Narrows,
    Old Ropewalk,
    Dunlin Spit,
    Capstan Pool,
    Whelk Lane,
    Selkie Voe,
    Lantern Head,
    Cockle Steps,
    Brine Mill,
    Heron Lock,
    Shingle End,
    Pilot's Gap,
    Fulmar Geo,
    Eelgrass Roads,
    Tarbarrel Quay,
    Mackerel Slip,
    Windlass Dock,
    Seal Skerry,
    Halyard Bight,
    Plover Sands,
    Chandler's Cut,
    Razorbill Ness,
    Driftwood Pill,
    Bellbuoy Haven,
    Turnstone Key,
    Lugger's Hole,
    Spindrift Bay,
    Marram Bank,
  ]
upgrades:
  fastify: [5.1.0, 5.2.0, 5.2.1]
  pg: [8.12.0, 8.13.0, 8.13.1]
  pino: [9.3.0, 9.5.0]
  yaml: [2.5.0, 2.6.0]
  zod: [3.23.0, 3.23.8, 3.24.1]
  typescript: [5.6.2, 5.6.3, 5.7.2]
  vite: [6.0.1, 6.0.7]
  vitest: [3.0.2, 3.0.5]
screens:
  booking form: [arrive, depart, book]
  tide chart: [highWater, lowWater, depth]
  boat details: [length, beam, draught]
  harbour page: [berth, fuel, showers]
languages:
  French:
    {
      code: fr,
      words:
        [
          Arrivée,
          Départ,
          Réserver,
          Pleine mer,
          Basse mer,
          Profondeur,
          Longueur,
          Largeur,
          Tirant d'eau,
          Place de port,
          Carburant,
          Douches,
        ],
    }
  German:
    {
      code: de,
      words:
        [
          Ankunft,
          Abreise,
          Buchen,
          Hochwasser,
          Niedrigwasser,
          Tiefe,
          Länge,
          Breite,
          Tiefgang,
          Liegeplatz,
          Treibstoff,
          Duschen,
        ],
    }
  Dutch:
    {
      code: nl,
      words:
        [
          Aankomst,
          Vertrek,
          Reserveren,
          Hoogwater,
          Laagwater,
          Diepte,
          Lengte,
          Breedte,
          Diepgang,
          Ligplaats,
          Brandstof,
          Douches,
        ],
    }
  Spanish:
    {
      code: es,
      words:
        [
          Llegada,
          Salida,
          Reservar,
          Pleamar,
          Bajamar,
          Profundidad,
          Eslora,
          Manga,
          Calado,
          Amarre,
          Combustible,
          Duchas,
        ],
    }
  Norwegian:
    {
      code: nb,
      words:
        [
          Ankomst,
          Avreise,
          Bestill,
          Høyvann,
          Lavvann,
          Dybde,
          Lengde,
          Bredde,
          Dypgang,
          Båtplass,
          Drivstoff,
          Dusjer,
        ],
    }
  Italian:
    {
      code: it,
      words:
        [
          Arrivo,
          Partenza,
          Prenota,
          Alta marea,
          Bassa marea,
          Profondità,
          Lunghezza,
          Larghezza,
          Pescaggio,
          Posto barca,
          Carburante,
          Docce,
        ],
    }
  Swedish:
    {
      code: sv,
      words:
        [
          Ankomst,
          Avresa,
          Boka,
          Högvatten,
          Lågvatten,
          Djup,
          Längd,
          Bredd,
          Djupgående,
          Båtplats,
          Bränsle,
          Duschar,
        ],
    }
glossary:
  Bar: The shallows across a harbour's mouth. It decides when a boat can come in.
  Chart datum: The level that depths and tides are measured from, near the lowest tide.
  Draught: How far a boat reaches below the water.
  Beam: A boat's greatest width, without fenders.
  Drying height: How far the ground stands above chart datum. We store it as a negative depth.
  Constituent: One of the waves that add up to the tide.
  Rafting: Tying up to another boat. We never book it, though staff may allow it.
  Sill: A wall that holds water in a basin. We treat it as a bar.
  Slack water: The pause before the stream turns. It need not be at high water.
  Finger berth: A short pontoon at right angles to the main one.
  Hammerhead: The end of a pontoon, kept for the longest boats.
  Length overall: From end to end with everything that sticks out. We charge by it.
  Surge: What the weather adds to the tide. We do not predict it.
  Changeover day: A day on which one boat leaves a berth and another takes it.
praise:
  [
    "",
    "",
    "",
    Thanks.,
    Looks good.,
    Good to have this.,
    "Checked on staging, all fine.",
    Nice and small.,
    Thanks for picking this up.,
  ]
