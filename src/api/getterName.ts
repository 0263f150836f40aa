type PascalCase<Name> = Name extends `${infer Head}_${infer Rest}`
  ? `${Capitalize<Head>}${PascalCase<Rest>}`
  : Capitalize<Name & string>;

export type GetterName<Relation> = `get${PascalCase<Relation>}`;

export function getterName(relation: string): string {
  return `get${relation.replace(/(?:^|[_-])(\w)/g, (_, letter: string) => letter.toUpperCase())}`;
}
