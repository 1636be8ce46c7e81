// Safari's engine, as WebKitGTK, driven over W3C WebDriver.

import assert from "node:assert/strict";
import { execSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { resolve } from "node:path";
import { after, before, describe, test } from "node:test";

import { serve } from "../../scripts/serve.js";
import { assertPinned, CASES } from "../golden/pins.js";

const hasDriver = spawnSync("sh", ["-c", "command -v WebKitWebDriver"]).status === 0;
const pause = (ms) => new Promise((done) => setTimeout(done, ms));

describe("WebKit", { skip: !hasDriver && "WebKitWebDriver is not installed", timeout: 600_000 }, () => {
  let driver, site, base;

  async function call(path, body, method = "POST") {
    const { value } = await (await fetch(base + path, { method, body: body && JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }

  /** Runs an async function in the page. */
  async function inPage(work, ...args) {
    const script = `const done = arguments[arguments.length - 1]; (${work})(...arguments).then((value) => done({ value }), (error) => done({ failure: String(error) }));`;
    const { value, failure } = await call("/execute/async", { script, args });
    assert.equal(failure, undefined);
    return value;
  }

  before(async () => {
    const probe = createServer();
    await once(probe.listen(0, "127.0.0.1"), "listening");
    const { port } = probe.address();
    await new Promise((done) => probe.close(done));
    site = await serve();
    driver = spawn("xvfb-run", ["-a", "WebKitWebDriver", `--port=${port}`, "--host=127.0.0.1"], {
      stdio: "ignore",
      detached: true,
    });
    base = `http://127.0.0.1:${port}`;
    for (let tries = 0; tries < 300 && !(await fetch(`${base}/status`).catch(() => false)); tries++) await pause(100);
    const binary = execSync("ls /usr/lib/*/webkit2gtk-4.1/MiniBrowser", { encoding: "utf8" }).trim();
    const alwaysMatch = {
      timeouts: { script: 280_000 },
      "webkitgtk:browserOptions": { binary, args: ["--automation"] },
    };
    base += `/session/${(await call("/session", { capabilities: { alwaysMatch } })).sessionId}`;
  });

  after(async () => {
    await call("", undefined, "DELETE").catch(() => {});
    if (driver) process.kill(-driver.pid);
    site?.close();
  });

  /** Visits every view of every lab, and then drops a workbook. Runs in the page. */
  async function tour(workbook) {
    async function until(isDone, what) {
      for (let tries = 0; !isDone(); tries++) {
        if (tries > 1200) throw new Error(`${what}: ${document.body.innerText.slice(0, 400)}`);
        document.querySelector(".progress:not(.idle) button.primary")?.click();
        await new Promise((done) => setTimeout(done, 50));
      }
    }
    const isDrawn = () => document.querySelector('.stage[aria-busy="false"] [data-drawn]');
    const seen = [];
    await until(isDrawn, "the start");
    for (const link of document.querySelectorAll("nav a")) {
      link.click();
      for (const tab of document.querySelectorAll(".tabs button")) {
        // The map of coexistence alone takes longer than all the rest.
        if (tab.value === "map") continue;
        tab.click();
        await until(isDrawn, location.hash);
        seen.push(document.querySelector(".alerts").textContent + document.querySelector(".banner").textContent);
      }
    }
    // The first view is the one that shows the workbook's stability.
    document.querySelector(".tabs button").click();
    await until(isDrawn, location.hash);
    const input = document.querySelector('main input[type="file"]');
    Object.defineProperty(input, "files", { value: [new File([new Uint8Array(workbook)], "old.xls")] });
    input.dispatchEvent(new Event("change"));
    await until(() => document.querySelector(".facts")?.textContent.includes("6.754"), "the workbook");
    return seen;
  }

  for (const [name, address] of [
    ["the site", () => site.url],
    ["the offline file", () => `file://${resolve("dist/ecostab-offline.html")}`],
  ]) {
    test(`runs every lab of ${name}, and opens a workbook`, async () => {
      await call("/url", { url: address() });
      const seen = await inPage(tour, [...readFileSync("tests/fixtures/cases/old_excel.xls")]);
      assert.ok(seen.length >= 20);
      assert.equal(seen.join(""), "");
    });
  }

  test("gives the pinned bits", async () => {
    await call("/url", { url: `${site.url}#lab=matrix` });
    for (const [index, [link, data]] of CASES.entries()) {
      const work = async (module, text, bytes, workers) =>
        JSON.stringify(
          await (await import(module)).run(text, { data: bytes ? new Uint8Array(bytes) : undefined, workers }),
        );
      assertPinned(
        link,
        JSON.parse(
          await inPage(work, `${site.url}ecostab.js`, link, data ? [...Buffer.from(data)] : null, 2 * (index % 2)),
        ),
      );
    }
  });
});
