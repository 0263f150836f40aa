# Made-up sample data: none of these people exist. The first is the account that the demo is arranged for.
users:
  ann: Ann Okafor
  bob: Bob Lindqvist
  mei: Mei Tanaka
  omar: Omar Haddad
  zoe: Zoë Marchetti
groups:
  core: { title: Tides and bookings, members: [ann, bob, mei, omar] }
  web: { title: Web and content, members: [ann, mei, zoe] }
