// A million rows as plain ASCII, in quotes, with accents and as R writes them, beside pandas. Needs only a built dist/.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { run } from "../dist/ecostab.js";
import { MACHINE, python, quantile, timed } from "./measure.js";
import { SPELLINGS, surveyCsv } from "./surveys.js";

const ROUNDS = 7;
const ROWS = 1_000_000;

const folder = mkdtempSync(join(tmpdir(), "ecostab-"));
const tables = Object.entries(SPELLINGS).map(([name, spelling]) => {
  const path = join(folder, `${name}.csv`);
  writeFileSync(path, surveyCsv(ROWS, spelling));
  return { name, path, ours: [], pandas: [] };
});

for (let round = 0; round < ROUNDS; round++) {
  for (const { name, path, ours, pandas } of tables) {
    const { seconds, answer } = await timed(() => run("lab=series&nulls=0", { data: readFileSync(path) }));
    const [stability, theirs] = [quantile(answer.tables.main.stability), python(["million_rows", path])];
    if (!(Math.abs(theirs.answer / stability - 1) <= 0.01))
      throw new Error(`${name}: pandas gives ${theirs.answer}, and EcoStab ${stability}.`);
    ours.push(seconds);
    pandas.push(theirs.seconds);
  }
}
rmSync(folder, { recursive: true });

const ratio = (these, those) => Number(quantile(these.map((each, round) => each / those[round])).toFixed(2));
const row = ({ ours, pandas }) => ({
  "wasm s": Number(quantile(ours).toFixed(3)),
  "times plain": ratio(ours, tables[0].ours),
  "pandas s": Number(quantile(pandas).toFixed(3)),
  "pandas, times plain": ratio(pandas, tables[0].pandas),
  "vs pandas": ratio(pandas, ours),
});
console.log(`${MACHINE}. Medians of ${ROUNDS} rounds.`);
console.table(Object.fromEntries(tables.map((table) => [table.name, row(table)])));
