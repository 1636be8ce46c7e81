// Counts at the bench: one culture and one day at a time, with every box above a phone's keyboard.

import { handInButtons } from "../course/hand-in-form.js";
import { recall, remember } from "../course/storage.js";
import { button, field, fill, h, openDialog, setText } from "../page/dom.js";
import { t } from "../text.js";
import { FIRST_SPECIES, hasThousands, isNumber } from "./count-cells.js";

/** @typedef {import("../page/app.js").App} App */

const isCounted = (/** @type {string[]} */ row) => row.slice(FIRST_SPECIES).some((cell) => cell.trim() !== "");

/**
 * @param {string[][]} rows The headings, and then the table, which is edited in place.
 * @param {() => void} save
 */
function naming(rows, save) {
  /**
   * @param {string} label
   * @param {string} value
   * @param {(name: string) => void} rename
   */
  const box = (label, value, rename) => {
    const onchange = (/** @type {{ target: HTMLInputElement }} */ { target }) => {
      if (target.value.trim() !== "") rename(target.value.trim());
      save();
    };
    return field(label, h("input", { type: "text", maxlength: 40, value, onchange }));
  };
  const species = rows[0]
    .slice(FIRST_SPECIES)
    .map((name, index) =>
      box(t("Species {n}", { n: index + 1 }), name, (renamed) => (rows[0][FIRST_SPECIES + index] = renamed)),
    );
  const newCulture = box(t("Another culture"), "", (name) => {
    if (!rows.slice(1).some(([own]) => own === name))
      rows.push(rows[0].map((_, column) => [name, rows[1]?.[1] ?? "0"][column] ?? ""));
  });
  return [...species, newCulture];
}

/**
 * @param {string[][]} rows The headings, and then the table, which is edited in place.
 * @param {(rows: string[][]) => string | undefined} commit Returns why not, if it cannot.
 */
export function openCountsForm(rows, commit) {
  const body = () => rows.slice(1);
  const cultures = () => [...new Set(body().map(([name]) => name))].filter(Boolean);
  const rowsOf = (/** @type {string} */ culture) => body().filter(([name]) => name === culture);
  /** The first that is still to count: the earliest day, and on that day the first culture. */
  const due = () =>
    body()
      .filter((row) => row[0] && !isCounted(row))
      .sort((a, b) => Number(a[1]) - Number(b[1]))[0];
  let row = due() ?? body().findLast(([name]) => name) ?? body()[0];
  const [entry, past, names] = [h("div", { class: "entry" }), h("div", { class: "row" }), h("div", { class: "stack" })];
  const [problem, status] = [h("p", { class: "error", role: "alert" }), h("p", { class: "note", role: "status" })];

  function save() {
    const cells = row.slice(1).filter((cell) => cell !== "");
    const [bad, unclear] = [cells.find((cell) => !isNumber(cell)), cells.find(hasThousands)];
    const fault =
      (bad && t("“{text}” is not a number.", { text: bad })) ||
      (unclear && t("Write “{text}” without a comma, or with a point.", { text: unclear })) ||
      (row[1] === "" && t("Give the {time}.", { time: rows[0][1] }));
    setText(problem, commit(rows) ?? (fault || ""));
  }

  /**
   * Another time is another row, so that the counts on show stay with their own. It joins the table with its first count.
   * @param {string} time
   */
  function turnTo(time) {
    const [culture, number] = [
      row[0],
      (/** @type {string} */ text) => (isNumber(text) ? Number(text.replace(",", ".")) : text),
    ];
    row =
      rowsOf(culture).find((each) => number(each[1]) === number(time)) ??
      rows[0].map((_, column) => [culture, time][column] ?? "");
    entry.querySelectorAll("input").forEach((input, place) => place > 0 && (input.value = row[place + 1]));
    showPast();
  }

  /**
   * @param {number} column
   * @param {string} count
   */
  function record(column, count) {
    if (!rows.includes(row)) rows.splice(rows.findLastIndex(([name]) => name === row[0]) + 1, 0, row);
    row[column] = count;
    save();
  }

  /** @param {string} culture */
  function laterRow(culture) {
    const times = rowsOf(culture)
      .map((each) => Number(each[1].replace(",", ".")))
      .filter(Number.isFinite);
    const [last = -1, before = last - 1] = times.sort((a, b) => b - a);
    const added = rows[0].map(
      (_, column) => [culture, String(Number((2 * last - before).toPrecision(10)))][column] ?? "",
    );
    rows.splice(rows.findLastIndex(([name]) => name === culture) + 1, 0, added);
    return added;
  }

  /** @param {string} culture */
  const openRowOf = (culture) => rowsOf(culture).find((each) => !isCounted(each)) ?? laterRow(culture);

  function next() {
    if (problem.textContent !== "") return;
    setText(
      status,
      isCounted(row) ? t("Kept: {culture}, {time} {when}.", { culture: row[0], time: rows[0][1], when: row[1] }) : "",
    );
    const all = cultures();
    show(openRowOf(all[(all.indexOf(row[0]) + 1) % all.length]));
  }

  /** @param {number} column */
  function cell(column) {
    /** @type {HTMLInputElement} */
    const input = h("input", {
      type: "text",
      inputmode: "decimal",
      enterkeyhint: "next",
      autocomplete: "off",
      maxlength: 40,
      value: row[column],
      onfocus: () => input.select(),
      oninput: () => (column < FIRST_SPECIES ? turnTo(input.value.trim()) : record(column, input.value.trim())),
      onkeydown(/** @type {KeyboardEvent} */ { key }) {
        if (key !== "Enter") return;
        if (column + 1 < row.length) entry.querySelectorAll("input")[column].focus();
        else next();
      },
    });
    return field(rows[0][column], input);
  }

  function showPast() {
    const earlier = (/** @type {string[]} */ each) =>
      button(
        `${rows[0][1]} ${each[1]}: ${each
          .slice(FIRST_SPECIES)
          .map((count) => count || "–")
          .join(", ")}`,
        () => show(each),
        { class: "small" },
      );
    fill(
      past,
      ...rowsOf(row[0])
        .filter((each) => each !== row && isCounted(each))
        .reverse()
        .map(earlier),
    );
  }

  /** @param {string[]} shown */
  function show(shown) {
    row = shown;
    const options = cultures().map((name) => h("option", { value: name, selected: name === row[0] }, name));
    const menu = h("select", { onchange: () => show(openRowOf(menu.value)) }, ...options);
    fill(entry, field(rows[0][0], menu), ...row.map((_, column) => column > 0 && cell(column)));
    showPast();
    setText(problem, "");
    // The species that this culture held last time comes first.
    const last = rowsOf(row[0]).findLast(isCounted) ?? [];
    const column = Math.max(
      FIRST_SPECIES,
      last.findIndex((count, place) => place >= FIRST_SPECIES && count !== ""),
    );
    entry.querySelectorAll("input")[column - 1]?.focus();
  }

  const rename = () => (save(), fill(names, ...naming(rows, rename)), show(row));
  fill(names, ...naming(rows, rename));
  openDialog(
    t("Enter counts"),
    entry,
    h("div", { class: "row" }, button(t("Next culture"), next, { class: "primary" }), status),
    problem,
    past,
    h(
      "p",
      { class: "note" },
      t("Each number is kept as you type it. Leave a species empty if it is not in this culture."),
    ),
    h("details", {}, h("summary", {}, t("Name the species, or add a culture")), names),
  ).classList.add("counts-form");
  show(row);
}

/** @param {App} app */
export function openCountsHandIn(app) {
  const name = h("input", { type: "text", maxlength: 100, value: recall("group") ?? "" });
  const current = () => ({
    name: name.value.trim(),
    time: new Date().toISOString(),
    steps: [],
    counts: app.value("counts"),
  });
  const ways = handInButtons(app, current, () => name);
  name.addEventListener("input", () => (remember("group", name.value), ways.outdate()));
  openDialog(
    t("Hand in these counts"),
    h("p", {}, t("Your lecturer can pool them with the other groups' into one fit. Hand them in once for your group.")),
    field(t("Your group's name"), name),
    ways.element,
  );
}
