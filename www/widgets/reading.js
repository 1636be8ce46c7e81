// What the user's table was read as. Above results it folds away once seen; in "Your table" it also holds whatever
// is left to settle.

import { button, fill, h, onChange, setAttribute, setText, uniqueId } from "../page/dom.js";
import { doubtList, errorLine } from "../page/problems.js";
import { t } from "../text.js";
import { overviewPictures } from "./overview.js";

/**
 * For each file, the reading that its user has seen.
 * @type {WeakMap<import("../types.js").UserFile, string>}
 */
const seen = new WeakMap();
/** The files whose card has been brought into sight. */
const announced = new WeakSet();

/**
 * @param {import("../page/app.js").App} app
 * @param {import("../types.js").Slot} slot
 * @returns {import("../types.js").SlotView}
 */
export function readingSlot(app, slot) {
  const closed = new AbortController();
  const title = h("h2", { id: uniqueId() }, t("Computing…"));
  const pictures = h("div", { class: "overview", id: uniqueId() });
  const [advice, onward] = [h("p", {}), h("div", { class: "row" })];
  const fold = button("", () => setOpen(pictures.hidden === true), {
    class: "small quiet",
    "aria-controls": pictures.id,
    hidden: !slot.optional,
  });
  const problems = slot.optional ? [] : [errorLine(app, closed.signal), doubtList(app, closed.signal)];
  const element = h(
    "section",
    { class: "card reading", "data-panel": slot.id, "aria-labelledby": title.id },
    h("div", { class: "reading-head" }, title, advice, onward, fold),
    ...problems,
    pictures,
  );
  /** @type {typeof app.file} */
  let shownFile;
  const markSeen = () => shownFile && seen.set(shownFile, title.textContent ?? "");

  /** @param {boolean} isOpen */
  function setOpen(isOpen) {
    pictures.hidden = !isOpen;
    setText(fold, isOpen ? t("Fold away") : t("Show what was read"));
    setAttribute(fold, "aria-expanded", String(isOpen));
    if (!isOpen) markSeen();
  }

  /** @type {(actions: import("../types.js").Action[]) => void} */
  const showOnward = onChange((actions) => {
    const hasAdvice = advice.textContent !== "";
    const make = (/** @type {import("../types.js").Action} */ { label, link }, /** @type {number} */ index) =>
      button(label, () => app.follow(link), { class: index === 0 && hasAdvice ? "small primary" : "small" });
    fill(onward, ...actions.map(make));
  });
  /** @type {(overview: import("../types.js").Overview | undefined) => void} */
  const showPictures = onChange((overview) => fill(pictures, ...(overview ? overviewPictures(overview) : [])));
  return {
    element,
    show(panel) {
      element.classList.toggle("empty", slot.optional && (!panel || app.value("chrome") === "figure"));
      const isNew = shownFile !== app.file || title.textContent !== panel?.title;
      shownFile = app.file;
      setText(title, panel?.title ?? t("No result"));
      setText(advice, app.isLocked("view") ? "" : (panel?.overview?.advice ?? ""));
      showOnward(app.isLocked("view") ? [] : (panel?.actions ?? []));
      showPictures(panel?.overview);
      if (panel && app.file && !announced.has(app.file)) {
        announced.add(app.file);
        // On a phone, the button that opened the file may be screens below.
        if (element.getBoundingClientRect().top < 0) element.scrollIntoView();
      }
      if (isNew) setOpen(!slot.optional || !shownFile || seen.get(shownFile) !== panel?.title);
    },
    dispose() {
      closed.abort();
      if (pictures.childElementCount > 0) markSeen();
    },
  };
}
