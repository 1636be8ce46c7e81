import assert from "node:assert/strict";
import { test } from "node:test";

import { run } from "../../dist/ecostab.js";
import {
  box,
  eventually,
  keysOf,
  newPage,
  open,
  panel,
  PHONE,
  press,
  settled,
  shows,
  site,
  type,
  written,
} from "./support.js";

const marker = (page) => panel(page, "variance_map").locator(".handle");
const stepOf = async (page) => Number((await panel(page, "time").innerText()).match(/ to (\d+) of/)[1]);

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

test("a link shows its numbers, with the animation and both maps on the first screen", async () => {
  const page = await open("lab=pair&a12=0.2&a21=0.6&r=0.7");
  await shows(panel(page, "variance_map"), "2.622 at the marker");
  await shows(panel(page, "cv_map"), "0.01187 at the marker");
  await shows(panel(page, "numbers"), /Variance, N₂\s+2.134/);
  for (const id of ["phase", "variance_map", "cv_map", "time"]) {
    const { y, height } = await panel(page, id).locator("canvas").boundingBox();
    assert.ok(y + height <= 768, id);
  }
  await eventually(
    () => stepOf(page),
    (step) => assert.ok(step > 10),
  );
});

test("the finished run and its map cell show the number that run returns", async () => {
  const link = "lab=pair&a12=0.3125&a21=0.5625&map=simulate&grid=8&steps=3000&speed=10000&seed=5";
  const page = await open(link);
  const expected = written((await run(link)).summary.sim_var_biomass);
  await shows(panel(page, "variance"), `simulated ${expected},`);
  await shows(panel(page, "variance_map"), `${expected} at the marker`);
});

test("dragging the marker sets both coefficients, and Back undoes the whole drag", async () => {
  const page = await open("lab=pair&r=0.7");
  const entries = await page.evaluate(() => history.length);
  const { x, y } = await middleOf(marker(page));
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 60, y + 70, { steps: 30 });
  await page.mouse.up();
  const [a12, a21] = [await box(page, "a12").inputValue(), await box(page, "a21").inputValue()];
  assert.ok(a12 > 0.6 && a21 < 0.35, `${a12} ${a21}`);
  await shows(
    panel(page, "variance_map"),
    `${written((await run(`a12=${a12}&a21=${a21}&r=0.7`)).summary.var_biomass)} at the marker`,
  );
  await eventually(
    () => keysOf(page),
    (keys) => assert.deepEqual(keys, { v: "1", lab: "pair", a12, a21, r: "0.7" }),
  );
  assert.equal(await page.evaluate(() => history.length), entries + 1);
  await page.reload();
  assert.equal(await box(page, "a12").inputValue(), a12);
  await page.goBack();
  await eventually(
    () => box(page, "a12").inputValue(),
    (value) => assert.equal(value, "0.4"),
  );
});

test("arrow keys move the marker, and the pointer reads the map", async () => {
  const page = await open("lab=pair");
  for (const key of ["ArrowRight", "ArrowRight", "Shift+ArrowDown"]) await marker(page).press(key);
  assert.deepEqual([await box(page, "a12").inputValue(), await box(page, "a21").inputValue()], ["0.42", "0.5"]);
  await panel(page, "cv_map")
    .locator("canvas")
    .hover({ position: { x: 200, y: 200 } });
  await shows(panel(page, "cv_map").locator(".readout"), /α₁₂: 0\.\d+\s+α₂₁: 0\.\d+\s+CV: 0\.01/);
});

test("a finger drags the marker, and scrolls the page anywhere else on the map", async () => {
  const page = await open("lab=pair", PHONE);
  const cdp = await page.context().newCDPSession(page);
  async function swipe({ x, y }, dx, dy) {
    await cdp.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
    for (let step = 1; step <= 10; step++)
      await cdp.send("Input.dispatchTouchEvent", {
        type: "touchMove",
        touchPoints: [{ x: x + (dx * step) / 10, y: y + (dy * step) / 10 }],
      });
    await cdp.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }
  await marker(page).evaluate((element) => element.scrollIntoView({ block: "center" }));
  const [from, scrolled] = [await middleOf(marker(page)), await page.evaluate(() => scrollY)];
  await swipe(from, 0, -50);
  await eventually(
    () => box(page, "a21").inputValue(),
    (value) => assert.ok(value > 0.75),
  );
  assert.equal(await page.evaluate(() => scrollY), scrolled);
  await swipe({ x: from.x + 70, y: from.y + 70 }, 0, -120);
  await eventually(
    () => page.evaluate(() => scrollY),
    (now) => assert.ok(now > scrolled + 40),
  );
  assert.equal(await box(page, "a12").inputValue(), "0.4");
});

test("the player pauses, steps, restarts and reseeds, and a click displaces the community", async () => {
  const page = await open("lab=pair");
  await press(page, "Pause");
  await press(page, "Restart");
  await press(page, "Step");
  await press(page, "Step");
  await shows(panel(page, "time"), "Steps 0 to 2 of");
  await panel(page, "phase")
    .locator("canvas")
    .click({ position: { x: 120, y: 90 } });
  await shows(page.locator(".notices"), "include your displacement");
  await press(page, "New seed");
  assert.match(keysOf(page).seed, /^\d+$/);
  await press(page, "Pin");
  await type(page, "r", "0.5");
  const now = written((await run("r=0.5")).summary.var_biomass);
  await shows(panel(page, "numbers"), new RegExp(`Variance, Biomass\\s+${now}\\s+\\S+\\s+2.068`));
});

test("a box takes a decimal comma, and keeps a bad entry beside its reason", async () => {
  const page = await open("lab=pair");
  await type(page, "a12", "0,5");
  assert.equal(keysOf(page).a12, "0.5");
  await type(page, "r", "fast");
  await shows(page.locator('[data-key="r"] .error'), "“fast” is not a number");
  await type(page, "a12", "1.5");
  assert.equal(await box(page, "r").inputValue(), "fast");
  await shows(page.locator(".notices"), /Competitive exclusion[^]*Species 1 died out at step \d+/);
  assert.doesNotMatch(await page.innerText("body"), /NaN|undefined|Infinity/);
});

test("a damaged link gives a notice and a working page", async () => {
  const page = await open("lab=pair&a12=0.2&a21=%3Cb%3Ex&r=0.7&colour=red");
  await shows(page.locator(".alerts"), /a21: “<b>x” is not a number[^]*colour/);
  await shows(panel(page, "variance_map"), "2.622 at the marker");
});

test("a simulated map is cancelled by the next change", async () => {
  const page = await newPage();
  await page.goto(`${site.url}#lab=pair&map=simulate&grid=256&steps=1000000`);
  await page.getByRole("button", { name: "Cancel" }).waitFor();
  await page.getByLabel("Maps", { exact: true }).selectOption("exact");
  await page.waitForSelector('.stage[aria-busy="false"]');
  await shows(panel(page, "variance_map"), "Linear theory gives 2.068");
});

test("where workers are refused, the same map is computed on the main thread", async () => {
  const link = "lab=pair&a12=0.3125&a21=0.5625&map=simulate&grid=8";
  const page = await newPage();
  await page.addInitScript(() => {
    window.Worker = function () {
      throw new DOMException("Refused", "SecurityError");
    };
  });
  await page.goto(`${site.url}#${link}`);
  await settled(page);
  await shows(panel(page, "variance_map"), `${written((await run(link)).summary.sim_var_biomass)} at the marker`);
});

test("a figure exported the moment that a drag ends is not its draft", async () => {
  const page = await open("lab=pair");
  await page.evaluate(async () => {
    const slider = document.querySelector('[data-key="r"] [type="range"]');
    for (let step = 0; step < 40; step++) {
      await new Promise(requestAnimationFrame);
      slider.value = String(0.5 + 0.05 * (step % 20));
      slider.dispatchEvent(new Event("input"));
    }
    slider.dispatchEvent(new PointerEvent("pointerup", { bubbles: true }));
    document.querySelector('[data-slot="variance_map"] [title="Data and export"]').click();
  });
  await shows(page.locator("dialog"), `of ${256 ** 2} rows`);
});

test("a long drag writes the address less than twice a second, and ends on the full map", async () => {
  const page = await open("lab=pair");
  const { writes, seconds } = await page.evaluate(async () => {
    const [slider, start, { replaceState }] = [
      document.querySelector('[data-key="r"] [type="range"]'),
      performance.now(),
      history,
    ];
    let count = 0;
    history.replaceState = (...given) => (count++, replaceState.apply(history, given));
    for (let step = 0; step <= 150; step++) {
      slider.value = String(0.5 + 0.05 * (step % 20));
      slider.dispatchEvent(new Event("input"));
      await new Promise((done) => setTimeout(done, 20));
    }
    return { writes: count, seconds: (performance.now() - start) / 1000 };
  });
  assert.ok(writes > 1 && writes <= 1 + 1.9 * seconds, `${writes} in ${seconds} s`);
  await eventually(
    () => keysOf(page).r,
    (r) => assert.equal(r, undefined),
  );
  await panel(page, "variance_map")
    .getByRole("button", { name: /Data and export/ })
    .click();
  await shows(page.locator("dialog"), `of ${256 ** 2} rows`);
});
