// How a typed answer is read and judged.

import assert from "node:assert/strict";
import { test } from "node:test";

import { run } from "../../dist/ecostab.js";
import { keyOf, readings, verdictOn } from "../../www/teacher/marking.js";

test("a number is read as students write it", () => {
  const written = {
    "−0.25": [-0.25],
    "- 3": [-3],
    ",5": [0.5],
    "0,125": [0.125],
    "1,250": [1.25, 1250],
    "12,345.6": [12345.6],
    "1.234,5": [1234.5],
    "12 345": [12345],
    "N1 = 66.7": [66.7],
    "about 3.2 years.": [3.2],
    "45 %": [45, 0.45],
    "1.5e-3": [0.0015],
    "1.5 × 10⁻³": [0.0015],
    "2x10^4": [20000],
    "3 or 4": [],
    "1/2": [],
    "1.2.3": [],
    many: [],
  };
  for (const [text, numbers] of Object.entries(written)) assert.deepEqual(readings(text), numbers, text);
});

test("a tolerance holds to its edge, and what cannot be read is left to the lecturer", () => {
  const judge = (tolerance, key, answer) => verdictOn({ kind: "number", tolerance }, key, answer);
  assert.deepEqual(
    ["98", "102", "102.1", "-100", " ", "lots"].map((answer) => judge("2%", [100], answer)),
    ["right", "right", "wrong", "wrong", "blank", "open"],
  );
  assert.deepEqual(
    ["0.35", "0.36"].map((answer) => judge("0.05", [0.3], answer)),
    ["right", "wrong"],
  );
  assert.equal(judge("0", [2 / 3], "0.6667"), "right");
  assert.deepEqual(
    ["1; 2", "1, 2", "2; 1", "1"].map((answer) => judge("1%", [1, 2], answer)),
    ["right", "right", "wrong", "open"],
  );
});

test("outcomes are those of the textbook", async () => {
  const outcome = async (link, result) => keyOf({ kind: "outcome", result, options: [0, 1, 2, 3, 4] }, await run(link));
  const pairs = ["a12=0.5&a21=0.5", "a12=0.5&a21=1.5", "a12=1.5&a21=0.5", "a12=1.5&a21=1.4", "a12=1&a21=1", "start1=0"];
  for (const [index, keys] of pairs.entries())
    assert.equal(
      await outcome(`lab=pair&view=outcomes&time=continuous&grid=2&${keys}`, "outcome"),
      Math.min(index, 4),
      keys,
    );
  // The paradox of enrichment: cycles begin at K = 14/3.
  const pond = (k) =>
    `lab=web&species=name,r,k,death,start;grass,1,${k},,;hare,,,0.4,0.5&eats=consumer,resource,attack,handling,efficiency;hare,grass,1,0.5,0.5`;
  assert.deepEqual([await outcome(pond(3), "course"), await outcome(pond(8), "course")], [0, 1]);
  assert.equal(await outcome("lab=web&species=name,death,start;fox,0.5,1", "course"), 3);
});
