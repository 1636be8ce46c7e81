// The instructor's answer key: for each student, the results that were asked for, as the page shows them.

import { answerList } from "../course/assignment.js";
import { toCsv } from "../course/csv.js";
import { readLink } from "../course/set-up.js";
import { sharedLink } from "../course/share.js";
import { tab } from "../course/storage.js";
import { downloader } from "../course/transfer.js";
import { variedLabel } from "../course/web-values.js";
import { asShown } from "../engine.js";
import { itemsOf, linkOf, variedKeys } from "../links.js";
import { button, field, fill, h, openDialog, setText } from "../page/dom.js";
import { messageOf, t } from "../text.js";
import { linesOf } from "./forms.js";
import { studentResults } from "./student-results.js";

/** @typedef {import("../page/app.js").App} App */
/** @typedef {Record<string, number | string | null>} Row */

const MOST_STUDENTS = 1000;

/** As on the screen, but in a form that a spreadsheet takes for a number. */
function rounded(/** @type {number | string | null | undefined} */ value) {
  if (typeof value !== "number") return value ?? null;
  const shown = Number(asShown(value).replace("−", "-").replaceAll(",", ""));
  return Number.isNaN(shown) ? Number(value.toPrecision(4)) : shown;
}

/**
 * One student's rows: one, or one for each row of the lab's main table.
 * @param {App} app
 * @param {string} assignment
 * @param {string} student
 * @param {string[]} asked
 * @param {AbortSignal} signal
 * @returns {Promise<Row[]>}
 */
async function rowsOf(app, assignment, student, asked, signal) {
  const keys = new URLSearchParams(assignment);
  keys.set("student", student);
  const link = keys.toString();
  const { lab, value } = readLink(app, link);
  const { summary, tables, doubts } = await studentResults(app, link, signal);
  const main = asked.some((name) => !(name in summary)) ? (tables.main ?? tables.species ?? {}) : {};
  const varies = (/** @type {string} */ name) => new Set(main[name]).size > 1;
  const columns = lab.answers.filter(({ name, views }) => (views.length > 0 ? asked.includes(name) : varies(name)));
  const own = variedKeys(value("vary")).map((key) => [variedLabel(lab, key, value), Number(value(key))]);
  return Array.from({ length: Object.values(main)[0]?.length ?? 1 }, (_, row) => ({
    [t("Student")]: student,
    ...Object.fromEntries(own),
    ...Object.fromEntries(
      columns.map(({ name, label, options }) => {
        const result = name in main ? main[name][row] : summary[name];
        return [label, (typeof result === "number" && options[result]) || rounded(result)];
      }),
    ),
    ...(doubts.length > 0 && { [t("Doubts")]: doubts.map(({ message }) => message).join(" ") }),
    [t("Link")]: app.address(link),
  }));
}

/** @param {App} app */
export function openAnswerKey(app) {
  const list = h(
    "textarea",
    { rows: 6, oninput: () => tab.remember("class list", list.value) },
    tab.recall("class list"),
  );
  const [status, choices] = [h("p", { role: "status" }), h("div", {})];
  const address = h("input", {
    type: "text",
    spellcheck: "false",
    value: app.address(sharedLink(app)),
    oninput: offerAnswers,
  });
  const [files, closed] = [downloader(), new AbortController()];
  const assignment = () => linkOf(address.value);
  let chosen = () => /** @type {string[]} */ ([]);

  function offerAnswers() {
    try {
      const { lab, value } = readLink(app, assignment());
      const usual = lab.answers
        .filter(({ views }) => views.includes(value("view")))
        .slice(0, 2)
        .map(({ name }) => name);
      const answers = answerList(lab, value("view"), (name) =>
        (value("answers") ? itemsOf(value("answers")) : usual).includes(name),
      );
      answers.element.open = true;
      fill(choices, answers.element);
      chosen = answers.chosen;
      setText(status, usual.length > 0 ? "" : t("This view has no single results to ask for."));
    } catch (error) {
      chosen = () => [];
      setText(status, messageOf(error));
    }
  }

  async function make() {
    const students = linesOf(list.value);
    if (students.length === 0 || students.length > MOST_STUDENTS)
      return setText(status, t("Give between 1 and {most} students, one on each line.", { most: MOST_STUDENTS }));
    if (chosen().length === 0) return setText(status, t("Tick at least one result."));
    start.disabled = true;
    /** @type {Row[]} */
    const rows = [];
    for (const [index, student] of students.entries()) {
      setText(status, t("Student {n} of {all}…", { n: index + 1, all: students.length }));
      try {
        rows.push(...(await rowsOf(app, assignment(), student, chosen(), closed.signal)));
      } catch (error) {
        start.disabled = false;
        return setText(status, t("Line {n}: {problem}", { n: index + 1, problem: messageOf(error) }));
      }
    }
    start.disabled = false;
    const names = [...new Set(rows.flatMap(Object.keys))];
    const doubts = names.includes(t("Doubts")) ? t("The reading of the data is in doubt: see the key.") : "";
    setText(status, `${t("Done. Students: {all}.", { all: students.length })} ${doubts}`);
    files.save(
      "ecostab-answer-key.csv",
      "text/csv",
      toCsv(Object.fromEntries(names.map((name) => [name, rows.map((row) => row[name])]))),
    );
  }

  const start = button(t("Make the key"), make, { class: "primary" });
  openDialog(
    t("Answer key"),
    h(
      "p",
      {},
      t(
        "Everyone's results, rounded as on their screens. The list stays on this device. A page that runs on the student's device cannot keep a key secret.",
      ),
    ),
    field(t("The link that you gave the students"), address),
    choices,
    field(t("Class list, one name or number on each line"), list),
    h("div", { class: "row" }, start, status),
    files.element,
  ).addEventListener("close", () => closed.abort());
  offerAnswers();
}
