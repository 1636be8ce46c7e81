// The rows by which an instructor varies a food web's own values by student.

import { labelOf } from "../page/app.js";
import { h, onChange } from "../page/dom.js";
import { t } from "../text.js";

/** @typedef {{ name: string, label: string, value: number }} WebValue */

/**
 * What a key that is varied is called. `x_value` goes by the value that it stands for.
 * @param {import("../types.js").Lab} lab
 * @param {string} key
 * @param {(key: string) => string} value
 */
export function variedLabel(lab, key, value) {
  const [what, ...owners] = key.endsWith("_value") ? value(key[0]).split(":") : [];
  if (owners.length > 0) return t("{what} of {owners}", { what: what === "k" ? "K" : what, owners: owners.join(", ") });
  return what || labelOf(lab, key);
}

/**
 * A menu of the web's values, with a range for the one that is chosen.
 * @param {WebValue[]} values
 * @param {"x" | "y"} axis The key that will name it.
 * @param {string} chosen
 * @param {string[] | undefined} range
 */
export function webValueRow(values, axis, chosen, range) {
  const options = values.map(({ name, label }) =>
    h("option", { value: name, selected: Boolean(range) && name === chosen }, label),
  );
  const menu = h(
    "select",
    { "aria-label": t("A value of the web") },
    h("option", { value: "" }, t("A value of the web…")),
    ...options,
  );
  const boxes = [t("From"), t("To")].map((name) =>
    h("input", { type: "text", class: "number", inputmode: "decimal", "aria-label": name }),
  );
  const suggest = onChange((/** @type {string} */ wanted) => {
    const own = values.find(({ name }) => name === wanted)?.value;
    const ends =
      own === undefined ? ["", ""] : [-0.3, 0.3].map((share) => Number((own + share * Math.abs(own)).toPrecision(2)));
    boxes.forEach((box, end) => (box.value = String(wanted === chosen && range ? range[end] : ends[end])));
  });
  menu.addEventListener("input", () => suggest(menu.value));
  suggest(menu.value);
  const ends = () => boxes.map(({ value }) => value.trim().replace(",", "."));
  return {
    element: h("div", { class: "range-row" }, menu, ...boxes),
    item: () => (menu.value ? [[`${axis}_value`, ...ends()].join(":")] : []),
    keys: () => (menu.value ? { [axis]: menu.value } : {}),
  };
}
