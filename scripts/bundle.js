// Turns the unbundled site in target/site into dist/: the site, the module and the single-file edition.
//
// The release is bundled because a classic script, unlike a
// module, loads in a sandboxed frame and from file://, and because hashed names version it as a whole.

import { execFile, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";

import { build } from "esbuild";

import { withSilentPanics } from "./silence-panics.js";
import { toolsSplitter } from "./tools-bundle.js";

const SITE = "target/site";
const MODULES = ["engine", "jobs", "formats"];
const WASM_FEATURES = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];

const read = (/** @type {string} */ path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");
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
async function optimisedWasm(name) {
  const input = `${SITE}/${name}_bg.wasm`;
  if (process.argv.includes("--quick")) return readFileSync(input);
  const output = `target/optimised/${name}-${shortHash(readFileSync(input))}.wasm`;
  if (!existsSync(output)) {
    mkdirSync("target/optimised", { recursive: true });
    const flags = [
      // The formats have room in their budget, and gain nothing else from the slower level.
      name === "formats" ? "-O1" : "-Oz",
      // Folds small offsets into loads and stores. The lowest addresses are the far end of Rust's stack.
      "--low-memory-unused",
      "--optimize-added-constants-propagate",
      // Like code side by side compresses 2% better.
      "--reorder-functions-by-name",
      "--strip-debug",
      "--strip-producers",
      ...WASM_FEATURES.map((feature) => `--enable-${feature}`),
    ];
    const source = `${output}.in`;
    writeFileSync(source, withSilentPanics(readFileSync(input)));
    await promisify(execFile)(process.execPath, ["node_modules/binaryen/bin/wasm-opt", ...flags, source, "-o", output]);
    rmSync(source);
  }
  return readFileSync(output);
}

/**
 * The path of a copy of the jobs module that is a fifth smaller than gzip makes it. There is none without `xz`.
 * @param {Buffer} input
 */
function packedCopy(input) {
  if (process.argv.includes("--quick")) return undefined;
  const flags = ["--format=lzma", "--lzma1=preset=9e,dict=4MiB,lc=2,pb=0"];
  const { status, stdout } = spawnSync("xz", flags, { input, maxBuffer: input.length });
  return status === 0 ? writeAsset("jobs.wasm.lzma", stdout) : undefined;
}

/**
 * Like `text.replace`, but fails if there is nothing to replace.
 * @param {string} text
 * @param {RegExp} pattern
 * @param {(found: string) => string} replacement
 */
function replaced(text, pattern, replacement) {
  if (text.search(pattern) < 0) throw new Error(`The build found nothing that matches ${pattern}.`);
  return text.replace(pattern, replacement);
}

/**
 * A module's generated loader, without its default address, which a user's bundler would try to follow.
 * @param {{ path: string }} loader
 */
function loader({ path }) {
  const contents = replaced(read(path), /new URL\('\w+_bg\.wasm', import\.meta\.url\)/, () => "undefined");
  // The formats start anew for each file.
  return {
    contents: path.endsWith("formats.js")
      ? replaced(contents, /if \(wasm !== undefined\) return wasm;/g, () => "")
      : contents,
  };
}

/**
 * @param {string} entry
 * @param {object} [options]
 * @param {"iife" | "esm"} [options.format]
 * @param {string} [options.manifest] Replaces build.js.
 * @param {Record<string, string>} [options.define]
 * @param {boolean} [options.isForBundlers]
 * @param {string} [options.globalName] Where a classic script leaves its exports.
 * @param {import("esbuild").Plugin[]} [options.plugins]
 */
async function bundle(
  entry,
  { format = "iife", manifest, define, isForBundlers = false, globalName, plugins = [] } = {},
) {
  const noNode = {
    contents: "export async function readLocal(url) { return new Uint8Array(await (await fetch(url)).arrayBuffer()); }",
  };
  const { outputFiles } = await build({
    entryPoints: [`${SITE}/${entry}`],
    bundle: true,
    minify: !isForBundlers,
    // Node prints the line that an uncaught error came from.
    lineLimit: isForBundlers ? undefined : 200,
    write: false,
    charset: "utf8",
    target: ["es2022", "chrome111", "firefox121", "safari16.4"],
    supported: { "dynamic-import": true },
    logOverride: { "empty-import-meta": "silent" },
    external: ["node:*"],
    format,
    define,
    globalName,
    plugins: [
      ...plugins,
      {
        name: "edition",
        setup(hooks) {
          hooks.onLoad({ filter: /[/\\]build\.js$/ }, () => ({ contents: manifest }));
          hooks.onLoad({ filter: /[/\\]site[/\\](engine|jobs|formats)\.js$/ }, loader);
          hooks.onLoad({ filter: /[/\\]local-file\.js$/ }, () => (isForBundlers ? noNode : undefined));
        },
      },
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
  /** @type {[RegExp, (found: string) => string][]} */
  const edits = [
    [/ *<(link data-trunk|script type="module")[^]*?(\/>|<\/script>)\n/g, () => ""],
    [/<meta charset.*\n/, (line) => `${line}    <meta http-equiv="Content-Security-Policy" content="${policy}" />\n`],
    [/<link rel="stylesheet".*>/, () => style],
    [/<\/body>/, (end) => scripts + end],
  ];
  return edits.reduce((html, [pattern, replacement]) => replaced(html, pattern, replacement), read("index.html"));
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist/assets", { recursive: true });

const optimised = await Promise.all(MODULES.map(optimisedWasm));
const modules = MODULES.map((name, index) => {
  const bytes = optimised[index];
  const [path, asScript] = [
    writeAsset(`${name}.wasm`, bytes),
    `globalThis.ecostab_${name}="${gzipSync(bytes, { level: 9 }).toString("base64")}";`,
  ];
  writeFileSync(`dist/${path}.js`, asScript);
  return { name, path, asScript };
});
const packedJobs = packedCopy(optimised[MODULES.indexOf("jobs")]);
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
  const own = { edition, content, packedJobs: edition === "site" ? packedJobs : undefined };
  return `export const build = { base: ${base}, ...${JSON.stringify({ ...shared, ...own })} };`;
}

const splitter = toolsSplitter(SITE);
const toolsPath = writeAsset(
  "tools.js",
  await bundle("course/tools.js", { globalName: "ecostab_tools", plugins: [splitter.borrowing] }),
);
const css = await bundle("styles/index.css");
const [stylePath, scriptPath] = [
  writeAsset("style.css", css),
  writeAsset(
    "app.js",
    await bundle("main.js", { manifest: manifest("site", "document.baseURI"), plugins: [splitter.lending(toolsPath)] }),
  ),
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
  files: [stylePath, scriptPath, toolsPath, shared.wasm.engine, packedJobs ?? shared.wasm.jobs, shared.wasm.formats],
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
// Vite and webpack follow only addresses of just this form.
const literals = modules.map(({ name, path }) => `${name}: new URL("./${path}", import.meta.url).href`);
const withLiterals = `${manifest("module", "import.meta.url")}\nbuild.wasm = { ${literals.join(", ")} };`;
writeFileSync(
  "dist/ecostab.bundler.js",
  await bundle("ecostab.js", { format: "esm", manifest: withLiterals, isForBundlers: true }),
);
const command = await bundle("command.js", { format: "esm", manifest: manifest("module", "import.meta.url") });
writeFileSync("dist/command.js", `#!/usr/bin/env node\n${command}`, { mode: 0o755 });
cpSync("www/api.d.ts", "dist/ecostab.d.ts");
for (const folder of ["lessons", "data"])
  cpSync(`www/content/${folder}`, `dist/content/${folder}`, { recursive: true });
for (const licence of ["LICENSE-MIT", "LICENSE-APACHE"]) cpSync(licence, `dist/${licence}`);

const field = (/** @type {string} */ name) => read("Cargo.toml").match(new RegExp(`^${name} = "(.*)"`, "m"))?.[1];
const npmPackage = {
  ...Object.fromEntries(["name", "version", "description", "license"].map((name) => [name, field(name)])),
  type: "module",
  exports: { types: "./ecostab.d.ts", node: "./ecostab.js", default: "./ecostab.bundler.js" },
  bin: { ecostab: "command.js" },
  types: "./ecostab.d.ts",
  engines: { node: ">=20" },
  files: [
    "ecostab.js",
    "ecostab.bundler.js",
    "command.js",
    "ecostab.d.ts",
    "assets/*.wasm",
    "content/data",
    "LICENSE-*",
  ],
};
writeFileSync("dist/package.json", `${JSON.stringify(npmPackage, null, 2)}\n`);
