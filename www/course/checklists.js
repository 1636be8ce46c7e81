// The lists from which an instructor picks a page's figures and controls.

import { itemsOf } from "../links.js";
import { h, tick } from "../page/dom.js";
import { isTool } from "../page/stage.js";
import { t } from "../text.js";

/** @typedef {import("../page/app.js").App} App */

/**
 * A group of checkboxes that reads as a comma list.
 * @param {string} legend
 * @param {[key: string, label: string][]} options
 * @param {(key: string) => boolean} isChecked
 */
export function checklist(legend, options, isChecked) {
  const ticks = options.map(([value, label]) => tick(label, { value, checked: isChecked(value) }));
  const element = h(
    "details",
    {},
    h("summary", {}, legend),
    h("div", { class: "checklist", role: "group", "aria-label": legend }, ...ticks),
  );
  const chosen = () => [...element.querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value);
  return { element, chosen, isFull: () => chosen().length === options.length };
}

/**
 * @param {App} app
 * @param {string[]} listed Keys that the link already lists, which are offered even if they have no control.
 */
export function parameterOptions(app, listed) {
  const params = app.lab.params.filter(({ key, place }) => place.at !== "hidden" || listed.includes(key));
  const isShared = (/** @type {string} */ label) => params.filter((param) => param.label === label).length > 1;
  return params.map(
    ({ key, label }) => /** @type {[string, string]} */ ([key, isShared(label) ? `${label} (${key})` : label]),
  );
}

/**
 * @param {App} app
 * @param {(key: string) => string} value The `show` and `controls` to start from.
 */
export function figuresAndControls(app, value) {
  const titleOf = (/** @type {string} */ id) => document.querySelector(`[data-slot="${id}"] h2`)?.textContent ?? id;
  const panels = app.view.slots.filter((slot) => !isTool(slot));
  const allOr = (/** @type {string} */ list) => (/** @type {string} */ key) =>
    value(list) === "" || itemsOf(value(list)).includes(key);
  const shown = checklist(
    t("Figures to show"),
    panels.map(({ id }) => [id, titleOf(id)]),
    allOr("show"),
  );
  // At least one figure stays.
  shown.element.addEventListener("click", (event) => shown.chosen().length === 0 && event.preventDefault());
  const controls = checklist(
    t("Controls to show"),
    parameterOptions(app, itemsOf(value("controls"))),
    allOr("controls"),
  );
  return {
    elements: [shown.element, controls.element],
    changes: () => ({
      show: shown.isFull() ? "" : shown.chosen().join(),
      controls: controls.isFull() ? "" : controls.chosen().join() || "none",
    }),
  };
}

/**
 * The view's first two figures, and whatever stands above them: about one screen.
 * @param {App} app
 */
export function leadingPanels(app) {
  const { slots } = app.view;
  const figures = slots.filter(({ kind }) => ["figure", "web", "plane"].includes(kind)).slice(0, 2);
  const isInput = (/** @type {import("../types.js").Slot} */ { kind }) =>
    ["verdict", "counts", "table", "reading"].includes(kind);
  const ownMatrix = (/** @type {import("../types.js").Slot} */ slot) => slot === slots[0] && slot.kind === "source";
  return slots
    .filter((slot) => figures.includes(slot) || isInput(slot) || ownMatrix(slot))
    .map(({ id }) => id)
    .join();
}
