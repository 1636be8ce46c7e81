// Takes back changes to a drawn web, or to how a table is read, wherever on the page they were made.

import { without } from "../links.js";

/** @typedef {import("./app.js").App} App */

const MOST_STEPS = 200;
/** Keys that say what is looked at, and not how the table is read. They are neither steps nor taken back. */
const OUTLOOK = ["view", "theme", "plot", "focus"];

export class Undo {
  /** @type {string[]} */
  #links = [];
  #at = -1;
  /** @type {unknown[]} */
  #subject = [];
  #app;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    app.on("scenario", (/** @type {import("./app.js").Cause} */ cause) => this.#note(cause));
  }

  /** @param {import("./app.js").Cause} cause */
  #note(cause) {
    const { lab, file, session, isDragging, isSliderHeld } = this.#app;
    if (!lab.params.some(({ key }) => key === "file")) return;
    // Editing a matrix's cell sets its file aside, and can be undone. Another file replaces it for good.
    const isOtherFile = file !== undefined && file !== this.#subject[1];
    const step = `${this.#app.value("lesson")} ${this.#app.value("step")}`;
    if (lab !== this.#subject[0] || isOtherFile || step !== this.#subject[2])
      [this.#links, this.#at, this.#subject] = [[], -1, [lab, file, step]];
    const link = without(session.link(), OUTLOOK);
    if (link === this.#links[this.#at]) return;
    const replaces = this.#at >= 0 && (isDragging || isSliderHeld || cause === "amend");
    this.#links = [...this.#links.slice(0, this.#at + (replaces ? 0 : 1)), link].slice(-MOST_STEPS);
    this.#at = this.#links.length - 1;
  }

  /** Whether the steps began with a file. */
  get hasFile() {
    return this.#subject[1] !== undefined;
  }

  /** @param {-1 | 1} step */
  canGo(step) {
    return this.#links[this.#at + step] !== undefined;
  }

  /** @param {-1 | 1} step Back, or forward again. */
  go(step) {
    if (!this.canGo(step)) return;
    this.#at += step;
    const keys = new URLSearchParams(this.#links[this.#at]);
    for (const key of ["view", "theme"]) keys.set(key, this.#app.value(key));
    this.#app.open(keys.toString(), "navigate");
  }
}
