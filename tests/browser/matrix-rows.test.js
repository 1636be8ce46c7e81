// Picking a matrix's rows from a file, with menus and ticks alone.

import assert from "node:assert/strict";
import { test } from "node:test";

import { drop, fact, keysOf, open, panel, press, problem, shows } from "./support.js";

/** Triangular, so that the return time is 1 over the weakest self-limitation. */
const TREATMENTS = `species,light,ash,elm,oak
ash,shade,-1,0.5,0.25
ash,sun,-0.25,0.5,0.5
elm,shade,0,-2,0.5
elm,sun,0,-0.5,0.25
oak,shade,0,0,-3
oak,sun,0,0,-4`;

test("a menu picks a treatment's matrix, and ticks pick its species", async () => {
  const page = await open("lab=matrix");
  await drop(page, "treatments.csv", TREATMENTS);
  await shows(problem(page), "a matrix for each “light”");
  const menu = panel(page, "source").getByRole("combobox", { name: "light" });
  await menu.selectOption({ label: "shade" });
  await shows(fact(page, "Return time"), /^1$/);
  await menu.selectOption({ label: "sun" });
  await shows(fact(page, "Return time"), /^4$/);
  const ash = page.getByRole("checkbox", { name: "ash" });
  await ash.click();
  await shows(fact(page, "Return time"), /^2$/);
  await ash.click();
  await shows(fact(page, "Return time"), /^4$/);
  await shows(panel(page, "source"), "The rows of light “sun”");
  assert.equal(keysOf(page).only, "light:sun");
});

test("rows that are no species are left out by a button, and brought back by a menu", async () => {
  const page = await open("lab=matrix");
  await drop(page, "fit.csv", ",ash,elm\nconst,9,8\nash,-1,0.5\nelm,0,-0.5\nwind,4,5");
  await press(problem(page), "Use the 2 species that have a row and a column");
  await shows(fact(page, "Return time"), /^2$/);
  await shows(panel(page, "source"), "Rows left out: “const”, “wind”");
  await page.getByLabel("Names without a row or a column").selectOption({ label: "Have zeros there" });
  await shows(panel(page, "source"), "4 species");
});
