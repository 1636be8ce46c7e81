// The buttons and keys that take back a change.

import { button, h } from "../page/dom.js";
import { t } from "../text.js";

/** @param {KeyboardEvent} event */
function stepOf({ key, ctrlKey, metaKey, shiftKey, target }) {
  // Text being typed has the browser's own undo.
  const isTyping = target instanceof Element && target.matches("textarea, input:not([type=checkbox], [type=range])");
  if (isTyping || !(ctrlKey || metaKey)) return undefined;
  if (key.toLowerCase() === "z") return shiftKey ? 1 : -1;
  return key === "y" ? 1 : undefined;
}

/**
 * @param {import("../page/app.js").App} app
 * @param {AbortSignal} signal
 */
export function undoButtons(app, signal) {
  const back = button(t("Undo"), () => app.undo.go(-1), { "aria-keyshortcuts": "Control+Z" });
  const forward = button(t("Redo"), () => app.undo.go(1), { "aria-keyshortcuts": "Control+Shift+Z" });
  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    const step = stepOf(event);
    if (!step || element.hidden || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    app.undo.go(step);
  };
  const element = h("div", { class: "row" }, back, forward);
  addEventListener("keydown", onKey, { signal });
  return {
    element,
    /** @param {boolean} isWanted */
    update(isWanted) {
      element.hidden = !isWanted;
      // Not `disabled`, which would drop the keyboard's focus at the last step.
      back.ariaDisabled = String(!app.undo.canGo(-1));
      forward.ariaDisabled = String(!app.undo.canGo(1));
    },
  };
}
