// The figures of the current view, and the loop that animates and redraws them.

import { WIDGETS } from "../widgets/index.js";
import { controlGroup, paramsBeside } from "./controls.js";
import { fill, h } from "./dom.js";
import { figureSlot, look } from "./figure.js";
import { Clock, player } from "./player.js";
import { textSlot } from "./text-slot.js";

/** @typedef {import("../types.js").Slot} Slot */
/** @typedef {import("../types.js").Problem} Problem */

/** Results that stream in, and running statistics, are redrawn only this often. */
const PARTIAL_EVERY_MS = 250;
const FRAME_MS = 17;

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
    for (const slot of this.#slots.values()) slot.paint?.(true);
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
    requestAnimationFrame((now) => this.#frame(now));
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
    const partial = isLast || now - this.#lastPartial > PARTIAL_EVERY_MS;
    if (partial) this.#lastPartial = now;
    /** @type {[import("../types.js").PanelView[], string[], Problem[], Problem | undefined]} */
    const [panels, notices, doubts, error] = session.news(partial);
    for (const panel of panels) {
      this.#slots.get(panel.id)?.show?.(panel);
      this.#stale.delete(panel.id);
    }
    for (const [id, slot] of this.#slots) {
      if (isFinished && partial && this.#stale.delete(id)) slot.show?.(undefined);
      slot.element.classList.toggle("stale", !isFinished && this.#stale.has(id));
      slot.paint?.(false);
    }
    if (this.element.ariaBusy !== String(!isFinished)) this.element.setAttribute("aria-busy", String(!isFinished));
    this.#app.emit("news", {
      notices,
      doubts,
      error: error && { ...error, message: this.#app.inWords(error.message) },
    });
    clearTimeout(this.#nextStep);
    // A timer lets the browser rest until the next step is due.
    const wait = 1000 * this.#clock.secondsToNextStep - (performance.now() - now);
    if (isMoving && wait > FRAME_MS / 2) this.#nextStep = setTimeout(() => this.#request(), wait - FRAME_MS / 4);
    else if (isMoving) this.#request();
  }
}
