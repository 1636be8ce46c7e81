import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { serve } from "../../scripts/serve.js";
import { eventually, fact, LABS, newPage, panel, press, settled, shows, site, upload } from "./support.js";

const WORKBOOK = readFileSync("tests/fixtures/pond.xlsx");

async function visitEveryLab(page, beforeAnyFile = () => {}) {
  for (const index of LABS.keys()) {
    await page.locator("nav a").nth(index).click();
    await settled(page);
    assert.ok((await page.locator(".plot[data-drawn]").count()) > 0);
    assert.equal(await page.locator(".alerts").innerText(), "");
  }
  beforeAnyFile();
  await page.getByRole("link", { name: "Your matrix" }).click();
  await upload(page.locator('.source input[type="file"]'), "pond.xlsx", WORKBOOK);
  await page.getByLabel("Sheet").selectOption({ label: "Web & flows" });
  await shows(panel(page, "source"), "3 species");
  await press(page, "Lesson");
  await press(page, "Start: Reading a community matrix");
  await page.getByLabel("No", { exact: true }).check();
  await press(page, "Commit to it");
  await shows(fact(page, "Return time"), "2.82");
  await press(page, "Leave");
}

test("the download stays within its budgets", { skip: process.env.ECOSTAB_UNOPTIMISED }, async () => {
  const page = await newPage();
  const paths = new Set();
  page.on(
    "request",
    (request) =>
      request.url().startsWith(site.url) &&
      paths.add(request.url().slice(site.url.length).split("#")[0] || "index.html"),
  );
  const gzipped = () => [...paths].reduce((sum, path) => sum + gzipSync(readFileSync(`dist/${path}`)).length, 0);
  await page.goto(site.url);
  await shows(panel(page, "time"), /Steps 0 to [1-9]/);
  assert.ok(gzipped() <= 500_000, `${gzipped()} bytes before the first animation`);
  await visitEveryLab(page, () => {
    paths.add("service-worker.js");
    assert.ok(gzipped() <= 1_400_000, `${gzipped()} bytes for the six labs`);
    paths.clear();
  });
  assert.match([...paths].join(), /^assets\/formats-\w+\.wasm$/);
  assert.ok(gzipped() <= 900_000, `${gzipped()} bytes for the formats`);
  assert.ok(readFileSync("dist/ecostab-offline.html").length <= 5_000_000);
});

test("a host that refuses or damages the packed module still runs the labs", async () => {
  for (const answer of [{ status: 404 }, { body: "<!doctype html><title>Sign in</title>" }]) {
    const page = await newPage();
    await page.route("**/*.lzma", (route) => route.fulfill(answer));
    await page.goto(`${site.url}#lab=matrix`);
    await shows(panel(page, "stability"), "Stable");
  }
});

test("a teacher's tools load when they are opened, and a failure can be tried again", async () => {
  const page = await newPage();
  let asked = 0;
  await page.route("**/tools-*.js", (route) => (asked++ === 0 ? route.abort() : route.continue()));
  await page.goto(`${site.url}`);
  await settled(page);
  assert.equal(asked, 0);
  await press(page, "Answer key");
  await shows(page.getByRole("dialog"), "This tool could not be loaded.");
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Answer key" }).evaluate((button) => [button.click(), button.click()]);
  await shows(page.getByRole("dialog"), /^(?![^]*could not be loaded)[^]*Answer key/);
  assert.equal(await page.locator("dialog[open]").count(), 1);
  assert.equal(asked, 2);
});

for (const file of ["ecostab-offline.html", "index.html"]) {
  test(`${file} works from file:// with no network`, async () => {
    const folder = mkdtempSync(join(tmpdir(), "ecostab-"));
    // The single file is copied alone, to show that it needs nothing beside it.
    cpSync("dist/ecostab-offline.html", join(folder, "ecostab-offline.html"));
    const page = await newPage({ offline: true });
    await page.goto(`file://${file === "index.html" ? resolve("dist") : folder}/${file}`);
    await visitEveryLab(page);
    await press(page, "Share");
    await shows(page.frameLocator("dialog iframe").locator("h1"), "community matrix");
    rmSync(folder, { recursive: true });
  });
}

test("the hosted site works offline after one visit, and updates as a whole", async () => {
  const root = mkdtempSync(join(tmpdir(), "ecostab-"));
  cpSync("dist", root, { recursive: true });
  const server = await serve({ root, folder: "/lab/" });
  try {
    const page = await newPage({ serviceWorkers: "allow" });
    await page.goto(server.url);
    await eventually(() => page.evaluate(() => Boolean(navigator.serviceWorker.controller)), assert.ok);

    // A second version: another script under another name, and the old one gone from the server.
    const script = readdirSync(join(root, "assets")).find((name) => name.startsWith("app-"));
    const edit = (path, change) => writeFileSync(join(root, path), change(readFileSync(join(root, path), "utf8")));
    edit(`assets/${script}`, (text) => `window.secondVersion = true;${text}`);
    renameSync(join(root, "assets", script), join(root, "assets/app-second.js"));
    edit("service-worker.js", (text) => text.replaceAll(script, "app-second.js").replace(/version:\s*"/, "$&second-"));
    const update = () => page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await update();
    await eventually(
      () => page.evaluate(async () => (await navigator.serviceWorker.ready).installing),
      (worker) => assert.equal(worker, null),
    );
    assert.equal(await page.locator(".update").count(), 0, "a half-uploaded site is not taken");
    edit("index.html", (text) => text.replace(script, "app-second.js"));
    await page.reload();
    await settled(page);
    assert.equal(await page.evaluate(() => window.secondVersion), undefined);
    await update();
    await press(page, "Load the new version");
    await page.waitForFunction(() => window.secondVersion);

    server.close();
    await page.reload();
    await visitEveryLab(page);
    assert.equal(await page.evaluate(() => window.secondVersion), true);
  } finally {
    server.close();
    rmSync(root, { recursive: true });
  }
});

test("the policy allows no inline script and no other origin", () => {
  for (const file of ["index.html", "ecostab-offline.html"]) {
    const policy = readFileSync(`dist/${file}`, "utf8").match(/Content-Security-Policy" content="([^"]*)"/)[1];
    assert.match(policy, /^default-src 'none';/);
    assert.doesNotMatch(policy, /'unsafe-inline'|'unsafe-eval'|https?:|\*/);
  }
});

test("a browser without SIMD gets a clear message", async () => {
  const page = await newPage();
  await page.addInitScript(() => (WebAssembly.validate = () => false));
  await page.goto(site.url);
  await shows(page.getByRole("alert"), "needs WebAssembly with SIMD");
});

test("a browser whose SIMD miscalculates is refused", async () => {
  const page = await newPage();
  await page.addInitScript(() => {
    const { instantiate } = WebAssembly;
    const spoilt = ({ exports }) =>
      Object.create(WebAssembly.Instance.prototype, { exports: { value: { ...exports, simdIsSound: () => 0 } } });
    WebAssembly.instantiate = (...given) => instantiate(...given).then(spoilt);
  });
  await page.goto(site.url);
  await shows(page.getByRole("alert"), "miscalculates");
});

test("Trunk's own output runs unbundled, and a catalogue translates it", async () => {
  const server = await serve({ root: resolve("target/site") });
  try {
    const { messages } = JSON.parse(readFileSync("www/content/messages.json", "utf8"));
    const marked = Object.fromEntries(Object.keys(messages).map((english) => [english, `«${english}»`]));
    const page = await newPage();
    await page.route("**/messages.json", (route) => route.fulfill({ json: { language: "fr", messages: marked } }));
    for (const lab of LABS) {
      await page.goto(`${server.url}#lab=${lab}`);
      await settled(page);
      const texts = await page
        .locator("nav a, h1, h2, .lead, label, figcaption, dt, option, .tabs button, .notices p, .colophon button")
        .allTextContents();
      assert.deepEqual(
        texts.filter((text) => /[a-z]{3}/.test(text) && !text.includes("«")),
        // Species' names are a link's data.
        lab === "web" ? ["grass", "rabbit"] : [],
        lab,
      );
    }
    assert.equal(await page.locator("html").getAttribute("lang"), "fr");
  } finally {
    server.close();
  }
});
