// The food-web lab, as it is used: by mouse, by touch and by keyboard.

import assert from "node:assert/strict";
import { test } from "node:test";

import { run } from "../../dist/ecostab.js";
import {
  download,
  drop,
  eventually,
  keysOf,
  open,
  panel,
  PHONE,
  press,
  problem,
  settled,
  shows,
  upload,
} from "./support.js";

const EMPTY = "lab=web&species=name";
const POND = "resource,consumer\nalga,flea\nmoss,flea\nflea,perch\nperch,pike\n";

const disc = (page, name) => page.getByRole("group", { name: "Species" }).getByRole("button", { name, exact: true });
const value = (page, name) => page.locator(".web-bench").getByRole("textbox", { name, exact: true });
const status = (page) => page.locator(".web-status");
const hasKey = (page, key, check) => eventually(() => keysOf(page)[key] ?? "", check);

async function middle(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 5 });
  await page.mouse.up();
}

async function fillIn(page, values) {
  for (const [name, text] of Object.entries(values)) {
    if (!(await value(page, name).isVisible())) await page.locator(".web-bench summary").click();
    await value(page, name).fill(text);
    await value(page, name).press("Enter");
  }
}

/** Holds the page's web to the numbers of a preset. */
async function assertIsPreset(page, label) {
  const link = await page.locator(".gallery a", { hasText: label }).first().getAttribute("href");
  const numbers = async (own) => {
    const { summary, tables } = await run(own);
    return [summary.period, ...tables.species.equilibrium].map((number) => number?.toPrecision(4));
  };
  const expected = await numbers(link);
  await eventually(
    () => numbers(page.url()),
    (found) => assert.deepEqual(found, expected),
  );
}

test("a fox is added to grass and rabbits with two taps on a phone, and the run stays in sight", async () => {
  const page = await open("lab=web", PHONE);
  await page.getByRole("button", { name: "Add a consumer" }).tap();
  await shows(status(page), "What does “fox” eat?");
  await disc(page, "rabbit").tap();
  await shows(status(page), "Added: fox eats rabbit.");
  await shows(panel(page, "species"), "Species that persist: 3 of 3.");
  assert.equal(await page.evaluate(() => scrollY), 0);
  const { y, height } = await panel(page, "time").boundingBox();
  assert.ok(y > 400 && y + height <= 741);
});

test("the paradox of enrichment is built from nothing with a mouse", async () => {
  const page = await open(EMPTY);
  await shows(panel(page, "verdict"), "Nothing lives here yet.");
  await press(page, "Add a producer");
  await fillIn(page, { Name: "algae", "Carrying capacity K": "6" });
  await press(page, "Add a consumer");
  await fillIn(page, { Name: "daphnia", "Death rate": "0,4" });
  await drag(page, await middle(disc(page, "daphnia")), await middle(disc(page, "algae")));
  await fillIn(page, { "Attack rate": "1", "Handling time": "0.5" });
  assert.match(await page.locator(".web-curve svg").getAttribute("aria-label"), /^Type II:/);
  await assertIsPreset(page, "The paradox of enrichment");
  await shows(panel(page, "verdict"), "cycles, with a period of 17.4");
  await shows(panel(page, "equations"), "1 × algae × (1 − algae / 6)");
});

test("mutualism is built from nothing by touch", async () => {
  const page = await open(EMPTY, PHONE);
  for (const name of ["clover", "bee"]) {
    await page.getByRole("button", { name: "Add a producer" }).tap();
    await fillIn(page, { Name: name });
  }
  for (const [helper, helped] of [
    ["bee", "clover"],
    ["clover", "bee"],
  ]) {
    for (const name of [helper, helped]) await disc(page, name).tap();
    await page.getByRole("group", { name: "Link these two" }).getByText(`${helper} helps ${helped}`).tap();
    await fillIn(page, { "α: help below 0, harm above": "-0.5" });
  }
  await assertIsPreset(page, "Mutualism");
});

test("Lotka and Volterra's pair is built from nothing by keyboard", async () => {
  const page = await open(EMPTY);
  const focused = () =>
    page.evaluate(() => {
      const { ariaLabel, labels, textContent, type } = document.activeElement;
      return type === "range" ? "" : (ariaLabel ?? labels?.[0]?.textContent ?? textContent);
    });
  async function reach(name, key = "Tab") {
    for (let presses = 0; (await focused()) !== name; presses++) {
      assert.ok(presses < 45, `${name} cannot be reached`);
      await page.keyboard.press(key);
    }
  }
  async function enter(name, text, key) {
    await reach(name, key);
    if (text !== undefined) {
      await page.keyboard.press("Control+A");
      await (text ? page.keyboard.type(text) : page.keyboard.press("Delete"));
    }
    await page.keyboard.press("Enter");
  }
  await page.getByRole("button", { name: "Add a producer" }).waitFor();
  await enter("Add a producer");
  await enter("Name", "hare");
  await enter("Carrying capacity K", "");
  await enter("More");
  await enter("Abundance at the start", "10");
  await enter("Add a consumer", undefined, "Shift+Tab");
  await enter("Name", "lynx");
  await enter("Death rate", "0.5");
  await enter("More");
  await enter("Abundance at the start", "3");
  await enter("hare", undefined, "Shift+Tab");
  await enter("lynx eats hare");
  await enter("Attack rate", "0.2", "Shift+Tab");
  await enter("Handling time", "0");
  await assertIsPreset(page, "Lotka–Volterra");
});

test("a cull and a harvest become events, and everything can be undone and redone", async () => {
  const page = await open("lab=web");
  await disc(page, "rabbit").click();
  await press(page, "Cull half");
  await press(page, "Start a harvest");
  await fillIn(page, { "Harvest rate": "2" });
  await hasKey(page, "events", (events) => assert.match(events, /rabbit,pulse,[\d.]+,0.5;rabbit,press,[\d.]+,2$/));
  await shows(panel(page, "verdict"), "Lost: “rabbit”");
  for (let step = 0; step < 3; step++) await press(page, "Undo");
  await hasKey(page, "events", (events) => assert.equal(events, ""));
  await page.keyboard.press("Control+Shift+Z");
  await hasKey(page, "events", (events) => assert.match(events, /pulse,[\d.]+,0.5$/));
});

test("a slow drag of a slider is one step, and a species can be moved and tidied", async () => {
  const page = await open("lab=web");
  await disc(page, "grass").click();
  const [x, y] = await middle(page.locator(".web-bench").getByRole("slider", { name: "Carrying capacity K" }));
  await page.mouse.move(x, y);
  await page.mouse.down();
  for (const right of [20, 40]) {
    await page.waitForTimeout(300);
    await page.mouse.move(x + right, y);
  }
  await page.mouse.up();
  await hasKey(page, "species", (species) => assert.match(species, /grass,1,[2-4]\d/));
  await press(page, "Undo");
  await hasKey(page, "species", (species) => assert.equal(species, ""));
  assert.equal(await value(page, "Carrying capacity K").inputValue(), "10");

  const from = await middle(disc(page, "grass"));
  await drag(page, from, [from[0] - 150, from[1]]);
  await eventually(
    () => middle(disc(page, "grass")),
    ([moved]) => assert.ok(Math.abs(moved - (from[0] - 150)) < 5),
  );
  await press(page, "Tidy");
  await hasKey(page, "looks", (looks) => assert.equal(looks, ""));
});

test("what is refused stays where it was typed, and names stay text", async () => {
  const page = await open("lab=web");
  await disc(page, "grass").click();
  await fillIn(page, { "Carrying capacity K": "-4" });
  await shows(page.locator(".web-bench"), "Carrying capacity K of “grass” is −4, but must be above 0.");
  assert.equal(await value(page, "Carrying capacity K").inputValue(), "-4");
  await press(page, "Tables");
  const eats = page.getByRole("textbox", { name: "Who eats whom" });
  await eats.fill("consumer\tresource\n<img src=x>\tgrass");
  await press(page, "Apply");
  await shows(page.locator("dialog"), "there is no species called “<img src=x>”");
  await page.getByRole("textbox", { name: "Species", exact: true }).fill("name\tr\tk\ngrass\t1\t5\n<img src=x>");
  await press(page, "Apply");
  await shows(panel(page, "equations"), "eaten by <img src=x>");
  assert.equal(await page.locator("main img").count(), 0);
  await panel(page, "web")
    .getByRole("button", { name: /^Data and export/ })
    .click();
  assert.match(String(await download(page, () => press(page, "SVG"))), /&lt;img src=x&gt;/);
});

test("a link with a bad table is drawn as far as it goes, and mended in the tables", async () => {
  const page = await open("lab=web&species=name,r,k;oak,1,-5;ash,1,3&competes=on,of,alpha;ash,oak,0.2");
  await shows(problem(page), "“oak” is −5");
  await disc(page, "oak").waitFor();
  await press(page, "Tables");
  const species = page.getByRole("textbox", { name: "Species", exact: true });
  await species.fill((await species.inputValue()).replace("-5", "5"));
  await press(page, "Apply");
  await shows(panel(page, "species"), "2 of 2");
});

test("a locked web can be disturbed but not changed, and each student gets their own value of it", async () => {
  const page = await open("lab=web&lock=species,eats&ask=1&student=Ada&x=k:grass&vary=x_value:4:8");
  await disc(page, "grass").click();
  const own = await value(page, "Carrying capacity K").inputValue();
  assert.ok(own >= 4 && own <= 8 && (await value(page, "Growth rate r").isDisabled()));
  await shows(page.locator("main"), `K of grass = ${own}`);
  assert.equal(await page.getByRole("button", { name: /^(Add a consumer|Delete)$/ }).count(), 0);
  await press(page, "Cull half");
  await hasKey(page, "events", (events) => assert.match(events, /grass,pulse/));
});

test("a slider opens its own sweep, whose marker drives the web without sweeping again", async () => {
  const page = await open("lab=web");
  await disc(page, "rabbit").click();
  await press(page, "Sweep: Death rate");
  await shows(panel(page, "changes"), "rabbit is lost");
  await settled(page);
  const marker = panel(page, "sweep").locator(".handle");
  const from = await middle(marker);
  await drag(page, from, [from[0] + 100, from[1] - 50]);
  assert.equal(await page.locator(".stage").getAttribute("aria-busy"), "false");
  await hasKey(page, "x_value", (x) => assert.ok(x > 0.5 && x < 0.7, x));
  await marker.press("ArrowRight");
  await press(page, "Draw and run");
  await disc(page, "rabbit").click();
  await hasKey(page, "x_value", (x) => assert.ok(x > 0.5));
  assert.equal(await value(page, "Death rate").inputValue(), keysOf(page).x_value);
});

test("a map's marker sets both values, and a click plays a removal", async () => {
  const page = await open("lab=web&view=map&grid=12");
  const { x, y, width, height } = await panel(page, "persistence_map").locator(".plot").boundingBox();
  await page.mouse.click(x + 0.3 * width, y + 0.25 * height);
  await shows(panel(page, "persistence_map"), "Only grass");
  await hasKey(page, "y_value", (death) => assert.ok(death > 0.6));
  await page.goto(page.url().replace(/#.*/, "#lab=web&view=removal"));
  await shows(panel(page, "losses"), "Removing “grass” loses the most others: 1.");
  await panel(page, "losses").locator(".handle").press("ArrowRight");
  await page.keyboard.press("Enter");
  await hasKey(page, "removed", (name) => assert.equal(name, "grass"));
  await shows(panel(page, "time"), /Time (19|2\d)\d[\d.]* of 400/);
});

test("a dropped list runs, is lit on selection when it is large, and survives a reload", async () => {
  const page = await open("lab=web&hill=2");
  const large = Array.from({ length: 40 }, (_, i) => `plant ${i % 8},grazer ${i}\n`).join("");
  await drop(page, "meadow.csv", `prey,predator\n${large}`);
  await shows(panel(page, "origin"), /48 species and 40 links[^]*no measurement/);
  await page.getByLabel("Find a species").selectOption({ label: "plant 3" });
  await shows(page.locator(".web-bench"), "grazer 11 eats plant 3");
  await hasKey(page, "focus", (name) => assert.equal(name, "plant 3"));
  await press(page, "Cull all");
  await shows(panel(page, "verdict"), /Lost: \d+ of its 48/);
  await hasKey(page, "events", (events) => assert.match(events, /plant 3/));
  await page.reload();
  await shows(panel(page, "verdict"), /Lost: \d+ of its 48/);
});

test("a small file becomes a drawing when it is edited, and the matrix lab hands its file over", async () => {
  const page = await open("lab=web&hill=2");
  await upload(panel(page, "origin").locator('input[type="file"]'), "pond.csv", POND);
  await disc(page, "pike").click();
  await fillIn(page, { Name: "heron" });
  await hasKey(page, "eats", (eats) => assert.match(eats, /heron,perch/));
  assert.equal(keysOf(page).file, undefined);

  await page.getByRole("link", { name: "Your matrix" }).click();
  await drop(page, "diet.csv", ",alga,flea,perch\nalga,0,1,0.2\nflea,0,0,0.8\nperch,0,0,0\n");
  await press(page, "Run it as a food web");
  await shows(panel(page, "origin"), "3 species and 3 links");
  await disc(page, "perch").waitFor();
});

test("the lab offers its three lessons", async () => {
  const page = await open("lab=web");
  await press(page, "Lesson");
  await press(page, "Start: Cascades and keystones");
  await page.getByLabel("It rises").check();
  await press(page, "Commit to it");
  await disc(page, "otter").click();
  await press(page, "Add some");
  await hasKey(page, "events", (events) => assert.match(events, /otter,add/));
});
