// Makes a user's file ready for the jobs module, which reads only UTF-8 and what the formats module packs.

import { catalogue, t } from "../text.js";
import { compiled } from "./assets.js";
import { startWorker } from "./lanes.js";
import { FAILED, failure, unpackHere } from "./unpacker.js";

/** @typedef {{ inWorker: boolean, signal: AbortSignal, onShare(share: number): void }} Manner */

/** Both are those of src/import/limits.rs. Checked here too, before a file is copied anywhere. */
const LARGEST_FILE_MB = 250;
const LARGEST_TEXT_MB = 100;
const MB = 1024 * 1024;
const HEAD_BYTES = 4096;
/** No text has a byte below this, and every binary format soon has one. */
const TAB = 9;
/** How a PDF starts, and what R saves with `ascii = TRUE`. */
const NO_TABLE = /^(%PDF|RDA\d\r?\n|A\r?\n[23]\r?\n(\d{6}\r?\n){2})/;

/** @type {WeakMap<Uint8Array, { encoding: string, prepared: Uint8Array }>} */
const known = new WeakMap();

/**
 * A length within which every byte is ASCII. Finding it is far quicker than decoding, and leaves no garbage.
 * @param {Uint8Array} bytes
 */
function asciiLength({ buffer, byteOffset, length }) {
  if (byteOffset % 4 !== 0) return 0;
  const words = new Int32Array(buffer, byteOffset, length >> 2);
  const hasHighBit = (/** @type {number} */ at) =>
    (words[at] | words[at + 1] | words[at + 2] | words[at + 3]) & (0x80808080 | 0);
  let at = 0;
  while (at + 4 <= words.length && !hasHighBit(at)) at += 4;
  return 4 * at;
}

/** @param {Uint8Array} bytes */
function isUtf8(bytes) {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    for (let at = asciiLength(bytes); at < bytes.length; at += HEAD_BYTES * 16)
      decoder.decode(bytes.subarray(at, at + HEAD_BYTES * 16), { stream: true });
    decoder.decode();
    return true;
  } catch {
    return false;
  }
}

/** @param {Uint8Array} head */
function looksLikeText(head) {
  return head.every((byte) => byte >= TAB) && !NO_TABLE.test(String.fromCharCode(...head.subarray(0, 30)));
}

/**
 * Why a file is refused unread, if it is.
 * @param {Uint8Array} start At least its first 4096 bytes.
 * @param {number} size
 */
export function sizeProblem(start, size) {
  const megabytes = looksLikeText(start.subarray(0, HEAD_BYTES)) ? LARGEST_TEXT_MB : LARGEST_FILE_MB;
  return size > megabytes * MB ? t("The file holds more than the limit of {megabytes} MB.", { megabytes }) : undefined;
}

/**
 * Why a prepared file cannot be read at all, if it cannot.
 * @param {Uint8Array} prepared
 */
export function problemOf(prepared) {
  return prepared[0] === FAILED ? new TextDecoder().decode(prepared.subarray(1)) : undefined;
}

/**
 * In a worker of its own, which takes its memory with it when it ends.
 * @param {import("../types.js").Unpacking} unpacking
 * @param {Manner} manner
 * @returns {Promise<Uint8Array | undefined>} Nothing where workers are refused.
 */
async function unpackInWorker(unpacking, { signal, onShare }) {
  /** @type {Worker | undefined} */
  let worker;
  try {
    return await new Promise((resolve, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason));
      worker = startWorker();
      worker.onmessageerror = () => resolve(undefined);
      worker.onerror = (event) => resolve(void event.preventDefault());
      worker.onmessage = ({ data }) => ("share" in data ? onShare(data.share) : resolve(data.output));
      worker.postMessage(unpacking);
    });
  } catch {
    signal.throwIfAborted();
    return undefined;
  } finally {
    worker?.terminate();
  }
}

/**
 * The file as the jobs module takes it, if that needs no waiting.
 * @param {Uint8Array} bytes
 * @param {string} encoding Empty to work it out.
 */
export function preparedAtOnce(bytes, encoding) {
  const kept = known.get(bytes);
  if (kept?.encoding === encoding) return kept.prepared;
  const problem = sizeProblem(bytes, bytes.length);
  if (problem) return failure(problem);
  if (encoding !== "" || !looksLikeText(bytes.subarray(0, HEAD_BYTES)) || !isUtf8(bytes)) return undefined;
  known.set(bytes, { encoding, prepared: bytes });
  return bytes;
}

/**
 * The file as the jobs module takes it. Rejects only if it is aborted, or the formats cannot be loaded.
 * @param {Uint8Array} bytes
 * @param {string} encoding
 * @param {Manner} manner
 */
export async function prepare(bytes, encoding, manner) {
  const ready = preparedAtOnce(bytes, encoding);
  if (ready) return ready;
  const unpacking = { formats: await compiled("formats"), catalogue, bytes, encoding };
  manner.signal.throwIfAborted();
  const prepared = (manner.inWorker && (await unpackInWorker(unpacking, manner))) || (await unpackHere(unpacking));
  known.set(bytes, { encoding, prepared });
  manner.signal.throwIfAborted();
  return prepared;
}
