// The data that a link brings with it: a file of the site's own, or a small one within the link.

import { t } from "../text.js";
import { ownFile } from "./assets.js";
import { packed, unpacked } from "./bytes.js";

/** The limits of the `packed` key: the letters in the link, and the bytes that they stand for. */
const MOST_LETTERS = 40_000;
const MOST_BYTES = 2 * 1024 * 1024;

/**
 * What the keys name, so that a file can be told from another of the same name. Empty if they name nothing.
 * @param {(key: string) => string} value
 */
export const originOf = (value) => value("dataset") || value("packed");

/**
 * @param {string} key
 * @param {string} problem
 */
const fault = (key, problem) => Object.assign(new Error(`${key}: ${problem}`), { key, choices: [] });

/** @type {Map<string, Uint8Array<ArrayBuffer>>} Those that an offline copy carries. */
const carried = new Map();

/**
 * @param {string} name
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export const supplyDataset = (name, bytes) => void carried.set(name, bytes);

/** @param {(key: string) => string} value */
export async function linkedData(value) {
  const name = value("dataset");
  if (name === "") {
    return unpacked(value("packed"), MOST_BYTES).catch((error) => {
      const tooLarge = error instanceof RangeError;
      throw fault(
        "packed",
        tooLarge ? t("the file unpacks to more than 2 MB.") : t("the link is damaged, or was cut short."),
      );
    });
  }
  const own = carried.get(name);
  if (own) return own;
  // A bare name, so that no link can point the page at another folder or site.
  if (!/^\w[\w-]*(\.[\w-]+)*$/.test(name)) throw fault("dataset", t("a name has only letters, digits, dots, - and _."));
  return ownFile(`content/data/${name}`).catch(() => {
    throw fault("dataset", t("this site has no content/data/{name}.", { name }));
  });
}

/**
 * The value of the `packed` key for a file, if it is small enough.
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export async function packedIfSmall(bytes) {
  const text = bytes.length <= MOST_BYTES ? await packed(bytes) : undefined;
  return text && text.length <= MOST_LETTERS ? text : undefined;
}
