import assert from "node:assert/strict";
import { test } from "node:test";

import { run } from "../../dist/ecostab.js";
import {
  eventually,
  fact,
  keysOf,
  newPage,
  open,
  panel,
  press,
  settled,
  shows,
  site,
  type,
  written,
} from "./support.js";

test("the diversity experiment runs, cancels and reruns", async () => {
  const link = "lab=diversity&sizes=2,12&rho=0,0.9";
  const page = await open(link);
  const first = (await run(link)).tables.main.stability;
  await shows(panel(page, "stability"), "At ρ = 0.9 it falls with richness");
  await shows(panel(page, "results"), written(first[3]));
  await page.getByText("More", { exact: true }).click();
  await type(page, "steps", "20000");
  await press(page, "Run 10,000 replicates");
  await shows(page.locator(".progress"), /\d+%, \d+ (s|min) left/);
  await press(page, "Cancel");
  await shows(page.locator(".progress"), "Stopped at");
  await type(page, "steps", "100");
  await settled(page);
  const full = (await run(`${link}&reps=10000&steps=100`)).tables.main.stability;
  await shows(panel(page, "stability"), "Medians of 10,000 communities");
  for (const stability of full) await shows(panel(page, "results"), written(stability));
});

test("a link's heavy work stops until it is asked for, and then gives the same numbers", async () => {
  const link = "lab=diversity&sizes=12&rho=0&reps=10000&steps=12000";
  const page = await newPage();
  await page.goto(`${site.url}#${link.replace("12000", "100000")}`);
  await shows(page.locator(".progress"), "Stopped at");
  await page.goto(`${site.url}#${link}`);
  await press(page, "Cancel");
  await press(page, "Continue");
  await settled(page);
  await shows(panel(page, "results"), written((await run(link)).tables.main.stability[0]));
});

test("a point opens a typical community, whose switches work and which opens in the other labs", async () => {
  const page = await open("lab=diversity&sizes=4&rho=0.5&reps=101");
  for (const key of ["ArrowRight", "Enter"]) await panel(page, "stability").locator(".handle").press(key);
  await settled(page);
  const median = (await run("lab=diversity&sizes=4&rho=0.5&reps=101")).tables.main.stability[0];
  await shows(panel(page, "biomass"), `Standard deviation ${written(1 / median)}`);
  const { spectral_radius } = (await run(new URL(page.url()).hash)).summary;
  await press(page, "Open in the matrix lab");
  await shows(fact(page, "Largest |λ|"), written(spectral_radius));
  await page.goBack();
  await page.getByLabel("Competition", { exact: true }).uncheck();
  await shows(panel(page, "species"), "each alone");
  await press(page, "Open as field data");
  await shows(panel(page, "through_time"), "4 species over 40 complete censuses");
});

test("a list takes decimal commas, and an impossible correlation is named beside its box", async () => {
  const page = await open("lab=diversity&reps=8");
  await type(page, "rho", "0,5, 0,9");
  assert.equal(keysOf(page).rho, "0.5,0.9");
  await type(page, "rho", "-0.5");
  await shows(page.locator('[data-key="rho"] .error'), "12 species cannot all be correlated");
});

test("a click on a coexistence curve opens one community, and another can be drawn", async () => {
  const page = await open("lab=coexistence&sizes=5,10,15&hi=0.5");
  const canvas = panel(page, "probability").locator("canvas");
  const { x, y, width, height } = await canvas.boundingBox();
  // The middle point lies near the middle of the plot; the readout says when the pointer has it.
  for (let down = 0.4; down < 0.7 && !(await page.locator(".plot.linked").count()); down += 0.03)
    await page.mouse.move(x + width * 0.53, y + height * down);
  await shows(panel(page, "probability").locator(".readout"), "Species richness: 10");
  await page.mouse.down();
  await page.mouse.up();
  await eventually(
    () => keysOf(page),
    (keys) => assert.deepEqual([keys.view, keys.size, keys.one_hi], ["community", "10", "0.5"]),
  );
  for (const replicate of [1, 2]) {
    await shows(
      fact(page, "Leading eigenvalue"),
      written((await run(`lab=coexistence&view=community&size=10&one_hi=0.5&replicate=${replicate}`)).summary.max_real),
    );
    await press(page, "Draw another");
  }
});
