// From a lesson to a marked class: the builder, hand-ins and the marking desk.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { zipSync } from "fflate";

import { run } from "../../dist/ecostab.js";
import { download, eventually, newPage, open, panel, PHONE, press, settled, shows, site } from "./support.js";

const AWKWARD = [
  "José Núñez",
  "Jose Nunez",
  "=SUM(A1:A9)",
  '<img src=x onerror="document.title=1">',
  'O\'Neil, "Mo"',
  "李小龙",
  "محمد علي",
  "__proto__",
  "a&b=c#d%e+f",
  "</script><b>",
  "🦊",
  "0042",
];
const NAMES = Array.from({ length: 60 }, (_, index) => AWKWARD[index] ?? `Student ${index}`);
const WINS = ["They coexist", "Species 1 wins", "Species 2 wins", "The start decides"];

/** RFC 4180, with the apostrophe that keeps a formula from running left in. */
function rowsOf(csv) {
  const rows = [[]];
  for (const [, quoted, bare, end] of csv.replace(/^\uFEFF/, "").matchAll(/(?:"((?:[^"]|"")*)"|([^,\r]*))(,|\r\n)/g)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
    if (end !== ",") rows.push([]);
  }
  return rows.slice(1, -1).map((row) => Object.fromEntries(row.map((cell, column) => [rows[0][column], cell])));
}

const desk = (page) => page.locator("dialog.desk");
const gradebook = async (page) => rowsOf(String(await download(page, () => press(page, "Download the gradebook"))));
const give = (page, files) =>
  desk(page)
    .locator("input[multiple]")
    .setInputFiles(files.map(([name, content]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) })));

async function paste(page, text) {
  await page.getByLabel("Or paste the codes").fill(text);
  await press(page, "Add");
}

async function codeOf(page) {
  await press(page, "Get a code instead");
  return eventually(
    () => page.getByLabel("My code", { exact: true }).inputValue(),
    (code) => (assert.match(code, /^ECOSTAB1\..+\.END$/), code),
  );
}

async function addQuestion(page, ask, kind) {
  await press(page, "Add a question");
  const form = page.locator(".question-form").last();
  await form.getByLabel("What to ask").fill(ask);
  await form.getByLabel("The answer is", { exact: true }).selectOption(kind);
  return form;
}

async function buildLesson(page) {
  await press(page, "Make a lesson");
  await page.getByLabel("Title of the lesson").fill("Week 3: rivals");
  await page.getByLabel("What to predict").fill("Will both last?");
  await page.getByLabel("The prediction is").selectOption("choice");
  await page.getByLabel("The options").fill("Yes\nNo");
  await (await addQuestion(page, "Who wins?", "outcome")).getByLabel("The right answer is").selectOption("outcome");
  await (
    await addQuestion(page, "Niche overlap", "number")
  )
    .getByLabel("The right answer is")
    .selectOption("niche_overlap");
  const choice = await addQuestion(page, "What decides?", "choice");
  await choice.getByLabel("Its options").fill("The two r\nThe two α");
  await choice.getByLabel("The right option").selectOption("The two α");
  await (await addQuestion(page, "Why?", "text")).getByLabel("Points").fill("2");
  await page.getByLabel("Give each student their own numbers").check();
  await page.getByText("Parameters to vary").click();
  for (const label of [/^α₁₂/, /^α₂₁/]) {
    const row = page.locator(".range-row", { has: page.getByRole("checkbox", { name: label }) });
    await row.getByRole("checkbox").check();
    await row.getByRole("textbox").first().fill("0.4");
    await row.getByRole("textbox").last().fill("1.6");
  }
  await press(page, "Add this scenario as a step");
  return eventually(
    () => page.getByLabel("Link to the lesson", { exact: true }).inputValue(),
    (link) => (assert.ok(link), link),
  );
}

/** The marks that a student is scripted to earn on the first three questions. */
const earned = (index) => [index % 7 !== 3, index % 5 !== 1 && index !== 20, index % 11 !== 4].map(Number);

/** Answers from the textbook's formulas and the values on the page, so that nothing comes from the desk's own key. */
async function answer(page, index) {
  await page.getByLabel("Your name").fill(NAMES[index]);
  await page.keyboard.press("Enter");
  await page.getByRole("radio", { name: index < 45 ? "Yes" : "No", exact: true }).check();
  const [a12, a21] = [...(await page.locator(".set-up").first().innerText()).matchAll(/= ([\d.]+)/g)].map(([, value]) =>
    Number(value),
  );
  await press(page, "Commit to it");
  const [wins, overlap, decides] = earned(index);
  // On a boundary, the species that can increase wins.
  const outcome = a12 === 1 && a21 === 1 ? 4 : a12 < 1 && a21 < 1 ? 0 : a12 > 1 && a21 > 1 ? 3 : a12 < a21 ? 1 : 2;
  await page.getByRole("radio", { name: wins ? (WINS[outcome] ?? "None of these") : WINS[(outcome + 1) % 4] }).check();
  const number = (Math.sqrt(a12 * a21) * (overlap ? 1 : 1.03)).toFixed(3);
  if (index !== 20)
    await page
      .getByLabel("Niche overlap", { exact: true })
      .fill([number, number.replace(".", ","), `ρ = ${number}`][index % 3]);
  await page.getByRole("radio", { name: decides ? "The two α" : "The two r" }).check();
  await page.getByLabel("Why?").fill(`=1+${index}\n<script>document.title=1</script>`);
  for (const name of ["Explain", "Finish"]) await press(page, name);
}

test("the gradebook holds exactly the mistakes of 60 students", { timeout: 600_000 }, async () => {
  const lecturer = await open("lab=pair&view=outcomes&time=continuous&r=0.5");
  const link = await buildLesson(lecturer);
  const file = await download(lecturer, () => press(lecturer, "Save as a file"));
  assert.match(
    await lecturer.getByLabel("Embed code", { exact: true }).inputValue(),
    /^<iframe src=".*lesson=own-link/,
  );

  const student = await newPage({ reducedMotion: "reduce" });
  await student.goto(link);
  const [zipped, loose, codes] = [{}, [], []];
  for (const index of NAMES.keys()) {
    await answer(student, index);
    if (index % 3 === 0) codes.push(await codeOf(student));
    else {
      const [sheet] = await Promise.all([student.waitForEvent("download"), press(student, "Download my sheet")]);
      const [name, bytes] = [sheet.suggestedFilename(), readFileSync(await sheet.path())];
      if (index > 12) assert.equal(name, `Student-${index}_Week-3-rivals.html`);
      if (index % 3 === 1) zipped[`Participant_${index}_assignsubmission_file_/${name}`] = bytes;
      else loose.push([name, bytes]);
    }
    await press(student, "Erase my answers");
  }
  // As Moodle wraps a text box's answer.
  zipped["Participant_0_assignsubmission_onlinetext_/onlinetext.html"] = Buffer.from(
    `<html><body><p>Here: ${codes.shift().replace(/.{60}/g, "$&<br>\n").replaceAll("+", "&#43;")}</p></body></html>`,
  );

  // On another computer, which has only the lesson's file.
  const page = await open("lab=series");
  await press(page, "Marking desk");
  await give(page, [["class.zip", zipSync(zipped)], ...loose]);
  await shows(desk(page), "These answer “Week 3: rivals”");
  await paste(page, codes.join("\n"));
  await give(page, [["lesson.json", file]]);
  await shows(desk(page), "Students: 60");
  await page.getByLabel("Mark of Student 30 for 1d").fill("1.5");
  await page.getByLabel("Mark of Student 31 for 1b").fill("1");
  await page.reload();
  await press(page, "Marking desk");
  const rows = await gradebook(page);
  assert.equal(rows.length, 60);
  for (const [index, name] of NAMES.entries()) {
    const row = rows.find(({ Student }) => Student === (name.startsWith("=") ? `'${name}` : name));
    const expected = [...(index === 31 ? earned(index).with(1, 1) : earned(index)), index === 30 ? 1.5 : ""];
    assert.deepEqual(
      ["1a", "1b", "1c", "1d"].map((label) => row[label]),
      expected.map(String),
      name,
    );
    assert.equal(
      Number(row.Total),
      expected.reduce((sum, mark) => sum + Number(mark), 0),
    );
    assert.ok(row["1d answer"].startsWith(`'=1+${index}\n<script>`));
  }
  assert.equal(await page.locator(".desk-notes").count(), 0);

  await page.getByLabel("Show", { exact: true }).selectOption("1c");
  await shows(page.locator(".tally"), /The two r\s+6\s+✓ The two α\s+54/);
  await page.getByLabel("Show", { exact: true }).selectOption("1d");
  assert.equal(await desk(page).getByText("<script>document.title=1</script>").count(), 60);
  await page.getByLabel("Show", { exact: true }).selectOption("predictions");
  await shows(page.locator(".tally"), /Yes\s+45\s+No\s+15/);
  assert.notEqual(await page.title(), "1");
});

const ASSIGNMENT = "lab=pair&view=outcomes&time=continuous&ask=1&vary=a12:0.2:0.6&answers=outcome,invasion_1";

async function doAssignment(name, number) {
  const page = await open(ASSIGNMENT, PHONE);
  await page.locator(".name-box input").fill(name);
  await page.keyboard.press("Enter");
  await page.getByRole("radio", { name: "They coexist" }).check();
  await page.locator(".questions").getByLabel("Invasion rate of species 1").fill(number);
  return page;
}

test("an assignment's link is marked, and whatever is not marked is named", async () => {
  const { summary } = await run(`${ASSIGNMENT}&student=first+student`);
  const student = await doAssignment("First Student", "0");
  const early = await download(student, () => press(student, "Download my sheet"));
  await student.locator(".questions").getByLabel("Invasion rate of species 1").fill(summary.invasion_1.toFixed(3));
  await student.reload();
  await settled(student);
  const late = await download(student, () => press(student, "Download my sheet"));
  const other = await open("lesson=pair");
  for (let step = 0; step < 6; step++) {
    await shows(other.locator(".lesson h2"), `${step + 1}/6`);
    await press(other, "Next");
  }
  await other.getByLabel("Your name").fill("Second Student");

  const page = await open("lab=matrix");
  await press(page, "Marking desk");
  await paste(page, `${site.url}#${ASSIGNMENT}`);
  const old = '<!doctype html>\n<html lang="en"><head></head><body><article class="worksheet"></article></body></html>';
  const newer = String(late).replace('"version":1', '"version":2').replace("ECOSTAB1", "ECOSTAB2");
  await give(page, [
    ["late.html", late],
    ["early.html", early],
    ["again.html", late],
    ["cut.html", late.subarray(0, 300)],
    ["ecostab-worksheet.html", old],
    ["newer.html", newer],
    ["code.txt", await codeOf(other)],
    ["bad.zip", zipSync({ "a.html": late }).subarray(0, 200)],
    [
      "nested.zip",
      zipSync({ "inner.zip": zipSync({ "first.txt": Buffer.from("a") }), "second.txt": Buffer.from("b") }),
    ],
    ["huge.zip", zipSync({ "zeros.html": new Uint8Array(21e6) })],
    ["essay.txt", "I forgot."],
  ]);
  for (const words of [
    "again.html: It is a copy of First Student's hand-in in late.html",
    "cut.html: It is damaged",
    "ecostab-worksheet.html: It is a sheet from EcoStab 1.1.0",
    "newer.html: It was made with a newer EcoStab",
    "code.txt: Second Student answered another lesson, “What steadies biomass?”",
    "bad.zip: It is damaged",
    "zeros.html: It is larger than the limit",
    "essay.txt: It holds no hand-in",
    "first.txt: It holds no hand-in",
    "second.txt: It holds no hand-in",
    "First Student: 2 different hand-ins",
  ])
    await shows(page.locator(".desk-notes"), words);
  assert.deepEqual(
    (await gradebook(page)).map(({ Total, File }) => [Total, File]),
    [["2", "late.html"]],
  );
  await press(page, "Clear the desk");
  await press(page, "Bring back the cleared desk");
  await shows(desk(page), "Students: 1");
});

/** A code written from docs/api.md alone. */
const code = (fields) => `ECOSTAB1.${gzipSync(JSON.stringify(fields)).toString("base64").replace(/=+$/, "")}.END`;

test("hand-ins of format 1 are read, 300 at a time", async () => {
  const page = await open("lab=pair");
  await press(page, "Marking desk");
  const sheet = readFileSync("tests/fixtures/hand-in-format-1.html", "utf8");
  const { lesson, steps } = JSON.parse(/id="ecostab-hand-in">([^<]*)/.exec(sheet)[1]);
  const rows = steps.map(({ prediction, answers }) => [prediction, answers]);
  const copies = Array.from({ length: 299 }, (_, n) => [
    `${n}.txt`,
    Buffer.from(code([`s${n}`, "2026-01-05T10:00:00Z", lesson.id, lesson.title, rows])),
  ]);
  await give(page, [
    ["sheet.html", sheet],
    ["class.zip", zipSync(Object.fromEntries(copies))],
  ]);
  const marks = await gradebook(page);
  assert.equal(marks.length, 300);
  const own = marks.find(({ File }) => File === "sheet.html");
  assert.deepEqual([own.Student, own["1a"], own["2a"], own["2b"]], ["Fixture", "1", "1", "0"]);
});

test("groups' counts, typed on a phone, pool into one fit with each group as a replicate", async () => {
  const logistic = (r, k, day) => Math.round(k / (1 + (k / 5 - 1) * Math.exp(-r * day)));
  const student = await open("lab=series&view=growth", PHONE);
  await press(student, "Enter day by day");
  const form = student.locator(".counts-form");
  for (let day = 0; day < 8; day++) {
    for (const [species, count] of [
      ["Species A", logistic(1, 400, day)],
      ["Species B", logistic(1.2, 200, day)],
    ]) {
      await form.getByLabel(species, { exact: true }).fill(String(count));
      // Where a phone's keyboard leaves room.
      const { y, height } = await form.getByLabel(species, { exact: true }).boundingBox();
      assert.ok(y + height < 330, `${y}`);
      await press(form, "Next culture");
    }
    await press(form, "Next culture");
  }
  await student.reload();
  await settled(student);
  await press(student, "Hand in these counts");
  await student.getByLabel("Your group's name").fill("Bench 1");
  const typed = await codeOf(student);
  const days = Array.from({ length: 8 }, (_, day) => day);
  const table = (header, row) => [header, ...days.flatMap(row)].join(";");
  const swapped = table("jar,day,species b,species a", (day) => [
    `a,${day},,${logistic(1, 410, day)}`,
    `b,${day},${logistic(1.2, 195, day)},`,
  ]);
  const hours = table("jar,hour,Species A,Species B", (day) => [`a,${24 * day},${logistic(1, 400, day)},`]);

  const page = await open("lab=pair");
  await press(page, "Marking desk");
  const others = [
    ["Bench 2", swapped],
    ["Bench 3", hours],
    ["Bench 4", swapped],
  ];
  await paste(
    page,
    [typed, ...others.map(([name, counts]) => code([name, "2026-01-05T10:00:00Z", null, null, [], counts]))].join(" "),
  );
  await shows(
    desk(page),
    /Groups with counts: 2[^]*Bench 3 is left out: their time is “hour”[^]*Bench 4 is left out: their counts are the same/,
  );
  await press(page, "Pool them into one class fit");
  await shows(page.locator(".stage"), "Bench 2: a");
  await settled(page);
  const capacities = (await panel(page, "estimates").innerText()).match(/\b(40\d|19\d)(\.\d+)?\b/g) ?? [];
  assert.ok(
    capacities.some((k) => Math.abs(k - 405) < 4) && capacities.some((k) => Math.abs(k - 197.5) < 2),
    String(capacities),
  );
});

test("a lesson from the library is copied, and a step's scenario is changed and changed back", async () => {
  const page = await open("lab=pair&view=outcomes");
  await press(page, "Lesson");
  await shows(
    page.locator(".library > li").first(),
    /From who wins to how steady\s+Introductory · 20 minutes · 6 steps\s+Read who wins/,
  );
  assert.equal(await page.locator(".library > li").count(), 12);
  await press(page, "Copy and edit: From who wins to how steady");
  const step = page.locator(".steps li").first();
  await step.locator("summary").click();
  await shows(step.locator(".scenario"), /α₁₂[^=]*= 0\.5/);
  await press(step, "Show and change it");
  await page.locator('[data-key="a12"] input[type="text"]').first().fill("0.9");
  await page.keyboard.press("Enter");
  await press(page, "Keep it in the lesson");
  await shows(step.locator(".scenario"), /α₁₂[^=]*= 0\.9/);
  await press(page, "Bring back the step's earlier scenario");
  await shows(step.locator(".scenario"), /α₁₂[^=]*= 0\.5/);
});
