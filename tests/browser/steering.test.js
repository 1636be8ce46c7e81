// The card that shows a reading, and the moves that steer it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { run } from "../../dist/ecostab.js";
import { drop, keysOf, open, panel, PHONE, press, settled, shows } from "./support.js";

const sample = (name) => readFileSync(`tests/fixtures/cases/${name}`);
const sizes = (page, text) => shows(panel(page, "reading").locator("h2"), text);
const choose = (page, menu, label) => page.getByLabel(menu, { exact: true }).selectOption({ label });

async function opened(content, link = "lab=series&view=data&lock=view", options = {}) {
  const page = await open(link, options);
  await drop(page, "mine.csv", content);
  await shows(page.locator(".stage"), "mine.csv");
  await settled(page);
  return page;
}

const HERDS = `herd,day,site,sex,horns,seen
${[0, 1, 2, 3]
  .flatMap((day) => ["a", "b"].flatMap((site) => ["Red deer", "Roe deer"].map((herd) => [herd, day, site])))
  .map(([herd, day, site], row) => `${herd},${day},${site},f,${(row * 7) % 5},${3 + ((row * row) % 11)}`)
  .join("\n")}`;

test("a card shows what was read, names the view that suits it, and folds away once seen", async () => {
  const page = await opened(sample("second_id_changes.csv"), "lab=series");
  await press(panel(page, "reading"), "One plot");
  await press(page, "Show what was read");
  await sizes(page, "8 plots, 8 years, 4 species.");
  await shows(panel(page, "reading"), /Every plot was counted every time[^]*Holcus/);
  await press(page, "Separate plots by “Field_PlotID”, “PlotID”");
  await sizes(page, "10 plots");
  await shows(panel(page, "reading"), "Half as often as the most");
  await press(panel(page, "reading"), "Across plots");
  await settled(page);
  assert.equal(await page.locator(".overview").isVisible(), false);

  await drop(page, "jars.csv", readFileSync("tests/fixtures/growth/jars_differ.csv"));
  await shows(panel(page, "reading"), "“Growth curves” suits");
  assert.ok(await page.locator(".overview").isVisible());
});

test("headings are split and their parts given roles, and the link gives the same in `run`", async () => {
  const data = sample("species_and_jar_in_heading.csv");
  const page = await opened(data);
  await choose(page, "Headings", "Split: Euplotes | 3");
  await sizes(page, "3 plots, 10 censuses, 2 species.");
  await choose(page, "The series are", "Species, each grown apart");
  await sizes(page, "6 plots");
  const { summary } = await run(String(new URLSearchParams(keysOf(page))), { data });
  assert.equal(summary.plots, 6);
  await choose(page, "The series are", "Species that live together");
  await sizes(page, "3 plots");
  await choose(page, "Role of “heading part 2”", "Not used");
  await sizes(page, "1 plot, 10 censuses, 2 species.");
});

test("a move is undone and redone, by its buttons or by keys", async () => {
  const page = await opened(sample("growth_replicate_wells.csv"));
  await sizes(page, "1 plot, 14 censuses, 3 species.");
  await choose(page, "The series are", "Replicates of one species");
  await sizes(page, "3 plots, 14 censuses, 1 species.");
  await press(page, "Undo");
  await sizes(page, "1 plot");
  await page.keyboard.press("Control+Shift+Z");
  await sizes(page, "3 plots");
  await page.keyboard.press("Control+Z");
  await sizes(page, "1 plot");
  assert.equal(await page.getByRole("button", { name: "Undo" }).getAttribute("aria-disabled"), "true");
});

test("rows are chosen by their values, by keyboard and on a phone", async () => {
  const page = await opened(HERDS, undefined, PHONE);
  await sizes(page, "2 plots");
  await choose(page, "Choose rows by", "site");
  await page.getByRole("checkbox", { name: "b", exact: true }).press("Space");
  await sizes(page, "1 plot");
  assert.equal(await page.evaluate(() => document.activeElement.parentElement.textContent), "b");
  await press(page, "Use all");
  await sizes(page, "2 plots");
  await press(page, "Only “b”");
  await sizes(page, "1 plot");
  assert.equal(keysOf(page).only, "site:b");
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});

test("any column can be the abundance, or the rows can be counted", async () => {
  const page = await opened(HERDS);
  await choose(page, "Role of “herd”", "Species names");
  await settled(page);
  await choose(page, "Role of “horns”", "Abundance");
  await shows(page.locator(".notices"), "abundance = “horns”");
  await page.getByLabel("Count rows as individuals").check();
  await shows(panel(page, "reading"), /Red deer\s+50%/);
});

test("a row's name is split from its own menu", async () => {
  const rows = ["north", "south"].flatMap((pond) => ["I", "II", "III", "IV"].map((visit) => `${pond}/${visit}`));
  const page = await opened(
    `sample,Daphnia,Cyclops\n${rows.map((name, row) => `${name},${9 + ((row * 5) % 7)},${20 + ((row * row) % 9)}`).join("\n")}`,
  );
  await choose(page, "Role of “sample”", "Split: north | I");
  await choose(page, "Role of “sample part 2”", "Time");
  await shows(page.locator(".stage"), "is not a time");
  await page.getByRole("checkbox", { name: "Take the times in the order they appear" }).check();
  await settled(page);
  await choose(page, "Role of “sample part 1”", "Plot");
  await sizes(page, "2 plots, 4 censuses, 2 species.");
});

test("a file's error stands above the growth curves, and a phone shows every tick", async () => {
  const page = await opened(
    "day,a,b,c,d,e\n0,1,2,3,4,5\n1,3,4,9,5,8\n2,8,5,11,9,9",
    "lab=series&view=growth&lock=view",
  );
  await shows(page.locator(".banner .problem"), "up to 4 species");
  assert.equal(await page.locator(".stage .problem p").count(), 0);

  const phone = await opened(HERDS, undefined, PHONE);
  const hidden = (list) => list.scrollHeight - list.clientHeight;
  assert.equal(await phone.getByRole("group", { name: "Also" }).locator("> div").evaluate(hidden), 0);
});
