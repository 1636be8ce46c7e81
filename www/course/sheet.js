// A lesson's sheet, blank or filled in, as a page that needs no other file.

import { rowsOf } from "../links.js";
import { h } from "../page/dom.js";
import { t } from "../text.js";
import { asMarkup } from "./hand-in.js";

/** @typedef {import("../types.js").Step} Step */
/** @typedef {import("../types.js").HandIn} HandIn */
/** @typedef {import("./worksheet.js").Worksheet} Worksheet */

/** Set on the elements themselves, since the page's policy allows no other way when it is printed from there. */
const STYLES = {
  article: "max-width:44rem;margin:1rem auto;padding:0 1rem;font:11pt/1.4 Georgia,serif;color:#000;background:#fff",
  section: "margin-top:1.4rem;break-inside:avoid",
  h2: "margin:0;font-size:12.5pt",
  p: "margin:0.4rem 0;white-space:pre-line;overflow-wrap:anywhere",
  img: "display:block;width:110mm;max-width:100%",
  "a, small": "font:7.5pt sans-serif;color:#333",
  hr: "margin:1.9rem 0 0;border:0;border-top:1px solid #888",
  td: "padding:0.1rem 0.6rem;border-bottom:1px solid #ccc",
};

const lines = (/** @type {number} */ count) => h("div", {}, ...Array.from({ length: count }, () => h("hr")));
const said = (/** @type {string} */ label, /** @type {string} */ text) => h("p", {}, h("b", {}, `${label} `), text);
const boxes = (/** @type {string[]} */ options) => h("p", {}, options.map((option) => `☐ ${option}`).join("    "));

/** @param {Step} step */
function blankStep({ predict, kind, options = [], questions = [], ...step }) {
  return [
    predict !== "" && h("p", {}, predict),
    predict !== "" && (kind === "choice" ? boxes(options) : lines(2)),
    step.try !== "" && said(t("Try:"), step.try),
    ...questions.flatMap((each) => [
      h("p", {}, each.ask),
      each.options ? boxes(each.options) : lines(each.kind === "text" ? 3 : 1),
    ]),
    ...(questions.length === 0 ? [said(t("What happened, and why?"), ""), lines(3)] : []),
  ];
}

/**
 * @param {Step} step
 * @param {import("../types.js").Work} work
 */
function filledStep({ predict, answer, questions = [] }, { prediction, answers, seen }) {
  return [
    predict !== "" && h("p", {}, predict),
    predict !== "" && said(t("Prediction:"), prediction || t("(none)")),
    seen && answer !== undefined && said(t("Result:"), String(answer)),
    ...questions.flatMap(({ ask }, index) => [h("p", {}, ask), said(t("Answer:"), answers?.[index] || t("(none)"))]),
    seen?.picture !== undefined && h("img", { src: seen.picture, alt: seen.words }),
    seen && h("p", {}, h("small", {}, seen.words)),
    seen && h("p", {}, h("a", { href: seen.address }, t("Open this scenario"))),
  ];
}

/**
 * @param {string} title
 * @param {string} name
 * @param {import("../page/dom.js").Child[]} parts
 */
function article(title, name, parts) {
  const sheet = h("article", { class: "worksheet" }, h("h1", {}, title), said(t("Name:"), name), ...parts);
  for (const [tag, style] of Object.entries(STYLES))
    for (const element of tag === "article" ? [sheet] : sheet.querySelectorAll(tag))
      /** @type {HTMLElement} */ (element).style.cssText = style;
  return sheet;
}

/**
 * @param {Step[]} steps
 * @param {(step: Step, number: number) => import("../page/dom.js").Child[]} body
 */
const sections = (steps, body) =>
  steps.map((step, index) => h("section", {}, h("h2", {}, `${index + 1}. ${step.title}`), ...body(step, index + 1)));

/** @param {import("../types.js").Lesson} lesson */
export const blankSheet = ({ title, steps }) => article(title, "_".repeat(40), sections(steps, blankStep));

/**
 * @param {HandIn} handIn
 * @param {string} code
 * @param {Worksheet} [worksheet] Absent for counts alone.
 */
export function filledSheet({ name, time, lesson, counts }, code, worksheet) {
  const row = (/** @type {string[]} */ cells) => h("tr", {}, ...cells.map((cell) => h("td", {}, cell)));
  return article(lesson?.title ?? t("Counts"), `${name}, ${new Date(time).toLocaleString()}`, [
    ...(worksheet ? sections(worksheet.lesson.steps, (step, number) => filledStep(step, worksheet.work(number))) : []),
    counts !== undefined && h("section", {}, h("h2", {}, t("Counts")), h("table", {}, ...rowsOf(counts).map(row))),
    h("section", {}, h("p", {}, h("small", {}, `${t("This sheet as a code, for the marking desk:")} ${code}`))),
  ]);
}

/**
 * @param {HandIn} handIn
 * @param {HTMLElement} sheet
 */
export function sheetFile(handIn, sheet) {
  const head = [
    h("meta", { charset: "utf-8" }),
    h("meta", { name: "viewport", content: "width=device-width" }),
    h("title", {}, `${handIn.name}: ${handIn.lesson?.title ?? t("Counts")}`),
  ].map(({ outerHTML }) => outerHTML);
  const opening = h("html", { lang: document.documentElement.lang }).outerHTML.replace("</html>", "");
  return `<!doctype html>\n${opening}<head>${head.join("")}${asMarkup(handIn)}</head><body>${sheet.outerHTML}</body></html>`;
}
