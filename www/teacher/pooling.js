// The groups' counts as one table, in which each group's cultures are replicates.

import { plainName } from "../course/lesson-format.js";
import { rowsOf } from "../links.js";
import { t } from "../text.js";
import { FIRST_SPECIES, hasThousands, isNumber } from "../widgets/count-cells.js";

const plainNumber = (/** @type {string} */ cell) => cell.replace(",", hasThousands(cell) ? "" : ".");
const bare = (/** @type {string} */ cell) => cell.replace(/["\s]+/g, " ").trim();

/**
 * @param {string[]} texts
 * @returns {number} The place of the one that is most often there.
 */
function commonest(texts) {
  const counts = texts.map((text) => texts.filter((other) => other === text).length);
  return counts.indexOf(Math.max(...counts));
}

/**
 * For each of the class's headings, the group's own column. Those without a namesake pair up in order.
 * @param {string[]} headings
 * @param {string[]} own
 */
function columnsOf(headings, own) {
  const named = headings.map((name, place) =>
    place < FIRST_SPECIES ? place : own.map(plainName).indexOf(plainName(name), FIRST_SPECIES),
  );
  const spare = own.map((_, place) => place).filter((place) => !named.includes(place));
  return named.map((place) => (place < 0 ? (spare.shift() ?? 0) : place));
}

/**
 * @param {{ name: string, counts?: string }[]} handIns
 * @returns {{ table: string, groups: number, notes: string[] }} The table is divided by tabs.
 */
export function pooled(handIns) {
  const groups = handIns.map(({ name, counts = "" }) => ({
    name,
    counts,
    rows: rowsOf(counts).map((row) => row.map(bare)),
  }));
  const headings = groups[commonest(groups.map(({ rows }) => rows[0].map(plainName).join()))].rows[0];
  const [lines, labels] = [[headings], new Set()];
  /** @type {string[]} */
  const notes = [];
  for (const group of groups) {
    const {
      name,
      counts,
      rows: [own, ...body],
    } = group;
    const first = groups.find((other) => other.counts === counts);
    const columns = columnsOf(headings, own);
    const counted = body
      .map((row) => columns.map((column) => row[column] ?? ""))
      .filter((row) => row.slice(FIRST_SPECIES).some(Boolean));
    const bad = counted.flatMap((row) => row.slice(1)).find((cell) => cell !== "" && !isNumber(cell));
    const fault =
      (first !== group && t("their counts are the same as those of {other}.", { other: first?.name ?? "" })) ||
      (own.length !== headings.length && t("their table has other columns: {columns}.", { columns: own.join(", ") })) ||
      (plainName(own[1] ?? "") !== plainName(headings[1] ?? "") &&
        t("their time is “{own}”, and the class's is “{usual}”.", { own: own[1], usual: headings[1] })) ||
      (counted.length === 0 && t("their table is empty.")) ||
      (bad !== undefined && t("“{text}” is not a number.", { text: bad }));
    if (fault) {
      notes.push(t("{name} is left out: {fault}", { name, fault }));
      continue;
    }
    for (const [place, column] of columns.entries())
      if (place >= FIRST_SPECIES && plainName(own[column]) !== plainName(headings[place]))
        notes.push(t("{name}'s “{own}” is taken to be “{usual}”.", { name, own: own[column], usual: headings[place] }));
    const grouped = counted.flat().find(hasThousands);
    if (grouped)
      notes.push(
        t("{name}'s “{text}” is taken to be {number}.", { name, text: grouped, number: plainNumber(grouped) }),
      );
    const label = labels.has(bare(name)) ? `${bare(name)} (${labels.size + 1})` : bare(name);
    labels.add(label);
    for (const [culture, ...cells] of counted) lines.push([`${label}: ${culture}`, ...cells.map(plainNumber)]);
  }
  return { table: lines.map((line) => line.join("\t")).join("\n"), groups: labels.size, notes };
}
