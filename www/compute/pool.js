// Keeps lanes fed with a session's jobs, and replaces those that die or hold stale work.

import { t } from "../text.js";
import { prepare, preparedAtOnce } from "./files.js";
import { Lane } from "./lanes.js";

const MOST_WORKERS = 8;
/** A stale job older than this is not waited for: a new worker starts sooner. */
const STALE_MS = 120;
/** Far longer than the largest file takes, whose cost is not known in advance. */
const SILENT_MS = 90_000;
const MOST_DEATHS = 3;
/** A file above this size is read in one lane only, and that lane is kept while the file is. */
const LARGE_BYTES = 2 * 1024 * 1024;

const isLarge = (/** @type {Uint8Array | null} */ data) => data !== null && data.length > LARGE_BYTES;

export class Pool {
  /** @type {Lane[]} */
  #lanes = [];
  #workers;
  #deaths = 0;
  #isPaused = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  #session;
  /** @type {{ encoding: string, bytes: Uint8Array, share: number, stop: AbortController } | undefined} */
  #unpacking;
  /**
   * The user's file, as it was saved.
   * @type {Uint8Array | null}
   */
  data = null;
  /** Called after each job. */
  onProgress = () => {};
  /** @type {(error: Error) => void} */
  onFailure = () => {};

  /**
   * @param {import("../engine.js").Session | import("../jobs.js").Session} session
   * @param {number} [workers]
   */
  constructor(session, workers) {
    this.#session = session;
    const wanted = workers ?? globalThis.navigator?.hardwareConcurrency ?? 2;
    this.#workers = typeof Worker === "undefined" ? 0 : Math.min(wanted, MOST_WORKERS);
  }

  get isPaused() {
    return this.#isPaused;
  }

  get hasWorkers() {
    return this.#workers > 0;
  }

  /** How much of the file has been read, while that is what the work waits for. */
  get reading() {
    return this.#unpacking?.share ?? this.#lanes.find(({ share }) => share !== undefined)?.share;
  }

  /** Starts or continues the session's work. Call it after every change of scenario. */
  resume() {
    this.#isPaused = false;
    this.#deaths = 0;
    this.#feed();
  }

  /** Stops at once, and keeps what has been done. */
  pause() {
    this.#isPaused = true;
    this.#stopUnpacking();
    for (const lane of this.#lanes.filter(({ tickets }) => tickets.length > 0)) this.#retire(lane);
  }

  dispose() {
    this.pause();
    clearTimeout(this.#timer);
    for (const lane of this.#lanes) lane.stop();
  }

  /** @param {Lane} lane */
  #retire(lane) {
    lane.stop();
    for (const ticket of lane.tickets.reverse()) this.#session.putBack(ticket);
    this.#lanes = this.#lanes.filter((other) => other !== lane);
  }

  /**
   * The lane for the next job. A short second job may wait in a worker, so that the worker does
   * not idle while the page draws.
   * @param {Uint8Array | null} data
   */
  #freeLane(data) {
    if (isLarge(data)) {
      const holder = this.#lanes.find((lane) => lane.data === data);
      if (holder) return holder.tickets.length === 0 ? () => holder : undefined;
    }
    const idle = this.#lanes.find(({ tickets }) => tickets.length === 0);
    if (idle) return () => idle;
    if (this.#lanes.length < Math.max(this.#workers, 1)) return () => this.#addLane();
    const light = this.#lanes.find(({ inWorker, tickets }) => inWorker && tickets.length < 3 && tickets[0].cost < 0.2);
    return light && (() => light);
  }

  #addLane() {
    const lane = new Lane(this.#workers > 0, {
      done: (from, output) => {
        this.#session.accept(from.tickets.shift(), output);
        this.#feed();
        this.onProgress();
      },
      failed: (from, reason) => this.#replace(from, reason),
      reading: () => this.onProgress(),
    });
    this.#lanes.push(lane);
    return lane;
  }

  #stopUnpacking() {
    this.#unpacking?.stop.abort();
    this.#unpacking = undefined;
  }

  /** The file as jobs take it, or `undefined` while it is being unpacked. */
  #prepared() {
    const [bytes, encoding] = [this.data, this.#session.encoding()];
    if (this.#unpacking?.bytes === bytes && this.#unpacking.encoding === encoding) return undefined;
    this.#stopUnpacking();
    const ready = bytes && preparedAtOnce(bytes, encoding);
    if (bytes === null || ready) return ready;
    const unpacking = (this.#unpacking = { bytes, encoding, share: 0, stop: new AbortController() });
    const { signal } = unpacking.stop;
    const onShare = (/** @type {number} */ share) => {
      unpacking.share = share;
      this.onProgress();
    };
    prepare(bytes, encoding, { inWorker: this.hasWorkers, signal, onShare }).then(
      () => {
        this.#stopUnpacking();
        this.#feed();
      },
      (error) => {
        if (signal.aborted) return;
        this.pause();
        this.onFailure(error);
      },
    );
    return undefined;
  }

  #feed() {
    const data = this.#isPaused ? undefined : this.#prepared();
    if (data === undefined) return;
    // A worker's memory never shrinks, so one that holds a large file goes when the file does.
    for (const lane of this.#lanes.filter((lane) => isLarge(lane.data) && lane.data !== data)) this.#retire(lane);
    for (let lane = this.#freeLane(data); lane; lane = this.#freeLane(data)) {
      const ticket = this.#session.nextJob();
      if (!ticket) break;
      lane().give(this.#session.link(), ticket, data);
    }
    if (this.#lanes.some(({ inWorker, tickets }) => inWorker && tickets.length > 0)) {
      this.#timer ??= setTimeout(() => this.#inspect(), STALE_MS);
    }
  }

  #inspect() {
    this.#timer = undefined;
    for (const lane of this.#lanes.filter(({ inWorker, tickets }) => inWorker && tickets.length > 0)) {
      const age = performance.now() - lane.since;
      // A worker that the browser kills says nothing, so long silence counts as death.
      if (age > SILENT_MS + 40_000 * lane.tickets[0].cost) this.#replace(lane, t("A worker stopped."));
      else if (age > STALE_MS && lane.hasStarted && !isLarge(lane.data) && !this.#session.wants(lane.tickets[0]))
        this.#retire(lane);
    }
    this.#feed();
  }

  /**
   * @param {Lane} lane
   * @param {string} reason
   */
  #replace(lane, reason) {
    this.#retire(lane);
    if (!lane.hasStarted) {
      // Workers are refused here. The same jobs run in slices on this thread.
      this.#workers = 0;
    } else if (!lane.inWorker || ++this.#deaths > MOST_DEATHS) {
      this.pause();
      this.onFailure(new Error(t("The computation failed: {reason}", { reason })));
    }
    this.#feed();
  }
}
