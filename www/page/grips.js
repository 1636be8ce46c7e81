// The grips on a figure's axes, which a pointer drags and the arrow keys slide.

import { t } from "../text.js";
import { h } from "./dom.js";

/** How far one press of an arrow key slides a grip. */
const KEY_PIXELS = 6;

/**
 * @param {import("./app.js").App} app
 * @param {string} id
 * @param {HTMLElement} area
 * @param {(event: MouseEvent) => [number, number]} pixelOf
 */
export function grips(app, id, area, pixelOf) {
  const { session } = app;
  /** @type {HTMLElement[]} */
  const elements = [];

  /**
   * @param {number} index
   * @param {[number, number]} pixel
   */
  function slide(index, pixel) {
    const changes = session.gripTo(id, index, ...pixel);
    if (changes) app.edit(changes);
  }

  /** @param {number} index */
  function add(index) {
    const grip = h("div", { class: "grip", tabindex: 0, role: "application" });
    grip.addEventListener("pointerdown", (event) => {
      grip.setPointerCapture(event.pointerId);
      session.holdAxes(id, true);
    });
    grip.addEventListener(
      "pointermove",
      (event) => grip.hasPointerCapture(event.pointerId) && slide(index, pixelOf(event)),
    );
    grip.addEventListener("lostpointercapture", () => {
      session.holdAxes(id, false);
      area.dispatchEvent(new Event("outdated"));
    });
    grip.addEventListener("keydown", (event) => {
      const way = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key];
      if (!way) return;
      event.preventDefault();
      const [x, y] = session.grips(id)[index][1];
      const stride = way * KEY_PIXELS * (event.shiftKey ? 5 : 1);
      slide(index, [x + stride, y - stride]);
    });
    area.append(grip);
    return grip;
  }

  /**
   * @param {boolean} isWanted
   * @param {(pixel: number[]) => string} placeOf
   */
  return function update(isWanted, placeOf) {
    /** @type {[label: string, pixel: number[]][]} */
    const found = isWanted ? session.grips(id) : [];
    for (const spare of elements.splice(found.length)) spare.remove();
    found.forEach(([label, pixel], index) => {
      const grip = (elements[index] ??= add(index));
      const words = t("{label}. Arrow keys slide it along its axis.", { label });
      if (grip.ariaLabel !== words) grip.setAttribute("aria-label", words);
      grip.style.translate = placeOf(pixel);
    });
  };
}
