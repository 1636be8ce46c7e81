// Compares results with pinned.json. Run directly, it pins links that are new and leaves the rest alone.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

import { LINKS, savedScenario } from "./links.js";

const FILE = new URL("pinned.json", import.meta.url);
const pinned = JSON.parse(readFileSync(FILE, "utf8"));

export const CASES = [...LINKS, savedScenario()];

/** Each summary number, and a hash of each column. JSON writes every bit of a number. */
function fingerprint({ summary, tables }) {
  const hash = (column) => createHash("sha256").update(JSON.stringify(column)).digest("hex").slice(0, 12);
  const columns = Object.entries(tables).flatMap(([table, all]) =>
    Object.entries(all).map(([name, column]) => [`${table}.${name}`, hash(column)]),
  );
  return JSON.parse(JSON.stringify({ ...summary, ...Object.fromEntries(columns) }));
}

/** A later release may add results, but every pinned one must stay. */
export function assertPinned(link, results) {
  const found = fingerprint(results);
  assert.ok(Object.keys(pinned[link] ?? {}).length > 0, `${link} is not pinned`);
  assert.deepEqual(
    Object.fromEntries(Object.keys(pinned[link]).map((name) => [name, found[name]])),
    pinned[link],
    link,
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { run } = await import("../../dist/ecostab.js");
  for (const [link, data] of CASES) pinned[link] ??= fingerprint(await run(link, { data }));
  const lines = Object.entries(pinned).map(([link, values]) => `${JSON.stringify(link)}: ${JSON.stringify(values)}`);
  writeFileSync(FILE, `{\n${lines.join(",\n")}\n}\n`);
}
