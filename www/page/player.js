// Play, pause, step, restart, speed and new seed.

import { freshSeed } from "../engine.js";
import { t } from "../text.js";
import { button, fill, h, icon } from "./dom.js";

const ICONS = {
  play: "M4 2l10 6-10 6z",
  pause: "M3 2h4v12H3zM9 2h4v12H9z",
  step: "M2 2l9 6-9 6zM12 2h2v12h-2z",
  end: "M1 2l6 6-6 6zM7 2l6 6-6 6zM13 2h2v12h-2z",
  restart: "M14 2L5 8l9 6zM2 2h2v12H2z",
};
const SPEEDS = [2, 10, 30, 100, 1000, 10000];
/** With motion reduced, the page opens this far into the animation, and still. */
const STILL_STEPS = 1000;
/** Seconds. After a longer gap, as in a hidden tab, the animation takes up where it was. */
const LONGEST_TICK = 0.1;

/** The animation's clock. It outlives any one view. */
export class Clock {
  isPlaying = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  #needsStill = !this.isPlaying;
  #isHeld = false;
  #owed = 0;
  #app;

  /** @param {import("./app.js").App} app */
  constructor(app) {
    this.#app = app;
    const opensStill = this.#needsStill;
    app.on("animation", (what) => {
      if (what === "hold" || what === "release") this.#isHeld = what === "hold";
      if (what === "play" && !opensStill) this.isPlaying = true;
      // A visitor who has stopped the run wants to see it whole.
      if (what === "replay" && this.isPlaying) app.session.restart();
      if (what !== "restart") return;
      app.session.restart();
      if (opensStill) this.#needsStill = !this.isPlaying;
      else this.isPlaying = true;
    });
  }

  get isRunning() {
    const [done, all] = this.#app.session.clock() ?? [0, 0];
    return this.isPlaying && !this.#isHeld && !this.#app.isFrozen && done < all;
  }

  get secondsToNextStep() {
    return (1 - this.#owed) / Number(this.#app.value("speed"));
  }

  /** @param {number} seconds The time since the last frame. */
  tick(seconds) {
    const { session } = this.#app;
    if (this.#needsStill && !this.#app.isFrozen && session.clock()?.[0] === 0) session.advance(STILL_STEPS);
    if (!this.isRunning) return;
    this.#owed += Math.min(seconds, this.secondsToNextStep + LONGEST_TICK) * Number(this.#app.value("speed"));
    if (this.#owed >= 1) session.advance(Math.floor(this.#owed));
    this.#owed %= 1;
  }

  /** @param {"toggle" | "step" | "restart" | "end"} command */
  press(command) {
    const { session } = this.#app;
    const [done, all] = session.clock() ?? [0, 0];
    this.#needsStill = false;
    if (command !== "restart") this.isPlaying = command === "toggle" && !this.isRunning;
    if (command === "end") session.advance(all - done);
    else if (command === "restart" || done === all) session.restart();
    if (command === "step") session.advance(1);
    this.#app.emit("animation");
  }
}

/**
 * @param {import("./app.js").App} app
 * @param {Clock} clock
 * @returns {import("../types.js").SlotView}
 */
export function player(app, clock) {
  /**
   * @param {HTMLButtonElement} element
   * @param {string} label
   * @param {string} path
   */
  const dress = (element, label, path) => {
    element.title = label;
    element.setAttribute("aria-label", label);
    fill(element, icon(path));
    return element;
  };
  const toggle = button("", () => clock.press("toggle"), { class: "primary square" });
  const speed = h("select", { "aria-label": t("Speed"), onchange: () => app.edit({ speed: speed.value }) });
  const reseed = button(t("New seed"), () => app.edit({ seed: String(freshSeed()) }));
  const element = h(
    "div",
    { class: "toolbar player", role: "group", "aria-label": t("Animation") },
    toggle,
    dress(
      button("", () => clock.press("step"), { class: "square" }),
      t("Step"),
      ICONS.step,
    ),
    dress(
      button("", () => clock.press("restart"), { class: "square" }),
      t("Restart"),
      ICONS.restart,
    ),
    dress(
      button("", () => clock.press("end"), { class: "square" }),
      t("Skip to the end"),
      ICONS.end,
    ),
    speed,
    reseed,
  );
  /** @type {boolean | undefined} */
  let wasRunning;
  return {
    element,
    update() {
      const current = app.value("speed");
      if (speed.value !== current) {
        const speeds = [...new Set([...SPEEDS, Number(current)])].sort((a, b) => a - b);
        fill(speed, ...speeds.map((value) => h("option", { value }, t("{steps}/s", { steps: value }))));
        speed.value = current;
      }
      const isCalmWeb = app.lab.id === "web" && app.value("var") === "0";
      reseed.hidden = app.isLocked("seed") || isCalmWeb;
    },
    paint() {
      if (wasRunning === clock.isRunning) return;
      wasRunning = clock.isRunning;
      dress(toggle, wasRunning ? t("Pause") : t("Play"), wasRunning ? ICONS.pause : ICONS.play);
    },
  };
}
