// The lessons that come with EcoStab, from the easiest on.

import { loadLesson } from "../course/lesson-file.js";

/** The files of content/lessons. */
const NAMES =
  "outcomes assignment practical web cascades pair enrichment series disturbance matrix diversity coexistence";

export const builtInLessons = () =>
  Promise.all(NAMES.split(" ").map(async (name) => ({ name, lesson: await loadLesson(name, "") })));
