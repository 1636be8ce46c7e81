// The results that one student's page shows.

import { run } from "../compute/run.js";
import { readLink } from "../course/set-up.js";

/** So that no link, however heavy, holds up a class's marks for long. */
const MOST_SECONDS = 120;

/**
 * @param {import("../page/app.js").App} app
 * @param {string} link With the student's name in it.
 * @param {AbortSignal} [signal]
 */
export async function studentResults(app, link, signal) {
  const [keys, { lab, value }] = [new URLSearchParams(link), readLink(app, link)];
  // The two-species maps are no part of any answer, and would be nearly all of the work.
  if (lab.id === "pair") keys.set("grid", "2");
  const data = value("file") === app.file?.name && lab === app.lab ? app.file.bytes : undefined;
  // Starting workers for each student would cost more than these labs' runs.
  const workers = ["pair", "matrix"].includes(lab.id) ? 0 : undefined;
  return run(keys.toString(), { data, signal, workers, maxSeconds: MOST_SECONDS });
}
