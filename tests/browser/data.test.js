import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { run } from "../../dist/ecostab.js";
import {
  download,
  drop,
  eventually,
  fact,
  keysOf,
  open,
  panel,
  press,
  problem,
  settled,
  shows,
  upload,
  written,
} from "./support.js";

const fileInput = (page) => page.locator('.source input[type="file"]');
const cell = (page, of, on) => page.getByLabel(`Effect of ${of} on ${on}`, { exact: true });

async function paste(page, text) {
  await press(page, "Paste");
  await page.locator("dialog textarea").fill(text);
  await press(page, "Use this table");
}

test("a pasted matrix can be edited, keeps a bad cell, and travels in the link", async () => {
  const page = await open("lab=matrix");
  await paste(page, "\t<i>Alga</i>\tSnail, big\n<i>Alga</i>\t−1\t0\nSnail, big\t0,5\t−2\n");
  await shows(fact(page, "Return time"), /^1$/);
  await eventually(
    () => keysOf(page).m,
    (m) => assert.equal(m, "-1,0;0.5,-2"),
  );
  await cell(page, "<i>Alga</i>", "<i>Alga</i>").fill("oops");
  await page.keyboard.press("Enter");
  await shows(problem(page), /Row 1, column 1 .*“oops” is not a number/);
  assert.equal(await cell(page, "<i>Alga</i>", "<i>Alga</i>").inputValue(), "oops");
  await cell(page, "<i>Alga</i>", "<i>Alga</i>").fill("-0,25");
  await page.keyboard.press("Enter");
  await shows(fact(page, "Return time"), /^4$/);
  await page.getByLabel("Transpose").check();
  await eventually(
    () => cell(page, "Snail, big", "<i>Alga</i>").inputValue(),
    (value) => assert.equal(value, "0.5"),
  );
  await press(page, "Add species");
  await shows(panel(page, "source"), "3 species");
  await page.reload();
  await settled(page);
  assert.equal(await cell(page, "Snail, big", "<i>Alga</i>").inputValue(), "0.5");
  assert.equal(await page.locator("main i").count(), 0);
});

test("an uploaded workbook asks for its sheet and then its block", async () => {
  const page = await open("lab=matrix");
  await upload(fileInput(page), "pond.xlsx", readFileSync("tests/fixtures/pond.xlsx"));
  await shows(problem(page), "several sheets");
  await page.getByLabel("Sheet").selectOption({ label: "Extras" });
  await shows(problem(page), "extra columns");
  await problem(page).getByRole("button", { name: /B3:D5/ }).click();
  const { summary } = await run("lab=matrix&m=-1.5,-0.25,0;0.5,-2,-0.75;0,0.125,-1");
  await shows(fact(page, "Reactivity"), written(summary.reactivity));
  assert.equal(await cell(page, "Perché", "Daphnia").inputValue(), "-0.75");
});

test("a dropped matrix too large for a link is saved and opened as a scenario file", async () => {
  const text = Array.from({ length: 40 }, (_, i) =>
    Array.from({ length: 40 }, (_, j) => (i === j ? -0.5 - i : 0)).join(","),
  ).join("\n");
  const page = await open("lab=matrix");
  await drop(page, "big.csv", text);
  await shows(page.locator(".notices"), "A link holds at most 30 species");
  const saved = await download(page, () => press(page, "Save scenario"));
  const other = await open(new URL(page.url()).hash.slice(1));
  await shows(problem(other), "made with “big.csv”");
  await upload(other.locator('.colophon input[type="file"]').first(), "matrix.ecostab.json", saved);
  await shows(fact(other, "Return time"), /^2$/);
});

test("the release's saved scenario file opens with its data", async () => {
  const page = await open("lab=pair");
  const saved = readFileSync("tests/fixtures/pond.ecostab.json");
  await upload(page.locator('.colophon input[type="file"]').first(), "pond.ecostab.json", saved);
  const { link, file } = JSON.parse(saved);
  await shows(
    fact(page, "Stability"),
    written((await run(link, { data: Buffer.from(file.base64, "base64") })).tables.main.stability[0]),
  );
  await shows(page.locator(".ticks"), "Bosmína");
});

test("a messy survey gives the numbers of a clean one once its dates and litter are settled", async () => {
  const counts = {
    Poa: [1, 3, 2, 6, 4],
    Carex: [4, 2, 6, 4, 9],
    Ajuga: [2, 2, 2, 2, 2],
    Bellis: [7, 0, 1, 3, 0],
    litter: [50, 10, 70, 20, 5],
  };
  const rows = Object.entries(counts).flatMap(([name, values]) =>
    values.flatMap((value, month) => (value ? [`${name};01/0${month + 1}/2021;${value},0;`] : [])),
  );
  const text = `\uFEFFMeadow survey\r\n\r\nTaxon;Date;Cover (%);Notes\r\n${rows.reverse().join("\r\n")}\r\nPoa;01/06/2021;NA;flooded\r\n;;;\r\n`;
  const page = await open("lab=series");
  await upload(fileInput(page), "meadow.txt", Buffer.from(text, "utf16le"));
  await shows(problem(page), "day and month cannot be told apart");
  await press(page, "Day first");
  await press(page, "Leave out “litter”");
  await press(panel(page, "reading"), "One plot");
  // From NumPy.
  for (const [label, value] of [
    ["Stability", "3.61"],
    ["Variance ratio", "0.6082"],
    ["Synchrony (Loreau)", "0.2087"],
    ["Synchrony (Gross)", "−0.2989"],
  ]) {
    await shows(fact(page, label), value);
  }
  await shows(page.locator(".notices"), /time = “Date”, species = “Taxon”[^]*Missing values: 1/);
  await press(page, "Fit interactions");
  await shows(problem(page), "too short");
});

test("a wide table with covariates and winter gaps is fitted, and opens in the matrix lab", async () => {
  const week = (t) => (t % 52 > 20 ? "NA,NA" : `${5 + ((t * t) % 11)},${9 + ((t * t * t) % 7)}`);
  const text = `"Year","Study week","Year week","Phyto","Daphnia","Phosph"\n${Array.from({ length: 150 }, (_, t) => `${1991 + Math.floor(t / 52)},${t},${t % 52},${week(t)},0.1`).join("\n")}`;
  const page = await open("lab=series");
  await upload(fileInput(page), "lake.csv", text);
  await shows(page.locator(".stage .doubts"), "“Phosph”");
  await press(page, "Fit interactions");
  await shows(fact(page, "Pairs of censuses"), /^60$/);
  await shows(page.locator("main"), "Observation error biases this fit");
  await press(page, "Open in the matrix lab");
  const { summary } = await run("lab=series&view=fit&omit=Phosph", { data: text });
  await shows(fact(page, "Largest |λ|"), written(summary.fit_spectral_radius));
  await cell(page, "Phyto", "Daphnia").waitFor();
});
