// Runs the formats module on the current thread.

import init, { addTranslation, initSync, unpack } from "../formats.js";
import { t } from "../text.js";
import "./reading.js";

/** The first byte of the message of a file that could not be unpacked, as in src/import/format/book.rs. */
export const FAILED = 2;

/** @param {string} message */
export const failure = (message) => new TextEncoder().encode(String.fromCharCode(FAILED) + message);

/** Whether a library has panicked, which leaves the instance's stack and heap as they stood. */
let isSpoilt = false;

/** @param {import("../types.js").Unpacking} unpacking */
export async function unpackHere({ formats, catalogue, bytes, encoding }) {
  await init({ module_or_path: formats });
  // `init` gives the first instance for ever. scripts/bundle.js lets `initSync` make another.
  if (isSpoilt) initSync({ module: formats });
  isSpoilt = false;
  for (const [english, translation] of catalogue) addTranslation(english, translation);
  try {
    return unpack(bytes, encoding);
  } catch {
    isSpoilt = true;
    return failure(t("The file is damaged, or too large for this device. Save it again, as CSV if you can."));
  }
}
