// The page inside another site's frames. The host is `localhost`, so its origin is not the site's.

import assert from "node:assert/strict";
import { createServer } from "node:http";
import { after, test } from "node:test";

import { run } from "../../dist/ecostab.js";
import { eventually, newPage, panel, press, settled, shows, site, type } from "./support.js";

let markup = "";
const host = createServer((_, response) => response.writeHead(200, { "content-type": "text/html" }).end(markup));
await new Promise((resolve) => host.listen(0, "127.0.0.1", resolve));
after(() => host.close().closeAllConnections());

const frame = (link, attributes = "") =>
  `<iframe src="${site.url}#${link}" width="700" height="600" ${attributes}></iframe>`;

async function hostPage(body) {
  markup = `<!doctype html><script>window.heard = []; onmessage = (event) => heard.push({ ...event.data, from: [...Array(frames.length).keys()].find((i) => frames[i] === event.source) })</script>${body}`;
  const page = await newPage();
  await page.goto(`http://localhost:${host.address().port}/`);
  return page;
}

const child = async (page, index = 0) => (await page.locator("iframe").nth(index).elementHandle()).contentFrame();
const send = (page, message) => page.evaluate((data) => frames[0].postMessage(data, "*"), message);
const hears = (page, wanted) =>
  eventually(
    () => page.evaluate(() => window.heard),
    (heard) => heard.findLast(wanted) ?? assert.fail(JSON.stringify(heard).slice(0, 500)),
  );
const stepOf = async (scope) =>
  Number((await panel(scope, "time").locator("figcaption").textContent()).match(/ to (\d+) of/)[1]);

for (const [name, attributes] of [
  ["cross-origin", ""],
  ["sandboxed", 'sandbox="allow-scripts"'],
]) {
  test(`a ${name} frame fits, reports its height, takes a scenario and returns results`, async () => {
    const page = await hostPage(frame("lab=pair&chrome=compact", attributes));
    const [inner, entries] = [await child(page), await page.evaluate(() => history.length)];
    await settled(inner);
    await hears(page, ({ type }) => type === "ecostab:ready");
    const [height, overflow] = await inner.evaluate(() => [
      Math.ceil(document.body.getBoundingClientRect().height),
      document.documentElement.scrollWidth - innerWidth,
    ]);
    await hears(page, (message) => message.type === "ecostab:height" && message.height === height);
    await hears(page, (message) => message.subject === "lti.frameResize" && message.height === height);
    assert.ok(overflow <= 0);

    const link = "lab=pair&a12=0.2&map=simulate&grid=8";
    await send(page, { type: "ecostab:listen" });
    await send(page, { type: "ecostab:set", link, id: 7 });
    const { summary, tables } = await hears(page, ({ id }) => id === 7);
    const expected = await run(link);
    assert.deepEqual([summary, tables], [expected.summary, expected.tables]);
    await type(inner, "r", "0.7");
    await hears(page, (message) => message.link?.includes("r=0.7"));
    await send(page, { type: "ecostab:set", link: "lab=matrix", data: "-1,0\n0,-4", id: 8 });
    await hears(page, ({ summary, link, id }) => summary?.var_eigen === 2.25 && link.includes("m=") && id === 8);
    await send(page, { type: "ecostab:set", link: "lab=pair&r=x" });
    await hears(page, (message) => message.type === "ecostab:error" && /r: “x”/.test(message.message));
    assert.equal(await page.evaluate(() => history.length), entries);
  });
}

test("only the embedding page is listened to, and nothing is stored", async () => {
  const page = await hostPage(frame("lab=pair") + frame("lab=matrix&chrome=figure&show=eigenvalues"));
  const [first, second] = [await child(page, 0), await child(page, 1)];
  await Promise.all([settled(first), settled(second)]);
  await second.evaluate(() => {
    parent.frames[0].postMessage({ type: "ecostab:listen" }, "*");
    parent.frames[0].postMessage({ type: "ecostab:set", link: "lab=series" }, "*");
  });
  const step = await stepOf(first);
  await eventually(
    () => stepOf(first),
    (now) => assert.ok(now > step + 20),
  );
  assert.ok((await page.evaluate(() => window.heard)).every(({ type }) => type !== "ecostab:results"));
  assert.deepEqual(
    [await second.locator("canvas:visible").count(), await second.locator("input:visible").count()],
    [1, 0],
  );
  assert.deepEqual(await page.context().storageState({ indexedDB: true }), { cookies: [], origins: [] });
});

test("a frame starts in a collapsed section, and pauses out of view", async () => {
  const page = await hostPage(
    `<details><summary>Open</summary>${frame("lab=pair&chrome=compact")}</details><div style="height:4000px"></div>`,
  );
  await hears(page, ({ type }) => type === "ecostab:ready");
  await page.getByText("Open").click();
  const inner = await child(page);
  await eventually(
    () => stepOf(inner),
    (step) => assert.ok(step > 5),
  );
  assert.ok(
    (await panel(inner, "phase")
      .locator("canvas")
      .evaluate((canvas) => canvas.width)) > 250,
  );
  await page.evaluate(() => scrollTo(0, 3000));
  await page.waitForTimeout(500);
  const step = await stepOf(inner);
  await page.waitForTimeout(500);
  assert.equal(await stepOf(inner), step);
  await page.evaluate(() => scrollTo(0, 0));
  await eventually(
    () => stepOf(inner),
    (now) => assert.ok(now > step),
  );
});

test("with downloads and the clipboard blocked, the text can be selected", async () => {
  const page = await hostPage(
    frame("lab=matrix&chrome=figure&show=eigenvalues&m=-1,0;0,-2", 'sandbox="allow-scripts"'),
  );
  const inner = await child(page);
  await inner.getByRole("button", { name: /Data and export/ }).click();
  await press(inner, "CSV");
  assert.match(await inner.locator(".fallback textarea").inputValue(), /Decays,-2,0/);
  await inner.getByRole("button", { name: /^Copy/ }).click();
  await shows(inner.locator(".fallback"), "Copying is blocked");
  assert.ok(
    await inner
      .locator(".fallback textarea")
      .evaluate((box) => box.selectionEnd - box.selectionStart === box.value.length),
  );
});
