// Nothing that was typed or dropped is lost.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import {
  box,
  drop,
  eventually,
  keysOf,
  newPage,
  open,
  panel,
  press,
  settled,
  shows,
  site,
  type,
  upload,
} from "./support.js";

const COUNTS = "jar,day,A,B;a,0,5,;a,1,12,;a,2,30,;a,3,60,;a,4,80,";
const hasKey = (page, key, value) =>
  eventually(
    () => keysOf(page)[key],
    (found) => assert.equal(found, value),
  );
const visit = async (page, lab) => (await page.getByRole("link", { name: lab, exact: true }).click(), settled(page));

test("counts outlast an emptied table, another lab, a reload and a new tab", async () => {
  const page = await open(`lab=series&view=growth&counts=${COUNTS}`);
  await page.getByLabel("A, row 5").fill("85");
  await page.keyboard.press("Enter");
  const typed = COUNTS.replace("80", "85");
  await hasKey(page, "counts", typed);
  await press(page, "Empty table");
  await shows(page.locator(".source"), "Type your counts");
  assert.equal(await page.locator(".problem:not(:empty):visible").count(), 0);
  await press(page, "Undo");
  await hasKey(page, "counts", typed);
  await visit(page, "Two species");
  await page.reload();
  await visit(page, "Field data");
  await hasKey(page, "counts", typed);
  const later = await page.context().newPage();
  await later.goto(`${site.url}#lab=series`);
  await press(later, "Bring it back");
  await hasKey(later, "counts", typed);
});

test("a dropped file outlasts another lab and a reload, and comes back after a preset", async () => {
  const page = await open("lab=series");
  await drop(page, "hares.csv", "year,hare,lynx\n2001,10,4\n2002,30,2\n2003,20,6\n2004,60,4\n");
  await shows(panel(page, "through_time"), "2 species over 4");
  await visit(page, "Two species");
  await page.reload();
  await visit(page, "Field data");
  await shows(panel(page, "through_time"), "2 species over 4");
  await page.getByLabel("Preset").selectOption({ label: "Simulated: a shared climate" });
  await press(page, "Undo that");
  await shows(panel(page, "through_time"), "2 species over 4");
});

test("a lesson of format 2 opens whole, and keeps a draft prediction and each step's sliders", async () => {
  const text = readFileSync("tests/fixtures/lesson-format-2.json");
  const { steps } = JSON.parse(text);
  const page = await open("lab=matrix");
  await upload(page.locator('.colophon input[type="file"]').last(), "old.json", text);
  await page.getByLabel("Your prediction").fill("60");
  await page.reload();
  assert.equal(await page.getByLabel("Your prediction").inputValue(), "60");
  for (const name of ["Commit to it", "Explain", "Next step"]) await press(page, name);
  await page.getByRole("radio", { name: steps[1].options[1], exact: true }).check();
  await press(page, "Commit to it");
  await type(page, "a21", "0.77");
  await press(page, "Explain");
  await shows(page.locator(".lesson"), steps[1].explain);
  await press(page, "Next");
  await shows(page.locator(".lesson"), steps[2].predict);
  await press(page, "Previous");
  await eventually(
    () => box(page, "a21").inputValue(),
    (value) => assert.equal(value, "0.77"),
  );
});

test("a student who strays from an assignment is told, and can go back", async () => {
  const page = await open("lab=pair&ask=1&student=x&r=0.7&answers=n1");
  await type(page, "r", "1.2");
  await page.reload();
  await shows(page.locator(".questions:visible"), "you have changed: r, growth rate");
  await press(page, "Put it back");
  await hasKey(page, "r", "0.7");
  await shows((await open("lab=pair&r=0.7&vary=r:0.5:1")).locator(".notices"), "own value for it is not used");
});

test("a frame that may not print or open a tab says so", async () => {
  const page = await newPage();
  await page.goto(`${site.url}LICENSE-MIT`).catch(() => {});
  await page.setContent(
    `<iframe sandbox="allow-scripts" width="900" height="700" src="${site.url}#lab=pair&chrome=compact"></iframe>`,
  );
  const frame = page.frameLocator("iframe");
  await frame.getByRole("link", { name: "Open in EcoStab" }).click();
  await shows(frame.locator("dialog"), "does not let its frame open a tab");
});

test("a day that is typed by hand is a row of its own", async () => {
  const page = await open(`lab=series&view=growth&counts=${COUNTS}`);
  await press(page, "Enter day by day");
  const form = page.locator(".counts-form");
  for (const [day, count] of [
    ["10", "90"],
    ["11", "95"],
    ["1", "13"],
  ]) {
    await form.getByLabel("day", { exact: true }).fill(day);
    await form.getByLabel("A", { exact: true }).fill(count);
  }
  await hasKey(page, "counts", `${COUNTS.replace("1,12", "1,13")};a,10,90,;a,11,95,`);
});

test("a corrected name keeps its numbers, and a second tab keeps the first one's answers", async () => {
  const page = await open("lesson=assignment");
  await page.getByLabel("Your name").fill("First Name");
  await press(page, "Begin");
  const own = await page.locator(".set-up").first().innerText();
  await page.getByRole("radio", { name: "They coexist" }).check();
  await press(page, "Commit to it");
  const second = await page.context().newPage();
  await second.goto(`${site.url}#lesson=assignment&step=2`);
  await second.getByLabel("N₁ at the end").waitFor();
  await page.getByLabel("Explain it in").fill("From the first tab");
  await second.getByLabel("N₁ at the end").fill("50");
  await press(second, "Finish");
  await second.getByLabel("Your name").fill("Corrected Name");
  await shows(second.locator(".lesson"), "drawn for “First Name”");
  await page.goto(`${site.url}#lesson=assignment`);
  await page.reload();
  await shows(page.locator(".set-up").first(), own);
  assert.equal(await page.getByLabel("Explain it in").inputValue(), "From the first tab");
});

test("the builder keeps its ranges and shows the right answer, and a student who strays is told", async () => {
  const page = await open("lab=pair&a12=0.5&a21=0.5");
  await press(page, "Make a lesson");
  await press(page, "Add a question");
  await page.getByLabel("The answer is", { exact: true }).selectOption("number");
  await page.getByLabel("The right answer is").selectOption("n1");
  await shows(page.locator(".question-form"), "With these values it is: 66.67");
  await page.getByLabel("Give each student their own numbers").check();
  await page.getByText("Parameters to vary").click();
  await page.locator(".range-row").getByRole("checkbox", { name: /^α₁₂/ }).check();
  for (const name of ["Close", "Make a lesson", "Add this scenario as a step", "Try it"]) await press(page, name);
  await page.getByLabel("Your name").fill("x");
  await press(page, "Begin");
  await shows(page.locator(".set-up"), "α₁₂");
  await type(page, "a21", "0.8");
  await page.reload();
  await shows(page.locator(".questions:visible"), "you have changed: α₂₁");
  await press(page, "Reset this step");
  await hasKey(page, "a21", "0.5");
});
