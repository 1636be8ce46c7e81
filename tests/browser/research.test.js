// From a class's counts to the map, and from a researcher's file to a figure for a paper.

import assert from "node:assert/strict";
import { test } from "node:test";

import { strFromU8, unzipSync } from "fflate";

import { run } from "../../dist/ecostab.js";
import { box, download, drop, eventually, keysOf, open, panel, press, settled, shows, written } from "./support.js";

test("pasted counts end as the marker on the variance map", async () => {
  const rows = [["culture", "day", "Alga", "Flagellate"]];
  for (const [name, start] of [
    ["one", "start1=4&start2=0"],
    ["two", "start1=0&start2=4"],
    ["both", "start1=4&start2=4"],
  ]) {
    const { path } = (
      await run(`view=outcomes&time=continuous&a12=0.3&a21=0.7&k1=900&k2=1000&r=0.8&horizon=20&grid=2&${start}`)
    ).tables;
    path.time.forEach(
      (day, row) => day % 1 === 0 && rows.push([name, day, Math.round(path.n1[row]), Math.round(path.n2[row])]),
    );
  }
  const page = await open("lab=series&view=growth");
  await page.getByLabel("Heading 1").evaluate(
    (cell, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text", text);
      cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    },
    rows.map((row) => row.join("\t")).join("\n"),
  );
  await shows(panel(page, "estimates"), "Flagellate on Alga");
  await shows(panel(page, "cloud"), "The counts say that the species coexist");
  await page.getByLabel("Alga, row 3", { exact: true }).fill("a few");
  await page.keyboard.press("Enter");
  await shows(panel(page, "counts"), "“a few” is not a number");
  await page.getByLabel("Alga, row 3", { exact: true }).fill(String(rows[3][2]));
  await page.keyboard.press("Enter");
  await press(page, "How steady?");
  await settled(page);
  const [plot, marker] = await Promise.all(
    [".plot", ".handle"].map((part) => panel(page, "variance_map").locator(part).boundingBox()),
  );
  assert.ok(marker.x < plot.x + plot.width / 2 && marker.y < plot.y + plot.height / 2);
  assert.ok(Math.abs(keysOf(page).a12 - 0.3) < 0.01 && Math.abs(keysOf(page).a21 - 0.7) < 0.01);
  await box(page, "kappa").evaluate((input) => (input.closest("details").open = true));
  assert.ok(await box(page, "kappa").isDisabled());
  await shows(page.locator('[data-key="kappa"]'), "no next step");
});

test("clicks leave paths, and dragging an intercept changes who wins", async () => {
  const page = await open("view=outcomes&time=continuous");
  for (const position of [
    { x: 200, y: 100 },
    { x: 300, y: 200 },
  ]) {
    const before = keysOf(page).start1;
    await panel(page, "plane").locator("canvas").click({ position });
    await eventually(
      () => keysOf(page).start1,
      (start) => assert.notEqual(start, before),
    );
  }
  assert.equal(keysOf(page).trails.split(",").length, 4);
  const { x, y } = await page.getByLabel("K₂/α₂₁. Arrow").boundingBox();
  await page.mouse.move(x + 16, y + 16);
  await page.mouse.down();
  await page.mouse.move(x - 220, y + 16, { steps: 8 });
  await page.mouse.up();
  await shows(panel(page, "verdict").locator("h2"), "Species 1 wins");
  await press(page, "Founder control");
  await shows(panel(page, "verdict"), "The start decides");
});

test("a click on the phase plane can be kept as the start", async () => {
  const page = await open("a12=1.5&a21=1.5&var=0");
  await panel(page, "phase")
    .locator("canvas")
    .click({ position: { x: 250, y: 200 } });
  await press(page, "Keep as start");
  await shows(page.locator(".notices"), "from the chosen start");
  assert.ok(Number(await box(page, "start1").inputValue()) > Number(await box(page, "start2").inputValue()));
});

test("a dropped file becomes an exported comparison in four clicks", async () => {
  const records = Array.from({ length: 8 * 9 * 3 }, (_, row) => {
    const [plot, year, species] = [row % 8, Math.floor(row / 8) % 9, Math.floor(row / 72)];
    const count = 20 + ((year * year * (species + plot + 1) + plot) % 7) * (plot % 2 ? 4 : 1);
    return `${plot + 1},${plot % 2 ? "Nitrogen added every spring" : "Control"},${2001 + year},Andropogon ${["gerardii", "scoparius", "virginicus"][species]},${count}`;
  });
  const data = `plot,treatment,year,species,cover\n${records.join("\n")}`;
  const page = await open("lab=series");
  await drop(page, "meadow.csv", data);
  await press(page, "Compare by treatment");
  await shows(panel(page, "groups"), "lower in “Nitrogen added every spring” than in “Control”");
  await panel(page, "groups")
    .getByRole("button", { name: /Data and export/ })
    .click();
  await press(page, "One column");
  const svg = String(await download(page, () => press(page, "SVG")));
  assert.match(svg, /^<svg[^>]* width="8[45]\.\dmm"/);
  assert.ok(["Nitrogen", "spring", "lower"].every((word) => svg.includes(word)) && !svg.includes("…"));
  await page.getByLabel("Caption", { exact: true }).uncheck();
  assert.ok(!String(await download(page, () => press(page, "SVG"))).includes("lower"));
  const png = await download(page, () => press(page, "PNG"));
  assert.equal(Math.round((1000 * png.readUInt32BE(16)) / png.readUInt32BE(png.indexOf("pHYs") + 4)), 85);

  const files = unzipSync(await download(page, () => press(page.locator("dialog"), "All results")));
  assert.deepEqual(Object.keys(files), ["summary.csv", "groups.csv", "main.csv", "methods.txt"]);
  const { groups } = (await run("lab=series&by=treatment", { data })).tables;
  assert.equal(
    written(Number(strFromU8(files["groups.csv"]).split("\r\n")[1].split(",")[2])),
    written(groups.stability[0]),
  );
  assert.match(
    strFromU8(files["methods.txt"]),
    /meadow\.csv.*Read as a long table.*Zhao.*\(by\) = treatment.*#v=1&lab=series/,
  );
});

test("doubts lead from subplots in blocks to the right comparison, and the menus follow", async () => {
  const records = Array.from({ length: 4 * 2 * 3 * 8 }, (_, row) => {
    const [block, treated, quadrat, year] = [row % 4, (row >> 2) % 2, (row >> 3) % 3, Math.floor(row / 24)];
    const count = (species) =>
      30 + ((year * year * (species + quadrat + 1) + year * block) % 7) * (1 + treated + block);
    const field = `F${2 * block + treated}`;
    return `B${block},${field},${field}q${quadrat},${treated ? "mown" : "control"},${2001 + year},${count(1)},${count(2)}`;
  });
  const data = `block,field,quadrat,treatment,year,Poa,Carex\n${records.join("\n")}`;
  const page = await open("lab=series");
  await drop(page, "fields.csv", data);
  await press(page, "Compare by treatment");
  await press(page, "Average within “field”");
  await shows(panel(page, "differences"), "averaged within “field”");
  await press(page, "Compare within “block”");
  await shows(panel(page, "differences"), "taken within “block”");
  const { groups } = (await run("lab=series&by=treatment&unit=field&blocks=block", { data })).tables;
  assert.deepEqual([...groups.plots], [4, 4]);
  await shows(panel(page, "differences"), written(groups.p_adjusted[1]));
  await shows(panel(page, "results"), "mown");
  assert.equal(await page.locator(".doubts button").count(), 0);
  await panel(page, "choices").getByLabel("True replicates").selectOption({ label: "Each plot" });
  await shows(page.locator(".doubts"), "only 8 true replicates");
  assert.deepEqual([keysOf(page).unit, keysOf(page).blocks], [undefined, "block"]);
});
