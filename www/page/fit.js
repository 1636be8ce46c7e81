// Fits the figures and the controls to the screen.

import { h } from "./dom.js";

const WEB_PARTS = '[data-kind="web"], [data-kind="web"] ~ :is([data-slot="time"], [data-slot="phase"])';

/** How much taller than it needs the page has been made, to fill the window. */
export const stretch = { pixels: 0 };

/**
 * Chosen figures grow into whatever height is left below them.
 * @param {import("./app.js").App} app
 * @param {HTMLElement} stage
 */
export function fillHeight(app, stage) {
  function fit() {
    const figures = [...stage.querySelectorAll(".plot")]
      .map((plot) => plot.getBoundingClientRect())
      .filter(({ height }) => height > 0);
    const rows = new Set(figures.map(({ bottom }) => Math.round(bottom / 100))).size;
    // A whole page goes on below the fold. A bare one ends with its body.
    const last = app.value("chrome") === "full" ? stage : document.body;
    const free = innerHeight - (last.getBoundingClientRect().bottom + scrollY) - (last === stage ? 10 : 0);
    const isChosen = stage.classList.contains("selection") && !document.documentElement.dataset.presenting;
    const tallest = Math.min(...figures.map(({ width, height }) => 1.2 * width - height)) * rows;
    const wanted = isChosen && rows > 0 ? Math.max(0, stretch.pixels + Math.min(free, tallest)) : 0;
    // Beside taller controls, stretching would not move the foot of the page, and would never end.
    const isLimiting = last === stage || stage.offsetHeight >= (stage.parentElement?.offsetHeight ?? 0) - 2 || free > 0;
    if (Math.abs(wanted - stretch.pixels) < 2 || (!isLimiting && isChosen)) return;
    stretch.pixels = Math.floor(wanted);
    stage.style.setProperty("--spare", `${rows > 0 ? stretch.pixels / rows : 0}px`);
  }
  const soon = () => requestAnimationFrame(fit);
  new ResizeObserver(soon).observe(document.body);
  addEventListener("resize", soon);
}

/**
 * On a narrow screen the controls follow the first figure, and on a phone it stays in sight while they scroll.
 * @param {HTMLElement} work
 * @param {HTMLElement} side
 * @param {HTMLElement} stage
 * @returns {() => void} To call when the stage has changed.
 */
export function controlPlacer(work, side, stage) {
  const [narrow, phone] = [matchMedia("(max-width: 59.99em)"), matchMedia("(max-width: 42em)")];
  const dock = h("div", { class: "dock" });
  function place() {
    const cards = narrow.matches
      ? stage.querySelectorAll(
          '.card:not([data-kind="verdict"], [data-kind="choices"], [data-kind="web"], [data-kind="origin"], .optional)',
        )
      : [];
    // Two small figures stay together, since one may drive the other.
    const isChosen = stage.matches(".selection");
    const isPair = isChosen
      ? !phone.matches && cards.length > 1
      : cards[0]?.matches('[data-span="2"]') && cards[1]?.matches('[data-span="2"]');
    // On a phone the web's editor keeps its own figure in sight, and the controls follow all that belongs to it.
    const editor = narrow.matches ? [...stage.querySelectorAll(WEB_PARTS)] : [];
    const isBelowEditor = editor[0]?.matches('[data-kind="web"]') && (phone.matches || cards.length === 0);
    const first = isBelowEditor ? editor.at(-1) : isPair ? cards[1] : cards[0];
    const docks = phone.matches && !stage.closest('[data-lab="web"]') && first?.matches('[data-kind="figure"]');
    if (dock.isConnected && (!docks || dock.firstChild !== first)) dock.replaceWith(...dock.children);
    if (first && docks && !dock.isConnected) {
      first.before(dock);
      dock.replaceChildren(first, side);
    } else if (first && first.nextElementSibling !== side) first.after(side);
    else if (!first && side.parentElement !== work) work.prepend(side);
  }
  for (const query of [narrow, phone]) query.addEventListener("change", place);
  return place;
}
