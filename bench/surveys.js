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

const quoted = (cells) => cells.map((cell) => (typeof cell === "string" ? `"${cell}"` : cell));

/** Ways to write a record as a line, given its number. */
export const SPELLINGS = {
  plain: (cells) => cells.join(),
  quotes: (cells) => quoted(cells).join(),
  accents: (cells) => cells.join().replace("number", "numéro").replace("species ", "espèce "),
  // R's default: quotes, and a first column of row names.
  "write.csv": (cells, row) => quoted([row === 0 ? "" : String(row), ...cells]).join(),
};

export const surveyCsv = (rows, spelling = SPELLINGS.plain) => records(rows).map(spelling).join("\n");

export function surveyWorkbook(rows) {
  const cell = (value) =>
    typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const sheet = records(rows).map((cells) => `<row>${cells.map(cell).join("")}</row>`);
  const parts = unzipSync(readFileSync("tests/fixtures/cases/cdata.xlsx"));
  parts["xl/worksheets/sheet1.xml"] = Buffer.from(`<worksheet><sheetData>${sheet.join("")}</sheetData></worksheet>`);
  return zipSync(parts);
}

/** Two species alone and together, counted for 24 days with errors of up to a tenth. */
export async function cultures(run) {
  const lines = ["plot,day,a,b"];
  for (const [plot, start] of Object.entries({
    A: "start1=4&start2=0",
    B: "start1=0&start2=4",
    AB: "start1=4&start2=4",
  })) {
    const { path } = (await run(`view=outcomes&time=continuous&k1=220&k2=190&r1=1&r2=0.8&horizon=23&grid=2&${start}`))
      .tables;
    const counted = (n, row) => (n * (0.9 + ((row * row * 31 + lines.length) % 21) / 100)).toFixed(1);
    path.time.forEach(
      (day, row) =>
        day % 1 === 0 && lines.push([plot, day, counted(path.n1[row], row), counted(path.n2[row], row + 3)]),
    );
  }
  return lines.join("\n");
}
