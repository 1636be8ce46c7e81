// Slots that are neither figures nor tables, by the kind that a lab's layout names.

import { choicesSlot } from "./pickers.js";
import { readingSlot } from "./reading.js";
import { roleTableSlot } from "./role-table.js";
import { sourceSlot } from "./source.js";

/** @type {Record<string, (app: import("../page/app.js").App, slot: import("../types.js").Slot) => import("../types.js").SlotView>} */
export const WIDGETS = {
  choices: choicesSlot,
  reading: readingSlot,
  source: sourceSlot,
  table: roleTableSlot,
};
