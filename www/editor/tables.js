// The web as four tables of text, to edit, copy or paste.

import { button, field, h, openDialog, setText } from "../page/dom.js";
import { t } from "../text.js";

/**
 * @param {import("../page/app.js").App} app
 * @param {import("./types.js").Hands["attempt"]} attempt
 */
export function openTables(app, attempt) {
  const keys = ["species", "eats", "competes", "events"];
  /** @type {string[]} */
  const texts = app.web.webTables();
  const boxes = texts.map((text, index) => {
    const rows = Math.min(10, text.split("\n").length + 1);
    return h(
      "textarea",
      { rows, wrap: "off", spellcheck: "false", autocapitalize: "off", readonly: app.isLocked(keys[index]) },
      text,
    );
  });
  const labels = keys.map((key) => app.lab.params.find((param) => param.key === key)?.label ?? key);
  const error = h("p", { class: "error", role: "alert" });
  let isWarned = false;
  function apply() {
    const problem = attempt({ tables: boxes.map(({ value }) => value) });
    setText(error, problem ?? "");
    if (!problem) dialog.close();
    else boxes[labels.findIndex((label) => problem.startsWith(label))]?.focus();
  }
  /** @param {Event} event */
  function keepTyped(event) {
    if (isWarned || boxes.every(({ value }, index) => value === texts[index])) return;
    event.preventDefault();
    event.stopPropagation();
    isWarned = true;
    setText(error, t("Your changes have not been applied. Close again to discard them."));
  }
  const advice = t(
    "Type here, or paste from a spreadsheet, headings first. An empty cell is 0, except that k then has no limit, and start, attack and efficiency are 1.",
  );
  const dialog = openDialog(
    t("The web as tables"),
    h(
      "div",
      { class: "stack web-tables" },
      h("p", { class: "note" }, advice),
      ...boxes.map((box, index) => field(labels[index], box)),
      h("div", { class: "row" }, button(t("Apply"), apply, { class: "primary" }), error),
    ),
  );
  dialog.addEventListener("cancel", keepTyped);
  dialog.querySelector(".dialog-head")?.addEventListener("click", keepTyped, { capture: true });
}
