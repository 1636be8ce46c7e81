// Whatever the marking desk did not simply mark, by name, and the gradebook as a file.

import { toCsv } from "../course/csv.js";
import { h, tick } from "../page/dom.js";
import { t } from "../text.js";
import { keyInWords } from "./desk-pages.js";

/** @typedef {import("./gradebook.js").Gradebook} Gradebook */
/** @typedef {import("./gradebook.js").Entry} Entry */

/**
 * @param {Gradebook} book
 * @param {Entry} entry
 */
function aliasNote(book, entry) {
  const others = book.aliases(entry).map((name) => `“${name}”`);
  return others.length > 0
    ? t("Answered, and was marked, for the numbers of {others}.", { others: others.join(", ") })
    : "";
}

/**
 * @param {Gradebook} book
 * @param {() => void} redraw
 */
export function deskNotes(book, redraw) {
  const note = (/** @type {string} */ subject, /** @type {import("../page/dom.js").Child[]} */ ...words) =>
    h("li", {}, h("b", {}, h("bdi", {}, subject)), ": ", ...words);
  const choice = (/** @type {Entry} */ entry, /** @type {number} */ place) =>
    tick(`${entry.source}, ${new Date(entry.handIn.time).toLocaleString()}`, {
      checked: entry.counts ?? place === 0,
      onchange: ({ target }) => ((entry.counts = target.checked), book.save(), redraw()),
    });
  const otherLesson = (/** @type {Entry} */ { source, handIn: { name, lesson } }) =>
    note(
      source,
      lesson?.title === book.lesson?.title
        ? t("{name} answered another version of this lesson. Open that version to mark it.", { name })
        : t("{name} answered another lesson, “{title}”.", { name, title: lesson?.title ?? "" }),
    );
  const groups = book.namesakes(book.entries.filter(({ handIn }) => !handIn.lesson));
  const notes = [
    ...[...book.namesakes(), ...groups]
      .filter((group) => group.length > 1)
      .map((group) =>
        note(
          group[0].handIn.name,
          t("{count} different hand-ins have this name. Those that are ticked count.", { count: group.length }),
          ...group.map(choice),
        ),
      ),
    ...book
      .students()
      .flatMap((entry) => (aliasNote(book, entry) ? [note(entry.handIn.name, aliasNote(book, entry))] : [])),
    ...book.refused.map(({ source, problem }) => note(source, problem)),
    ...(book.lesson ? book.sorted().others.map(otherLesson) : []),
  ];
  return (
    notes.length > 0 &&
    h(
      "details",
      { class: "desk-notes", open: true },
      h("summary", {}, t("To look at: {count}", { count: notes.length })),
      h("ul", { tabindex: 0 }, ...notes),
    )
  );
}

/**
 * One row for each student. A mark that is still to give is empty.
 * @param {Gradebook} book
 */
export function gradebookCsv(book) {
  const [columns, students] = [book.columns(), book.students()];
  const cells = columns.map((column) => students.map((entry) => book.cell(entry, column)));
  const doubled = book.doubled();
  const totals = students.map((entry) => book.total(entry, columns));
  const each = (/** @type {(label: string, index: number) => [string, (number | string | undefined)[]][]} */ entries) =>
    Object.fromEntries(columns.flatMap(({ label }, index) => entries(label, index)));
  return toCsv({
    [t("Student")]: students.map(({ handIn }) => handIn.name),
    [t("Total")]: totals.map(({ sum }) => sum),
    [t("Out of")]: students.map(() => columns.reduce((sum, { points }) => sum + points, 0)),
    [t("Still to mark")]: totals.map(({ unmarked }) => unmarked),
    ...each((label, index) => [[label, cells[index].map(({ mark }) => mark)]]),
    ...each((label, index) => [
      [t("{label} answer", { label }), cells[index].map(({ answer }) => answer)],
      [
        t("{label} right answer", { label }),
        cells[index].map(({ key }) =>
          Array.isArray(key) && key.every((_, place) => place === 0) ? key[0] : keyInWords(key) || undefined,
        ),
      ],
    ]),
    [t("Handed in")]: students.map(({ handIn }) => handIn.time),
    [t("File")]: students.map(({ source }) => source),
    [t("Note")]: students.map((entry) =>
      `${doubled.has(entry) ? t("Another hand-in has this name.") : ""} ${aliasNote(book, entry)}`.trim(),
    ),
  });
}
