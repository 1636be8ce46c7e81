// A lane does jobs one after another: in a Web Worker, or in slices of the current thread.

import { build } from "../build.js";
import { catalogue, messageOf, t } from "../text.js";
import { compiled } from "./assets.js";
import { breathe } from "./breathe.js";
import { startWorkbench, work } from "./workbench.js";

/** @typedef {import("../types.js").Job} Job */
/**
 * @typedef {object} Listener
 * @property {(lane: Lane, output: Uint8Array) => void} done
 * @property {(lane: Lane, reason: string) => void} failed
 * @property {() => void} reading
 */

/** @type {string | undefined} */
let workerAddress;

export function startWorker() {
  if (build.worker === undefined) return new Worker(new URL("compute/worker.js", build.base), { type: "module" });
  // From a blob, which works in sandboxed frames, from file:// and when the module is on a CDN.
  workerAddress ??= URL.createObjectURL(new Blob([build.worker], { type: "text/javascript" }));
  return new Worker(workerAddress);
}

export class Lane {
  /**
   * The jobs given and not yet answered, oldest first.
   * @type {import("../types.js").Ticket[]}
   */
  tickets = [];
  /** When the oldest of them started. */
  since = 0;
  /** False for a worker that has not yet shown that it can run. */
  hasStarted;
  /**
   * How much of a large file the current job has read.
   * @type {number | undefined}
   */
  share;
  /**
   * The file that it holds.
   * @type {Uint8Array | null}
   */
  data = null;
  #isStopped = false;
  /** @type {Worker | undefined} */
  #worker;
  #queue = Promise.resolve();
  #listener;

  /**
   * @param {boolean} inWorker
   * @param {Listener} listener
   */
  constructor(inWorker, listener) {
    this.#listener = listener;
    this.inWorker = inWorker;
    this.hasStarted = !inWorker;
    this.#next(async () => {
      const module = await compiled("jobs");
      if (!inWorker) await startWorkbench(module, catalogue);
      if (!inWorker || this.#isStopped) return;
      this.since = performance.now();
      const worker = (this.#worker = startWorker());
      worker.onmessageerror = () => this.#fail(t("A worker stopped."));
      worker.onerror = (event) => {
        event.preventDefault();
        this.#fail(event.message || t("A worker stopped."));
      };
      worker.onmessage = ({ data }) => {
        if (data.ready) this.hasStarted = true;
        else if ("share" in data) this.#hear(data.share);
        else if (data.output) this.#finish(data.output);
        else this.#fail(data.failure);
      };
      worker.postMessage({ module, catalogue });
    });
  }

  /** @param {() => Promise<void>} step */
  #next(step) {
    this.#queue = this.#queue.then(step).catch((error) => this.#fail(messageOf(error)));
  }

  /** @param {number} share */
  #hear(share) {
    this.share = share;
    this.#listener.reading();
  }

  /** @param {Uint8Array} output */
  #finish(output) {
    this.share = undefined;
    this.since = performance.now();
    if (!this.#isStopped) this.#listener.done(this, output);
  }

  /** @param {string} reason */
  #fail(reason) {
    if (!this.#isStopped) this.#listener.failed(this, reason);
  }

  /**
   * @param {string} link
   * @param {import("../types.js").Ticket} ticket
   * @param {Uint8Array | null} data
   */
  give(link, ticket, data) {
    if (this.tickets.push(ticket) === 1) this.since = performance.now();
    /** @type {Job} */
    const job = { link, ticket, data: this.inWorker && data === this.data ? undefined : data };
    this.data = data;
    this.#next(async () => {
      if (this.inWorker) {
        // Handing over one copy takes half the memory of letting the browser clone the file.
        const copy = job.data && new Uint8Array(job.data);
        return this.#worker?.postMessage({ ...job, data: copy }, copy ? [copy.buffer] : []);
      }
      await breathe();
      if (!this.#isStopped) this.#finish(await work(job));
    });
  }

  stop() {
    this.#isStopped = true;
    this.#worker?.terminate();
  }
}
