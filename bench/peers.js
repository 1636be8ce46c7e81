// The shipped WebAssembly beside Python and webR: the same work, one thread each, in turns.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { WebR } from "webr";

import { run } from "../dist/ecostab.js";
import { MACHINE, python, quantile, timed } from "./measure.js";
import { cultures, surveyCsv } from "./surveys.js";

const ROUNDS = 7;
const R_ROUNDS = 3;
const MATRICES = {
  link: "lab=coexistence&sizes=150&lo=0&hi=0.1&reps=300",
  answer: ({ main }) => main.p[0],
  tolerance: 0.35,
};

/** The peers draw their own random numbers, so `tolerance` is about four standard errors of a ratio of answers. */
const WORKLOADS = [
  {
    name: "simulated_map",
    link: "lab=pair&map=simulate&grid=64&steps=10000",
    answer: ({ map }) => quantile(map.var_biomass),
    tolerance: 0.1,
  },
  { name: "matrices", ...MATRICES },
  { name: "matrices_with_shortcut", ...MATRICES, isNumpyOnly: true },
  {
    name: "communities",
    link: "lab=diversity&sizes=12&model=ricker&rho=0&reps=2000&steps=1000",
    answer: ({ main }) => main.stability[0],
    tolerance: 0.06,
  },
  {
    name: "growth_curves",
    link: "lab=series&view=growth&boots=0",
    text: await cultures(run),
    answer: ({ competition }) => competition.alpha[0],
    tolerance: 1e-3,
    isNumpyOnly: true,
  },
  {
    name: "million_rows",
    link: "lab=series&nulls=0",
    text: surveyCsv(1_000_000),
    answer: ({ main }) => quantile(main.stability),
    tolerance: 0.01,
    isNumpyOnly: true,
  },
];

const folder = mkdtempSync(join(tmpdir(), "ecostab-"));
const DATA = join(folder, "data.csv");

const numpy = (name) => python([name, DATA]);

const webR = new WebR();
await webR.init();
await webR.evalRVoid(readFileSync("bench/peers.R", "utf8"));
console.log(
  `${MACHINE}, NumPy ${numpy("matrices_with_shortcut").version}, webR ${webR.version}. Medians of ${ROUNDS} rounds (webR ${R_ROUNDS}).`,
);

const rows = {};
for (const { name, link, text, answer, tolerance, isNumpyOnly } of WORKLOADS) {
  writeFileSync(DATA, text ?? "");
  const runs = { wasm: [], NumPy: [], webR: [] };
  for (let round = 0; round < ROUNDS; round++) {
    runs.wasm.push(await timed(async () => answer((await run(link, { data: text && readFileSync(DATA) })).tables)));
    runs.NumPy.push(numpy(name));
    if (round < R_ROUNDS && !isNumpyOnly) runs.webR.push(await timed(() => webR.evalRNumber(`${name}()`)));
  }
  const seconds = (who) => quantile(runs[who].map((each) => each.seconds));
  rows[name] = { "wasm s": Number(seconds("wasm").toFixed(3)), answer: Number(runs.wasm[0].answer.toPrecision(4)) };
  for (const peer of ["NumPy", "webR"].filter((who) => runs[who].length > 0)) {
    const theirs = runs[peer][0].answer;
    if (!(Math.abs(theirs / runs.wasm[0].answer - 1) <= tolerance))
      throw new Error(`${name}: ${peer} gives ${theirs}, and EcoStab ${runs.wasm[0].answer}.`);
    Object.assign(rows[name], {
      [`${peer} s`]: Number(seconds(peer).toFixed(3)),
      [`vs ${peer}`]: Number(
        quantile(runs[peer].map((each, round) => each.seconds / runs.wasm[round].seconds)).toFixed(2),
      ),
      [`${peer}'s answer`]: Number(theirs.toPrecision(4)),
    });
  }
}
console.table(rows);
webR.close();
rmSync(folder, { recursive: true });
