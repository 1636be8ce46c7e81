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
const excludesZero = ({ lower, upper }) => [1, 2].map((cell) => lower[cell] * upper[cell] > 0);

// Each step gets its link's results; `after` gives them with further keys, and `says(value, decimals)` finds a number in the text.
const CLAIMS = {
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
      const { summary: s } = await after("a12=0.1&a21=0.9");
      (says(before.var_biomass, 0), says(s.var_biomass, 2));
      ok(s.n2 < before.n2 / 4 && s.spectral_radius > before.spectral_radius);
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
    ({ summary }, _, says) => says(summary.excluded, 0),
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
      says((await after("may_sd=0.5")).summary.max_real, 2)
    ),
  ],
  series: [
    ({ tables: { main: m } }, _, says) => {
      (says(m.cv_community[0], 3), says(m.cv_population[0], 3), says(m.variance_ratio[0], 2));
      rises([m.null_lower[0], m.variance_ratio[0], m.null_upper[0]]);
    },
    ({ tables: { main: m } }, _, says) => (
      says(m.cv_community[0], 3),
      says(m.cv_population[0], 3),
      says(m.variance_ratio[0], 2),
      ok(m.variance_ratio[0] < m.null_lower[0])
    ),
    async ({ summary }, after, says) => (
      says(summary.richness_stability_correlation, 2),
      says((await after("example=climate")).summary.richness_stability_correlation, 2)
    ),
    async ({ summary }, after, says) => (
      says(summary.mean_variance_ratio, 1),
      says((await after("detrend=1")).summary.mean_variance_ratio, 2)
    ),
    ({ tables: { interactions: b } }) => {
      assert.deepEqual(excludesZero(b), [false, false]);
      [1, 2].forEach((cell) => rises([b.lower[cell], b.true[cell], 0]));
    },
    async (_, after) => assert.deepEqual(excludesZero((await after("years=300")).tables.interactions), [true, true]),
  ],
};

const numbersIn = (text) => text.replaceAll("−", "-").match(/-?\d+(\.\d+)?/g) ?? [];

for (const [name, claims] of Object.entries(CLAIMS)) {
  test(`the ${name} lesson says what the model gives`, async () => {
    const { steps } = JSON.parse(readFileSync(`www/content/lessons/${name}.json`, "utf8"));
    ok(steps.length >= 5 && steps.length <= 8 && steps.length === claims.length);
    for (const [index, step] of steps.entries()) {
      const accounted = new Set(numbersIn(`${decodeURIComponent(step.link)} ${step.predict} ${step.try}`));
      const says = (value, decimals) => {
        const text = value.toFixed(decimals);
        ok(numbersIn(step.explain).includes(text), `step ${index + 1} does not say ${text}`);
        accounted.add(text);
      };
      const after = (changes) =>
        run(
          new URLSearchParams({
            ...Object.fromEntries(new URLSearchParams(step.link)),
            ...Object.fromEntries(new URLSearchParams(changes)),
          }).toString(),
        );
      await claims[index](await run(step.link), after, says);
      assert.deepEqual(
        numbersIn(step.explain).filter((number) => !accounted.has(number)),
        [],
        `step ${index + 1}`,
      );
    }
  });
}
