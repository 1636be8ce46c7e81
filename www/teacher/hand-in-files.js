// Finds the hand-ins in whatever a course platform gives: sheets, pages of text with codes, and ZIPs of those.

import { breathe } from "../compute/breathe.js";
import { openArchive } from "../course/zip.js";
import { messageOf, t } from "../text.js";
import { codesIn, fromCode, fromMarkup } from "./hand-in-reader.js";

/** @typedef {{ source: string, handIn?: import("../types.js").HandIn, problem?: string }} Found */

export const MOST_HAND_INS = 2000;
const LARGEST_FILE = 20_000_000;
const LARGEST_ZIP = 500_000_000;
/** All that one ZIP may unpack to. */
const LARGEST_UNPACKED = 2_000_000_000;
/** What archivers add of their own. */
const LITTER = /(^|\/)(__MACOSX\/|\.DS_Store$|Thumbs\.db$)|\/$/;

/** @param {string} text */
function whyNone(text) {
  if (text.includes('class="worksheet"'))
    return text.includes("</html>") && !text.includes("ecostab-hand-in")
      ? t("It is a sheet from EcoStab 1.1.0, which holds no data. Open it, and mark it by eye.")
      : t("It is damaged, or was cut short.");
  if (text.startsWith("%PDF")) return t("It is a PDF. Copy the code at its foot, and paste it here.");
  return text.trim() === "" ? t("It is empty.") : t("It holds no hand-in and no code.");
}

/**
 * @param {string} source
 * @param {string} text
 * @returns {Promise<Found[]>}
 */
export async function handInsInText(source, text) {
  let problem;
  try {
    const handIn = fromMarkup(text);
    if (handIn) return [{ source, handIn }];
  } catch (error) {
    // The code at the sheet's foot may still be whole.
    problem = messageOf(error);
  }
  const codes = codesIn(text);
  if (codes.length === 0) return [{ source, problem: problem ?? whyNone(text) }];
  if (codes.length > MOST_HAND_INS)
    return [{ source, problem: t("It has more than {most} codes.", { most: MOST_HAND_INS }) }];
  /** @type {Found[]} */
  const found = [];
  for (const [index, code] of codes.entries()) {
    const own = codes.length > 1 ? t("{source}, code {n}", { source, n: index + 1 }) : source;
    found.push(
      await fromCode(code).then(
        (handIn) => ({ source: own, handIn }),
        (error) => ({ source: own, problem: messageOf(error) }),
      ),
    );
  }
  return found;
}

const isZip = (/** @type {Uint8Array} */ bytes) => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;
const tooLarge = (/** @type {number} */ limit) => t("It is larger than the limit of {size} MB.", { size: limit / 1e6 });

/**
 * @param {string} source
 * @param {Uint8Array} bytes
 * @param {{ depth: number, bytes: number }} room What is left, of ZIPs within ZIPs and of bytes.
 * @returns {Promise<Found[]>}
 */
async function handInsInBytes(source, bytes, room) {
  if (/\.(docx|odt|pages)$/i.test(source))
    return [{ source, problem: t("It is a document. Copy any code in it, and paste it here.") }];
  if (!isZip(bytes))
    return handInsInText(source, new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes));
  if (room.depth === 0) return [{ source, problem: t("It is a ZIP too deep within other ZIPs.") }];
  const archive = await openArchive(bytes).catch(() => undefined);
  if (!archive) return [{ source, problem: t("It is damaged, or was cut short.") }];
  /** @type {Found[]} */
  const found = [];
  room.depth--;
  for (const [index, name] of archive.names().entries()) {
    if (LITTER.test(name)) continue;
    if (found.length >= MOST_HAND_INS || room.bytes < 0) {
      found.push({ source, problem: t("It holds too much, and was read only as far as {name}.", { name }) });
      break;
    }
    /** @type {Uint8Array | undefined} */
    let part = undefined;
    try {
      part = archive.file(index, LARGEST_FILE + 1);
    } catch {
      found.push({ source: name, problem: t("It is damaged, or is protected by a password.") });
    }
    room.bytes -= part?.length ?? LARGEST_FILE;
    if (part && part.length > LARGEST_FILE) found.push({ source: name, problem: tooLarge(LARGEST_FILE) });
    else if (part) found.push(...(await handInsInBytes(name, part, room)));
    if (index % 20 === 0) await breathe();
  }
  room.depth++;
  archive.free();
  return found.length > 0 ? found : [{ source, problem: t("It is empty.") }];
}

/**
 * @param {File} file
 * @returns {Promise<Found[]>}
 */
export async function handInsIn(file) {
  try {
    const limit = isZip(new Uint8Array(await file.slice(0, 4).arrayBuffer())) ? LARGEST_ZIP : LARGEST_FILE;
    if (file.size > limit) return [{ source: file.name, problem: tooLarge(limit) }];
    return await handInsInBytes(file.name, new Uint8Array(await file.arrayBuffer()), {
      depth: 2,
      bytes: LARGEST_UNPACKED,
    });
  } catch {
    return [
      { source: file.name, problem: t("It could not be read. If it is a folder, drop the files that are in it.") },
    ];
  }
}
