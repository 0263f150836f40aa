import { Command } from "commander";
import { expect, test } from "vitest";
import { createCommand as close } from "../commands/close.ts";
import { createCommand as review } from "../commands/review.ts";
import { complete } from "./complete.ts";

const program = new Command("slipway").addCommand(close()).addCommand(review());

test.each([
  [[""], ["close", "review", "help", "cleanup"]],
  [["cl"], ["close", "cleanup"]],
  [["help", "re"], ["review"]],
  [["review", "add-d"], ["add-diff-comment"]],
  [["review", "edit", "-r", "1", "--no"], ["--no-ship-it"]],
  [
    ["close", "--color", "a"],
    ["auto", "always"],
  ],
  [["close", "--color=n"], ["--color=never"]],
  [["close", "--color", "=", "n"], ["--color=never"]],
  [
    ["close", "--color", "="],
    ["--color=auto", "--color=always", "--color=never"],
  ],
  [["close", "--ca-certs", ""], []],
  [["close", "--disable-ca"], []],
  [["cleanup", ""], []],
])("%j completes to %j", (words, choices) => {
  expect(complete(program, words, [["cleanup"]]).map(([word]) => word)).toEqual(choices);
});
