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

/**
 * @param {import("../types.js").Job} job
 * @param {boolean} [isOwn] Whether its file may be thrown away, once the workbench has a copy.
 */
export async function work({ link, ticket, data }, isOwn = false) {
  const workbench = await /** @type {Promise<Workbench>} */ (starting);
  if (data === null ? loaded : data && !loaded?.has(data)) {
    loaded = data ? new WeakSet([data]) : undefined;
    workbench.setData(data);
    // Frees it now, where the browser can, and not at some later collection.
    if (isOwn) /** @type {{ transfer?(length: number): void } | undefined} */ (data?.buffer)?.transfer?.(0);
  }
  return workbench.work(link, ticket.recipe, ticket.job, Uint32Array.from(ticket.soFar));
}
