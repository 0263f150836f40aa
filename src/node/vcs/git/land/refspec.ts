/** Maps a ref through the first refspec that matches it. Returns undefined if none does. */
export function mapRef(refspecs: string[], ref: string): string | undefined {
  for (const refspec of refspecs) {
    const [from = "", to = from] = refspec.replace(/^\+/, "").split(":");
    const [before = "", after] = from.split("*");
    if (after === undefined) {
      if ([from, `refs/${from}`, `refs/heads/${from}`].includes(ref)) return to === from ? ref : fullName(to);
    } else if (ref.startsWith(before) && ref.slice(before.length).endsWith(after)) {
      return to.replace("*", () => ref.slice(before.length, ref.length - after.length));
    }
  }
  return undefined;
}

function fullName(name: string): string {
  return name.startsWith("refs/") ? name : `refs/heads/${name}`;
}
