// The order of requests that depend on each other, for the pages that show them.

/** Returns the items with each one after those that it depends on. A circle is cut where it closes. */
export function bottomFirst<Item>(items: Item[], belowOf: (item: Item) => Item[]): Item[] {
  const seen = new Set<Item>();
  const ordered: Item[] = [];
  const visit = (item: Item): void => {
    if (seen.has(item)) return;
    seen.add(item);
    belowOf(item).forEach(visit);
    ordered.push(item);
  };
  items.forEach(visit);
  return ordered;
}

interface Linked {
  id: number;
  dependsOn?: number[];
}

/**
 * Moves the items of each stack to the place of its first one, bottom first. `all` has the requests of the
 * other sections too, since the link between two items may be there.
 */
export function keepStacksTogether<Item extends { row: Linked; continuesStack?: boolean }>(
  items: Item[],
  all: Linked[],
): Item[] {
  const linked = new Map(
    all.filter((row) => row.dependsOn?.length).map((row) => [row.id, row.dependsOn ?? []]),
  );
  if (linked.size === 0) return items;

  const known = new Set(all.map(({ id }) => id));
  const belowOf = (id: number): number[] => linked.get(id)?.filter((below) => known.has(below)) ?? [];
  const stacks = new Map<number, Set<number>>();
  for (const id of linked.keys()) {
    const stack = new Set([id, ...belowOf(id)].flatMap((each) => [...(stacks.get(each) ?? [each])]));
    for (const member of stack) stacks.set(member, stack);
  }

  const waiting = new Map(items.map((item) => [item.row.id, item]));
  return items.flatMap(({ row }) => {
    if (!waiting.has(row.id)) return [];
    const members = [...(stacks.get(row.id) ?? [row.id])].sort((a, b) => a - b);
    const placed = bottomFirst(members, belowOf).flatMap((id) => waiting.get(id) ?? []);
    for (const id of members) waiting.delete(id);
    return placed.map((item, index) => (index > 0 ? { ...item, continuesStack: true } : item));
  });
}
