// The lessons that come with EcoStab, to start or to copy and edit.

import { complain, goTo, openLessonButton } from "../course/lesson-path.js";
import { button, h, openDialog } from "../page/dom.js";
import { t } from "../text.js";
import { openBuilder } from "./builder.js";
import { openDesk } from "./desk.js";
import { builtInLessons } from "./shelf.js";

/** @typedef {import("../page/app.js").App} App */
/** @typedef {import("../types.js").Lesson} Lesson */

/**
 * 2 if a lesson begins in the view on show, 1 if in its lab, and else 0.
 * @param {App} app
 * @param {Lesson} lesson
 */
function nearness(app, { steps }) {
  const keys = new URLSearchParams(steps[0].link);
  if (keys.get("lab") !== app.lab.id) return 0;
  return (keys.get("view") ?? app.lab.views[0].id) === app.view.id ? 2 : 1;
}

/** @param {App} app */
export async function openLibrary(app) {
  const all = await builtInLessons().catch((error) => complain(app, error));
  if (!all) return;
  const closing = (/** @type {() => unknown} */ act) => () => (dialog.close(), act());

  /** @param {{ name: string, lesson: Lesson }} entry */
  function item({ name, lesson }) {
    const { title, level, minutes, goals = [], steps } = lesson;
    const facts = [level, minutes && t("{minutes} minutes", { minutes }), t("{count} steps", { count: steps.length })];
    const start = closing(() => goTo(app, name, 1, { worksheet: "" }));
    const copy = closing(() => openBuilder(app, lesson));
    return h(
      "li",
      { class: "stack" },
      h("h4", {}, title),
      h("p", { class: "note" }, facts.filter(Boolean).join(" · ")),
      h("ul", {}, ...goals.map((goal) => h("li", {}, goal))),
      h(
        "div",
        { class: "row" },
        button(t("Start"), start, { class: "primary", "aria-label": t("Start: {title}", { title }) }),
        button(t("Copy and edit"), copy, { "aria-label": t("Copy and edit: {title}", { title }) }),
      ),
    );
  }

  const ranked = all.toSorted((first, second) => nearness(app, second.lesson) - nearness(app, first.lesson));
  const shelf = (/** @type {string} */ heading, /** @type {boolean} */ isNear) => [
    h("h3", {}, heading),
    h("ul", { class: "library" }, ...ranked.filter(({ lesson }) => nearness(app, lesson) > 0 === isNear).map(item)),
  ];
  const ownFile = openLessonButton(app);
  ownFile.addEventListener("change", () => dialog.close());
  const dialog = openDialog(
    t("Lessons"),
    ...shelf(t("In this lab"), true),
    h(
      "div",
      { class: "row" },
      ownFile,
      button(
        t("Make a lesson"),
        closing(() => openBuilder(app)),
      ),
      button(
        t("Marking desk"),
        closing(() => openDesk(app)),
      ),
    ),
    ...shelf(t("In the other labs"), false),
  );
  dialog.classList.add("broad");
}
