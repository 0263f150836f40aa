import { expect, test } from "vitest";
import schema from "../../../public/token-policy.schema.json";
import { METHODS, RESOURCES } from "./catalogue.ts";

test("the JSON Schema names the catalogue's resources and methods", () => {
  const ids = RESOURCES.map(({ id }) => id).sort();
  expect(Object.keys(schema.properties.resources.properties)).toEqual(["*", ...ids]);
  expect(schema.definitions.methods.items.enum).toEqual([...METHODS, "*"]);
});
