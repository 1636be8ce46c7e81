// The figures of the current view, and the loop that animates and redraws them.

import { WIDGETS } from "../widgets/index.js";
import { controlGroup, paramsBeside } from "./controls.js";
import { fill, h } from "./dom.js";
import { figureSlot, look } from "./figure.js";
import { Pacing } from "./pacing.js";
import { Clock, player } from "./player.js";
import { textSlot } from "./text-slot.js";

/** @typedef {import("../types.js").Slot} Slot */
/** @typedef {import("../types.js").Problem} Problem */

/** @param {Slot} slot */
export const isTool = ({ kind }) => ["player", "toolbar", "menus"].includes(kind);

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
  #layout = "";
  #isInView = true;
  #isPrinting = false;
  #pacing = new Pacing((seconds) => this.#frame(seconds));
  #prefersDark = matchMedia("(prefers-color-scheme: dark)");
  #app;
  #clock;

  /** @param {import("./app.js").App} app */
  constructor(app) {
    this.#app = app;
    this.#clock = new Clock(app);
    app.on("scenario", () => this.#follow());
    app.on("progress", () => this.#pacing.request());
    app.on("rest", () => {
      // Not at the next frame, before which a click could export the drag's draft.
      this.#pacing.refreshSoon();
      this.#frame(0);
    });
    app.on("animation", () => this.#pacing.request());
    new IntersectionObserver((entries) => {
      this.#isInView = entries[entries.length - 1].isIntersecting;
      this.#pacing.request();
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
    this.#pacing.request();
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
    const layout = [app.lab.id, app.isFrozen, ...["view", "show", "chrome", "theme"].map((key) => app.value(key))].join(
      " ",
    );
    if (layout !== this.#layout) {
      this.#layout = layout;
      this.#build();
      this.#restyle();
      this.#pacing.noteNewView();
    }
    for (const [id, slot] of this.#slots) {
      slot.update?.();
      if (slot.show) this.#stale.add(id);
    }
    if (!app.isDragging) this.#pacing.refreshSoon();
  }

  #build() {
    const app = this.#app;
    const all = app.view.slots;
    // A prediction is asked for beside the drawing or the matrix that it is about.
    const setUp = all.filter(
      ({ kind }) => app.isFrozen && (kind === "web" || (kind === "source" && app.lab.id === "matrix")),
    );
    const shown = setUp.length > 0 ? setUp.map(({ id }) => id) : app.items("show");
    const chosen = [...new Set(shown)].flatMap((wanted) => all.filter(({ id }) => id === wanted));
    const isBare = app.value("chrome") === "figure";
    const kept = chosen.length > 0 ? chosen : all;
    // A moving figure always keeps its pause button.
    const isKept = (/** @type {Slot} */ slot) =>
      !isTool(slot) || (slot.kind === "player" ? kept.some(({ moves }) => moves) : !isBare);
    for (const slot of this.#slots.values()) slot.dispose?.();
    this.#slots = new Map();
    this.#stale.clear();
    this.#unwritten.clear();
    for (const slot of (chosen.length > 0 ? [...new Set([...all.filter(isTool), ...chosen])] : all).filter(isKept)) {
      const view = this.#create(slot);
      Object.assign(view.element.dataset, { slot: slot.id, kind: slot.kind, span: slot.span });
      view.element.classList.toggle("tall", slot.tall);
      view.element.classList.toggle("optional", slot.optional);
      view.element.classList.toggle("empty", slot.optional);
      view.element.style.setProperty("--height", `${slot.height / 16}rem`);
      this.#slots.set(slot.id, view);
    }
    this.element.classList.toggle("selection", chosen.length > 0 || isBare);
    fill(this.element, ...[...this.#slots.values()].map(({ element }) => element));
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
    // While results stream in, blank figures take turns, so that the first does not wait for the rest.
    const isStreaming = !this.#app.session.isFinished() && !this.#app.pool.isPaused;
    const paint = () => this.#slots.forEach((slot) => slot.paint?.(evenIfHidden, isStreaming && this.#pacing.isLate));
    this.#pacing.drawUnlessResting(paint, this.#app.isDragging);
    for (const slot of this.#slots.values()) slot.placeHandles?.();
  }

  /** @param {number} seconds Since the last frame. */
  #frame(seconds) {
    const { session, pool } = this.#app;
    if (this.#isInView) this.#clock.tick(seconds);
    const isMoving = this.#isInView && this.#clock.isRunning;
    const isFinished = session.isFinished();
    // The last frame before a rest leaves nothing out of date.
    const isLast = !isMoving && !this.#app.isDragging && (isFinished || pool.isPaused);
    const isSteady = isFinished && !this.#app.isDragging;
    const hasJustFinished = isSteady && this.element.ariaBusy !== "false";
    if (isLast || hasJustFinished) this.#pacing.refreshSoon();
    const partial = this.#pacing.takeRefresh(!isFinished && !this.#app.isDragging);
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
    if (isMoving) this.#pacing.requestAfter(this.#clock.secondsToNextStep);
  }
}
