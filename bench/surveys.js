// Large surveys to read: 100 years of 50 species in each plot.

import { readFileSync } from "node:fs";

import { unzipSync, zipSync } from "fflate";

function records(rows) {
  const record = (_, row) => [
    1900 + (row % 100),
    `plot number ${Math.floor(row / 5000)}`,
    `species ${Math.floor(row / 100) % 50}`,
    ((row * 7919) % 10007) / 100,
  ];
  return [["year", "plot", "species", "cover"], ...Array.from({ length: rows }, record)];
}

export const surveyCsv = (rows) => records(rows).join("\n");

export function surveyWorkbook(rows) {
  const cell = (value) =>
    typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const sheet = records(rows).map((cells) => `<row>${cells.map(cell).join("")}</row>`);
  const parts = unzipSync(readFileSync("tests/fixtures/cases/cdata.xlsx"));
  parts["xl/worksheets/sheet1.xml"] = Buffer.from(`<worksheet><sheetData>${sheet.join("")}</sheetData></worksheet>`);
  return zipSync(parts);
}
