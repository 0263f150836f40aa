import { hostname } from "node:os";
import { expect, test } from "vitest";
import { hostRule } from "./guard.ts";

const NAMES = [
  "localhost",
  "127.0.0.1",
  "[::1]",
  "192.0.2.7",
  "[2001:db8::7]",
  "wall.example",
  "localhost.example",
  "",
];

test("on loopback the app answers to loopback names alone", () => {
  expect(NAMES.filter(hostRule({ host: "127.0.0.1" }))).toEqual(NAMES.slice(0, 3));
});

test("shared, it also answers to addresses, the machine's name and the allowed names", () => {
  const isOurs = hostRule({ host: "0.0.0.0", allowedHosts: ["Wall.example"] });
  expect(NAMES.filter(isOurs)).toEqual(NAMES.slice(0, 6));
  expect(isOurs(hostname().toLowerCase())).toBe(true);
});
