// What both benchmarks share.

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

export const MACHINE = `${cpus().length} × ${cpus()[0].model.trim()}, Node ${process.versions.node}`;
