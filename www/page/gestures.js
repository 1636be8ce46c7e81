// Pointer, touch and keyboard on a figure: the readout, the marker, displacing and picking.

import { t } from "../text.js";
import { fill, h, onChange, setHidden, setText } from "./dom.js";
import { grips } from "./grips.js";
import { spanDrag } from "./span.js";

/** @typedef {import("../types.js").Reading} Reading */

/** @type {Record<string, [right: number, up: number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/**
 * @param {import("./app.js").App} app
 * @param {string} id
 * @param {HTMLElement} area
 * @param {{ title: HTMLElement, caption: HTMLElement }} frame
 * @param {{ zoom: number }} look
 */
export function gestures(app, id, area, frame, look) {
  const { session } = app;
  const readout = h("div", { class: "readout", hidden: true });
  const spot = h("div", { class: "spot", hidden: true });
  const spoken = h("span", { class: "visually-hidden", role: "status" });
  // The marker is its own element: only it takes over touch, so the canvas still scrolls the page.
  const handle = h("div", {
    class: "handle",
    tabindex: 0,
    role: "application",
    hidden: true,
    "aria-describedby": frame.caption.id,
  });
  area.append(spot, handle, readout, spoken);
  const updateGrips = grips(app, id, area, pixelOf);
  spanDrag(app, id, area, pixelOf, look);
  let gesture = "";
  let isDragging = false;
  let picked = -1;

  /**
   * @param {MouseEvent} event
   * @returns {[number, number]}
   */
  function pixelOf({ clientX, clientY }) {
    const { left, top } = area.getBoundingClientRect();
    return [(clientX - left) / look.zoom, (clientY - top) / look.zoom];
  }

  /** @param {Reading | undefined} reading */
  function showReading(reading) {
    for (const element of [readout, spot]) setHidden(element, !reading);
    area.classList.toggle("linked", Boolean(reading?.link));
    if (!reading) return;
    fill(readout, ...reading.lines.map((line) => h("div", {}, line)));
    const [x, y] = reading.pixel.map((length) => length * look.zoom);
    const left = Math.max(0, Math.min(x - readout.offsetWidth / 2, area.clientWidth - readout.offsetWidth));
    readout.style.translate = `${left}px ${y > readout.offsetHeight ? y - readout.offsetHeight - 14 : y + 18}px`;
    spot.style.translate = `${x}px ${y}px`;
  }

  /** @param {string | undefined} changes */
  const moveMarker = (changes) => changes && app.edit(changes);

  /** @param {[number, number]} pixel */
  function isInBox([x, y]) {
    const [left, top, right, bottom] = session.corners(id) ?? [];
    return x >= left && x <= right && y >= top && y <= bottom;
  }

  /** @param {[number, number]} pixel */
  function displace(pixel) {
    session.displace(id, ...pixel);
    app.emit("animation");
  }

  area.addEventListener("pointerdown", (event) => {
    const grabs = event.target === handle || (event.pointerType !== "touch" && isInBox(pixelOf(event)));
    if (gesture !== "marker" || event.button !== 0 || !grabs) return;
    isDragging = true;
    area.setPointerCapture(event.pointerId);
    showReading(undefined);
    if (event.target !== handle) moveMarker(session.markerTo(id, ...pixelOf(event)));
  });
  area.addEventListener("pointermove", (event) => {
    if (isDragging) moveMarker(session.markerTo(id, ...pixelOf(event)));
    else if (gesture !== "displace" && event.pointerType !== "touch")
      showReading(event.buttons === 0 ? session.read(id, ...pixelOf(event)) : undefined);
  });
  area.addEventListener("lostpointercapture", (event) => {
    if (event.target !== area) return;
    isDragging = false;
    handle.focus({ preventScroll: true });
  });
  area.addEventListener("pointerleave", (event) => event.pointerType === "touch" || showReading(undefined));
  area.addEventListener("click", (event) => {
    const pixel = pixelOf(event);
    /** @type {Reading | undefined} */
    const reading = session.read(id, ...pixel);
    // A mouse has moved the marker already, and its click lands on the capturing area.
    if (gesture === "marker" && event.target instanceof HTMLCanvasElement && isInBox(pixel))
      moveMarker(session.markerTo(id, ...pixel));
    else if (gesture === "span") return;
    else if (gesture === "displace") displace(pixel);
    else if (gesture === "grips")
      moveMarker(event.target instanceof HTMLCanvasElement ? session.click(id, ...pixel) : undefined);
    else if (reading?.link) app.follow(reading.link);
    else if (gesture !== "marker") showReading(reading);
  });

  handle.addEventListener("blur", () => showReading(undefined));
  handle.addEventListener("keydown", (event) => {
    const [right, up] = ARROWS[event.key] ?? [];
    /** @type {Reading[]} */
    const targets = gesture === "pick" ? session.targets(id) : [];
    if (event.key === "Escape") showReading(undefined);
    if ((event.key === "Enter" || event.key === " ") && targets[picked]) app.follow(targets[picked].link);
    else if (right === undefined) return;
    else if (gesture === "marker") {
      const stride = event.shiftKey ? 10 : 1;
      const changes = session.markerBy(id, stride * right, stride * up);
      moveMarker(changes);
      const values = [...new URLSearchParams(changes).values()].join(", ");
      setText(spoken, app.value("a12") ? `α₁₂ = ${app.value("a12")}, α₂₁ = ${app.value("a21")}` : values);
    } else if (gesture === "span") {
      const changes = session.spanBy(id, event.shiftKey ? 0 : right + up, right + up);
      moveMarker(changes);
      setText(spoken, [...new URLSearchParams(changes).values()].filter(Boolean).join(" – "));
    } else if (gesture === "displace") {
      const [left, top, edge, bottom] = session.corners(id) ?? [];
      displace([left + (edge - left) * (0.5 + 0.4 * right), top + (bottom - top) * (0.5 - 0.4 * up)]);
    } else if (targets.length > 0) {
      picked = (Math.max(picked, right + up < 0 ? 0 : -1) + right + up + targets.length) % targets.length;
      showReading(targets[picked]);
      setText(spoken, targets[picked].lines.join(", "));
    }
    event.preventDefault();
  });

  /** @type {(place: string) => void} */
  const moveHandle = onChange((place) => (handle.style.translate = place));

  /** @type {(state: [string, string | null]) => void} */
  const dress = onChange(([kind, title]) => {
    const helps = new Map([
      ["marker", t("Arrow keys move the marker; hold Shift for larger steps.")],
      ["span", t("Arrow keys move the event; hold Shift to move only its end.")],
      ["displace", t("Arrow keys displace the community.")],
    ]);
    const help = helps.get(kind) ?? t("Arrow keys go through the points, and Enter opens one.");
    // With grips, the start has boxes of its own for the keyboard.
    handle.hidden = kind === "" || kind === "grips";
    handle.setAttribute("aria-label", `${title}. ${help}`);
    area.dataset.gesture = kind;
  });

  return {
    /**
     * @param {string} kind
     * @param {number[]} size The figure's width and height.
     */
    update(kind, size) {
      gesture = kind;
      dress([kind, frame.title.textContent]);
      const marker = kind === "marker" ? session.marker(id) : undefined;
      // As shares of the figure, so that they stay put when printing scales it. A translation needs no layout.
      const placeOf = (/** @type {ArrayLike<number>} */ pixel) =>
        ["cqw", "cqh"].map((unit, i) => `${(100 * pixel[i] * look.zoom) / size[i]}${unit}`).join(" ");
      if (marker) moveHandle(placeOf(marker));
      updateGrips(kind === "grips", placeOf);
    },
  };
}
