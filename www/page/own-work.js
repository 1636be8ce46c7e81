// Watches over what a visitor has typed, drawn or dropped, and offers it back when something replaces it.

import { recall, remember } from "../course/storage.js";
import { rowsOf, without } from "../links.js";
import { t } from "../text.js";
import { keepFile } from "./kept-files.js";

/** @typedef {import("./app.js").App} App */

/** The keys that hold a visitor's own matrix or drawing. */
const TYPED = ["m", "species", "eats", "competes"];
/** After a week, it is more likely another visitor's on a shared computer. */
const KEPT_MS = 7 * 24 * 60 * 60 * 1000;

/** @param {App} app */
function stateOf(app) {
  // In field data, `species` only names a column, and a table without counts is no work.
  const hasCounts = rowsOf(app.value("counts")).some(
    (row, line) => line > 0 && row.slice(Math.min(2, row.length - 1)).some(Boolean),
  );
  const typed =
    app.lab.id === "series" ? (hasCounts ? app.value("counts") : "") : TYPED.map((key) => app.value(key)).join("");
  const file = app.file?.origin ? undefined : app.file;
  return { lab: app.lab.id, link: app.session.link(), typed, file, isInLesson: app.value("lesson") !== "" };
}

/** @param {App} app */
export function guardOwnWork(app) {
  /** @type {ReturnType<typeof stateOf> | undefined} */
  let last;
  const keyOf = (/** @type {string} */ lab) => `typed ${lab}`;

  /** @param {ReturnType<typeof stateOf>} state */
  function restore({ lab, link, file }) {
    app.open(link, "navigate", file);
    if (file) keepFile(lab, file.name, new Blob([file.bytes]));
  }

  /** @param {ReturnType<typeof stateOf>} now */
  function offerEarlier(now) {
    const kept = recall(keyOf(now.lab));
    const isPlain =
      window.parent === window && !now.isInLesson && !["lock", "show", "title"].some((key) => app.value(key));
    if (!kept || Date.now() - kept.time > KEPT_MS || now.typed || now.file || !isPlain || app.value("ask") === "1")
      return;
    app.offer(t("You typed some work of your own in this lab."), t("Bring it back"), () => app.navigate(kept.link));
  }

  app.on("scenario", (/** @type {import("./app.js").Cause} */ cause) => {
    const [before, now] = [last, stateOf(app)];
    last = now;
    if (before?.lab !== now.lab || before.isInLesson !== now.isInLesson) {
      app.emit("offer");
      return offerEarlier(now);
    }
    if (now.isInLesson || cause === "amend") return;
    const isOwn = before.typed !== "" && recall(keyOf(now.lab))?.typed === before.typed;
    if (cause === "edit" && now.typed !== "" && (now.typed !== before.typed || isOwn) && !now.file)
      remember(keyOf(now.lab), { link: without(now.link, ["theme"]), typed: now.typed, time: Date.now() });
    if (before.file && before.file !== now.file && (cause !== "edit" || now.typed === ""))
      app.offer(t("{name} is no longer in use.", { name: before.file.name }), t("Undo that"), () => restore(before));
    else if (isOwn && now.typed !== before.typed && (cause !== "edit" || now.typed === ""))
      app.offer(t("Your own work was replaced."), t("Undo that"), () => restore(before));
  });
}
