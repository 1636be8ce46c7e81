// ZIP files, which the formats module reads and writes.

import { compiled } from "../compute/assets.js";
import init, { Archive, zipped } from "../formats.js";

const ready = async () => init({ module_or_path: await compiled("formats") });

/** @param {Uint8Array} bytes */
export async function openArchive(bytes) {
  await ready();
  return new Archive(bytes);
}

/**
 * @param {string[]} names
 * @param {string[]} texts
 */
export async function zipOf(names, texts) {
  await ready();
  return new Blob([/** @type {Uint8Array<ArrayBuffer>} */ (zipped(names, texts))]);
}
