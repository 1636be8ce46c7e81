// The npm tarball, built into a user's own page by Vite and by webpack.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { promisify } from "node:util";

import { build } from "vite";
import webpack from "webpack";

import { serve } from "../../scripts/serve.js";
import { newPage, shows } from "./support.js";

const root = mkdtempSync(join(tmpdir(), "ecostab-"));
after(() => rmSync(root, { recursive: true }));
const tarball = execFileSync(process.execPath, ["scripts/package.js", root], { encoding: "utf8" })
  .trim()
  .split("\n")[1];
const workbook = JSON.stringify([...readFileSync("tests/fixtures/formats/frame.rds")]);
writeFileSync(join(root, "package.json"), '{ "type": "module" }');
writeFileSync(
  join(root, "use.js"),
  `import { run } from "ecostab";
  Promise.all([run("a12=0.5&a21=0.5&var=5&map=simulate&grid=8", { workers: 2 }), run("lab=series", { data: new Uint8Array(${workbook}) })])
    .then(([pair, series]) => [pair.summary.var_biomass.toFixed(3), series.tables.main.mean_total[0]].join(" "), String)
    .then((text) => (document.body.textContent = text));`,
);
execFileSync("npm", ["install", "--offline", "--no-audit", tarball], { cwd: root, stdio: "pipe" });

const BUNDLERS = {
  async Vite(output) {
    writeFileSync(join(root, "index.html"), '<!doctype html><body><script type="module" src="./use.js"></script>');
    await build({ root, base: "./", configFile: false, logLevel: "silent", build: { outDir: output } });
  },
  async webpack(output) {
    const stats = await promisify(webpack)({
      mode: "production",
      context: root,
      entry: "./use.js",
      output: { path: output },
      performance: false,
    });
    assert.deepEqual([...stats.compilation.errors, ...stats.compilation.warnings].map(String), []);
    writeFileSync(
      join(output, "index.html"),
      '<!doctype html><meta charset="utf-8"><body><script src="main.js"></script>',
    );
  },
};

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  test(`the package runs in a page that ${name} has built`, async () => {
    await bundle(join(root, name));
    const server = await serve({ root: join(root, name), folder: "/app/" });
    try {
      const page = await newPage();
      await page.goto(server.url);
      await shows(page.locator("body"), "10.000 7");
    } finally {
      server.close();
    }
  });
}
