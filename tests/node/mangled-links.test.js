import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { run } from "../../dist/ecostab.js";
import { describe, initSync } from "../../target/site/engine.js";
import { LINKS } from "../golden/links.js";
import { assertPinned } from "../golden/pins.js";

initSync({ module: readFileSync("target/site/engine_bg.wasm") });
const [labs, shared] = describe();
const JUNK = [
  "",
  "NaN",
  "-0",
  "1e308",
  "-1e-320",
  "1,2,3",
  "2..9",
  "%",
  "%ff%00",
  "<script>",
  "0x10",
  "١",
  ";",
  "a".repeat(5000),
  "lab=pair&pin=x",
  "lab=matrix&from=lab%3Dseries",
];

let state = 1998;
const below = (count) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * count);
const pick = (items) => items[below(items.length)];

function valueFor({ kind }) {
  if (kind.type === "text" || below(8) === 0) return pick(JUNK);
  if (kind.type === "choice") return pick(kind.options)[0];
  const inside = kind.min + (Math.min(kind.max, kind.min + 12) - kind.min) * (below(1000) / 1000);
  return pick([kind.min, kind.max, kind.whole ? Math.round(inside) : inside, kind.whole ? Math.round(inside) : inside]);
}

function randomLink() {
  const lab = pick(labs);
  const keys = new URLSearchParams({ lab: lab.id, view: pick(lab.views).id });
  // Small enough to be computed, and not merely refused as too long.
  for (const [key, value] of Object.entries({
    grid: 3,
    reps: 3,
    steps: 40,
    sizes: "2,5",
    years: 12,
    nulls: 9,
    boots: 9,
  })) {
    if (lab.params.some((param) => param.key === key)) keys.set(key, value);
  }
  for (let count = below(6); count > 0; count--) {
    const param = pick(below(8) === 0 ? shared : lab.params);
    keys.set(param.key, valueFor(param));
  }
  return keys.toString();
}

function mangledLink() {
  const link = below(2) === 0 ? pick(LINKS)[0] : randomLink();
  const at = below(link.length);
  return pick([
    link.slice(0, at),
    link.slice(0, at) + pick([..."&=%,;.-e9#"]) + link.slice(at),
    link.slice(0, at) + link.slice(at + 1 + below(3)),
  ]);
}

test("thousands of random and mangled links each give a result or a clear error", { timeout: 600_000 }, async () => {
  const outcomes = { results: 0, errors: 0 };
  for (let count = 0; count < 6000; count++) {
    const link = count % 3 === 0 ? mangledLink() : randomLink();
    const outcome = await run(link, { maxSeconds: 0.05 }).catch((error) => error);
    if (outcome instanceof Error) {
      // A trap in WebAssembly comes out as "The computation failed".
      assert.equal(outcome.constructor, Error, link);
      assert.match(outcome.message, /\p{L}{2} \p{L}/u, link);
      assert.doesNotMatch(outcome.message, /computation failed|unreachable|undefined|[{}]/, link);
      outcomes.errors++;
    } else {
      assert.ok(
        Object.values(outcome.summary).every((value) => value === null || Number.isFinite(value)),
        link,
      );
      assert.ok(
        Object.values(outcome.tables).every(
          (table) => new Set(Object.values(table).map(({ length }) => length)).size === 1,
        ),
        link,
      );
      assert.doesNotMatch(outcome.notices.join(" "), /NaN|\binf\b|[{}]/, link);
      outcomes.results++;
    }
  }
  assert.ok(outcomes.results > 2000 && outcomes.errors > 1000, JSON.stringify(outcomes));
  assertPinned(LINKS[1][0], await run(LINKS[1][0]));
});
