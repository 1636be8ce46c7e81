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
  newPage,
  open,
  panel,
  PHONE,
  press,
  problem,
  settled,
  shows,
  site,
  upload,
  written,
} from "./support.js";

const sample = (name) => readFileSync(`tests/fixtures/cases/${name}`);
const view = (page, id) =>
  eventually(
    () => keysOf(page).view,
    (found) => assert.equal(found, id),
  );
const CLEAN = "year,hare,lynx\n2001,10,4\n2002,30,2\n2003,20,6\n2004,60,4\n";
const stabilityOf = async (link, data) => written((await run(`lab=series&${link}`, { data })).tables.main.stability[0]);

test("a clean file goes straight to its results, survives a reload, and can be forgotten", async () => {
  const page = await open("lab=series&view=data");
  await drop(page, "clean.csv", CLEAN);
  await shows(fact(page, "Stability"), await stabilityOf("", CLEAN));
  assert.equal(await page.locator(".doubts > *").count(), 0);
  const kept = () =>
    page.evaluate(async () => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      return done((await done(indexedDB.open("ecostab"))).transaction("files").objectStore("files").count());
    });
  await eventually(kept, (count) => assert.equal(count, 1));
  await page.reload();
  await shows(fact(page, "Stability"), await stabilityOf("", CLEAN));
  const address = page.url();
  await press(page, "Forget this file");
  await eventually(kept, (count) => assert.equal(count, 0));
  await page.goto(address);
  await shows(problem(page), "made with “clean.csv”");
});

test("a doubt opens the table, follows into every view and export, and ends when accepted", async () => {
  const page = await open("lab=series");
  await drop(page, "cover.csv", sample("litter_and_bare_ground.csv"));
  await view(page, "data");
  await shows(panel(page, "reading"), /1 plot, 6 years, 4 species[^]*no living thing/);
  for (const tab of ["Across plots", "Fit interactions", "One plot"]) {
    await press(page.getByRole("group", { name: "View" }), tab);
    await shows(page.locator(".banner"), "no living thing");
  }
  await settled(page);
  await panel(page, "through_time")
    .getByRole("button", { name: /Data and export/ })
    .click();
  for (const format of ["CSV", "SVG"]) assert.match(String(await download(page, () => press(page, format))), /living/);
  await press(page, "Close");
  await press(page, "This is right");
  await shows(page.locator(".notices"), "no living thing");
  await shows(page.locator(".banner"), /^$/);
});

test("on a phone, a column's menu changes its role, and the switch turns the table", async () => {
  const page = await open("lab=series", PHONE);
  const file = sample("covariates_as_species.csv");
  await drop(page, "lake.csv", file);
  const head = page.locator(".roles thead th", { hasText: "surf.t" });
  assert.equal(await head.getAttribute("data-tint"), "abundance");
  await head.locator("select").focus();
  await head.locator("select").selectOption({ label: "Not used" });
  await shows(panel(page, "reading"), "3 species");
  assert.equal(await head.getAttribute("data-tint"), "unused");
  assert.ok(await head.locator("select").evaluate((menu) => menu === document.activeElement));
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));

  await drop(page, "asv.tsv", sample("taxa_in_rows_named_samples.tsv"));
  await shows(panel(page, "reading"), "6 censuses, 3 species");
  await page.getByLabel("The table has").selectOption({ label: "A column for each species" });
  await shows(panel(page, "reading"), "3 censuses, 6 species");
});

test("a table that cannot be read is still shown, and its error mends it", async () => {
  const page = await open("lab=series");
  await drop(page, "gap.csv", `${CLEAN}2005,lost,3\n`);
  await shows(problem(page), "“lost” is not a number");
  await shows(page.locator(".roles"), "lost");
  await press(page, "Take as missing: “lost”");
  await press(panel(page, "reading"), "One plot");
  await shows(fact(page, "Stability"), await stabilityOf("", CLEAN));
});

test("any view that lacks its file offers to open it, and the link's keys stay", async () => {
  for (const id of ["plots", "fit", "data"]) {
    const page = await open(`lab=series&view=${id}&file=clean.csv&omit=lynx`);
    await upload(problem(page).locator("input").or(panel(page, "table").locator("input")), "clean.csv", CLEAN);
    await shows(page.locator(".notices"), "1 species");
    assert.equal(keysOf(page).view, id);
  }
});

test("a damaged or oversized file is named, and the earlier data stays", async () => {
  const page = await open("lab=series");
  await drop(page, "clean.csv", CLEAN);
  await shows(panel(page, "source"), "clean.csv");
  await drop(page, "bad.xlsx", sample("one_byte_damaged.xlsx"));
  await shows(page.locator(".alerts"), /bad.xlsx was not opened.*damaged/);
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(Array(101).fill(new Blob(["1".repeat(2 ** 20)])), "huge.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  await shows(page.locator(".alerts"), "limit of 100 MB");
  await shows(fact(page, "Stability"), await stabilityOf("", CLEAN));
});

test("opening a file shows progress and can be cancelled", async () => {
  const page = await open("lab=series");
  const held = {};
  held.promise = new Promise((resolve) => (held.resolve = resolve));
  await page.route("**/formats-*.wasm", (route) => held.promise.then(() => route.continue()));
  await drop(page, "slow.ods", sample("libreoffice.ods"));
  await shows(page.locator(".progress"), "Reading…");
  await press(page, "Cancel");
  await page.locator(".progress.idle").waitFor({ state: "attached" });
  held.resolve();
  await drop(page, "old.xls", sample("old_excel.xls"));
  await shows(panel(page, "source"), "old.xls");
  assert.equal(await page.locator(".alerts").innerText(), "");
});

test("workbooks open where workers and storage are refused", async () => {
  const page = await newPage();
  await page.addInitScript(() => {
    const refuse = () => {
      throw new DOMException("Refused", "SecurityError");
    };
    window.Worker = function () {
      refuse();
    };
    for (const name of ["indexedDB", "sessionStorage", "localStorage"])
      Object.defineProperty(window, name, { get: refuse });
  });
  await page.goto(`${site.url}#lab=series`);
  await settled(page);
  await drop(page, "old.xls", sample("old_excel.xls"));
  await shows(fact(page, "Stability"), "6.754");
});
