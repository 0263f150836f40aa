import { expect, test } from "vitest";
import { isSameAddress, withoutPassword } from "./findRepository.ts";

test.each([
  ["git@example.com:team/gate.git", true],
  ["ssh://git@example.com:2222/team/gate/", true],
  ["https://example.com/team/gate.git", true],
  ["https://example.com/fork/gate", false],
  ["https://example.org/team/gate", false],
  ["", false],
])("%j is https://example.com/team/gate: %s", (address, isSame) => {
  expect(isSameAddress(address, "https://example.com/team/gate")).toBe(isSame);
});

test.each([
  ["https://ann:p@ss@example.com/a", "https://example.com/a"],
  ["https://token@example.com/a", "https://example.com/a"],
  ["ssh://git:secret@example.com/a", "ssh://git@example.com/a"],
  ["git@example.com:a", "git@example.com:a"],
  [":pserver:ann:p@ss@example.com:/cvs", ":pserver:ann@example.com:/cvs"],
  [":pserver:ann@example.com:/cvs", ":pserver:ann@example.com:/cvs"],
])("%s loses its secret", (address, safe) => {
  expect(withoutPassword(address)).toBe(safe);
});
