// Computes one link from start to finish.

import { Session } from "../engine.js";
import { linkOf } from "../links.js";
import { engineReady } from "./assets.js";
import { bytesOf } from "./bytes.js";
import { linkedData, originOf } from "./linked-data.js";
import { Pool } from "./pool.js";
import { isWhole, wholeSession } from "./whole-labs.js";

/** @typedef {import("../api.js").Results} Results */

/**
 * A finished session's results as plain objects.
 * @param {{ results(): any }} session
 * @returns {Results}
 */
export function resultsOf(session) {
  /** @type {[[string, number | undefined][], [string, [string, Float64Array | string[]][]][], string[], Results["doubts"]]} */
  const [summary, tables, notices, doubts] = session.results();
  /** @param {Float64Array | string[]} column */
  const plain = (column) =>
    Array.isArray(column) ? column : Array.from(column, (x) => (Number.isFinite(x) ? x : null));
  return {
    summary: Object.fromEntries(summary.map(([name, value]) => [name, value ?? null])),
    tables: Object.fromEntries(
      tables.map(([name, columns]) => [name, Object.fromEntries(columns.map(([key, column]) => [key, plain(column)]))]),
    ),
    notices,
    doubts: doubts.map(({ message, choices }) => ({ message, choices })),
  };
}

/**
 * @param {string} link
 * @param {import("../api.js").Options} [options]
 * @returns {Promise<Results>}
 */
export async function run(link, { data, workers, maxSeconds, signal, onProgress } = {}) {
  if (typeof link !== "string") throw new TypeError("link: give the text that follows # in the page's address.");
  for (const [name, value] of Object.entries({ workers, maxSeconds })) {
    if (value !== undefined && !(typeof value === "number" && value >= 0))
      throw new TypeError(`${name}: give a number, 0 or more.`);
  }
  const given = bytesOf(data);
  await engineReady();
  const keys = new URLSearchParams(linkOf(link));
  const value = (/** @type {string} */ key) => keys.get(key)?.trim() ?? "";
  const bytes = given ?? (originOf(value) ? await linkedData(value) : null);
  const Kind = isWhole(value("lab")) ? await wholeSession() : Session;
  const session = Kind.forResults(linkOf(link), bytes !== null, maxSeconds);
  // For a moment's work, starting a worker costs more than it saves.
  const pool = new Pool(session, workers ?? (session.progress()[1] < 0.005 && !bytes ? 0 : undefined));
  pool.data = bytes;
  try {
    await new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      signal?.addEventListener("abort", () => reject(signal.reason));
      pool.onProgress = () => {
        const [done, all] = session.progress();
        onProgress?.(all > 0 ? done / all : 1);
        if (session.isFinished()) resolve(undefined);
      };
      pool.onFailure = reject;
      pool.resume();
      pool.onProgress();
    });
    return resultsOf(session);
  } finally {
    pool.dispose();
    session.free();
  }
}

/**
 * Every table by name, with the summary as the first.
 * @param {Results} results
 * @returns {Results["tables"]}
 */
export const allTables = ({ summary, tables }) => ({
  summary: { name: Object.keys(summary), value: Object.values(summary) },
  ...tables,
});
