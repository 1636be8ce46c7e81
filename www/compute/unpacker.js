// Runs the formats module on the current thread.

import init, { addTranslation, unpack } from "../formats.js";
import { t } from "../text.js";
import "./reading.js";

/** The first byte of the message of a file that could not be unpacked, as in src/import/format/book.rs. */
export const FAILED = 2;

/** @param {string} message */
export const failure = (message) => new TextEncoder().encode(String.fromCharCode(FAILED) + message);

/** @param {import("../types.js").Unpacking} unpacking */
export async function unpackHere({ formats, catalogue, bytes, encoding }) {
  // A new instance for each file (see scripts/bundle.js), since a library's panic spoils the last.
  await init({ module_or_path: formats });
  for (const [english, translation] of catalogue) addTranslation(english, translation);
  try {
    return unpack(bytes, encoding);
  } catch {
    return failure(t("The file is damaged, or too large for this device. Save it again, as CSV if you can."));
  }
}
