import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";

import { serve } from "../../scripts/serve.js";
import { assertPinned, CASES } from "../golden/pins.js";
import { newPage, site } from "./support.js";

const PLAIN_CASES = CASES.map(([link, data]) => [link, data && [...Buffer.from(data)]]);
const HEAVY = CASES.findIndex(([link]) => link.includes("sizes=12&rho=0&reps=1000"));

/** Runs in a page. */
async function runAll([module, cases, workers]) {
  const { run } = await import(module);
  const results = [];
  for (const [link, data] of cases)
    results.push(await run(link, { data: data ? new Uint8Array(data) : undefined, workers }));
  return JSON.stringify(results);
}

async function inChromium(cases, workers, prepare) {
  const page = await newPage();
  await page.goto(`${site.url}package.json`);
  if (prepare) await page.evaluate(prepare);
  return JSON.parse(await page.evaluate(runAll, [`${site.url}ecostab.js`, cases, workers]));
}

for (const workers of [0, 1, 3]) {
  test(`Chromium gives the pinned bits with ${workers} workers`, async () => {
    (await inChromium(PLAIN_CASES, workers)).forEach((results, index) => assertPinned(CASES[index][0], results));
  });
}

/** Makes the first `deaths` workers fail at their second job. Runs in a page. */
const killing = (deaths) => `{
  let left = ${deaths};
  window.Worker = class extends Worker {
    posts = 0;
    postMessage(message) {
      this.isDead ||= ++this.posts === 3 && left-- > 0;
      if (!this.isDead) return super.postMessage(message);
      setTimeout(() => (this.terminate(), this.dispatchEvent(new ErrorEvent("error", { message: "killed" }))), 200);
    }
  };
}`;

test("a worker that dies is replaced, and the result is the same", async () => {
  const [results] = await inChromium([PLAIN_CASES[HEAVY]], 2, killing(2));
  assertPinned(CASES[HEAVY][0], results);
});

test("workers that keep dying are reported", () =>
  assert.rejects(inChromium([PLAIN_CASES[HEAVY]], 2, killing(1000)), /The computation failed: killed/));

test("Firefox runs the page, and gives the same bits", { timeout: 240_000 }, async () => {
  const folder = mkdtempSync(join(tmpdir(), "ecostab-"));
  // It takes the report. As Firefox's proxy it also keeps the browser's own requests on this machine.
  const listener = createServer((request, response) =>
    request.url === "/report" ? listener.emit("report", request, response) : response.writeHead(403).end(),
  );
  await once(listener.listen(0, "127.0.0.1"), "listening");
  const { port } = listener.address();
  cpSync("dist", join(folder, "site"), { recursive: true });
  writeFileSync(
    join(folder, "site/smoke.html"),
    `<!doctype html><meta charset="utf-8"><iframe src="index.html#a12=0.2&a21=0.6&r=0.7" width="1300" height="700"></iframe><script type="module">
    const shown = (id) => frames[0].document.querySelector('[data-slot="' + id + '"] figcaption')?.textContent ?? "";
    const report = (body) => fetch("http://127.0.0.1:${port}/report", { method: "POST", mode: "no-cors", body: JSON.stringify(body) });
    try {
      for (let tries = 0; tries < 600 && !/ to [1-9]\\d/.test(shown("time")); tries++) await new Promise((resolve) => setTimeout(resolve, 100));
      const [time, map] = [shown("time"), shown("variance_map")];
      document.querySelector("iframe").remove();
      report({ time, map, results: await (${runAll})(["./ecostab.js", ${JSON.stringify(PLAIN_CASES)}, 2]) });
    } catch (error) {
      report({ error: String(error) });
    }</script>`,
  );
  const proxy = {
    type: 1,
    http: "127.0.0.1",
    http_port: port,
    ssl: "127.0.0.1",
    ssl_port: port,
    failover_direct: false,
    allow_bypass: false,
  };
  const preferences = [
    ...Object.entries(proxy).map(([name, value]) => [`network.proxy.${name}`, value]),
    ["network.captive-portal-service.enabled", false],
    ["network.connectivity-service.enabled", false],
    ["network.trr.mode", 5],
  ];
  writeFileSync(
    join(folder, "user.js"),
    preferences.map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`).join(""),
  );
  const server = await serve({ root: join(folder, "site") });
  const firefox = spawn(
    process.env.FIREFOX ?? "firefox-esr",
    ["--headless", "--no-remote", "--profile", folder, `${server.url}smoke.html`],
    { stdio: "ignore", env: { ...process.env, HOME: folder } },
  );
  try {
    const [request, response] = await once(listener, "report", { signal: AbortSignal.timeout(200_000) });
    const { error, time, map, results } = JSON.parse(await text(request));
    response.end();
    assert.equal(error, undefined);
    assert.match(time, / to [1-9]\d/);
    assert.match(map, /2\.622/);
    JSON.parse(results).forEach((each, index) => assertPinned(CASES[index][0], each));
  } finally {
    firefox.kill();
    await once(firefox, "exit");
    server.close();
    listener.close().closeAllConnections();
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  }
});
