import assert from "node:assert/strict";
import { test } from "node:test";

import { run } from "../../dist/ecostab.js";
import {
  box,
  download,
  eventually,
  keysOf,
  LABS,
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

const MARKUP = '<img src=x onerror="window.injected=1">&"';

test("the Share dialog dresses a link, previews it, and the link obeys", async () => {
  const page = await open("lab=pair&r=0.7");
  await press(page, "Share");
  const dialog = page.locator("dialog");
  await dialog.getByLabel("Frame").selectOption("compact");
  await dialog.getByLabel("Title", { exact: true }).fill(MARKUP);
  await dialog.getByLabel("Question").fill(`Why? ${MARKUP}`);
  await dialog.getByText("Figures to show").click();
  await dialog.getByLabel("Biomass CV", { exact: true }).uncheck();
  await dialog.getByText("Parameters to lock").click();
  await dialog.getByRole("group", { name: "Parameters to lock" }).getByLabel("α₁₂, effect of 2 on 1").check();
  await shows(page.frameLocator("dialog iframe").locator("h1"), MARKUP);
  assert.ok((await dialog.locator(".qr path").getAttribute("d")).length > 1000);
  const [link, snippet] = [
    await dialog.getByLabel("Link", { exact: true }).inputValue(),
    await dialog.getByLabel("Embed code", { exact: true }).inputValue(),
  ];
  const parsed = await page.evaluate(
    (html) =>
      [...new DOMParser().parseFromString(html, "text/html").body.children].map(({ src, title }) => [src, title]),
    snippet,
  );
  assert.deepEqual(parsed, [[link, MARKUP]]);

  const shared = await newPage();
  await shared.goto(link);
  await settled(shared);
  await shows(shared.locator(".question"), `Why? ${MARKUP}`);
  assert.equal(await shared.evaluate(() => window.injected), undefined);
  assert.deepEqual(
    [
      await panel(shared, "cv_map").count(),
      await shared.locator(".masthead").isVisible(),
      await box(shared, "a12").isDisabled(),
    ],
    [0, false, true],
  );
  for (const key of ["ArrowRight", "ArrowUp"]) await panel(shared, "variance_map").locator(".handle").press(key);
  assert.deepEqual([await box(shared, "a12").inputValue(), await box(shared, "a21").inputValue()], ["0.4", "0.61"]);
});

test("a figure exports as SVG, PNG and CSV, with its link and with names as text", async () => {
  const name = `=cmd|${MARKUP}`.slice(0, 38);
  const page = await open(`lab=matrix&m=-1,0;0.5,-2&${new URLSearchParams({ names: `${name},b` })}`);
  await panel(page, "heatmap")
    .getByRole("button", { name: /Data and export/ })
    .click();
  await shows(page.locator("dialog table"), name);
  const svg = String(await download(page, () => press(page, "SVG")));
  const read = await page.evaluate(
    (text) => {
      const picture = new DOMParser().parseFromString(text, "image/svg+xml");
      return {
        broken: picture.querySelectorAll("parsererror, img").length,
        link: picture.querySelector("desc").textContent,
        text: picture.documentElement.textContent,
      };
    },
    svg.replace(/<style>.*<\/style>/, ""),
  );
  assert.equal(read.broken, 0);
  assert.equal((await run(new URL(read.link).hash)).summary.max_real, -1);
  assert.ok(read.text.includes("=cmd|<img"));
  assert.equal((await download(page, () => press(page, "PNG"))).readUInt32BE(16), 2560);
  const lines = String(await download(page, () => press(page, "CSV"))).split("\r\n");
  assert.equal(lines[0], "\uFEFFEffect of,Effect on,Effect,link");
  assert.ok(lines[1].startsWith(`"'=cmd|`) && lines[1].endsWith(`,b,0.5,"${read.link}"`), lines[1]);
});

test("each lab has its equations and its gallery", async () => {
  for (const lab of LABS) {
    const page = await open(`lab=${lab}`);
    assert.ok((await page.locator('.model math[display="block"]').count()) >= 3);
    await page.locator(".gallery a").first().click();
    await settled(page);
    assert.equal(await page.locator(".alerts").innerText(), "");
    await page.close();
  }
});

test("an instructor's own lesson opens from a file, and a link cannot name one elsewhere", async () => {
  const page = await open("lab=pair&lesson=../../secret");
  await shows(page.locator(".alerts"), "only letters");
  const step = { title: MARKUP, link: "lab=matrix&example=rps", predict: "p", try: "t", explain: "e" };
  await upload(
    page.locator('.colophon input[type="file"]').last(),
    "mine.json",
    JSON.stringify({ title: "Mine", steps: [step] }),
  );
  await shows(page.locator(".lesson h2"), MARKUP);
  await eventually(
    () => keysOf(page).example,
    (example) => assert.equal(example, "rps"),
  );
});

test("the printed page keeps figures, settings and link, and drops the buttons", async () => {
  const page = await open("lab=pair&question=Why%3F", { colorScheme: "dark" });
  await type(page, "r", "0.7");
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.locator("button:visible").count(), 0);
  assert.equal(await page.locator("canvas:visible").count(), 6);
  assert.equal(await page.locator("html").getAttribute("data-theme"), "light");
  await shows(page.locator(".printed-link"), `${site.url}#v=1&lab=pair&r=0.7`);
});

test("a lesson's bare link opens its step, and leaving a lesson gives the earlier work back", async () => {
  const page = await open("lab=coexistence&lesson=coexistence&step=2");
  await page.getByLabel("Your prediction").fill("5");
  await press(page, "Commit to it");
  await shows(panel(page, "dynamics"), "(12 of 20)");
  await page.goto(`${site.url}#lab=matrix&m=-4,0;0,-5`);
  await press(page, "Lesson");
  await press(page, "Start: Reading a community matrix");
  await press(page, "Leave");
  await eventually(
    () => keysOf(page),
    (keys) => assert.deepEqual(keys, { v: "1", lab: "matrix", m: "-4,0;0,-5" }),
  );
});

test("neither a lesson nor a button undoes a lock", async () => {
  const page = await open("lab=diversity&view=community&traits=0.5,1.75,3&lock=traits");
  assert.ok(!(await page.getByRole("button", { name: "Lesson", exact: true }).isVisible()));
  await press(page, "Draw another");
  await shows(page.locator(".alerts"), "traits is locked");
  assert.equal(keysOf(page).traits, "0.5,1.75,3");
});

test("closing the Share dialog keeps what was typed", async () => {
  const page = await open("lab=pair");
  await press(page, "Share");
  await page.getByLabel("Question", { exact: true }).fill("Why?");
  await page.keyboard.press("Escape");
  await press(page, "Share");
  assert.match(await page.getByLabel("Link", { exact: true }).inputValue(), /question=Why%3F/);
});
