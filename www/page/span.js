// Marks a span of a figure's x axis, by a drag or a tap.

import { h, setHidden } from "./dom.js";

/**
 * @param {import("./app.js").App} app
 * @param {string} id
 * @param {HTMLElement} area
 * @param {(event: MouseEvent) => [number, number]} pixelOf
 * @param {{ zoom: number }} look
 */
export function spanDrag(app, id, area, pixelOf, look) {
  const band = h("div", { class: "span", hidden: true });
  area.append(band);
  /** @type {number | undefined} */
  let from;

  /** @param {PointerEvent} event */
  function placeOf(event) {
    const [left, , right] = app.session.corners(id) ?? [];
    return Math.max(left, Math.min(right, pixelOf(event)[0]));
  }

  area.addEventListener("pointerdown", (event) => {
    const [, top] = app.session.corners(id) ?? [];
    if (area.dataset.gesture !== "span" || event.button !== 0 || !(pixelOf(event)[1] >= top)) return;
    from = placeOf(event);
    area.setPointerCapture(event.pointerId);
  });
  area.addEventListener("pointermove", (event) => {
    if (from === undefined) return;
    const [[, top, , bottom], to] = [app.session.corners(id) ?? [], placeOf(event)];
    const box = { left: Math.min(from, to), width: Math.abs(to - from), top, height: bottom - top };
    for (const [side, length] of Object.entries(box)) band.style.setProperty(side, `${length * look.zoom}px`);
    setHidden(band, false);
  });
  // Only once it is let go, since a span that is refused on the way would move the page under the pointer.
  area.addEventListener("pointerup", (event) => {
    const changes = from !== undefined && app.session.spanTo(id, from, placeOf(event));
    if (changes) app.follow(changes);
  });
  // Also when a touch turns out to be a scroll.
  area.addEventListener("lostpointercapture", (event) => {
    if (event.target !== area) return;
    from = undefined;
    setHidden(band, true);
  });
}
