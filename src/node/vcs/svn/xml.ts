/** Reads Subversion's `--xml` output. */
import { XMLParser } from "fast-xml-parser";

export interface Element {
  attribute(name: string): string | undefined;
  /** The elements of that name inside this one, at any depth, in document order. */
  all(name: string): Element[];
  text: string;
}

/** The parser's form of an element: its children under its own name, and its attributes under ":@". */
type ParsedNode = { ":@"?: Record<string, string>; "#text"?: string } & Record<string, unknown>;

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: "",
  // A file may be called "007" or " a".
  parseTagValue: false,
  trimValues: false,
  // Also turns on numeric references, which Subversion writes for tabs and carriage returns.
  htmlEntities: true,
});

export function parseXml(xml: string): Element {
  return toElement(parser.parse(xml));
}

function toElement(children: ParsedNode[], attributes: Record<string, string> = {}): Element {
  return {
    attribute: (name) => attributes[name],
    all: (name) => findAll(children, name),
    text: children.map((child) => child["#text"] ?? "").join(""),
  };
}

function findAll(nodes: ParsedNode[], name: string): Element[] {
  return nodes.flatMap((node) =>
    Object.entries(node).flatMap(([tag, children]) => {
      if (!Array.isArray(children)) return [];
      return tag === name ? [toElement(children, node[":@"])] : findAll(children, name);
    }),
  );
}
