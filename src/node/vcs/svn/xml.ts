/** Reads Subversion's `--xml` output, in which no element holds another of its own name. */

export interface Element {
  attribute(name: string): string | undefined;
  /** The elements of that name inside this one, at any depth. */
  all(name: string): Element[];
  text: string;
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function parseXml(content: string, attributes = ""): Element {
  return {
    attribute(name) {
      const value = new RegExp(`\\s${name}="([^"]*)"`).exec(attributes)?.[1];
      return value && withoutEntities(value);
    },
    all(name) {
      const elements = content.matchAll(new RegExp(`<${name}(\\s[^>]*?)?(?:/>|>(.*?)</${name}>)`, "gs"));
      return [...elements].map(([, inTag, inside = ""]) => parseXml(inside, inTag));
    },
    get text() {
      return withoutEntities(content);
    },
  };
}

function withoutEntities(text: string): string {
  return text.replace(/&(?:#(\d+)|(\w+));/g, (entity, code?: string, name = "") =>
    code ? String.fromCodePoint(Number(code)) : (ENTITIES[name] ?? entity),
  );
}
