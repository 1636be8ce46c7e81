// The progress bar, with time left, Cancel and Continue.

import { t } from "../text.js";
import { button, h, setText } from "./dom.js";

/** Work that ends sooner than this shows no bar at all. */
const QUIET_MS = 250;

/** @param {number} seconds */
function duration(seconds) {
  return seconds < 90 ? t("{n} s", { n: Math.ceil(seconds) }) : t("{n} min", { n: Math.round(seconds / 60) });
}

/** @param {import("./app.js").App} app */
export function progressBar(app) {
  const { session, pool } = app;
  const bar = h("progress", { max: 1, "aria-label": t("Progress") });
  const words = h("span", {});
  const toggle = button("", () => (app.opening ? app.opening.stop.abort() : app.setPaused(!pool.isPaused)), {
    class: "small",
  });
  const element = h("div", { class: "progress idle" }, bar, words, toggle);
  /** When the current stretch of work began, and how much was done by then. */
  let start = /** @type {{ time: number, done: number, all: number } | undefined} */ (undefined);

  /** @param {number} share */
  function showReading(share) {
    element.classList.remove("idle");
    toggle.classList.remove("primary");
    bar.value = share;
    setText(toggle, t("Cancel"));
    setText(words, t("Reading… {share}%", { share: Math.floor(100 * share) }));
  }

  function update() {
    const reading = app.opening?.share ?? pool.reading;
    if (reading !== undefined) return showReading(reading);
    const [done, all] = session.progress();
    const isFinished = session.isFinished();
    if (isFinished || pool.isPaused) start = undefined;
    else if (start?.all !== all || done < start.done) start = { time: performance.now(), done, all };
    element.classList.toggle("idle", isFinished);
    if (isFinished) return;
    const share = Math.floor((100 * done) / all);
    const elapsed = performance.now() - (start?.time ?? 0);
    const left =
      start && done > start.done && elapsed > 2 * QUIET_MS && ((all - done) * elapsed) / (done - start.done) / 1000;
    bar.value = done / all;
    setText(toggle, pool.isPaused ? t("Continue") : t("Cancel"));
    toggle.classList.toggle("primary", pool.isPaused);
    setText(
      words,
      pool.isPaused
        ? t("Stopped at {share}%", { share })
        : left
          ? t("{share}%, {time} left", { share, time: duration(left) })
          : t("Computing…"),
    );
  }

  app.on("news", update);
  element.style.setProperty("--quiet", `${QUIET_MS}ms`);
  return element;
}
