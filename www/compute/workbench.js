// Does jobs on the current thread, whether that is a worker's or the page's.

import { Workbench } from "../engine.js";
import initWorkbook, { unpack } from "../workbook.js";

/** @type {Workbench | undefined} */
let shared;
/** @type {Uint8Array | undefined} */
let loaded;

/** @param {import("../types.js").Job} job */
export async function work({ link, ticket, data, workbook }) {
  if (workbook) await initWorkbook({ module_or_path: workbook });
  shared ??= new Workbench();
  if (data && data !== loaded) {
    shared.setData(workbook ? unpack(data) : data);
    loaded = data;
  }
  return shared.work(link, ticket);
}
