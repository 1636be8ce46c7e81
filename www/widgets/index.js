// Slots that are neither figures nor tables, by the kind that a lab's layout names.

import { countsSlot } from "./counts.js";
import { equationsSlot } from "./equations.js";
import { originSlot } from "./origin.js";
import { choicesAndFilesSlot, choicesSlot, menusSlot } from "./pickers.js";
import { pilotSlot } from "./pilot.js";
import { planeSlot } from "./plane.js";
import { readingSlot } from "./reading.js";
import { roleTableSlot } from "./role-table.js";
import { sourceSlot } from "./source.js";
import { verdictSlot } from "./verdict.js";
import { webSlot } from "./web.js";

/** @type {Record<string, (app: import("../page/app.js").App, slot: import("../types.js").Slot) => import("../types.js").SlotView>} */
export const WIDGETS = {
  choices: choicesSlot,
  choices_and_files: choicesAndFilesSlot,
  counts: countsSlot,
  equations: equationsSlot,
  menus: menusSlot,
  origin: originSlot,
  pilot: pilotSlot,
  plane: planeSlot,
  reading: readingSlot,
  source: sourceSlot,
  table: roleTableSlot,
  verdict: verdictSlot,
  web: webSlot,
};
