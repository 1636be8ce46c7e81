// Chooses a table's rows by the values in one of its columns.

import { button, field, fill, h, onChange, tick } from "../page/dom.js";
import { t } from "../text.js";

/** @typedef {import("../page/app.js").App} App */
/** @typedef {import("../types.js").RowFilter} RowFilter */

/**
 * @param {App} app
 * @param {RowFilter} filter
 */
function valueList(app, { values, all }) {
  const items = values.map(({ tick: { label, link }, is_used: checked, only }) =>
    h(
      "span",
      { class: "row-value" },
      tick(label, { checked, onchange: () => app.follow(link) }),
      button(t("only"), () => app.follow(only.link), { class: "small quiet", "aria-label": only.label }),
    ),
  );
  return [all && button(all.label, () => app.follow(all.link), { class: "small" }), ...items];
}

/** @param {App} app */
export function rowFilter(app) {
  /** @type {RowFilter[]} */
  let filters = [];
  const menu = h("select", { onchange: showValues });
  const list = h("div", {});
  const legend = h("legend", {});
  const values = h("fieldset", { class: "ticks", hidden: true }, legend, list);
  const element = h("div", { class: "pickers" }, field(t("Choose rows by"), menu), values);

  function showValues() {
    const filter = filters.find(({ name }) => name === menu.value);
    const hadFocus = list.contains(document.activeElement);
    const nameOf = (/** @type {Element | null} */ control) => control?.ariaLabel ?? control?.parentElement?.textContent;
    const [focused, scrolled] = [nameOf(document.activeElement), list.scrollTop];
    values.hidden = !filter;
    legend.textContent = t("Use the rows whose {name} is", { name: menu.value });
    fill(list, ...(filter ? valueList(app, filter) : []));
    list.scrollTo(0, scrolled);
    const controls = /** @type {HTMLElement[]} */ ([...list.querySelectorAll("input, button")]);
    if (hadFocus) (controls.find((control) => nameOf(control) === focused) ?? menu).focus({ preventScroll: true });
  }

  /** @type {(latest: RowFilter[]) => void} */
  const show = onChange((latest) => {
    filters = latest;
    const chosen = (filters.find(({ name }) => name === menu.value) ?? filters.find(({ all }) => all))?.name;
    const options = filters.map(({ name }) => h("option", { value: name, selected: name === chosen }, name));
    fill(menu, h("option", { value: "" }, t("A column…")), ...options);
    element.hidden = filters.length === 0 || app.isLocked("only") || app.isLocked("except");
    showValues();
  });
  return { element, show };
}
