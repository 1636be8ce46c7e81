// The page's state: one session, the user's files, and the events that the views listen to.

import { linkedData, originOf } from "../compute/linked-data.js";
import { Pool } from "../compute/pool.js";
import { isWhole, PageSession } from "../compute/whole-labs.js";
import { describe } from "../engine.js";
import { itemsOf, variedKeys } from "../links.js";
import { messageOf, t } from "../text.js";
import { forgetFile, keepFile, keptFiles } from "./kept-files.js";
import { Undo } from "./undo.js";

/** @typedef {import("../types.js").Lab} Lab */
/** @typedef {import("../types.js").Param} Param */
/** @typedef {import("../types.js").UserFile} UserFile */
/** @typedef {"open" | "navigate" | "edit" | "amend"} Cause How the scenario changed; `amend` completes the last change. */

/** Work that nobody asked for, such as a link's, pauses after this long. */
const UNASKED_MS = 3000;
/** Edits that follow one another more closely than this are a drag. */
const DRAG_MS = 180;
/** The same while a slider is known to be held, so that one slow frame does not end its drag. */
const HELD_DRAG_MS = 450;
/** Keys that describe the visitor or the frame, and so outlast a move to another scenario. */
const LASTING_KEYS = ["chrome", "theme", "student", "lesson", "step", "worksheet"];
/** Keys of an instructor's set-up, and the pin, which outlast a preset within the same lab. */
const SETUP_KEYS = ["show", "controls", "lock", "title", "question", "ask", "vary", "answers", "pin"];

/**
 * Where a lab's file is held.
 * @param {string} lab
 * @param {string} origin
 */
const shelf = (lab, origin) => (origin ? `${lab} linked` : lab);

/**
 * @param {Lab} lab
 * @param {string} key
 */
export const paramOf = (lab, key) => lab.params.find((param) => param.key === key);

/**
 * @param {Lab} lab
 * @param {string} key
 */
export const labelOf = (lab, key) => paramOf(lab, key)?.label ?? key;

/**
 * Whether a parameter has any effect where the keys have these values.
 * @param {Param} param
 * @param {(key: string) => string} value
 */
export const applies = ({ when }, value) =>
  when.every(([key, values]) => (values[0] === "*" ? value(key) !== "" : values.includes(value(key))));

/** Events: `scenario` (detail: its cause), `progress`, `news` (see Stage), `rest` (after edits), `alerts`, `offer`, `animation` and `present` (detail: a slot). */
export class App extends EventTarget {
  session = new PageSession();
  pool = new Pool(this.session);
  undo = new Undo(this);
  /** @type {Map<string, string>} */
  values = new Map();
  /**
   * What is wrong with the link or the last action.
   * @type {string[]}
   */
  alerts = [];
  /**
   * Each lab's own file and the last that a link brought, so that a visit elsewhere does not lose them.
   * @type {Map<string, UserFile>}
   */
  #files = new Map();
  /**
   * A file that is being opened, and is not yet the scenario's.
   * @type {{ share: number, stop: AbortController } | undefined}
   */
  opening;
  /** @type {UserFile | undefined} */
  #fileInUse;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #allowance;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #dragEnd;
  #lastKeys = "";
  /** Whether the last edit came hard on the heels of another to the same keys. */
  isDragging = false;
  /** Whether a slider has made an edit and has not been let go. However slow, that is one drag. */
  isSliderHeld = false;
  /** Whether the scenario waits, unchangeable and at its start, for a prediction. */
  isFrozen = false;

  constructor() {
    super();
    /** @type {[Lab[], Param[]]} */
    const [labs, shared] = describe();
    this.labs = labs.map((lab) => ({ ...lab, params: [...lab.params, ...shared] }));
    this.lab = this.labs[0];
    this.pool.onProgress = () => this.emit("progress");
    addEventListener("pointerup", () => this.endDrag());
    this.pool.onFailure = (error) => this.alert([error.message]);
  }

  /**
   * @param {string} name
   * @param {unknown} [detail]
   */
  emit(name, detail) {
    this.dispatchEvent(new CustomEvent(name, { detail }));
  }

  /**
   * @param {string} name
   * @param {(detail: any) => void} listener
   * @param {AbortSignal} [signal]
   */
  on(name, listener, signal) {
    this.addEventListener(name, (event) => listener(/** @type {CustomEvent} */ (event).detail), { signal });
  }

  /** @param {string} key */
  value(key) {
    return this.values.get(key) ?? "";
  }

  /** @param {string} key */
  items(key) {
    return itemsOf(this.value(key));
  }

  /** @param {string} key */
  isLocked(key) {
    if (this.isFrozen) return true;
    const leader = paramOf(this.lab, key)?.follows;
    // What is each student's own must stay so, or the answer key would not hold.
    const personal = [...variedKeys(this.value("vary")), ...(this.value("ask") === "1" ? ["seed"] : [])];
    return [...this.items("lock"), ...personal].some((locked) => locked === key || locked === leader);
  }

  /**
   * Whether a parameter has any effect in this scenario.
   * @param {Param} param
   */
  applies(param) {
    return applies(param, (key) => this.value(key));
  }

  /** What the food-web editor talks to. It is there once `session.ready`. */
  get web() {
    return /** @type {NonNullable<PageSession["whole"]>} */ (this.session.whole);
  }

  get view() {
    return this.lab.views.find(({ id }) => id === this.value("view")) ?? this.lab.views[0];
  }

  /** The user's file, if the scenario is about it. */
  get file() {
    const file = this.#files.get(shelf(this.lab.id, this.#origin));
    const isOwn = file?.name === this.value("file") && (file.origin ?? "") === this.#origin;
    return isOwn ? file : undefined;
  }

  get #origin() {
    return originOf((key) => this.value(key));
  }

  get takesFiles() {
    return this.lab.params.some(({ key }) => key === "file") && !this.isLocked("file");
  }

  /** Takes back the files that this tab had before a reload. */
  async recallFiles() {
    this.#files = new Map(await keptFiles(this.labs.map(({ id }) => id)));
  }

  /**
   * Keeps a file for when a link that is about it is opened.
   * @param {string} link
   * @param {UserFile} file
   */
  supplyFile(link, file) {
    const keys = new URLSearchParams(link);
    const origin = originOf((key) => keys.get(key) ?? "");
    this.#files.set(shelf(keys.get("lab") ?? "", origin), { ...file, origin });
  }

  forgetFile() {
    this.#files.delete(shelf(this.lab.id, this.#origin));
    if (!this.#origin) forgetFile(this.lab.id);
    this.edit({ file: "" }, "navigate");
  }

  /**
   * The page's address for a link.
   * @param {string} [link]
   */
  address(link = this.session.link()) {
    return `${location.href.split(/[?#]/)[0]}#${link}`;
  }

  /**
   * An error with the key at its start replaced by what the page calls it.
   * @param {string} message
   */
  inWords(message) {
    return message.replace(/^\w+(?=: )/, (key) => labelOf(this.lab, key));
  }

  /** @param {boolean} isFrozen */
  freeze(isFrozen) {
    if (isFrozen === this.isFrozen) return;
    this.isFrozen = isFrozen;
    // As for any edit, the controls are locked or freed and the panels are sent again.
    const { alerts } = this;
    this.edit("", "amend");
    this.alert(alerts);
    this.emit("animation", "restart");
  }

  /**
   * Offers one thing at the foot of the screen, until another takes its place.
   * @param {string} words
   * @param {string} label
   * @param {() => unknown} act
   */
  offer(words, label, act) {
    this.emit("offer", { words, label, act });
  }

  /** @param {string[]} messages */
  alert(messages) {
    this.alerts = messages;
    this.emit("alerts");
    this.emit("progress");
  }

  /**
   * Shows the scenario in `link`, as far as it can be used.
   * @param {string} link
   * @param {Cause} cause
   * @param {UserFile} [file] The file that the link is about.
   */
  open(link, cause, file) {
    const problems = this.session.open(link);
    if (file) this.supplyFile(this.session.link(), file);
    this.#settle(cause);
    if (problems.length > 0)
      this.alert([t("Part of the link could not be used, so defaults stand in."), ...problems.slice(0, 5)]);
  }

  /**
   * Goes to another scenario at the visitor's request.
   * @param {string} link
   * @param {UserFile} [file]
   */
  navigate(link, file) {
    const keys = new URLSearchParams(link);
    const lasting = keys.get("lab") === this.lab.id ? [...LASTING_KEYS, ...SETUP_KEYS] : LASTING_KEYS;
    for (const key of lasting) if (!keys.has(key) && this.value(key)) keys.set(key, this.value(key));
    this.open(keys.toString(), "navigate", file);
    this.emit("animation", "restart");
  }

  /**
   * Changes some keys. Returns why not, if it cannot.
   * @param {string | Record<string, string>} changes
   * @param {Cause} [cause]
   * @param {UserFile} [file]
   */
  edit(changes, cause = "edit", file) {
    const keys = new URLSearchParams(changes);
    for (const [key, value] of [...keys]) {
      if (!this.isLocked(key) || cause === "amend") continue;
      if (([...keys].length === 1 || file) && value !== this.value(key))
        return t("{key} is locked on this page.", { key });
      keys.delete(key);
    }
    try {
      // One key's change can clear another.
      const [now, next] = [this.session.link(), this.session.linkWith(keys.toString())].map(
        (link) => new URLSearchParams(link),
      );
      const key = cause !== "amend" && this.items("lock").find((locked) => now.get(locked) !== next.get(locked));
      if (key) return t("{key} is locked on this page.", { key });
      if (cause === "edit") this.#noteEdit([...keys.keys()].join());
      this.session.edit(keys.toString());
    } catch (error) {
      return messageOf(error);
    }
    if (file) this.#files.set(this.lab.id, file);
    this.#settle(cause);
    return undefined;
  }

  /**
   * Applies a link from a button or a figure: a whole scenario if it names a lab, else changes.
   * @param {string} link
   */
  follow(link) {
    const keys = new URLSearchParams(link);
    if (keys.has("lab")) return this.#visit(link);
    const problem = this.edit(link, keys.has("view") ? "navigate" : "edit");
    if (problem) this.alert([this.inWords(problem)]);
    else if (keys.has("view")) this.emit("animation", "restart");
  }

  /**
   * Goes to a whole scenario, and takes the file along if that is about it too.
   * @param {string} link
   */
  #visit(link) {
    const [keys, lab] = [new URLSearchParams(link), this.lab];
    const file = this.file && keys.get("file") === this.file.name ? this.file : undefined;
    this.navigate(link, file);
    if (file && !file.origin) keepFile(this.lab.id, file.name, new Blob([file.bytes]));
    if (this.lab !== lab) scrollTo(0, 0);
  }

  /** @param {boolean} paused */
  setPaused(paused) {
    clearTimeout(this.#allowance);
    if (paused) this.pool.pause();
    else this.pool.resume();
    this.emit("progress");
  }

  /** @param {string} keys */
  #noteEdit(keys) {
    this.isDragging = this.#dragEnd !== undefined && keys === this.#lastKeys;
    this.#lastKeys = keys;
    this.session.setDrafting(this.isDragging);
    clearTimeout(this.#dragEnd);
    this.#dragEnd = setTimeout(() => this.endDrag(), this.isSliderHeld ? HELD_DRAG_MS : DRAG_MS);
  }

  /** After this, the next edit is a step of its own, however soon it comes. */
  endDrag() {
    if (this.#dragEnd === undefined) return;
    clearTimeout(this.#dragEnd);
    [this.#dragEnd, this.isDragging] = [undefined, false];
    this.session.setDrafting(false);
    this.emit("rest");
    this.emit("progress");
  }

  async #fetchLinkedData() {
    const [lab, origin, name] = [this.lab, this.#origin, this.value("file")];
    const isWanted = () => this.lab === lab && this.#origin === origin && this.value("file") === name && !this.file;
    this.pool.pause();
    const opening = (this.opening = { share: 0, stop: new AbortController() });
    this.emit("progress");
    const loaded = await linkedData((key) => this.value(key)).catch(messageOf);
    if (this.opening === opening) this.opening = undefined;
    if (!isWanted()) return this.emit("progress");
    if (typeof loaded === "string") {
      this.alert([this.inWords(loaded)]);
      return this.setPaused(false);
    }
    this.#files.set(shelf(lab.id, origin), { name, bytes: loaded, origin });
    const problems = this.alerts;
    this.#settle("amend");
    this.alert(problems);
  }

  /** @param {Cause} cause */
  #settle(cause) {
    if (cause !== "edit") this.isDragging = false;
    this.values = new Map(this.session.values());
    this.lab = this.labs.find(({ id }) => id === this.session.lab()) ?? this.lab;
    if (this.file !== this.#fileInUse) {
      this.#fileInUse = this.file;
      this.pool.data = this.file?.bytes ?? null;
      this.session.startOver();
    }
    if (this.alerts.length > 0) this.alert([]);
    this.emit("scenario", cause);
    if (this.#origin && !this.file) return void this.#fetchLinkedData();
    this.#begin(cause);
    if (!isWhole(this.lab.id) || this.session.whole) return;
    this.session.ready.then(
      () => isWhole(this.lab.id) && !this.opening && this.#begin(cause),
      (error) => this.alert([messageOf(error)]),
    );
  }

  /** @param {Cause} cause */
  #begin(cause) {
    this.setPaused(false);
    if (cause === "open" && !this.file) {
      this.#allowance = setTimeout(() => this.session.isFinished() || this.setPaused(true), UNASKED_MS);
    }
  }
}
