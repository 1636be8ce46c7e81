// Does jobs on the current thread, whether that is a worker's or the page's.

import init, { addTranslation, Workbench } from "../jobs.js";
import "./reading.js";

/** @type {Promise<Workbench> | undefined} */
let starting;
/**
 * The file that the workbench has its own copy of. Held weakly, so that this one can be freed.
 * @type {WeakSet<Uint8Array> | undefined}
 */
let loaded;

/**
 * @param {WebAssembly.Module} module
 * @param {Map<string, string>} catalogue
 */
export function startWorkbench(module, catalogue) {
  starting ??= init({ module_or_path: module }).then(() => {
    for (const [english, translation] of catalogue) addTranslation(english, translation);
    return new Workbench();
  });
  return starting;
}

/** @param {import("../types.js").Job} job */
export async function work({ link, ticket, data }) {
  const workbench = await /** @type {Promise<Workbench>} */ (starting);
  if (data === null ? loaded : data && !loaded?.has(data)) {
    loaded = data ? new WeakSet([data]) : undefined;
    workbench.setData(data);
  }
  return workbench.work(link, ticket.recipe, ticket.job, Uint32Array.from(ticket.soFar));
}
