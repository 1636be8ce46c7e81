// The form in which an instructor gives each student their own numbers.

import { itemsOf, rangesOf } from "../links.js";
import { h, isTicked, tick } from "../page/dom.js";
import { t } from "../text.js";
import { checklist } from "./checklists.js";
import { webValueRow } from "./web-values.js";

/** @typedef {import("../page/app.js").App} App */

/**
 * @param {import("../types.js").Lab} lab
 * @param {string} view
 * @param {(name: string) => boolean} isChecked
 */
export function answerList(lab, view, isChecked) {
  const offered = lab.answers.filter(({ views }) => views.includes(view));
  const list = checklist(
    t("Results to report"),
    offered.map(({ name, label }) => [name, label]),
    isChecked,
  );
  list.element.hidden = offered.length === 0;
  return list;
}

/**
 * @param {import("../types.js").Param} param
 * @param {string} value
 * @param {string[] | undefined} range
 */
function rangeRow({ key, label, slider, kind }, value, range) {
  const [least, most, step] = slider ?? [0, 1, 0.1];
  const digits = (/** @type {number} */ end) =>
    String(Number(end.toPrecision(kind.type === "number" && kind.whole ? 9 : 3)));
  const reach = Math.max(step, Math.round((0.3 * Math.abs(Number(value))) / step) * step);
  const usual = [
    Math.max(Math.min(least, Number(value)), Number(value) - reach),
    Math.min(Math.max(most, Number(value)), Number(value) + reach),
  ].map(digits);
  const [from, to] = [t("{label}, from", { label }), t("{label}, to", { label })].map((name, end) =>
    h("input", {
      type: "text",
      class: "number",
      inputmode: "decimal",
      "aria-label": name,
      value: (range ?? usual)[end],
    }),
  );
  const on = tick(label, { checked: Boolean(range) });
  const number = (/** @type {HTMLInputElement} */ box) => box.value.trim().replace(",", ".");
  return {
    element: h("div", { class: "range-row" }, on, from, to),
    item: () => (isTicked(on) ? [`${key}:${number(from)}:${number(to)}`] : []),
  };
}

/**
 * @param {App} app
 * @param {(key: string) => string} value
 */
export function rangeForm(app, value) {
  const ranges = rangesOf(value("vary"));
  const params = app.lab.params.filter(
    (param) => param.slider && !param.list && app.applies(param) && app.value(param.key) !== "",
  );
  const webValues = app.lab.id === "web" ? app.session.whole?.webValues() : undefined;
  const axes = /** @type {("x" | "y")[]} */ (webValues ? ["x", "y"] : []);
  const webRows = axes.map((axis) => webValueRow(webValues, axis, value(axis), ranges.get(`${axis}_value`)));
  const rows = [...webRows, ...params.map((param) => rangeRow(param, app.value(param.key), ranges.get(param.key)))];
  const summary = h("summary", {}, t("Parameters to vary by student"));
  return {
    element: h("div", {}, rows.length > 0 && h("details", {}, summary, ...rows.map(({ element }) => element))),
    /** @returns {Record<string, string>} */
    changes() {
      const vary = rows.flatMap(({ item }) => item()).join();
      // A value that is drawn for each student has no use for the author's own.
      const unused = Object.fromEntries([...rangesOf(vary).keys()].map((key) => [key, ""]));
      return Object.assign(unused, ...webRows.map(({ keys }) => keys()), { vary });
    },
  };
}

/**
 * @param {App} app
 * @param {(key: string) => string} value
 */
export function assignmentForm(app, value) {
  const ask = tick(t("Ask each student for a name, which gives them their own numbers"), {
    checked: value("ask") === "1",
  });
  const ranges = rangeForm(app, value);
  const answers = answerList(app.lab, app.view.id, (name) => itemsOf(value("answers")).includes(name));
  const isOn = () => isTicked(ask);
  const more = h(
    "div",
    { class: "stack", hidden: !isOn() },
    ranges.element,
    answers.element,
    h(
      "p",
      { class: "note" },
      t(
        "Students hand in a sheet or a code, and “Marking desk”, at the foot of your own page, marks them. This page runs on the student's device, so it cannot keep a key secret: a determined student can work out anyone's answers.",
      ),
    ),
  );
  ask.addEventListener("input", () => (more.hidden = !isOn()));
  return {
    elements: [ask, more],
    changes: () => ({
      ask: isOn() ? "1" : "0",
      ...(isOn() ? ranges.changes() : { vary: value("ask") === "1" ? "" : app.value("vary") }),
      // The name that the instructor tried it with is no student's.
      ...(isOn() && { student: "" }),
      answers: isOn() ? answers.chosen().join() : "",
    }),
  };
}
