// A class from start to finish: presenting, lessons, assignments, and getting data to students.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { run } from "../../dist/ecostab.js";
import {
  box,
  download,
  drop,
  eventually,
  fact,
  keysOf,
  LABS,
  newPage,
  open,
  panel,
  PHONE,
  press,
  settled,
  shows,
  upload,
  written,
} from "./support.js";

const STUDENTS_PHONE = { ...PHONE, viewport: { width: 390, height: 844 } };
const SURVEY = "year,hare,lynx\n2001,10,4\n2002,30,2\n2003,20,6\n2004,60,4\n";
const STABILITY = written((await run("lab=series", { data: SURVEY })).tables.main.stability[0]);
const stepsOf = (name) => JSON.parse(readFileSync(`www/content/lessons/${name}.json`, "utf8")).steps;

async function predict(page, { kind, options }, number = 1) {
  const prediction = kind === "choice" ? options.at(-1) : kind === "number" ? `${number}.25` : `<b>guess ${number}</b>`;
  if (kind === "choice") await page.getByRole("radio", { name: prediction, exact: true }).check();
  else await page.getByLabel("Your prediction").fill(prediction);
  await press(page, "Commit to it");
  return prediction;
}

async function assertInView(page, locator, what) {
  const { y, height } = await locator.boundingBox();
  assert.ok(y >= 0 && y + height <= page.viewportSize().height, `${what} runs from ${y} to ${y + height}`);
}

for (const name of [...LABS, "outcomes"]) {
  test(`a student takes the ${name} lesson on a phone, and hands in their sheet`, async () => {
    const page = await open(`lesson=${name}`, STUDENTS_PHONE);
    const predictions = [];
    for (const [index, step] of stepsOf(name).entries()) {
      await shows(page.locator(".lesson"), step.predict);
      await settled(page);
      // The set-up is in sight, but cannot be changed, and nothing of the result is.
      const results = '.card:not([data-kind="web"], .source), figcaption, .facts, .notices, .side input:enabled';
      assert.equal(await page.locator(results).filter({ visible: true }).count(), 0);
      predictions.push(await predict(page, step, index));
      if (index === 1) await page.reload();
      await shows(page.locator(".lesson"), step.try);
      await settled(page);
      await assertInView(page, page.locator(".lesson"), `step ${index + 1}'s instruction`);
      await assertInView(page, page.locator(".stage .card").first(), `step ${index + 1}'s figure`);
      const controls = new URLSearchParams(step.link).get("controls").split(",");
      for (const key of controls.filter((each) => each !== "none"))
        await assertInView(page, page.locator(`[data-key="${key}"]`), key);
      await press(page, "Explain");
      await shows(page.locator(".compared"), `${predictions[index]}\nThe result\n${step.answer}`);
      await press(page, index < 5 ? "Next step" : "Finish");
    }
    await page.getByLabel("Your name").fill("Student 17");
    const sheet = await newPage();
    await sheet.setContent(String(await download(page, () => press(page, "Download my sheet"))));
    for (const words of ["Student 17", ...predictions]) await shows(sheet.locator("body"), words);
    assert.equal(await sheet.locator("a").count(), 6);
    assert.ok(
      await sheet.locator("img").evaluateAll((all) => all.length > 0 && all.every((each) => each.naturalWidth > 300)),
    );
  });
}

test("a lesson file of format 1 opens, keeps its student through a preset, and prints blank", async () => {
  const page = await open("lab=matrix");
  const text = readFileSync("tests/fixtures/lesson-format-1.json");
  const { steps } = JSON.parse(text);
  await upload(page.locator('.colophon input[type="file"]').last(), "old.json", text);
  await page.evaluate(() => (window.print = () => {}));
  await press(page, "Print a blank worksheet");
  await page.emulateMedia({ media: "print" });
  await shows(page.locator(".worksheet"), steps[5].predict);
  assert.equal(await page.locator("button:visible, select:visible, canvas:visible").count(), 0);
  await page.emulateMedia({ media: "screen" });
  await predict(page, {});
  await page.getByLabel("Preset").selectOption({ label: "Extinction risk" });
  await page.reload();
  await shows(page.locator(".lesson"), steps[0].try);
});

test("an instructor builds a lesson on their own data, and its link works elsewhere", async () => {
  const page = await open("lab=series");
  await drop(page, "hares.csv", SURVEY);
  await shows(fact(page, "Stability"), STABILITY);
  await press(page, "Make a lesson");
  await page.getByLabel("What to predict").fill("Which swings more?");
  await page.getByLabel("The prediction is").selectOption("choice");
  await page.getByLabel("The options").fill("Hare\nLynx");
  await press(page, "Add this scenario as a step");
  const link = await eventually(
    () => page.getByLabel("Link to the lesson", { exact: true }).inputValue(),
    (found) => (assert.ok(found), found),
  );
  const file = JSON.parse(await download(page, () => press(page, "Save as a file")));
  assert.deepEqual(file.steps[0].options, ["Hare", "Lynx"]);
  const student = await open(new URL(link).hash.slice(1));
  await predict(student, file.steps[0]);
  await shows(panel(student, "through_time"), "2 species over 4");
});

test("the key matches what two different students see", async () => {
  const page = await open("lab=pair&steps=3000");
  await press(page, "Share");
  await page.getByLabel("Ask each student").check();
  await shows(page.locator("dialog"), "cannot keep a key secret");
  await page.getByText("Parameters to vary").click();
  await page.locator("dialog").getByRole("checkbox", { name: "r, growth rate", exact: true }).check();
  await page.getByText("Results to report").click();
  await page.getByLabel("Biomass variance at the end").check();
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  await press(page, "Close");
  await press(page, "Answer key");
  await page.getByLabel("Class list").fill("student one\n\n=2+2\n");
  const [header, ...rows] = String(await download(page, () => press(page, "Make the key")))
    .trim()
    .split("\r\n");
  assert.equal(header, 'Student,"r, growth rate",Biomass variance at the end of the run,Link');
  const key = rows.map((row) => row.split(","));
  assert.ok(key[1][0] === "'=2+2" && key[0][1] !== key[1][1]);
  for (const [index, name] of ["  Student ONE", "=2+2"].entries()) {
    const student = await open(new URL(link).hash.slice(1));
    await student.locator(".name-box input").fill(name);
    await student.keyboard.press("Enter");
    await shows(student.locator(".name-box"), `r, growth rate = ${key[index][1]}. Report: Biomass variance at the end`);
    await press(student, "Skip to the end");
    await shows(panel(student, "variance"), `simulated ${key[index][2]},`);
    assert.ok(await box(student, "r").isDisabled());
    assert.equal(await student.getByRole("button", { name: /New seed|Answer key/ }).count(), 0);
  }
});

test("Share keeps every lock and range of a link, and leaves out the instructor's trial name", async () => {
  const page = await open("ask=1&student=Dr+Test&lock=var,+view&vary=r:0.5:1.5,+a12:0.1:0.5");
  await press(page, "Share");
  const shared = new URLSearchParams(new URL(await page.getByLabel("Link", { exact: true }).inputValue()).hash);
  assert.deepEqual(shared.get("lock").split(",").sort(), ["var", "view"]);
  assert.deepEqual(shared.get("vary").split(",").sort(), ["a12:0.1:0.5", "r:0.5:1.5"]);
  assert.equal(shared.get("student"), null);
});

async function addStep(page) {
  await press(page, "Make a lesson");
  await page.getByLabel("What to predict").fill("What next?");
  await press(page, "Add this scenario as a step");
  await page.getByRole("button", { name: "Try it" }).waitFor();
}

test("a lesson's step has the values that its author saw, and only a sound lesson can be saved", async () => {
  const page = await open("student=Dr+Test&vary=r:0.5:1.5");
  const seen = await box(page, "r").inputValue();
  await addStep(page);
  const step = page.locator(".steps li");
  await step.locator("summary").click();
  await press(step, "Remove");
  await press(page, "Bring back the removed step");
  const [{ link }] = JSON.parse(await download(page, () => press(page, "Save as a file"))).steps;
  assert.equal(await box(await open(link), "r").inputValue(), seen);
  await step.locator("summary").click();
  await step.getByLabel("The prediction is").selectOption("choice");
  await shows(page.locator("dialog"), "A choice needs 2 to 12 options");
  assert.ok(await page.getByRole("button", { name: "Save as a file" }).isDisabled());
});

test("an author's file outlasts a trial of their lesson, and erased answers come back", async () => {
  const page = await open("lab=series");
  await drop(page, "hares.csv", SURVEY);
  await shows(fact(page, "Stability"), STABILITY);
  await addStep(page);
  await press(page, "Try it");
  const prediction = await predict(page, {});
  for (const name of ["Explain", "Finish", "Erase my answers", "Bring back my answers"]) await press(page, name);
  await shows(page.locator(".compared"), prediction);
  await press(page, "Leave");
  await settled(page);
  assert.equal(keysOf(page).packed, undefined);
  await shows(fact(page, "Stability"), STABILITY);
});

test("a student is told if their answers cannot be kept", async () => {
  const page = await open("lesson=pair");
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  });
  await predict(page, stepsOf("pair")[0]);
  await shows(page.locator(".lesson"), "not keeping your work");
});

test("a doubt about the data goes into the answer key", async () => {
  const page = await open("lab=series");
  await drop(page, "twice.csv", `${SURVEY}2004,5,5\n`);
  await shows(page.locator(".stage"), "records repeat");
  await press(panel(page, "reading"), "One plot");
  await press(page, "Answer key");
  await page.getByLabel("Class list").fill("student one");
  assert.match(String(await download(page, () => press(page, "Make the key"))), /,Doubts,[^]*records repeat/);
});

test("an offline copy opens its scenario, data and lesson from file://", async () => {
  const folder = mkdtempSync(join(tmpdir(), "ecostab-"));
  async function copyOf(page, name) {
    writeFileSync(join(folder, name), await download(page, () => press(page, "Offline copy")));
    const copy = await newPage({ offline: true });
    await copy.goto(`file://${join(folder, name)}`);
    return copy;
  }
  const page = await open("lab=series&title=%3C/script%3E");
  await drop(page, "hares.csv", SURVEY);
  await shows(fact(page, "Stability"), STABILITY);
  const copy = await copyOf(page, "first.html");
  await shows(fact(copy, "Stability"), STABILITY);
  await shows(copy.locator("h1"), "</script>");
  const step = { title: "Mine", link: "lab=series&file=hares.csv", predict: "Steady?", try: "Look.", explain: "So." };
  await upload(
    copy.locator('.colophon input[type="file"]').last(),
    "mine.json",
    JSON.stringify({ title: "T", steps: [step] }),
  );
  await copy.getByLabel("Your prediction").waitFor();
  const second = await copyOf(copy, "second.html");
  await predict(second, step);
  await shows(fact(second, "Stability"), STABILITY);
  rmSync(folder, { recursive: true });
});

test("data reaches students by link, from the site's own folder or from within the link", async () => {
  const { tables } = await run("lab=series&dataset=simulated-pond.csv");
  await shows(
    fact(await open("lab=series&dataset=simulated-pond.csv"), "Stability"),
    written(tables.main.stability[0]),
  );
  for (const name of ["../lessons/pair.json", "//example.invalid/x", "%252e%252e", ".."])
    await assert.rejects(run(`lab=series&dataset=${name}`), /only letters/);
  await shows((await open("lab=series&dataset=absent.csv")).locator(".alerts"), "no content/data/absent.csv");

  const page = await open("lab=series");
  await drop(page, "hares.csv", SURVEY);
  await shows(fact(page, "Stability"), STABILITY);
  await press(page, "Share");
  assert.doesNotMatch(await page.getByLabel("Link", { exact: true }).inputValue(), /packed/);
  await page.getByLabel("Anyone who has the link can then read it").check();
  await shows(
    fact(await open(new URL(await page.getByLabel("Link", { exact: true }).inputValue()).hash.slice(1)), "Stability"),
    STABILITY,
  );
  const swollen = gzipSync(Buffer.alloc(20_000_000, "1")).toString("base64url");
  await shows((await open(`lab=series&packed=${swollen}`)).locator(".alerts"), "more than 2 MB");
});

for (const viewport of [
  { width: 1920, height: 1080 },
  { width: 1024, height: 768 },
]) {
  test(`a presented or chosen figure fills ${viewport.width} × ${viewport.height}`, async () => {
    const fills = (locator, share) =>
      eventually(
        () => locator.locator("canvas").boundingBox(),
        ({ y, height }) =>
          assert.ok(height > share * viewport.height && y + height <= viewport.height, `${y} + ${height}`),
      );
    await fills(panel(await open("show=phase&chrome=figure", { viewport }), "phase"), 0.75);
    const page = await open("lab=pair", { viewport });
    await page.getByRole("button", { name: "Present: Phase plane" }).click();
    await fills(panel(page, "phase"), 0.7);
    await page.keyboard.press("PageDown");
    await fills(panel(page, "variance_map"), 0.7);
    await assertInView(page, page.locator(".presenting-bar .qr"), "the QR code");
    await assertInView(page, box(page, "a12"), "a control");
    await page.keyboard.press("Escape");
    await page.locator(".masthead").waitFor();
  });
}

test("a clicker reveals, explains and turns a lesson's steps", async () => {
  const page = await open("lesson=outcomes");
  await press(page, "Present");
  for (const text of [stepsOf("outcomes")[0].try, stepsOf("outcomes")[0].explain, stepsOf("outcomes")[1].predict]) {
    await page.keyboard.press("ArrowRight");
    await shows(page.locator(".lesson"), text);
  }
  assert.equal(keysOf(page).lesson, "outcomes");
});

test("on a phone a slider under More has its figure in sight, and terms answer a tap", async () => {
  const page = await open("lab=pair", STUDENTS_PHONE);
  await page.getByText("More", { exact: true }).click();
  await page.locator('[data-key="rho"]').evaluate((control) => control.scrollIntoView({ block: "end" }));
  await assertInView(page, panel(page, "variance_map"), "the map");
  await panel(page, "variance_map").getByRole("button", { name: "Explain the terms" }).tap();
  await shows(panel(page, "variance_map").locator(".terms"), "A competition coefficient");
});
