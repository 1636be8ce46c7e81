// One figure on the whole screen, with its controls and the QR code. Arrow keys and a clicker move on.

import { button, fill, h, onChange } from "../page/dom.js";
import { t } from "../text.js";
import { qrPicture } from "./qr.js";

/** @type {Record<string, number>} */
const WAYS = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

/**
 * @param {import("../page/app.js").App} app
 * @param {HTMLElement} stage
 * @param {HTMLElement} side
 * @param {{ move(way: number): boolean }} lesson
 */
export function presenter(app, stage, side, lesson) {
  const root = document.documentElement;
  const code = h("div", {});
  const bar = h(
    "div",
    { class: "presenting-bar" },
    h(
      "div",
      { class: "row" },
      button("←", () => move(-1), { "aria-label": t("Previous") }),
      button("→", () => move(1), { "aria-label": t("Next") }),
      button(t("Exit"), stop),
    ),
    code,
  );
  const figures = () => /** @type {HTMLElement[]} */ ([...stage.querySelectorAll(".card:has(> .plot)")]);
  /** @type {(address: string) => void} */
  const showCode = onChange((address) => fill(code, qrPicture(address)));
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;

  /** @param {string | undefined} id The first figure stands in for one that has gone. */
  function show(id) {
    const cards = [...figures(), ...stage.querySelectorAll(".card")];
    const chosen = cards.find((card) => card.getAttribute("data-slot") === id) ?? cards[0];
    for (const card of cards) card.classList.toggle("presented", card === chosen);
    root.dataset.presenting = chosen?.getAttribute("data-slot") ?? "none";
    if (bar.parentElement !== side) side.append(bar);
    // Not at every step of a drag.
    clearTimeout(timer);
    timer = setTimeout(() => showCode(app.address()), 200);
  }

  /** @param {number} way */
  function move(way) {
    if (lesson.move(way)) return;
    const ids = figures().map(({ dataset }) => dataset.slot);
    show(ids.at((ids.indexOf(root.dataset.presenting) + way) % ids.length));
  }

  function stop() {
    if (!root.dataset.presenting) return;
    const opener = stage.querySelector(".presented .present");
    delete root.dataset.presenting;
    bar.remove();
    if (document.fullscreenElement) document.exitFullscreen();
    dispatchEvent(new Event("resize"));
    if (opener instanceof HTMLElement) opener.focus();
  }

  app.on("present", (id) => {
    show(id);
    // A frame may forbid it, and then the figure fills the frame.
    root.requestFullscreen?.().catch(() => {});
    dispatchEvent(new Event("resize"));
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    bar.querySelectorAll("button")[1].focus();
  });
  app.on("scenario", () => queueMicrotask(() => root.dataset.presenting && show(root.dataset.presenting)));
  document.addEventListener("fullscreenchange", () => document.fullscreenElement || stop());
  addEventListener("keydown", (event) => {
    if (!root.dataset.presenting || document.querySelector("dialog[open]")) return;
    if (event.key === "Escape") return stop();
    // A control keeps its own arrow keys. A clicker sends Page Up and Page Down.
    const isBusy =
      event.target instanceof Element && event.target.matches('input, select, textarea, [role="application"]');
    if (!WAYS[event.key] || (isBusy && event.key.startsWith("Arrow"))) return;
    event.preventDefault();
    move(WAYS[event.key]);
  });
}
