// One Chromium and the release build, served from a subfolder, for each test file.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, afterEach } from "node:test";

import { chromium } from "playwright-core";

import { serve } from "../../scripts/serve.js";

export const LABS = ["pair", "web", "diversity", "coexistence", "matrix", "series"];
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 };

export const site = await serve({ folder: "/courses/ecology/" });
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
let problems = [];

afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  const seen = problems;
  problems = [];
  assert.deepEqual(seen, []);
});
after(async () => {
  await browser.close();
  site.close();
});

/** A page that fails its test on an uncaught error, a policy violation or a request that leaves this machine. */
export async function newPage(options = {}) {
  const context = await browser.newContext({
    viewport: { width: 1366, height: 768 },
    serviceWorkers: "block",
    ...options,
  });
  const page = await context.newPage();
  page.on("pageerror", (error) => problems.push(error.stack ?? error.message));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && problems.push(message.text()));
  page.on(
    "request",
    (request) =>
      /^(http:\/\/(127\.0\.0\.1|localhost):|blob:|data:|file:)/.test(request.url()) || problems.push(request.url()),
  );
  return page;
}

/** Waits until all work is done and drawn. */
export async function settled(page) {
  await page.waitForSelector(".stage", { state: "attached" });
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  // A link's own work pauses after a few seconds, which a slow machine can reach.
  await page.waitForSelector('.stage[aria-busy="false"], .progress button.primary', {
    timeout: 60_000,
    state: "attached",
  });
  if (await page.locator(".progress button.primary").isVisible()) await page.click(".progress button");
  await page.waitForSelector('.stage[aria-busy="false"]', { timeout: 120_000, state: "attached" });
}

export async function open(link, options) {
  const page = await newPage(options);
  await page.goto(`${site.url}#${link}`);
  await settled(page);
  return page;
}

export const panel = (page, id) => page.locator(`[data-slot="${id}"]`);
export const box = (page, key) => page.locator(`[data-key="${key}"] input[type="text"]`).first();
export const keysOf = (page) => Object.fromEntries(new URLSearchParams(new URL(page.url()).hash.slice(1)));
export const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();

export async function type(page, key, text) {
  await box(page, key).fill(text);
  await box(page, key).press("Enter");
}

/** Waits until `read` gives something that passes `check`, and fails with its last complaint. */
export async function eventually(read, check) {
  for (let tries = 300; ; tries--) {
    try {
      return check(await read());
    } catch (error) {
      if (tries === 0) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}

export const shows = (locator, text) =>
  eventually(
    () => locator.innerText(),
    (found) =>
      typeof text === "string" ? assert.ok(found.includes(text), `${found}\nlacks ${text}`) : assert.match(found, text),
  );

/** A number as the page writes it. */
export const written = (value) => String(Number(value.toPrecision(4))).replace("-", "−");

export const fact = (page, label) =>
  page.locator(".facts > div", { has: page.getByText(label, { exact: true }) }).locator(".value");

export async function download(page, act) {
  const [file] = await Promise.all([page.waitForEvent("download"), act()]);
  return readFileSync(await file.path());
}

export const upload = (input, name, content) =>
  input.setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

export const problem = (page) => page.locator(".problem:not(:empty)");

export const drop = (page, name, content) =>
  page.evaluate(
    ([fileName, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], fileName));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, [...Buffer.from(content)]],
  );
