// The food-web lab lives wholly in the jobs module, so that the first download does not carry it.

import { Session } from "../engine.js";
import { Session as WholeSession } from "../jobs.js";
import { catalogue } from "../text.js";
import { compiled } from "./assets.js";
import { startWorkbench } from "./workbench.js";

/** @typedef {import("../types.js").Ticket} Ticket */

/** A whole session numbers its plans from here, as src/web/whole_labs.rs has it. */
const FIRST_SERIAL = 2 ** 30;

/** @param {string} lab */
export const isWhole = (lab) => lab === "web";

/** The class of such a lab's sessions, once the jobs module is ready on this thread. */
export async function wholeSession() {
  await startWorkbench(await compiled("jobs"), catalogue);
  return WholeSession;
}

/** The page's session. It keeps the scenario and draws every lab, and leaves the work of a whole lab to `whole`. */
export class PageSession extends Session {
  /** @type {WholeSession | undefined} */
  whole;
  /** Resolves once the lab on show can answer. */
  ready = Promise.resolve();
  #isAway = false;
  #hasResults = false;

  /** The whole session, while its lab is on show and it has loaded. */
  get #away() {
    return this.#isAway ? this.whole : undefined;
  }

  async #enter() {
    const Whole = await wholeSession();
    if (this.whole) return;
    this.whole = new Whole(this.#isAway ? this.link() : "lab=web");
    if (this.#hasResults) this.whole.includeResults();
  }

  /** @param {string} link */
  open(link) {
    const [problems, wasAway] = [super.open(link), this.#isAway];
    this.#isAway = isWhole(this.lab());
    if (this.#isAway && !this.whole) this.ready = this.#enter();
    this.#away?.open(this.link(), !wasAway);
    return problems;
  }

  /** @param {string} changes */
  edit(changes) {
    super.edit(changes);
    this.#away?.edit(changes);
  }

  startOver() {
    super.startOver();
    this.#away?.startOver();
  }

  includeResults() {
    this.#hasResults = true;
    super.includeResults();
    this.whole?.includeResults();
  }

  nextJob() {
    return this.#isAway ? this.whole?.nextJob() : super.nextJob();
  }

  /** @param {Ticket} ticket */
  wants(ticket) {
    return this.#isAway ? Boolean(this.whole?.wants(ticket)) : super.wants(ticket);
  }

  /** @param {Ticket} ticket */
  putBack(ticket) {
    if (ticket.serial < FIRST_SERIAL) super.putBack(ticket);
    else this.whole?.putBack(ticket);
  }

  /**
   * @param {Ticket} ticket
   * @param {Uint8Array} output
   */
  accept(ticket, output) {
    if (ticket.serial < FIRST_SERIAL) super.accept(ticket, output);
    else this.whole?.accept(ticket, output);
  }

  progress() {
    return this.#isAway ? (this.whole?.progress() ?? Float64Array.of(0, 1)) : super.progress();
  }

  isFinished() {
    return this.#isAway ? Boolean(this.whole?.isFinished()) : super.isFinished();
  }

  results() {
    return this.#away ? this.#away.results() : super.results();
  }

  clock() {
    return this.#isAway ? this.whole?.clock() : super.clock();
  }

  /** @param {number} steps */
  advance(steps) {
    if (this.#isAway) this.whole?.advance(steps);
    else super.advance(steps);
  }

  restart() {
    if (this.#isAway) this.whole?.restart();
    else super.restart();
  }

  /** @param {boolean} partial */
  news(partial) {
    return this.#isAway ? this.takeNews(this.whole?.packedNews(partial)) : super.news(partial);
  }
}
