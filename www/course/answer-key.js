// Personal scenarios: the student's name box, and the instructor's answer key.

import { run } from "../compute/run.js";
import { CsvWriter } from "../engine.js";
import { controlGroup } from "../page/controls.js";
import { button, field, fill, h, onChange, openDialog, setText } from "../page/dom.js";
import { messageOf, t } from "../text.js";
import { downloader } from "./transfer.js";

/** @typedef {import("../page/app.js").App} App */
/** @typedef {Record<string, number | string | null>} Row */

const MOST_STUDENTS = 1000;

/** @param {App} app */
export function nameBox(app) {
  const element = h("div", { class: "name-box" });
  /** @type {{ element: HTMLElement, update(): void } | undefined} */
  let box;
  const build = onChange((/** @type {boolean} */ asks) => {
    const params = app.lab.params.filter(({ key }) => key === "student");
    box = asks ? controlGroup(app, params, h("div", { class: "toolbar" }), true) : undefined;
    fill(element, box?.element);
  });
  app.on("scenario", () => {
    build(app.value("ask") === "1");
    box?.update();
  });
  return element;
}

/**
 * One student's rows: one, or one for each row of the lab's main table.
 * @param {App} app
 * @param {string} student
 * @returns {Promise<Row[]>}
 */
async function answers(app, student) {
  const link = app.session.linkWith(new URLSearchParams({ student }).toString());
  const keys = new URLSearchParams(link);
  // The two-species maps are no part of the key, and would be nearly all of the work.
  if (app.lab.id === "pair") keys.set("grid", "2");
  const { summary, tables } = await run(keys.toString(), { data: app.file?.bytes });
  const columns = Object.entries(tables.main ?? {});
  return Array.from({ length: columns[0]?.[1].length || 1 }, (_, row) => ({
    student,
    ...summary,
    ...Object.fromEntries(columns.map(([name, values]) => [name, values[row]])),
    link: app.address(link),
  }));
}

/** @param {Row[]} rows */
function toCsv(rows) {
  const writer = new CsvWriter();
  for (const name of new Set(rows.flatMap(Object.keys))) {
    const values = rows.map((row) => row[name]);
    if (values.some((value) => typeof value === "string"))
      writer.text(
        name,
        values.map((value) => String(value ?? "")),
      );
    else
      writer.numbers(
        name,
        Float64Array.from(values, (value) => Number(value ?? NaN)),
      );
  }
  return writer.finish();
}

/** @param {App} app */
export function openAnswerKey(app) {
  const list = h("textarea", { rows: 8 });
  const status = h("p", { role: "status" });
  const files = downloader();

  async function make() {
    const students = list.value
      .split(/[\r\n]+/)
      .map((line) => line.trim())
      .filter(Boolean);
    if (students.length === 0 || students.length > MOST_STUDENTS) {
      return setText(status, t("Give between 1 and {most} students, one on each line.", { most: MOST_STUDENTS }));
    }
    start.disabled = true;
    const rows = [];
    for (const [index, student] of students.entries()) {
      if (!dialog.open) return;
      setText(status, t("Student {n} of {all}…", { n: index + 1, all: students.length }));
      try {
        rows.push(...(await answers(app, student)));
      } catch (error) {
        start.disabled = false;
        return setText(status, t("Line {n}: {problem}", { n: index + 1, problem: messageOf(error) }));
      }
    }
    start.disabled = false;
    setText(status, t("Done: {all} students.", { all: students.length }));
    files.save(`ecostab-${app.lab.id}-answer-key.csv`, "text/csv", toCsv(rows));
  }

  const start = button(t("Make the key"), make, { class: "primary" });
  const dialog = openDialog(
    t("Answer key"),
    h(
      "p",
      {},
      t(
        "Each student who types their name or number gets their own random numbers. This gives everyone's results for the current scenario. The list stays on this device.",
      ),
    ),
    field(t("Class list, one name or number on each line"), list),
    h("div", { class: "row" }, start, status),
    files.element,
  );
}
