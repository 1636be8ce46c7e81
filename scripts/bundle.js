// Turns Trunk's output in target/site into dist/: the site, the module and the single-file edition.
//
// Trunk alone is enough for development. The release is bundled because a classic script, unlike a
// module, loads in a sandboxed frame and from file://, and because hashed names version it as a whole.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { build } from "esbuild";

const SITE = "target/site";
const WASM_FEATURES = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];

const read = (/** @type {string} */ path) => readFileSync(path, "utf8");
const digest = (/** @type {string | Buffer} */ content) => createHash("sha256").update(content).digest();
const shortHash = (/** @type {string | Buffer} */ content) => digest(content).toString("hex").slice(0, 10);

/**
 * Writes a file into dist/assets under a name that changes with its content.
 * @param {string} name
 * @param {string | Buffer} content
 */
function writeAsset(name, content) {
  const path = `assets/${name.replace(".", `-${shortHash(content)}.`)}`;
  writeFileSync(`dist/${path}`, content);
  return path;
}

/** @param {string} name */
function optimisedWasm(name) {
  const input = `${SITE}/${name}_bg.wasm`;
  if (process.argv.includes("--quick")) return readFileSync(input);
  const output = `target/optimised/${name}-${shortHash(readFileSync(input))}.wasm`;
  if (!existsSync(output)) {
    mkdirSync("target/optimised", { recursive: true });
    const flags = [
      "-O1",
      "--strip-debug",
      "--strip-producers",
      ...WASM_FEATURES.map((feature) => `--enable-${feature}`),
    ];
    execFileSync(process.execPath, ["node_modules/binaryen/bin/wasm-opt", ...flags, input, "-o", output], {
      stdio: "inherit",
    });
  }
  return readFileSync(output);
}

/**
 * The formats module's loader, without its refusal to start twice: each file gets a new instance.
 * @param {{ path: string }} loader
 */
function restartable({ path }) {
  const refusal = "if (wasm !== undefined) return wasm;";
  if (!read(path).includes(refusal)) throw new Error(`wasm-bindgen no longer writes "${refusal}" in ${path}`);
  return { contents: read(path).replaceAll(refusal, "") };
}

/**
 * @param {string} entry
 * @param {{ format?: "iife" | "esm", manifest?: string, define?: Record<string, string> }} [options] `manifest` replaces build.js.
 */
async function bundle(entry, { format = "iife", manifest, define } = {}) {
  const { outputFiles } = await build({
    entryPoints: [`${SITE}/${entry}`],
    bundle: true,
    minify: true,
    // Node prints the line that an uncaught error came from.
    lineLimit: 200,
    write: false,
    charset: "utf8",
    target: ["es2022", "safari16.4"],
    supported: { "dynamic-import": true },
    logOverride: { "empty-import-meta": "silent" },
    format,
    define,
    plugins: [
      {
        name: "manifest",
        setup: (hooks) => hooks.onLoad({ filter: /[/\\]build\.js$/ }, () => ({ contents: manifest })),
      },
      { name: "restartable", setup: (hooks) => hooks.onLoad({ filter: /[/\\]formats\.js$/ }, restartable) },
    ],
  });
  return outputFiles[0].text;
}

function contentFiles() {
  const paths = ["lessons", "models"].flatMap((folder) =>
    readdirSync(`www/content/${folder}`).map((name) => `${folder}/${name}`),
  );
  const { language, messages } = JSON.parse(read("www/content/messages.json"));
  const translated = Object.fromEntries(Object.entries(messages).filter(([, translation]) => translation));
  return {
    ...Object.fromEntries(paths.map((path) => [path, read(`www/content/${path}`).replace(/\n\s*/g, " ")])),
    "messages.json": JSON.stringify({ language, messages: translated }),
  };
}

/**
 * The page, with a Content-Security-Policy that lets it load only its own code and reach no other origin.
 * @param {{ style: string, scripts: string, styleSource: string, scriptSource: string, rest: string }} parts
 */
function page({ style, scripts, styleSource, scriptSource, rest }) {
  const policy = `default-src 'none'; script-src ${scriptSource} 'wasm-unsafe-eval'; style-src ${styleSource}; img-src data: blob:; ${rest}; base-uri 'none'; form-action 'none'`;
  return read("index.html")
    .replace(/ *<(link data-trunk|script type="module")[^]*?(\/>|<\/script>)\n/g, "")
    .replace(/(<meta charset.*\n)/, `$1    <meta http-equiv="Content-Security-Policy" content="${policy}" />\n`)
    .replace(/<link rel="stylesheet".*>/, () => style)
    .replace("</body>", () => `${scripts}</body>`);
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist/assets", { recursive: true });

const modules = ["engine", "jobs", "formats"].map((name) => {
  const bytes = optimisedWasm(name);
  const [path, asScript] = [
    writeAsset(`${name}.wasm`, bytes),
    `globalThis.ecostab_${name}="${gzipSync(bytes, { level: 9 }).toString("base64")}";`,
  ];
  writeFileSync(`dist/${path}.js`, asScript);
  return { name, path, asScript };
});
const shared = {
  wasm: Object.fromEntries(modules.map(({ name, path }) => [name, path])),
  worker: await bundle("compute/worker.js"),
};

/**
 * @param {string} edition
 * @param {string} base JavaScript for the address that paths are relative to.
 */
function manifest(edition, base) {
  const content = edition === "module" ? {} : contentFiles();
  return `export const build = { base: ${base}, ...${JSON.stringify({ ...shared, edition, content })} };`;
}

const css = await bundle("styles/index.css");
const [stylePath, scriptPath] = [
  writeAsset("style.css", css),
  writeAsset("app.js", await bundle("main.js", { manifest: manifest("site", "document.baseURI") })),
];
const index = page({
  style: `<link rel="stylesheet" href="${stylePath}" />`,
  scripts: `<script src="${scriptPath}"></script>`,
  styleSource: "'self'",
  scriptSource: "'self'",
  rest: "connect-src 'self'; worker-src 'self' blob:; frame-src 'self'",
});
writeFileSync("dist/index.html", index);
const release = {
  version: shortHash(index),
  script: scriptPath,
  files: [stylePath, scriptPath, ...Object.values(shared.wasm)],
};
writeFileSync(
  "dist/service-worker.js",
  await bundle("service-worker.js", { define: { RELEASE: JSON.stringify(release) } }),
);

const inline = [
  ...modules.map(({ asScript }) => asScript),
  await bundle("main.js", { manifest: manifest("offline", "document.baseURI") }),
];
const allowed = (/** @type {string} */ text) => `'sha256-${digest(text).toString("base64")}'`;
writeFileSync(
  "dist/ecostab-offline.html",
  page({
    style: `<style>${css}</style>`,
    scripts: inline.map((script) => `<script>${script}</script>`).join(""),
    styleSource: allowed(css),
    scriptSource: inline.map(allowed).join(" "),
    rest: "worker-src blob:; frame-src 'self' file:",
  }),
);

writeFileSync(
  "dist/ecostab.js",
  await bundle("ecostab.js", { format: "esm", manifest: manifest("module", "import.meta.url") }),
);
cpSync("www/api.d.ts", "dist/ecostab.d.ts");
for (const folder of ["lessons", "data"])
  cpSync(`www/content/${folder}`, `dist/content/${folder}`, { recursive: true });
for (const licence of ["LICENSE-MIT", "LICENSE-APACHE"]) cpSync(licence, `dist/${licence}`);

const field = (/** @type {string} */ name) => read("Cargo.toml").match(new RegExp(`^${name} = "(.*)"`, "m"))?.[1];
const npmPackage = {
  ...Object.fromEntries(["name", "version", "description", "license"].map((name) => [name, field(name)])),
  type: "module",
  exports: { types: "./ecostab.d.ts", default: "./ecostab.js" },
  types: "./ecostab.d.ts",
  engines: { node: ">=20" },
  files: ["ecostab.js", "ecostab.d.ts", "assets/*.wasm", "LICENSE-*"],
};
writeFileSync("dist/package.json", `${JSON.stringify(npmPackage, null, 2)}\n`);
