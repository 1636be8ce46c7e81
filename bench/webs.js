// Food webs in the shipped WebAssembly, beside SciPy and Numba: one thread each, at equal accuracy.

import { readFileSync } from "node:fs";

import { run } from "../dist/ecostab.js";
import * as engine from "../target/site/engine.js";
import * as jobs from "../target/site/jobs.js";
import { MACHINE, python, quantile, timed } from "./measure.js";

const ROUNDS = 7;
const CHAIN =
  "lab=web&species=name,r,k,death,start;plant,1,1,,0.8;vole,,,0.4,0.2;owl,,,0.01,9" +
  "&eats=consumer,resource,attack,handling,efficiency;vole,plant,5,0.6,1;owl,vole,0.1,20,1";
const LARGE = "lab=web&niche=90&connectance=0.1&hill=2&horizon=200";
const VALUES = Array.from({ length: 40 }, (_, index) => 0.6 + (0.5 * index) / 39);

engine.initSync({ module: readFileSync("target/site/engine_bg.wasm") });
jobs.initSync({ module: readFileSync("target/site/jobs_bg.wasm") });

const peer = (name, work) => python([name], "webs.py", JSON.stringify(work));
const error = (found, truth) => Math.max(...truth.map((value, index) => Math.abs(found[index] / value - 1)));

/** Each of `timers` gives seconds. They take turns, since the machine's speed drifts, and each gives a column. */
async function inTurns(timers) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    rounds.push([]);
    for (const timer of timers) rounds.at(-1).push(await timer());
  }
  return timers.map((_, column) => rounds.map((round) => round[column]));
}

/** A timer for `inTurns`: the median of a few runs. */
const timer = (work) => async () => {
  const seconds = [];
  for (let run = 0; run < 5; run++) seconds.push((await timed(work)).seconds);
  return quantile(seconds);
};

/** The loosest tolerance at which SciPy is no further from its own best answer than `ours` is, and both errors. */
function equalAccuracy(name, work, ours) {
  const truth = peer(name, { ...work, tolerance: 1e-13 }).answer;
  const errorAt = (tolerance) => error(peer(name, { ...work, tolerance }).answer, truth);
  const own = error(ours, truth);
  const tolerance = [1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11].find((each) => errorAt(each) <= own) ?? 1e-12;
  return { tolerance, errors: [own, errorAt(tolerance)] };
}

/** The links of a random web, each a consumer and its resource, as its drawing lists them. */
function linksOf(link) {
  const session = new engine.Session();
  session.takeNews(new jobs.Session(link).packedNews(true));
  const rows = session
    .csv("web", "")
    .split("\r\n")
    .map((row) => row.split(","));
  return rows
    .filter(([kind]) => kind === "Flow of food")
    .map(([, food, eater]) => [eater, food].map((name) => name.slice(4) - 1));
}

/** The worker's job of one run with its whole path, without the verdict that `run` adds. */
function runTicket() {
  const session = new jobs.Session(LARGE);
  return Array.from({ length: 5 }, () => session.nextJob()).find((ticket) => ticket?.soFar.length > 0);
}

function runAlone() {
  const [{ recipe, job, soFar }, bench] = [runTicket(), new jobs.Workbench()];
  return () => bench.work(LARGE, recipe, job, Uint32Array.from(soFar));
}

function row(ours, scipy, numba, { tolerance, errors }) {
  const digits = (values) => Number(quantile(values).toPrecision(3));
  const ratios = (theirs) => theirs.map((seconds, round) => seconds / ours[round]);
  return {
    "wasm s": digits(ours),
    "SciPy s": digits(scipy),
    "vs SciPy": digits(ratios(scipy)),
    "Numba s": digits(numba),
    "vs Numba": digits(ratios(numba)),
    "errors, ours and SciPy's": errors.map((each) => each.toExponential(0)).join(" "),
    "SciPy's tolerance": tolerance,
  };
}

async function sweep() {
  const link = (horizon) => `${CHAIN}&view=sweep&x=k:plant&x_range=0.6,1.1&grid=40&horizon=${horizon}`;
  // Chaos would hide any accuracy by time 4,000, so it is compared on the plant's late peak in a short run.
  const peaks = (await run(link(100))).tables.sweep.max.filter((_, index) => index % 3 === 0);
  const accuracy = equalAccuracy("sweep_scipy", { values: VALUES, horizon: 100, points: 400_001 }, peaks);
  const work = { values: VALUES, horizon: 4000, tolerance: accuracy.tolerance };
  const peers = ["sweep_scipy", "sweep_numba"].map((name) => () => peer(name, work).seconds);
  return row(...(await inTurns([timer(() => run(link(4000), { workers: 0 })), ...peers])), accuracy);
}

async function web() {
  const work = { size: 90, links: linksOf(LARGE), horizon: 200 };
  const accuracy = equalAccuracy("web_scipy", work, (await run(LARGE)).tables.species.final);
  Object.assign(work, { tolerance: accuracy.tolerance, rounds: 5 });
  const peers = ["web_scipy_matrices", "web_scipy", "web_numba"].map((name) => () => peer(name, work).seconds);
  const ours = [timer(() => run(LARGE, { workers: 0 })), timer(runAlone())];
  const [whole, alone, byMatrices, byLinks, numba] = await inTurns([...ours, ...peers]);
  return {
    "90 species, SciPy by matrices": row(alone, byMatrices, numba, accuracy),
    "90 species, SciPy by links": row(alone, byLinks, numba, accuracy),
    "by matrices, and ours with its verdict": row(whole, byMatrices, numba, accuracy),
  };
}

/** The cost of the same steps, in rings of 300 and of 30 predators and prey. */
async function scaling() {
  const [costs, { recipe, job, soFar }] = [[], runTicket()];
  for (const pairs of [15, 150]) {
    const rows = Array.from({ length: pairs }, (_, i) => [i, (i + 1) % pairs].map((food) => `p${food},c${i}`));
    const data = `resource,consumer\n${rows.flat().join("\n")}`;
    const bench = new jobs.Workbench();
    bench.setData(new TextEncoder().encode(data));
    // So short a run takes a fixed number of steps, and weak shocks add a fixed number more.
    const timeWith = (shocks) =>
      timed(() => bench.work(`lab=web&file=ring.csv&horizon=1&var=${shocks}`, recipe, job, Uint32Array.from(soFar)));
    costs.push(async () => (await timeWith(1e-6)).seconds - (await timeWith(0)).seconds);
  }
  const ratios = [];
  for (let round = 0; round < 3 * ROUNDS; round++) ratios.push((await costs[1]()) / (await costs[0]()));
  return quantile(ratios);
}

console.log(`${MACHINE}. Medians of ${ROUNDS} rounds.`);
console.table({ "sweep of the chain": await sweep(), ...(await web()) });
console.log(`Ten times the species and links take ${(await scaling()).toFixed(1)} times as long.`);
