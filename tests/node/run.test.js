import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";

import { run } from "../../dist/ecostab.js";
import { assertPinned, CASES } from "../golden/pins.js";

const reference = JSON.parse(readFileSync("tests/fixtures/reference.json", "utf8"));

test("the shipped module holds every pair row of the reference", async () => {
  for (const { given, expect } of reference.pair) {
    const { summary } = await run(`lab=pair&grid=2&${new URLSearchParams(given)}`);
    for (const [name, value] of Object.entries(expect))
      assert.ok(Math.abs(summary[name] - value) <= 1e-9 * Math.abs(value) + 1e-14, name);
  }
});

test("every golden link gives its pinned bits", async () => {
  for (const [link, data] of CASES) assertPinned(link, await run(link, { data }));
});

test("results are plain data, with null for what is undefined", async () => {
  const { summary, tables, notices } = await run("#lab=pair&a12=1.5&grid=3");
  assert.equal(summary.var_biomass, null);
  assert.ok(Object.values(tables.map).every((column) => Array.isArray(column) && column.length === 9));
  assert.ok(tables.map.var_biomass.includes(null));
  assert.match(notices[0], /exclusion/);
});

test("data may be text, bytes or a buffer", async () => {
  const text = "-1,0\n0,-2";
  const bytes = new TextEncoder().encode(`xx${text}`).subarray(2);
  for (const data of [text, bytes, bytes.slice().buffer])
    assert.equal((await run("lab=matrix", { data })).summary.harte_inverse.toFixed(9), "0.375000000");
});

test("a rejection is an Error that names the key, cell or cause", async () => {
  await assert.rejects(
    run("a12=much"),
    (error) => error instanceof Error && error.key === "a12" && /not a number/.test(error.message),
  );
  await assert.rejects(run("lab=matrix", { data: "1,2\n3,x" }), /Row 2, column 2/);
  await assert.rejects(run("lab=series", { data: "" }), /empty/);
  await assert.rejects(run("map=simulate", { maxSeconds: 0.001 }), /limit is 0.001 s/);
  await assert.rejects(run(5), TypeError);
  await assert.rejects(run("lab=matrix", { data: 5 }), TypeError);
});

test("calls that overlap do not mix their data", async () => {
  const sizes = await Promise.all(
    ["-1,0\n0,-2", undefined, "-1,0,0\n0,-2,0\n0,0,-3"].map(
      async (data) => (await run("lab=matrix&view=harte", { data })).summary.size,
    ),
  );
  assert.deepEqual(sizes, [2, 4, 3]);
});

test("doubts and errors carry the choices that settle them", async () => {
  const data = readFileSync("tests/fixtures/cases/litter_and_bare_ground.csv");
  const { doubts } = await run("lab=series", { data });
  assert.deepEqual(Object.keys(doubts[0]), ["message", "choices"]);
  for (const { link } of [doubts[0].choices[0], doubts[0].choices.at(-1)])
    assert.deepEqual((await run(`lab=series&${link}`, { data })).doubts, []);
  await assert.rejects(run("lab=matrix", { data: readFileSync("tests/fixtures/pond.xlsx") }), ({ choices }) =>
    choices.some(({ label, link }) => label === "Extras" && link === "sheet=Extras"),
  );
});

test("damage to a workbook ends as a message, and spoils no later file", async () => {
  const whole = readFileSync("tests/fixtures/formats/survey.xls");
  const { summary } = await run("lab=series", { data: whole });
  const messages = new Set();
  for (let at = 0; at < whole.length; at += 3) {
    const data = Buffer.from(whole).fill(at % 2 ? 0x7f : 0, at, at + 1);
    await run("lab=series&nulls=0", { data }).catch(({ message }) => messages.add(message));
  }
  assert.ok(messages.size > 0 && ![...messages].some((message) => /unreachable|wasm|computation failed/.test(message)));
  assert.deepEqual((await run("lab=series", { data: whole })).summary, summary);
});

test("a good file opens after traps, even in a call that overlaps one", async () => {
  const read = (path) => run("lab=series&nulls=0", { data: readFileSync(`tests/fixtures/${path}`) });
  const { summary } = await read("formats/frame.rds");
  // No known file traps. A workbook reports progress from deep in its reader, so a throw there abandons as much.
  const listener = Object.getOwnPropertyDescriptor(globalThis, "ecostabReading");
  let trapsLeft = 1001;
  const trap = () => {
    if (trapsLeft-- > 0) throw new WebAssembly.RuntimeError("unreachable");
  };
  Object.defineProperty(globalThis, "ecostabReading", { get: () => trap, set() {}, configurable: true });
  try {
    // Each trap costs its instance some stack, and this many would use it all.
    while (trapsLeft > 1) await assert.rejects(read("cases/cdata.xlsx"), /damaged, or too large/);
    const [, good] = await Promise.allSettled([read("cases/cdata.xlsx"), read("formats/frame.rds")]);
    assert.deepEqual(good.value?.summary, summary);
  } finally {
    Object.defineProperty(globalThis, "ecostabReading", listener);
  }
});

test("what R saves as text is not taken for a table of text", async () => {
  const read = async (data) => (await run("lab=series", { data })).summary;
  const ascii = gunzipSync(readFileSync("tests/fixtures/r/workspace_ascii.rda"));
  const expected = await read(readFileSync("tests/fixtures/r/survey.csv"));
  for (const data of [ascii, ascii.subarray("RDA3\n".length), readFileSync("tests/fixtures/r/workspace.rda")])
    assert.deepEqual(await read(data), expected);
});

test("a link may come in a whole address, and a value may hold a #", async () => {
  const { summary } = await run("lab=matrix");
  for (const link of ["https://example.invalid/a/?b=c#lab=matrix", "#lab=matrix", "title=Week #1&lab=matrix"])
    assert.deepEqual((await run(link)).summary, summary, link);
});
