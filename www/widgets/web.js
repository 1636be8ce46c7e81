// The drawing of a food web. Its editor is loaded once the drawing is on the page.

import { loadTools } from "../course/load-tools.js";
import { h, setText } from "../page/dom.js";
import { figureSlot } from "../page/figure.js";
import { t } from "../text.js";

/**
 * @param {import("../page/app.js").App} app
 * @param {import("../types.js").Slot} slot
 * @returns {import("../types.js").SlotView}
 */
export function webSlot(app, slot) {
  const figure = figureSlot(app, slot);
  const area = /** @type {HTMLElement} */ (figure.element.querySelector(".plot"));
  const [tools, bench] = [h("div", { class: "web-tools" }), h("div", { class: "web-bench" })];
  area.before(tools);
  area.after(bench);
  const closed = new AbortController();
  /** @type {ReturnType<typeof import("../editor/editor.js").webEditor> | undefined} */
  let editor;
  Promise.all([loadTools(), app.session.ready]).then(
    ([{ webEditor }]) => {
      if (closed.signal.aborted) return;
      editor = webEditor(app, slot.id, { tools, area, bench }, closed.signal);
      app.emit("animation");
    },
    () => setText(bench, t("The editor could not be loaded. Check your connection, and reload the page.")),
  );
  return {
    ...figure,
    update: () => editor?.followScenario(),
    show(panel) {
      figure.show?.(panel);
      editor?.followPanel();
    },
    placeHandles: () => editor?.placeHandles(),
    dispose() {
      figure.dispose?.();
      closed.abort();
    },
  };
}
