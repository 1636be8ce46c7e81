// Measures the page in Chromium. Give names of the parts below to run only those.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { chromium } from "playwright-core";

import { serve } from "../scripts/serve.js";
import { MACHINE, quantile, timed } from "./measure.js";
import { surveyCsv, surveyWorkbook } from "./surveys.js";

const site = await serve();
const FIGURE_3 = "lab=diversity&model=ricker,mss&scaled=0,1&reps=10000";
const FOUR_SPECIES =
  "lab=web&var=0.005&species=name,r,k,death;grass,1,10,;shrub,0.6,8,;rabbit,,,0.4;fox,,,0.2&competes=on,of,alpha;grass,shrub,0.4;shrub,grass,0.3" +
  "&eats=consumer,resource,attack,handling,efficiency;rabbit,grass,0.3,0.3,0.5;rabbit,shrub,0.1,0.3,0.5;fox,rabbit,0.37,0.3,0.5";
const fixed = (value, decimals = 1) => value.toFixed(decimals);

/** Runs `measure` in a fresh browser, and adds its renderer's peak resident memory in MB. */
async function inBrowser(measure) {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  page.setDefaultTimeout(900_000);
  const system = await browser.newBrowserCDPSession();
  let megabytes = 0;
  async function sample() {
    const { processInfo } = await system.send("SystemInfo.getProcessInfo");
    const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
    const sizes = execFileSync("ps", ["-o", "rss=", "-p", ids.join()], { encoding: "utf8" }).trim().split(/\s+/);
    megabytes = Math.max(megabytes, ...sizes.map((kilobytes) => Math.round(kilobytes / 1024)));
  }
  const sampler = setInterval(() => sample().catch(() => {}), 250);
  try {
    const result = await measure(page, browser);
    await sample();
    return { result, megabytes };
  } finally {
    clearInterval(sampler);
    await browser.close();
  }
}

/** Waits for the page to finish, lifting the pause that a link's own work meets. */
async function finish(page) {
  await page.waitForSelector('.stage[aria-busy="false"], .progress button.primary');
  if (await page.locator(".progress button.primary").isVisible()) await page.click(".progress button");
  await page.waitForSelector('.stage[aria-busy="false"]');
}

async function wholeRun(name, link) {
  const { result, megabytes } = await inBrowser((page) =>
    timed(() => page.goto(`${site.url}#${link}`).then(() => finish(page))),
  );
  console.log(`${name}: ${fixed(result.seconds)} s, peak ${megabytes} MB`);
}

async function frameTimes(page, from, to) {
  await page.evaluate(() => {
    const times = (window.times = []);
    requestAnimationFrame(function note(now) {
      times.push(now);
      if (window.times === times) requestAnimationFrame(note);
    });
  });
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  for (const { x, y } of [to, from, to, from]) await page.mouse.move(x, y, { steps: 45 });
  await page.mouse.up();
  const times = await page.evaluate(() => [window.times, delete window.times][0]);
  const gaps = times.slice(1).map((time, index) => time - times[index]);
  return `median ${fixed(quantile(gaps))} ms, 95% ${fixed(quantile(gaps, 0.95))} ms, ${fixed((1000 * gaps.length) / (times.at(-1) - times[0]), 0)} frames a second`;
}

const PARTS = {
  async workers() {
    const { result } = await inBrowser(async (page) => {
      await page.goto(`${site.url}package.json`);
      const seconds = [[], []];
      for (let round = 0; round < 10; round++) {
        const work = (workers) =>
          import("./ecostab.js").then(({ run }) => run("lab=diversity&reps=3000", { workers })).then(() => {});
        seconds[round % 2].push((await timed(() => page.evaluate(work, 1 + (round % 2)))).seconds);
      }
      return seconds.map((each) => quantile(each));
    });
    console.log(
      `One worker ${fixed(result[0], 2)} s, two ${fixed(result[1], 2)} s: ${fixed(result[0] / result[1], 2)}×`,
    );
  },

  async start() {
    const median = async (measure) => {
      const times = [];
      for (let round = 0; round < 5; round++) times.push((await inBrowser(measure)).result);
      return `${fixed(quantile(times), 0)} ms`;
    };
    const shown = (link, slot, pattern) =>
      median(async (page) => {
        await page.goto(`${site.url}#${link}`, { waitUntil: "commit" });
        const when = ([id, source]) =>
          new RegExp(source).test(document.querySelector(`[data-slot="${id}"] figcaption`)?.textContent) &&
          performance.now();
        return (await page.waitForFunction(when, [slot, pattern])).jsonValue();
      });
    console.log(`First animated frame: ${await shown("lab=pair", "time", " to [1-9]")}`);
    console.log(`First diversity curves: ${await shown("lab=diversity&method=exact", "stability", "richness")}`);
    console.log(`First coexistence curves: ${await shown("lab=coexistence&reps=64", "results", "Shares")}`);
    const webR = await serve({ root: "bench/node_modules/webr/dist" });
    const started = await median(async (page) => {
      await page.route("**/start.html", (route) => route.fulfill({ contentType: "text/html", body: "" }));
      await page.goto(`${webR.url}start.html`);
      return page.evaluate(async () => {
        const r = new (await import("./webr.js")).WebR({ baseUrl: `${location.origin}/` });
        await r.init();
        await r.evalRNumber("1 + 1");
        return performance.now();
      });
    });
    console.log(`webR's first answer, without Shiny: ${started}`);
    webR.close();
  },

  async drag() {
    for (const [name, link, selector, dx, dy] of [
      ["marker", "", '[data-slot="variance_map"] .handle', 70, -40],
      ["r slider", "", '[data-key="r"] [type="range"]', 110, 0],
      ["intercept of Who wins?", "view=outcomes&time=continuous", ".grip >> nth=3", -90, 0],
      ["food web's slider", "lab=web", '.web-bench [type="range"] >> nth=0', 110, 0],
      ["marker of a sweep", "lab=web&view=sweep", '[data-slot="sweep"] .handle', 200, 0],
    ]) {
      const { result } = await inBrowser(async (page) => {
        await page.goto(`${site.url}#${link}`);
        if (link === "lab=web") await page.getByRole("button", { name: "grass", exact: true }).click();
        await page.waitForTimeout(2000);
        await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 4 });
        const { x, y, width, height } = await page.locator(selector).boundingBox();
        const from = { x: x + Math.min(width / 2, 20), y: y + height / 2 };
        return frameTimes(page, from, { x: from.x + dx, y: from.y + dy });
      });
      console.log(`Drag of the ${name}, CPU slowed 4×: ${result}`);
    }
  },

  async idle() {
    const { result } = await inBrowser(async (page) => {
      const cdp = await page.context().newCDPSession(page);
      await cdp.send("Performance.enable");
      const busy = async () =>
        (await cdp.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value;
      const share = async () => {
        await page.waitForTimeout(2000);
        const before = await busy();
        await page.waitForTimeout(8000);
        return `${fixed((100 * ((await busy()) - before)) / 8)}%`;
      };
      await page.goto(site.url);
      const running = await share();
      await page.getByRole("button", { name: "Pause" }).click();
      return `${running} while the animation runs, ${await share()} when paused`;
    });
    console.log(`The page's thread is busy ${result}`);
  },

  async tasks() {
    for (const [name, link] of [
      ["diversity", "lab=diversity"],
      ["coexistence", "lab=coexistence&sizes=5,10,20,40,60"],
    ]) {
      const { result } = await inBrowser(async (page, browser) => {
        await page.goto(`${site.url}#${link}`);
        await finish(page);
        await browser.startTracing(page, { categories: ["toplevel"] });
        await page.getByRole("button", { name: "Run 10,000 replicates" }).click();
        await page.waitForTimeout(500);
        await finish(page);
        const { traceEvents } = JSON.parse(await browser.stopTracing());
        const mains = new Set(
          traceEvents.filter(({ args }) => args?.name === "CrRendererMain").map(({ pid, tid }) => `${pid} ${tid}`),
        );
        return traceEvents.reduce(
          (most, { pid, tid, dur = 0 }) => (mains.has(`${pid} ${tid}`) ? Math.max(most, dur / 1000) : most),
          0,
        );
      });
      console.log(`Longest main-thread task, 10,000 ${name} replicates: ${fixed(result)} ms`);
    }
  },

  async papers() {
    await wholeRun("Fowler's Fig. 3, all eight curves", FIGURE_3);
    await wholeRun("Kokkoris's Fig. 1", "lab=coexistence&reps=10000");
    await wholeRun("Kokkoris's Fig. 2", "lab=coexistence&view=map&reps=10000");
  },

  async scaling() {
    for (const keys of ["reps=10000", "reps=100000", "reps=10000&steps=10000"])
      await wholeRun(`Diversity, ${keys}`, `lab=diversity&sizes=2,6,12&${keys}`);
  },

  async files() {
    const folder = mkdtempSync(join(tmpdir(), "ecostab-"));
    const opened = (path) =>
      inBrowser(async (page) => {
        await page.goto(`${site.url}#lab=series`);
        await finish(page);
        if (!path) return page.waitForTimeout(1000);
        return timed(async () => {
          await page.locator('.source input[type="file"]').setInputFiles(path);
          await page.getByText("Read as a long table").waitFor();
        });
      });
    const idle = (await opened()).megabytes;
    for (const [rows, ending] of [
      [250_000, "csv"],
      [500_000, "csv"],
      [2_000_000 - 1, "csv"],
      [500_000, "xlsx"],
    ]) {
      const path = join(folder, `survey.${ending}`);
      writeFileSync(path, ending === "csv" ? surveyCsv(rows) : surveyWorkbook(rows));
      const size = statSync(path).size / 2 ** 20;
      const { result, megabytes } = await opened(path);
      const over = `${megabytes - idle} MB over the idle page, ${fixed((megabytes - idle) / size)} times its size`;
      console.log(`${rows} rows as ${ending} (${fixed(size)} MB): ${fixed(result.seconds)} s, ${over}`);
    }
    rmSync(folder, { recursive: true });
  },

  async web() {
    const { result } = await inBrowser(async (page) => {
      await page.addInitScript(() => {
        const { instantiate } = WebAssembly;
        window.memories = [];
        WebAssembly.instantiate = (...given) =>
          instantiate(...given).then((instance) => (window.memories.push(instance.exports.memory), instance));
      });
      await page.goto(`${site.url}#${FOUR_SPECIES}`);
      await finish(page);
      // Timed in the page, at the frame after each is there, since the driver looks only now and then.
      const [first, whole] = await page.getByRole("button", { name: "Map", exact: true }).evaluate(async (tab) => {
        const [start, times] = [performance.now(), []];
        tab.click();
        for (const selector of ['[data-slot="variance_map"] .plot[data-drawn]', '.stage[aria-busy="false"]']) {
          while (!document.querySelector(selector)) await new Promise(requestAnimationFrame);
          times.push(Math.round(performance.now() - start));
        }
        return times;
      });
      const lines = [`An exact 64 × 64 map of four species: first picture ${first} ms, whole ${whole} ms`];

      await page.getByRole("button", { name: "Draw and run" }).click();
      await page.getByRole("button", { name: "grass", exact: true }).click();
      const { x, y, height } = await page.locator('.web-bench [type="range"]').first().boundingBox();
      const cdp = await page.context().newCDPSession(page);
      for (const drags of [1, 1, 2]) {
        for (let drag = 0; drag < drags; drag++)
          await frameTimes(page, { x: x + 30, y: y + height / 2 }, { x: x + 130, y: y + height / 2 });
        await cdp.send("HeapProfiler.collectGarbage");
        const wasm = await page.evaluate(() => window.memories.reduce((sum, { buffer }) => sum + buffer.byteLength, 0));
        const { usedSize } = await cdp.send("Runtime.getHeapUsage");
        lines.push(
          `After ${180 * drags} more edits: wasm ${fixed(wasm / 2 ** 20)} MB, JavaScript ${fixed(usedSize / 2 ** 20)} MB`,
        );
      }
      return lines;
    });
    console.log(result.join("\n"));
  },

  async animation() {
    const { result } = await inBrowser(async (page) => {
      await page.addInitScript(() => {
        const { instantiate } = WebAssembly;
        WebAssembly.instantiate = (...given) =>
          instantiate(...given).then((instance) => ((window.memory = instance.exports.memory), instance));
      });
      await page.goto(`${site.url}#lab=pair&steps=1000000&speed=10000`);
      const [cdp, readings] = [await page.context().newCDPSession(page), []];
      for (const seconds of [10, 40, 50]) {
        await page.waitForTimeout(1000 * seconds);
        await cdp.send("HeapProfiler.collectGarbage");
        const [{ usedSize }, wasm] = [
          await cdp.send("Runtime.getHeapUsage"),
          await page.evaluate(() => window.memory.buffer.byteLength),
        ];
        const step = (await page.locator('[data-slot="time"] figcaption').innerText()).match(/to ([\d,]+)/)[1];
        readings.push(`step ${step}: wasm ${fixed(wasm / 2 ** 20)} MB, JavaScript ${fixed(usedSize / 2 ** 20)} MB`);
      }
      return readings;
    });
    console.log(`Long animation. ${result.join("; ")}`);
  },
};

console.log(`${MACHINE}, Chromium ${(await inBrowser(async (_, browser) => browser.version())).result}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[name]();
site.close();
