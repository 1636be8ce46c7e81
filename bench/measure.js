// What the benchmarks share.

import { execFileSync } from "node:child_process";
import { cpus } from "node:os";

/**
 * @param {number[]} values
 * @param {number} [share]
 */
export function quantile(values, share = 0.5) {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1) + 0.5)];
}

/**
 * @template T
 * @param {() => Promise<T>} work
 */
export async function timed(work) {
  const start = performance.now();
  const answer = await work();
  return { seconds: (performance.now() - start) / 1000, answer };
}

/**
 * The time and the answer of a workload in a Python script.
 * @param {string[]} words Its name, and the path of its data if it has any.
 * @param {string} [script]
 * @param {string} [input]
 */
export function python(words, script = "peers.py", input = "") {
  // Forcing an older kernel would slow NumPy unfairly.
  const env = {
    ...process.env,
    OPENBLAS_NUM_THREADS: "1",
    OMP_NUM_THREADS: "1",
    VECLIB_MAXIMUM_THREADS: "1",
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
  };
  return JSON.parse(
    execFileSync(process.env.PYTHON ?? "python3", [`bench/${script}`, ...words], { env, input, encoding: "utf8" }),
  );
}

export const MACHINE = `${cpus().length} × ${cpus()[0].model.trim()}, Node ${process.versions.node}`;
