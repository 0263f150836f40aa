import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "playwright/test";

/** Axe is several times as quick if it reports only violations, and does not open a page to put its report together. */
export function axeOn(page: Page): AxeBuilder {
  return new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
}

/** Expects Axe to find no violation, however minor, in the page or in the part that the selector matches. */
export async function expectAccessible(page: Page, part?: string): Promise<void> {
  const axe = axeOn(page);
  const { violations } = await (part ? axe.include(part) : axe).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`)).toEqual([]);
}
