// Loads the WebAssembly modules and content files, wherever this edition keeps them.

import { build } from "../build.js";
import init, { addTranslation, simdIsSound, Unpacking } from "../engine.js";
import { catalogue, t } from "../text.js";
import { breathe } from "./breathe.js";
import { fromBase64, gunzip } from "./bytes.js";
import { readLocal } from "./local-file.js";

/** The smallest module that uses a SIMD instruction: a function returning i8x16.splat(0). */
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];

/** @type {Map<string, Promise<WebAssembly.Module>>} */
const modules = new Map();

/**
 * A module that a script has left on the page, gzipped and in base64.
 * @param {import("../types.js").WasmName} name
 */
const embedded = (name) => gunzip(fromBase64(Reflect.get(globalThis, `ecostab_${name}`)), Infinity);

/**
 * Runs one of the site's classic scripts.
 * @param {string} path
 */
export function runScript(path) {
  const src = new URL(path, build.base).href;
  return new Promise((onload, reject) => {
    const onerror = () => reject(new Error(t("{file} could not be loaded.", { file: src })));
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  });
}

/** @param {import("../types.js").WasmName} name */
async function wasmBytes(name) {
  if (build.edition === "offline") return embedded(name);
  const url = new URL(build.wasm[name], build.base);
  // A sandboxed frame or a file:// page may not fetch from its own site, but it may run a script.
  if (build.edition === "site" && (globalThis.origin === "null" || url.protocol === "file:")) {
    await runScript(`${url}.js`);
    return embedded(name);
  }
  // A host may refuse a kind of file that it does not know.
  return (name === "jobs" && (await packedJobs().catch(() => undefined))) || ownFile(url);
}

/** The jobs module from its smaller copy, if this edition has one. */
async function packedJobs() {
  const unpacking = build.packedJobs && Unpacking.of(await ownFile(build.packedJobs));
  if (!unpacking) return undefined;
  const slices = [];
  let slice = unpacking.slice();
  for (; slice?.length; slice = unpacking.slice()) {
    slices.push(new Uint8Array(slice));
    await breathe();
  }
  unpacking.free();
  return slice && new Uint8Array(await new Blob(slices).arrayBuffer());
}

/**
 * The bytes of one of the site's files.
 * @param {string | URL} path
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
export async function ownFile(path) {
  const url = new URL(path, build.base);
  if (url.protocol === "file:" && typeof document === "undefined") return readLocal(url);
  return new Uint8Array(await (await fetchOwn(url)).arrayBuffer());
}

/** @param {URL} url */
async function fetchOwn(url) {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) throw new Error(t("{file} could not be loaded.", { file: url.href }));
  return response;
}

/** @param {import("../types.js").WasmName} name */
export function compiled(name) {
  const module = modules.get(name) ?? wasmBytes(name).then((bytes) => WebAssembly.compile(bytes));
  modules.set(name, module);
  // A download that failed may succeed next time.
  module.catch(() => modules.delete(name));
  return module;
}

/**
 * The text of a file under content/.
 * @param {string} path
 */
export async function content(path) {
  return build.content[path] ?? (await fetchOwn(new URL(`content/${path}`, build.base))).text();
}

/** @type {Promise<void> | undefined} */
let starting;

async function start() {
  if (typeof WebAssembly !== "object" || !WebAssembly.validate(new Uint8Array(SIMD_PROBE))) {
    throw new Error(
      t(
        "EcoStab needs WebAssembly with SIMD, which this browser lacks or has turned off. Use Chrome or Edge 111, Firefox 121, Safari 16.4, or anything newer.",
      ),
    );
  }
  await init({ module_or_path: await compiled("engine") });
  if (!simdIsSound())
    throw new Error(
      t(
        "This browser miscalculates with WebAssembly SIMD, so EcoStab's numbers would be wrong. Update it, or use another.",
      ),
    );
  for (const [english, translation] of catalogue) addTranslation(english, translation);
}

/** Resolves once the engine can be called on this thread. */
export function engineReady() {
  starting ??= start().catch((error) => {
    starting = undefined;
    throw error;
  });
  return starting;
}
