// The frame that figures and tables share: title, buttons and caption.

import { openExport } from "../course/export.js";
import { variedKeys } from "../links.js";
import { t } from "../text.js";
import { button, fill, h, icon, onChange, setHidden, setText, uniqueId } from "./dom.js";
import { glossary } from "./glossary.js";

const ENLARGE = "M1 1h6v2H3v4H1zM9 1h6v6h-2V3H9zM1 9h2v4h4v2H1zM13 9h2v6H9v-2h4z";
const DOWNLOAD = "M7 1h2v7l2.5-2.5L13 7l-5 5-5-5 1.5-1.5L7 8zM2 13h12v2H2z";

/**
 * Buttons for a panel's actions. Focus stays in place when they change.
 * @param {import("./app.js").App} app
 */
export function actionButtons(app) {
  const element = h("span", { class: "actions" });
  /** @type {(actions: import("../types.js").Action[]) => void} */
  const show = onChange((actions) => {
    const focused = [...element.children].indexOf(/** @type {Element} */ (document.activeElement));
    // A student's own values stay as they are, so a button that sets them would do nothing.
    const setsOwn = (/** @type {string} */ link) =>
      variedKeys(app.value("vary")).some((key) => new URLSearchParams(link).has(key));
    const buttons = actions
      .filter(({ link }) => link.includes("lab=") || !setsOwn(link))
      .map(({ label, link }) =>
        button(label, () => app.follow(link), {
          class: new URLSearchParams(link).has("lab") ? "small leaves" : "small",
        }),
      );
    fill(element, ...buttons);
    buttons[focused]?.focus();
  });
  return { element, show };
}

/**
 * @param {import("./app.js").App} app
 * @param {string} id The slot.
 * @param {HTMLElement} body
 */
export function card(app, id, body) {
  const title = h("h2", { id: uniqueId() }, t("Computing…"));
  const caption = h("figcaption", { id: uniqueId() });
  const actions = actionButtons(app);
  /** @type {import("../types.js").PanelView | undefined} */
  let current;
  const save = button("", () => current && openExport(app, current), {
    class: "small square quiet",
    title: t("Data and export"),
  });
  save.append(icon(DOWNLOAD));
  save.hidden = true;
  const present = button("", () => app.emit("present", id), {
    class: "small square quiet present",
    title: t("Present"),
    hidden: true,
  });
  present.append(icon(ENLARGE));
  const terms = glossary();
  const header = h(
    "div",
    { class: "card-head" },
    title,
    actions.element,
    h("span", { class: "icons" }, terms.opener, present, save),
  );
  const element = h(
    "figure",
    { class: "card", "data-panel": id, "aria-labelledby": title.id },
    header,
    terms.list,
    body,
    caption,
  );
  return {
    element,
    title,
    caption,
    /**
     * @param {import("../types.js").PanelView | undefined} panel
     * @param {boolean} [isWidget] A widget always has something to show, and nothing to export.
     */
    show(panel, isWidget = false) {
      if (panel?.title !== current?.title) {
        save.setAttribute("aria-label", t("Data and export: {title}", { title: panel?.title ?? "" }));
        present.setAttribute("aria-label", t("Present: {title}", { title: panel?.title ?? "" }));
      }
      terms.show(isWidget ? undefined : panel);
      setHidden(present, !panel?.hasPlot);
      current = panel;
      setText(title, panel?.title ?? t("No result"));
      setText(
        caption,
        panel?.caption ?? (isWidget ? "" : t("This will fill in once the problem shown on the page is mended.")),
      );
      actions.show(panel?.actions ?? []);
      setHidden(save, isWidget || (!panel?.hasPlot && !panel?.table));
      element.classList.toggle("empty", !isWidget && !panel?.hasPlot && !panel?.table && !panel?.facts);
    },
  };
}
