// The figures of the current view, and the loop that animates and redraws them.

import { WIDGETS } from "../widgets/index.js";
import { controlGroup, paramsBeside } from "./controls.js";
import { fill, h } from "./dom.js";
import { figureSlot, look } from "./figure.js";
import { Clock, player } from "./player.js";
import { textSlot } from "./text-slot.js";

/** @typedef {import("../types.js").Slot} Slot */
/** @typedef {import("../types.js").Problem} Problem */

/** Results that stream in are redrawn only this often, and running statistics half as often. */
const PARTIAL_EVERY_MS = 250;
const FRAME_MS = 17;
/** In a drag, figures rest for this many times as long as they took to draw, so that the pointer is followed. */
const DRAG_REST = 6;

/** Emits `news` on the app with the current notices, doubts and error. */
export class Stage {
  element = h("div", { class: "stage" });
  /** @type {Map<string, import("../types.js").SlotView>} */
  #slots = new Map();
  /**
   * Slots that have had no panel since the scenario last changed.
   * @type {Set<string>}
   */
  #stale = new Set();
  /**
   * The newest panels whose words and tables are not yet on the page, where each change costs a layout.
   * @type {Map<string, import("../types.js").PanelView>}
   */
  #unwritten = new Map();
  #nextDrawing = 0;
  #layout = "";
  #isRequested = false;
  #isInView = true;
  #isPrinting = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #nextStep;
  #lastFrame = 0;
  #lastPartial = -Infinity;
  #prefersDark = matchMedia("(prefers-color-scheme: dark)");
  #app;
  #clock;

  /** @param {import("./app.js").App} app */
  constructor(app) {
    this.#app = app;
    this.#clock = new Clock(app);
    app.on("scenario", () => this.#follow());
    app.on("progress", () => this.#request());
    app.on("rest", () => (this.#lastPartial = -Infinity));
    app.on("animation", () => this.#request());
    new IntersectionObserver((entries) => {
      this.#isInView = entries[entries.length - 1].isIntersecting;
      this.#request();
    }).observe(this.element);
    this.#prefersDark.addEventListener("change", () => this.#restyle());
    addEventListener("resize", () => this.#restyle());
    addEventListener("beforeprint", () => this.#print(true));
    addEventListener("afterprint", () => this.#print(false));
  }

  /** @param {boolean} isPrinting */
  #print(isPrinting) {
    this.#isPrinting = isPrinting;
    this.#restyle();
    this.#draw(true);
  }

  #restyle() {
    const theme = this.#app.value("theme");
    look.dark = !this.#isPrinting && (theme === "dark" || (theme === "auto" && this.#prefersDark.matches));
    document.documentElement.dataset.theme = look.dark ? "dark" : "light";
    // Figures grow with the text, for projectors and for readers who enlarge it.
    if (!this.#isPrinting) look.zoom = parseFloat(getComputedStyle(document.documentElement).fontSize) / 16 || 1;
    this.#request();
  }

  /** @param {Slot} slot */
  #create(slot) {
    const app = this.#app;
    if (slot.kind === "figure") return figureSlot(app, slot);
    if (slot.kind === "text") return textSlot(app, slot);
    if (slot.kind === "player") return player(app, this.#clock);
    if (slot.kind === "toolbar") return controlGroup(app, paramsBeside(app, slot.id), h("div", { class: "toolbar" }));
    return WIDGETS[slot.kind](app, slot);
  }

  #follow() {
    const app = this.#app;
    const layout = [app.lab.id, ...["view", "show", "chrome", "theme"].map((key) => app.value(key))].join(" ");
    if (layout !== this.#layout) {
      this.#layout = layout;
      this.#build();
      this.#restyle();
    }
    for (const [id, slot] of this.#slots) {
      slot.update?.();
      if (slot.show) this.#stale.add(id);
    }
    if (!app.isDragging) this.#lastPartial = -Infinity;
  }

  #build() {
    const app = this.#app;
    const all = app.view.slots;
    const chosen = [...new Set(app.items("show"))].flatMap((wanted) => all.filter(({ id }) => id === wanted));
    const isBare = app.value("chrome") === "figure";
    // A moving figure always keeps its pause button.
    const kept = chosen.length > 0 ? chosen : all;
    const isKept = (/** @type {Slot} */ slot) =>
      slot.kind === "player"
        ? kept.some(({ moves }) => moves)
        : slot.kind === "toolbar"
          ? !isBare
          : kept.includes(slot);
    for (const slot of this.#slots.values()) slot.dispose?.();
    this.#slots = new Map();
    this.#stale.clear();
    this.#unwritten.clear();
    const isTool = (/** @type {Slot} */ { kind }) => kind === "player" || kind === "toolbar";
    for (const slot of (chosen.length > 0 ? [...new Set([...all.filter(isTool), ...chosen])] : all).filter(isKept)) {
      const view = this.#create(slot);
      Object.assign(view.element.dataset, { slot: slot.id, kind: slot.kind, span: slot.span });
      view.element.classList.toggle("tall", slot.tall);
      view.element.style.setProperty("--height", `${slot.height / 16}rem`);
      this.#slots.set(slot.id, view);
    }
    this.element.classList.toggle("selection", chosen.length > 0 || isBare);
    fill(this.element, ...[...this.#slots.values()].map(({ element }) => element));
  }

  #request() {
    if (this.#isRequested) return;
    this.#isRequested = true;
    // A frame that a timer asks for may carry the time of the one before.
    requestAnimationFrame(() => this.#frame(performance.now()));
  }

  /**
   * @param {import("../types.js").PanelView[]} panels
   * @param {boolean} areWordsDue
   */
  #take(panels, areWordsDue) {
    for (const panel of panels) {
      const isFirstSinceEdit = this.#stale.delete(panel.id) && !this.#app.isDragging;
      this.#unwritten.delete(panel.id);
      if (isFirstSinceEdit) this.#slots.get(panel.id)?.show?.(panel);
      else {
        this.#slots.get(panel.id)?.sketch?.(panel);
        this.#unwritten.set(panel.id, panel);
      }
    }
    if (!areWordsDue) return;
    for (const [id, panel] of this.#unwritten) this.#slots.get(id)?.show?.(panel);
    this.#unwritten.clear();
  }

  /** @param {boolean} evenIfHidden */
  #draw(evenIfHidden) {
    const start = performance.now();
    if (!this.#app.isDragging || start >= this.#nextDrawing) {
      for (const slot of this.#slots.values()) slot.paint?.(evenIfHidden);
      this.#nextDrawing = start + Math.min(PARTIAL_EVERY_MS, (1 + DRAG_REST) * (performance.now() - start));
    }
    for (const slot of this.#slots.values()) slot.placeHandles?.();
  }

  /** @param {number} now */
  #frame(now) {
    this.#isRequested = false;
    const { session, pool } = this.#app;
    if (this.#isInView)
      this.#clock.tick(
        Math.min(now - this.#lastFrame, Math.max(100, 1000 * this.#clock.secondsToNextStep + FRAME_MS)) / 1000,
      );
    this.#lastFrame = now;

    const isMoving = this.#isInView && this.#clock.isRunning;
    const isFinished = session.isFinished();
    // The last frame before a rest leaves nothing out of date.
    const isLast = !isMoving && !this.#app.isDragging && (isFinished || pool.isPaused);
    const isSteady = isFinished && !this.#app.isDragging;
    const hasJustFinished = isSteady && this.element.ariaBusy !== "false";
    const partial = isLast || hasJustFinished || now - this.#lastPartial > PARTIAL_EVERY_MS * (isSteady ? 2 : 1);
    if (partial) this.#lastPartial = now;
    /** @type {[import("../types.js").PanelView[], string[], Problem[], Problem | undefined]} */
    const [panels, notices, doubts, error] = session.news(partial);
    this.#take(panels, partial);
    for (const [id, slot] of this.#slots) {
      if (isFinished && partial && this.#stale.delete(id)) slot.show?.(undefined);
      slot.element.classList.toggle("stale", !isFinished && this.#stale.has(id));
    }
    this.#draw(false);
    if (this.element.ariaBusy !== String(!isFinished)) this.element.setAttribute("aria-busy", String(!isFinished));
    this.#app.emit("news", {
      notices,
      doubts,
      error: error && { ...error, message: this.#app.inWords(error.message) },
    });
    clearTimeout(this.#nextStep);
    // A timer lets the browser rest until the next step is due.
    const wait = 1000 * this.#clock.secondsToNextStep - (performance.now() - now);
    if (isMoving && wait > FRAME_MS / 2) this.#nextStep = setTimeout(() => this.#request(), Math.ceil(wait));
    else if (isMoving) this.#request();
  }
}
