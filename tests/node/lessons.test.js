// Checks each lesson's claims against the model. A number in an explanation that is neither checked
// here nor given in the step's own link, prediction or task fails the test.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { run } from "../../dist/ecostab.js";

const { ok, equal } = assert;
const near = (a, b) => ok(Math.abs(a - b) < 1e-9, `${a} is not ${b}`);
const rises = (values) =>
  ok(
    values.every((value, index) => index === 0 || value > values[index - 1]),
    String(values),
  );
const falls = (values) => rises(values.map((value) => -value));
function correlation(x, y) {
  const sum = (values) => values.reduce((total, value) => total + value);
  const product = (a, b) => sum(a.map((value, index) => (value - sum(a) / a.length) * (b[index] - sum(b) / b.length)));
  return product(x, y) / Math.sqrt(product(x, x) * product(y, y));
}
const event = (row) => `events=time,species,kind,size;10,${row}`;
const levels = async (results) => (await results).tables.species.equilibrium;
const excludesZero = ({ lower, upper }) => [1, 2].map((cell) => lower[cell] * upper[cell] > 0);

// Each step gets its link's results; `after` gives them with further keys, and `says(value, decimals)` finds a number in the text.
const CLAIMS = {
  disturbance: [
    ({ tables: { disturbance } }, _, says) => {
      const [resistance, recovery] = [disturbance.resistance[1], disturbance.recovery[1]];
      (ok(recovery < 0 && recovery > resistance / 2), says(resistance, 2), says(recovery, 2));
      (says(100 * Math.exp(resistance), 0), says(0, 0));
    },
    ({ tables: { disturbance } }, _, says) => (equal(disturbance.ordinary[0], 1), says(disturbance.resistance[0], 2)),
    async ({ tables: { groups } }, after, says) => {
      (says(groups.mean[0], 2), says(groups.mean[1], 2));
      says((await after("baseline=control")).tables.groups.mean[1], 2);
    },
    ({ summary }, _, says) => (ok(summary.slope_lower > 0), says(summary.slope, 2)),
    ({ tables: { disturbance } }, _, says) => {
      const dried = (values) => values.filter((_, plot) => disturbance.plot_treatment[plot] === "Drought");
      says(correlation(dried(disturbance.resistance), dried(disturbance.resilience)), 2);
    },
    async ({ tables: { disturbance } }, after, says) => {
      (says(disturbance.resilience[1], 2), says((await after("end=15")).tables.disturbance.resilience[1], 2));
    },
  ],
  web: [
    ({ summary, tables: { path, species } }, _, says) => {
      const [hare, lynx] = [0, 1].map((own) => path.abundance.filter((_, row) => row % 2 === own).slice(0, 300));
      const peak = lynx.indexOf(Math.max(...lynx));
      ok(hare[peak + 1] < hare[peak] && Math.abs(hare[peak] - 5) < 0.1);
      (says(species.equilibrium[0], 0), says(summary.period, 1));
    },
    async ({ tables: { species } }, after, says) => {
      const [hare, lynx] = await levels(after("x=death:lynx&x_value=0.8"));
      (near(lynx, species.equilibrium[1]), says(lynx, 0), says(hare, 0));
    },
    async ({ tables: { species } }, after) => {
      const most = async (horizon) =>
        (await after(`${event("lynx,pulse,0.5")}&horizon=${horizon}`)).tables.species.max[0];
      const [soon, late] = [await most(60), await most(600)];
      ok(Math.abs(soon / species.max[0] - 1) > 0.05 && Math.abs(late / soon - 1) < 1e-4);
    },
    async (_, after, says) => {
      const { summary, tables } = await after("x=k:hare&x_value=40");
      (equal(summary.stable, 1), says(tables.species.equilibrium[0], 0), says(tables.species.equilibrium[1], 1));
    },
    async ({ summary }, after, says) => {
      const handled = "x=handling:lynx:hare&x_value=0.5&horizon=1000";
      const [calm, pushed] = [await after(handled), await after(`${handled}&${event("lynx,pulse,0.5")}`)];
      (equal(summary.stable, 1), says(calm.summary.period, 0));
      ok(Math.abs(pushed.tables.species.max[0] / calm.tables.species.max[0] - 1) < 1e-4);
    },
    async ({ summary }, after, says) => {
      const { summary: s, tables } = await after("hill=2");
      (ok(summary.period > 0 && s.stable === 1 && s.period === null), says(tables.species.equilibrium[0], 1));
    },
  ],
  enrichment: [
    async ({ summary }, after, says) => {
      const { summary: s, tables } = await after("x=k:algae&x_value=2");
      (equal(summary.persisting, 1), equal(s.persisting, 2), says(tables.species.equilibrium[0], 2));
    },
    async ({ tables: { species } }, after, says) => {
      const [algae, daphnia] = await levels(after("x=k:algae&x_value=4"));
      (near(algae, species.equilibrium[0]),
        near(daphnia, 2 * species.equilibrium[1]),
        says(algae, 2),
        says(daphnia, 2));
    },
    async ({ tables: { species } }, after, says) => {
      const { summary, tables } = await after("x=k:algae&x_value=8");
      (ok(summary.period > 0 && tables.species.min[1] < species.equilibrium[1] / 5), says(tables.species.min[1], 2));
    },
    ({ tables: { changes, sweep } }, _, says) => {
      (assert.deepEqual(changes.kind, ["enters", "cycles"]), says(changes.x[1], 2));
      rises(sweep.max.filter((_, row) => row % 2 === 0 && sweep.x[row] > 5));
    },
    ({ tables: { changes } }, _, says) => {
      (assert.deepEqual(changes.kind, ["settles", "leaves"]), says(changes.x[0], 1), says(changes.x[1], 2));
    },
  ],
  cascades: [
    async ({ tables: { species } }, after, says) => {
      const [kelp, urchin] = await levels(after(event("otter,add,0.5")));
      (near(species.equilibrium[0], 2), says(urchin, 1), says(kelp, 1));
    },
    async ({ tables: { species } }, after, says) => {
      const [kelp, urchin, otter] = await levels(after(event("orca,add,0.5")));
      ok(urchin > species.equilibrium[1] && otter < species.equilibrium[2]);
      (says(species.equilibrium[0], 1), says(kelp, 0));
    },
    async ({ tables: { species } }, after, says) => {
      const [kelp, urchin, otter] = await levels(after("x=k:kelp&x_value=15"));
      (ok(kelp > species.equilibrium[0]), near(urchin, species.equilibrium[1]), says(urchin, 1), says(otter, 1));
    },
    async ({ summary }, after, says) => {
      const [mussel, barnacle] = await levels(after(event("starfish,pulse,0")));
      (equal(summary.persisting, 3), equal(barnacle, 0), says(mussel, 0));
    },
    async ({ tables: { species } }, after, says) => {
      const [mussel, , starfish] = await levels(after(event("barnacle,pulse,0")));
      (equal(Math.max(...species.equilibrium), species.equilibrium[1]), near(mussel, starfish), says(mussel, 0));
    },
    async ({ tables: { species } }, after, says) => {
      const [vole, , fox] = await levels(after(event("rabbit,add,5")));
      (equal(vole, 0), says(species.equilibrium[2], 1), says(fox, 1));
    },
  ],
  outcomes: [
    ({ summary: s }, _, says) => (says(s.final_n1, 0), says(s.final_n2, 0), ok(s.invasion_1 > 0 && s.invasion_2 > 0)),
    async (_, after, says) => {
      const { summary: s } = await after("a21=1.4");
      (says(s.invasion_2, 1), ok(s.invasion_1 > 0 && s.final_n2 < 0.1));
    },
    async ({ summary }, after, says) => {
      const { summary: s } = await after("k2=170");
      (ok(summary.invasion_2 < 0 && s.invasion_1 > 0 && s.invasion_2 > 0), says(s.n1, 0));
    },
    async ({ summary }, after) => ok(summary.final_n2 < 1 && (await after("start2=30")).summary.final_n1 < 1),
    async ({ summary }, after, says) => {
      const { summary: s } = await after("a12=0.9&a21=0.9");
      (says(s.var_n1, 1), says(s.var_biomass, 0), near(s.var_biomass, summary.var_biomass));
    },
    async ({ summary, tables: { map } }, after, says) => {
      ok(map.var_biomass.every((value) => value > summary.var_biomass - 1e-9));
      (says(summary.var_biomass, 0), says((await after("a12=0.2&a21=0.8")).summary.var_biomass, 1));
    },
  ],
  pair: [
    ({ summary: s }, _, says) => {
      [s.var_n1 - 1, s.var_n2 - 1, s.cov, s.spectral_radius].forEach((zero) => near(zero, 0));
      says(s.var_biomass, 0);
    },
    async (_, after, says) => {
      const { summary: s } = await after("a12=0.9&a21=0.9");
      (says(s.var_n1, 2), says(s.var_biomass, 0), says(s.cov, 2));
    },
    async ({ summary: before }, after, says) => {
      const { summary: s } = await after("a12=0.2&a21=0.8");
      (says(before.var_biomass, 0), says(s.var_biomass, 2));
      ok(s.n2 < before.n2 / 2 && s.spectral_radius > before.spectral_radius);
    },
    async (_, after, says) => {
      const rates = [0.3, 0.9, 1, 1.1, 1.7];
      const variances = await Promise.all(rates.map(async (r) => (await after(`r=${r}`)).summary.var_biomass));
      (says(rates[variances.indexOf(Math.min(...variances))], 0),
        says(variances[0], 2),
        near(variances[0], variances[4]));
    },
    async ({ summary }, after, says) => (
      says(summary.var_biomass, 0),
      says((await after("rho=0.8")).summary.var_biomass, 1)
    ),
    async ({ tables: { map } }, after, says) => {
      ok(
        map.ratio_biomass.every(
          (ratio, cell) => map.a12[cell] !== map.a21[cell] || map.a12[cell] > 0.9 || Math.abs(ratio - 1) < 0.05,
        ),
      );
      const { summary } = await after("a12=0.9&a21=0.1");
      (says(summary.n1, 0), says(1, 0), ok(summary.extinct_step_n1 < 100));
    },
  ],
  diversity: [
    async ({ summary: alone }, after, says) => {
      const { summary: together } = await after("competition=1");
      (says(alone.spectral_radius, 0), says(together.spectral_radius, 2));
      ok(alone.stability < 2 && (together.stability ?? Infinity) > 1e9);
    },
    ({ tables: { main } }, _, says) => (
      says(100 * main.share_stable_alone[0], 0),
      says(100 * main.share_stable_alone[2], 0)
    ),
    ({ tables: { main } }, _, says) => (
      rises(main.stability),
      says(main.stability[0], 1),
      says(main.stability[2], 1),
      ok(main.sum_cov.every((sum) => sum < 0))
    ),
    ({ tables: { main } }, _, says) => {
      (falls(main.stability.slice(3)), rises(main.sum_cov.slice(3)), falls(main.share_stable_alone.slice(3)));
      (says(main.stability[3], 1), says(main.stability[5], 1));
    },
    async (_, after, says) => {
      const { main } = (await after("rhi=2")).tables;
      (says(main.stability[3], 1), says(main.stability[5], 1), equal(main.share_stable_alone[5], 1));
    },
    async (_, after, says) => {
      const { stability } = (await after("scaled=1")).tables.main;
      (rises(stability.slice(0, 3)), rises(stability.slice(3)), says(stability[3], 0), says(stability[5], 0));
    },
  ],
  coexistence: [
    async ({ summary }, after, says) => {
      (equal(summary.excluded, 0), says(summary.biomass, 1), says(1, 0));
      for (const [alpha, coexists] of [
        [0.99, 1],
        [1.01, 0],
      ])
        equal((await after(`size=100&one_lo=${alpha}&one_hi=${alpha}`)).summary.coexists, coexists);
    },
    ({ summary, notices }) => (ok(summary.excluded > 10), assert.deepEqual(notices, [])),
    ({ tables: { main } }, _, says) => {
      [3, 11, 19].forEach((row) => (equal(main.size[row], 10), says(100 * main.p[row], 0)));
      ok(main.p.every((p, row) => row % 8 === 0 || p <= main.p[row - 1]));
    },
    ({ tables: { main } }, _, says) => (
      says(100 * main.p[3], 0),
      says(100 * main.p[6], 0),
      assert.deepEqual([main.size[3], main.size[6]], [20, 5])
    ),
    ({ tables: { main } }, _, says) => (
      says(100 * main.p[5], 0),
      says(100 * main.p[13], 0),
      assert.deepEqual([main.structure[5], main.structure[13]], ["hierarchy", "shuffled"])
    ),
    ({ tables: { main } }) => assert.deepEqual(main.p.slice(5), [1, 1, 1, 1, 1]),
  ],
  matrix: [
    ({ summary: s }, _, says) => (ok(s.max_real < 0), says(s.return_time, 2), says(s.reactivity, 2)),
    ({ summary: s }, _, says) => (says(s.harte_inverse, 1), near(s.harte_inverse, s.harte_bound)),
    ({ summary: s }, _, says) => (says(s.harte_inverse, 2), says(s.harte_bound, 1)),
    ({ summary: s }, _, says) => (says(s.harte_inverse, 1), says(s.harte_eq15, 1), near(s.max_real, -1)),
    ({ summary: s, tables }, _, says) => (
      says(s.var_eigen, 0),
      near(s.var_eigen_intra, 0),
      ok(tables.eigenvalues.imaginary.some((part) => part > 1))
    ),
    async ({ summary }, after, says) => (
      says(summary.max_real, 2),
      says((await after("may_sd=0.6")).summary.max_real, 2)
    ),
  ],
  series: [
    ({ tables: { main: m } }, _, says) => {
      (says(m.cv_community[0], 3), says(m.cv_population[0], 3), says(m.variance_ratio[0], 2));
      (says(1, 0), ok(m.variance_ratio_p[0] > 0.05));
    },
    ({ tables: { main: m } }, _, says) => (
      says(m.cv_community[0], 3),
      says(m.cv_population[0], 3),
      says(m.variance_ratio[0], 2),
      ok(m.variance_ratio_p[0] <= 0.05)
    ),
    async ({ summary }, after) => (
      ok(summary.richness_slope_lower > 0),
      ok((await after("example=climate")).summary.richness_slope_lower < 0)
    ),
    async ({ summary }, after, says) => (
      says(summary.mean_variance_ratio, 1),
      says((await after("detrend=1")).summary.mean_variance_ratio, 2)
    ),
    ({ tables: { interactions: b } }) => {
      assert.deepEqual(excludesZero(b), [false, false]);
      [1, 2].forEach((cell) => rises([b.lower[cell], b.true[cell], 0]));
    },
    async (_, after) => assert.deepEqual(excludesZero((await after("years=500")).tables.interactions), [true, true]),
  ],
};

const ends = (values) => values.at(-1) / values[0];
const isRising = (values) => values.every((value, index) => index === 0 || value > values[index - 1]);
const main = async (results) => (await results).tables.main;

// What each step teaches, which must not hang on the seed. `null` is a step in which nothing is random.
const MESSAGES = {
  disturbance: [
    async (at) => {
      const { resistance, recovery } = (await at("")).tables.disturbance;
      return Math.abs(recovery[1]) < -resistance[1] / 2;
    },
    undefined,
    undefined,
    async (at) => (await at("")).summary.slope_lower > 0,
    async (at) => (await at("response=resilience")).summary.slope_upper < 0,
    async (at) =>
      (await at("end=15")).tables.disturbance.resilience[1] > (await at("")).tables.disturbance.resilience[1],
  ],
  pair: [
    ...[
      ["", 2],
      ["a12=0.9&a21=0.9", 2],
      ["a12=0.2&a21=0.8", 3.01],
      ["r=0.3", 3.92],
      ["rho=0.8", 3.6],
    ].map(
      ([keys, variance]) =>
        async (at) =>
          Math.abs((await at(`${keys}&grid=2`)).summary.sim_var_biomass / variance - 1) < 0.2,
    ),
    async (at) => (await at("a12=0.9&a21=0.1&grid=2")).summary.extinct_step_n1 < 300,
  ],
  diversity: [
    null,
    async (at) => isRising((await main(at())).share_stable_alone.slice(0, 3).reverse()),
    async (at) => main(at()).then((m) => isRising(m.stability) && m.sum_cov.every((sum) => sum < 0)),
    async (at) => main(at("rho=0.9")).then((m) => isRising(m.stability.reverse()) && isRising(m.sum_cov)),
    async (at) => Math.abs(ends((await main(at("rho=0.9&rhi=2"))).stability) - 1) < 0.05,
    async (at) => main(at("scaled=1")).then((m) => isRising(m.stability.slice(0, 3)) && isRising(m.stability.slice(3))),
  ],
  coexistence: [
    async (at) => (await at()).summary.excluded === 0,
    async (at) => at().then(({ summary, notices }) => summary.excluded >= 20 / 3 && notices.length === 0),
    async (at) => main(at("sizes=10")).then(({ p }) => p[0] > 0.99 && Math.abs(p[1] - 0.46) < 0.06 && p[2] < 0.01),
    async (at) => main(at("sizes=5,20")).then(({ p }) => p[1] > 0.7 && p[2] < 0.4),
    async (at) => main(at("sizes=5")).then(({ p }) => p[3] > p[1] + 0.05),
    async (at) => (await main(at("structure=tradeoff"))).p.every((p) => p === 1),
  ],
  matrix: [
    ...Array(5).fill(null),
    async (at) => (await at()).summary.stable === 1 && (await at("may_sd=0.6")).summary.stable === 0,
  ],
  series: [
    async (at) =>
      main(at()).then((m) => m.cv_community[0] < m.cv_population[0] && Math.abs(m.variance_ratio[0] - 1) < 0.15),
    async (at) => main(at()).then((m) => m.variance_ratio[0] < 0.6 && m.variance_ratio_p[0] <= 0.05),
    async (at) => ends((await main(at())).stability) > 2 && ends((await main(at("example=climate"))).stability) < 1.5,
    async (at) =>
      (await at()).summary.mean_variance_ratio > 3 && (await at("detrend=1")).summary.mean_variance_ratio < 0.75,
    async (at) =>
      at().then(({ tables: { interactions: b } }) =>
        [1, 2].every((cell) => b.upper[cell] - b.lower[cell] > -b.true[cell]),
      ),
    async (at) => excludesZero((await at("years=500")).tables.interactions).every(Boolean),
  ],
};

const stepsOf = (name) => JSON.parse(readFileSync(`www/content/lessons/${name}.json`, "utf8")).steps;
const keysOf = (link) => Object.fromEntries(new URLSearchParams(link));

/** The results of `link` with further keys, and perhaps with another seed, for a run from another lab too. */
function runWith(link, changes = "", seed = "") {
  const keys = { ...keysOf(link), ...keysOf(changes) };
  if (seed && keys.from) keys.from += `&seed=${seed}`;
  return run(new URLSearchParams({ ...keys, seed }).toString());
}

for (const [name, messages] of Object.entries(MESSAGES)) {
  test(`the ${name} lesson holds for at least 19 of 20 seeds`, async () => {
    const steps = stepsOf(name);
    equal(steps.length, messages.length);
    for (const [index, holds] of messages.entries()) {
      const failed = [];
      for (let seed = 101; holds && seed <= 120; seed++)
        if (!(await holds((changes) => runWith(steps[index].link, changes, seed)))) failed.push(seed);
      ok(failed.length <= 1, `step ${index + 1} fails at seeds ${failed}`);
    }
  });
}

test("in the practical's trial run, each species stays smaller together than alone", async () => {
  const { lower } = (await run(stepsOf("practical")[0].link)).tables.competition;
  ok(lower.length === 2 && lower.every((alpha) => alpha > 0));
});

const numbersIn = (text) => text.replaceAll("−", "-").match(/-?\d+(\.\d+)?/g) ?? [];

for (const [name, claims] of Object.entries(CLAIMS)) {
  test(`the ${name} lesson says what the model gives`, async () => {
    const steps = stepsOf(name);
    ok(steps.length >= 5 && steps.length <= 8 && steps.length === claims.length);
    for (const [index, step] of steps.entries()) {
      const accounted = new Set(numbersIn(`${decodeURIComponent(step.link)} ${step.predict} ${step.try}`));
      ok(step.kind !== "choice" || step.options.includes(step.answer) || /, un(less|til) /.test(step.answer));
      const says = (value, decimals) => {
        const text = value.toFixed(decimals);
        ok(numbersIn(step.explain).includes(text), `step ${index + 1} does not say ${text}`);
        accounted.add(text);
      };
      const after = (changes) => runWith(step.link, changes);
      await claims[index](await run(step.link), after, says);
      assert.deepEqual(
        numbersIn(step.explain).filter((number) => !accounted.has(number)),
        [],
        `step ${index + 1}`,
      );
    }
  });
}
