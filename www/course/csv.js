// Columns as CSV, written by the engine so that every export follows the same rules.

import { CsvWriter } from "../engine.js";

/** @param {Record<string, (number | string | null | undefined)[]>} columns */
export function toCsv(columns) {
  const writer = new CsvWriter();
  for (const [name, values] of Object.entries(columns)) {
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
