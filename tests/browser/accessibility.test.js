import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { drop, LABS, open, panel, PHONE, press, settled, shows } from "./support.js";

const AXE = readFileSync("node_modules/axe-core/axe.min.js", "utf8");

async function assertNoViolations(page, where) {
  await page.evaluate(`window.axe || (() => { ${AXE} })(), 0`);
  const { violations } = await page.evaluate(() =>
    window.axe.run({
      runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"],
      iframes: false,
      preload: false,
    }),
  );
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${where}: ${id}: ${nodes[0].html.slice(0, 150)} ${nodes[0].failureSummary}`),
    [],
  );
}

/** Opens each view of each lab, with little work in it. */
async function everyView(options, visit) {
  for (const lab of LABS) {
    const page = await open(
      `lab=${lab}${["diversity", "coexistence"].includes(lab) ? "&sizes=3,5,8&reps=16" : ""}`,
      options,
    );
    await page.getByText("More", { exact: true }).click();
    for (const tab of await page.locator(".tabs button").all()) {
      await tab.click();
      await settled(page);
      await visit(page, `${lab}, ${await tab.innerText()}`);
    }
    await page.close();
  }
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing in any view, ${colorScheme}`, () =>
    everyView({ colorScheme, reducedMotion: "reduce" }, assertNoViolations));

  test(`axe finds nothing in a reading that has been steered, ${colorScheme}`, async () => {
    const page = await open("lab=series", { colorScheme });
    await drop(page, "jars.csv", readFileSync("tests/fixtures/cases/species_and_jar_in_heading.csv"));
    await press(page, "Split them: “Euplotes”, “3”");
    await page.getByLabel("Choose rows by").selectOption("heading part 2");
    await settled(page);
    await assertNoViolations(page, "steering");
  });

  test(`axe finds nothing in the dialogs, lessons and errors, ${colorScheme}`, async () => {
    const student = await open("lab=pair&lesson=outcomes&step=3&question=Why&ask=1&oops=1", { colorScheme });
    await assertNoViolations(student, "prediction");
    await student.getByLabel("They coexist").check();
    for (const name of ["Commit to it", "Explain"]) {
      await press(student, name);
      await settled(student);
      await assertNoViolations(student, name);
    }
    const page = await open("lab=matrix&m=-1,x;0,-2&question=Why&oops=1", { colorScheme });
    await assertNoViolations(page, "errors");
    for (const name of ["Share", "Paste", "Answer key", "Make a lesson", "Lesson", "Marking desk", "Save scenario"]) {
      await press(page, name);
      await assertNoViolations(page, name);
      await page.keyboard.press("Escape");
    }
  });
}

// A 1366 px window at 200% zoom is 683 CSS pixels wide.
for (const [name, options] of [
  ["360 px", PHONE],
  ["200% zoom", { viewport: { width: 683, height: 384 }, deviceScaleFactor: 2 }],
]) {
  test(`nothing overflows at ${name}`, () =>
    everyView({ ...options, reducedMotion: "reduce" }, async (page, where) => {
      assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= options.viewport.width, where);
    }));
}

test("every figure has a summary and a data table", () =>
  everyView({ reducedMotion: "reduce" }, async (page, where) => {
    for (const figure of await page.locator('[data-kind="figure"]:not(.empty)').all()) {
      assert.ok((await figure.locator("figcaption").innerText()).length > 15, where);
      await figure.getByRole("button", { name: /Data and export/ }).press("Enter");
      assert.ok(
        (await page.locator("dialog tbody tr").count()) > 0,
        `${where}: ${await figure.locator("h2").innerText()}`,
      );
      await page.keyboard.press("Escape");
    }
  }));

test("with reduced motion the page opens still, on a picture worth seeing", async () => {
  const page = await open("lab=pair", { reducedMotion: "reduce" });
  await shows(panel(page, "time"), "to 1000 of");
  await page.waitForTimeout(300);
  await shows(panel(page, "time"), "to 1000 of");
  await press(page, "Play");
  await shows(panel(page, "time"), /to 10[1-9]\d of/);
});

test("Tab reaches the controls, the player and the figures, and keys displace the community", async () => {
  const page = await open("lab=pair");
  const reached = [];
  for (let presses = 0; presses < 70; presses++) {
    await page.keyboard.press("Tab");
    reached.push(await page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent));
  }
  for (const name of [/^Share/, /^r, growth/, /^More/, /^Pause/, /^Phase plane\. Arrow/, /^Biomass CV\. Arrow/])
    assert.ok(
      reached.some((label) => name.test(label)),
      String(name),
    );
  await panel(page, "phase").locator(".handle").press("ArrowUp");
  await shows(page.locator(".notices"), "displacement");
});
