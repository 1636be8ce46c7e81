// Marking an event, pressing a species and planning a study, as a visitor does.

import assert from "node:assert/strict";
import { test } from "node:test";

import { strFromU8, unzipSync } from "fflate";

import { run } from "../../dist/ecostab.js";
import { download, eventually, fact, keysOf, open, panel, PHONE, press, shows, upload, written } from "./support.js";

const DROUGHT = "lab=series&view=disturbance&example=drought&years=20";
const GUILD = "lab=matrix&view=press&names=Aphid,Ladybird,Spider&m=-0.2,-1,-0.2;0.5,-0.1,-0.8;0.1,0.4,-0.5";

/** The point at shares of a figure's width and height. */
async function within(page, id, across, down = 0.6) {
  const area = panel(page, id).locator(".plot");
  await area.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await area.boundingBox();
  return { x: x + across * width, y: y + down * height };
}

const marked = (page, check) => eventually(() => [keysOf(page).event, keysOf(page).event_end].map(Number), check);

test("a drag marks the event on censuses, either way round, and the keyboard moves it", async () => {
  const page = await open("lab=series&view=disturbance&years=20&plot=3");
  await shows(panel(page, "event"), "Drag across the figure");
  assert.equal(await page.locator(".problem:not(:empty)").count(), 0);
  const [from, to] = [await within(page, "event", 0.7), await within(page, "event", 0.5)];
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  assert.ok(await page.locator(".plot .span:visible").isVisible());
  await page.mouse.up();
  const [start, end] = await marked(page, (ends) => (assert.ok(ends[0] >= 8 && ends[1] > ends[0] + 2), ends));
  const { tables } = await run(`lab=series&view=disturbance&years=20&event=${start}&event_end=${end}`);
  await shows(fact(page, "Resistance"), written(tables.disturbance.resistance[tables.disturbance.group.indexOf("3")]));

  await panel(page, "event").locator(".handle").press("Shift+ArrowRight");
  await shows(panel(page, "event"), `from ${start} to ${end + 1}`);
  await panel(page, "event").locator(".handle").press("ArrowLeft");
  await marked(page, (ends) => assert.deepEqual(ends, [start - 1, end]));
});

test("on a phone, a sideways touch marks the event, and an upright one scrolls", async () => {
  const page = await open(DROUGHT, PHONE);
  const screen = await page.context().newCDPSession(page);
  async function swipe(from, dx, dy) {
    const touch = (type, touchPoints) => screen.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", [from]);
    for (let step = 1; step <= 6; step++)
      await touch("touchMove", [{ x: from.x + (dx * step) / 6, y: from.y + (dy * step) / 6 }]);
    await touch("touchEnd", []);
  }
  await swipe(await within(page, "event", 0.4), 80, 0);
  const ends = await marked(page, (found) => (assert.ok(found[1] > found[0]), found));
  const [from, top] = [await within(page, "event", 0.8), await page.evaluate(() => scrollY)];
  await swipe(from, 0, -120);
  await eventually(
    () => page.evaluate(() => scrollY),
    (now) => assert.ok(now > top),
  );
  await marked(page, (found) => assert.deepEqual(found, ends));
});

test("the seven views of field data fit a phone, under their questions", async () => {
  const page = await open("lab=series", PHONE);
  const boxes = await Promise.all((await page.locator(".tabs button").all()).map((tab) => tab.boundingBox()));
  assert.equal(boxes.length, 7);
  assert.ok(boxes.every(({ x, width }) => x >= 0 && x + width <= 360));
  assert.equal(new Set(boxes.map(({ y }) => Math.round(y))).size, 3);
  await press(page.getByRole("group", { name: "How stable?" }), "Disturbance");
  await shows(panel(page, "event"), "When was the event?");
});

test("a click on a species presses it, and the direction turns every sign", async () => {
  const page = await open(GUILD);
  await shows(panel(page, "network"), "Keep removing “Aphid”");
  const spider = await within(page, "responses", 0.68, 0.4);
  await page.mouse.click(spider.x, spider.y);
  await shows(panel(page, "network"), "The opposite of the direct effect happens to “Aphid”");
  await page.getByLabel("The press", { exact: true }).selectOption("add");
  await shows(panel(page, "network"), "These gain: “Aphid”");
  const handle = panel(page, "network").locator(".handle");
  for (const key of ["ArrowRight", "ArrowRight", "Enter"]) await handle.press(key);
  await shows(panel(page, "network"), "Keep adding “Ladybird”");
});

test("the planner's marker chooses a study, and a pilot's file fills in the rest", async () => {
  const page = await open("lab=series&view=plan&plan_trials=2000");
  const point = await within(page, "power_map", 0.7, 0.3);
  await page.mouse.click(point.x, point.y);
  await shows(panel(page, "power"), "at least 4 times in 5");
  await eventually(
    () => keysOf(page).plan_plots,
    (plots) => assert.ok(Number(plots) > 15),
  );

  const rows = Array.from(
    { length: 60 },
    (_, i) => `p${i % 6},${2001 + Math.floor(i / 6)},${50 + ((i * i) % 17)},${20 + ((i * 7) % 11)}`,
  );
  const data = `plot,year,Poa,Carex\n${rows.join("\n")}`;
  await upload(panel(page, "pilot").locator('input[type="file"]'), "pilot.csv", data);
  await shows(panel(page, "pilot"), "pilot.csv");
  await press(page, "Use these values");
  const { summary } = await run("lab=series&view=plan&plan_trials=100", { data });
  await eventually(
    () => Number(keysOf(page).plan_stability),
    (found) => assert.equal(found, Number(summary.pilot_stability.toPrecision(3))),
  );
});

test("each new result is in the ZIP, with its reference in the methods", async () => {
  for (const [link, table, reference] of [
    [DROUGHT, "disturbance.csv", "Hillebrand et al. (2018)"],
    [GUILD, "press.csv", "Melbourne-Thomas et al. 2012"],
    ["lab=series&view=plan&plan_trials=100", "power.csv", "Welch's (1947)"],
  ]) {
    const page = await open(link);
    const files = unzipSync(await download(page, () => press(page, "All results")));
    assert.ok(table in files, Object.keys(files).join());
    assert.ok(strFromU8(files["methods.txt"]).includes(reference));
  }
});
