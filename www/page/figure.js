// A canvas that Rust draws on, kept crisp and drawn only when it is seen and has changed.

import { card } from "./card.js";
import { h, setAttribute, setHidden } from "./dom.js";
import { gestures } from "./gestures.js";

/** What every figure is drawn with. The stage keeps it current. */
export const look = { dark: false, zoom: 1 };

/**
 * @param {import("./app.js").App} app
 * @param {import("../types.js").Slot} slot
 * @returns {import("../types.js").SlotView}
 */
export function figureSlot(app, { id }) {
  const canvas = h("canvas", { role: "img" });
  const area = h("div", { class: "plot" }, canvas);
  const frame = card(app, id, area);
  canvas.setAttribute("aria-labelledby", `${frame.title.id} ${frame.caption.id}`);
  const input = gestures(app, id, area, frame, look);
  let size = [0, 0];
  let isVisible = true;
  let drawnWith = "";
  /** @type {import("../types.js").PanelView | undefined} */
  let current;
  /** @type {typeof current} */
  let sketched;

  // A frame in a collapsed section starts at size zero, and is drawn once it opens.
  const resizing = new ResizeObserver(([{ contentRect }]) => {
    size = [contentRect.width, contentRect.height];
    area.style.setProperty("--shape", size.join(" / "));
    app.emit("animation");
  });
  const sighting = new IntersectionObserver(
    (entries) => {
      isVisible = entries[entries.length - 1].isIntersecting;
      app.emit("animation");
    },
    { rootMargin: "100px" },
  );
  area.addEventListener("outdated", () => {
    drawnWith = "";
    app.emit("animation");
  });
  resizing.observe(area);
  sighting.observe(area);

  return {
    element: frame.element,
    sketch(panel) {
      if (panel.isNewPlot) drawnWith = "";
      sketched = panel;
    },
    show(panel) {
      if ((panel?.isNewPlot && panel !== sketched) || !current?.hasPlot) drawnWith = "";
      frame.show((current = panel));
      setHidden(canvas, !panel?.hasPlot);
    },
    paint(evenIfHidden, isShortOfTime) {
      const settings = [...size, devicePixelRatio, look.dark, look.zoom].join();
      const mayWait = !evenIfHidden && (area.dataset.drawn ? !isVisible : isShortOfTime);
      if (current?.hasPlot && size[0] > 0 && settings !== drawnWith && !mayWait) {
        // Whole device pixels, or the browser would resample the canvas and blur it.
        const [width, height] = size.map((length) => Math.floor(length * devicePixelRatio) / devicePixelRatio);
        Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
        app.session.draw(id, canvas, width / look.zoom, height / look.zoom, devicePixelRatio * look.zoom, look.dark);
        drawnWith = settings;
        setAttribute(area, "data-drawn", "true");
      } else if (current?.hasPlot && !area.dataset.drawn && isShortOfTime) app.emit("animation");
    },
    placeHandles: () => input.update(current?.hasPlot ? current.gesture : "", size),
    dispose() {
      resizing.disconnect();
      sighting.disconnect();
    },
  };
}
