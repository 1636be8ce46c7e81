// What the marking desk shows: the table of marks, one question's answers, and the predictions.

import { asShown } from "../engine.js";
import { button, h, setText } from "../page/dom.js";
import { t } from "../text.js";
import { numberOf, rightOptionField } from "./forms.js";

/** @typedef {import("./gradebook.js").Gradebook} Gradebook */
/** @typedef {import("./gradebook.js").Entry} Entry */
/** @typedef {import("./gradebook.js").Column} Column */
/** @typedef {import("../page/dom.js").Child} Child */

const SIGNS = { right: "✓", wrong: "✗", blank: "–", open: "?" };

/** @param {import("./marking.js").Key} key */
export const keyInWords = (key) => (Array.isArray(key) ? key.map((number) => asShown(number)).join("; ") : (key ?? ""));

/**
 * @param {string} label
 * @param {Child[]} headings
 * @param {Child[][]} rows Each begins with its own heading.
 */
function table(label, headings, rows) {
  const head = h("tr", {}, ...headings.map((heading) => h("th", { scope: "col" }, heading)));
  const body = rows.map(([first, ...cells]) =>
    h("tr", {}, h("th", { scope: "row" }, h("bdi", {}, first)), ...cells.map((cell) => h("td", {}, cell))),
  );
  return h(
    "div",
    { class: "scroller", tabindex: 0, role: "group", "aria-label": label },
    h("table", {}, h("thead", {}, head), h("tbody", {}, ...body)),
  );
}

/**
 * A bar for each answer.
 * @param {[label: string, count: number, isRight?: boolean][]} counts
 */
function tally(counts) {
  const all = counts.reduce((sum, [, count]) => sum + count, 0);
  const bar = (/** @type {(typeof counts)[0]} */ [label, count, isRight]) =>
    h(
      "li",
      { class: isRight && "right" },
      h("span", {}, isRight ? `✓ ${label}` : label),
      h("meter", { value: count, max: all || 1, "aria-hidden": "true" }),
      h("b", {}, String(count)),
    );
  return h("ul", { class: "tally" }, ...counts.map(bar));
}

/**
 * @param {string[]} options
 * @param {string[]} answers
 * @param {string} [right]
 */
function tallyOfOptions(options, answers, right) {
  const count = (/** @type {string} */ option) => answers.filter((answer) => answer === option).length;
  const rest = answers.filter((answer) => !options.includes(answer)).length;
  return tally([
    ...options.map((option) => /** @type {[string, number, boolean]} */ ([option, count(option), option === right])),
    [t("No answer"), rest],
  ]);
}

/**
 * The box in which a mark is changed. Emptied, it goes back to the one that was worked out.
 * @param {Gradebook} book
 * @param {Entry} entry
 * @param {Column} column
 * @param {() => void} [onMark]
 */
function markBox(book, entry, column, onMark) {
  const { answer, key, verdict, mark, isChanged } = book.cell(entry, column);
  let before = entry.marks[column.label];
  const oninput = () => {
    const given = numberOf(box.value);
    const isSound = given === undefined || (typeof given === "number" && given >= 0 && given <= column.points);
    box.setCustomValidity(isSound ? "" : t("Give a mark from 0 to {most}.", { most: column.points }));
    // "10" is typed by way of "1", which must not stay if 10 is refused.
    const kept = box.reportValidity() ? given : before;
    if (kept === undefined) delete entry.marks[column.label];
    else entry.marks[column.label] = kept;
    box.classList.toggle("changed", kept !== undefined);
    book.save();
    onMark?.();
  };
  const onblur = () => ((box.value = String(book.cell(entry, column).mark ?? "")), box.setCustomValidity(""));
  const label = t("Mark of {name} for {question}", { name: entry.handIn.name, question: column.label });
  const box = h("input", {
    type: "text",
    inputmode: "decimal",
    class: isChanged && "changed",
    value: mark,
    "aria-label": label,
    oninput,
    onblur,
    onfocus: () => ((before = entry.marks[column.label]), box.select()),
  });
  const title = [answer, key !== undefined && t("Right: {key}", { key: keyInWords(key) })].filter(Boolean).join("\n");
  return h("span", { class: `mark ${verdict}`, title }, box, SIGNS[verdict]);
}

/**
 * @param {Gradebook} book
 * @param {(column: Column) => void} visit
 */
export function marksPage(book, visit) {
  const [columns, students] = [book.columns(), book.students()];
  const doubled = book.doubled();
  const row = (/** @type {Entry} */ entry) => {
    const total = h("b", {});
    const add = () => {
      const { sum, unmarked } = book.total(entry, columns);
      setText(total, unmarked > 0 ? t("{sum}, with {unmarked} to mark", { sum, unmarked }) : String(sum));
    };
    add();
    const predicted = entry.handIn.steps.filter(({ prediction }) => prediction !== "").length;
    return [
      doubled.has(entry) ? t("{name} (one of several)", { name: entry.handIn.name }) : entry.handIn.name,
      ...columns.map((column) => markBox(book, entry, column, add)),
      total,
      String(predicted),
    ];
  };
  const heads = columns.map((column) =>
    button(column.label, () => visit(column), { class: "small", title: column.question.ask }),
  );
  const most = columns.reduce((sum, { points }) => sum + points, 0);
  const advice =
    columns.length > 0
      ? t("✓ right, ✗ wrong, – not answered, ? yours to mark. Type over any mark to change it.")
      : t("This lesson has only predictions, which are tallied and not marked.");
  return [
    h("p", { class: "note" }, advice),
    table(
      t("Marks"),
      [t("Student"), ...heads, t("Total, of {most}", { most }), t("Predictions made")],
      students.map(row),
    ),
  ];
}

/**
 * @param {Gradebook} book
 * @param {Column} column
 * @param {() => void} redraw
 */
export function questionPage(book, column, redraw) {
  const [{ question }, students] = [column, book.students()];
  const cells = students.map((entry) => book.cell(entry, column));
  const count = (/** @type {string} */ verdict) => cells.filter((cell) => cell.verdict === verdict).length;
  const rights = new Set(cells.map(({ key }) => keyInWords(key)));
  const isShared = rights.size === 1;
  const rows = students.map((entry, index) => [
    entry.handIn.name,
    h("bdi", { class: "said" }, cells[index].answer),
    ...(question.kind === "text" ? [] : [keyInWords(cells[index].key) || t("None was found")]),
    markBox(book, entry, column),
  ]);
  const headings = [
    t("Student"),
    t("Answer"),
    ...(question.kind === "text" ? [] : [t("Right answer")]),
    t("Mark, of {most}", { most: column.points }),
  ];
  return [
    h("p", { class: "said" }, question.ask),
    question.kind === "choice" && rightOptionField(question, () => (book.save(), redraw())),
    question.options && isShared
      ? tallyOfOptions(
          question.options,
          cells.map(({ answer }) => answer),
          [...rights][0],
        )
      : tally(
          /** @type {[string, number, boolean?][]} */ ([
            ...(question.kind === "text"
              ? []
              : [
                  [t("Right"), count("right"), true],
                  [t("Wrong"), count("wrong")],
                ]),
            [t("Yours to mark"), count("open")],
            [t("No answer"), count("blank")],
          ]),
        ),
    table(t("Answers"), headings, rows),
  ];
}

/** @param {Gradebook} book */
export function predictionsPage(book) {
  const students = book.students();
  const sections = (book.lesson?.steps ?? []).flatMap(({ title, predict, kind, options = [], answer }, step) => {
    if (predict === "") return [];
    const predictions = students.map(({ handIn }) => handIn.steps[step]?.prediction ?? "");
    const rows = students.map(({ handIn }, index) => [handIn.name, h("bdi", { class: "said" }, predictions[index])]);
    return h(
      "section",
      { class: "stack" },
      h("h3", {}, `${step + 1}. ${title}`),
      h("p", { class: "said" }, predict),
      answer !== undefined && h("p", {}, h("b", {}, t("The result"), ": "), String(answer)),
      kind === "choice" && tallyOfOptions(options, predictions, answer),
      h(
        "details",
        { open: kind !== "choice" },
        h("summary", {}, t("Each student's prediction")),
        table(title, [t("Student"), t("Prediction")], rows),
      ),
    );
  });
  return [h("p", { class: "note" }, t("Predictions are tallied, and not marked.")), ...sections];
}
