// The controls beside the figures: presets, the few main parameters, and the rest under "More".

import { t } from "../text.js";
import { controlGroup } from "./controls.js";
import { field, h, setHidden, setText } from "./dom.js";

/** Keys without a control that tell one scenario from another. */
const SUBJECT_KEYS = ["view", "m", "file", "from", "counts", "species", "eats", "competes", "events", "niche"];

/** @param {import("./app.js").App} app */
export function sidebar(app) {
  const { id, presets } = app.lab;
  // What an instructor has picked out is never left under "More".
  const isPicked = (/** @type {import("../types.js").Param} */ { key, place, kind }) =>
    app.items("controls").includes(key) &&
    (place.at === "more" || (place.at === "hidden" && kind.type === "choice" && key !== "view"));
  const isWanted = (/** @type {import("../types.js").Param} */ param) =>
    param.featured === app.view.id || isPicked(param);
  /** @type {import("../types.js").Param[]} */
  const params = app.lab.params.map((param) => (isWanted(param) ? { ...param, place: { at: "main" } } : param));
  const options = presets.map(({ label, link }) => h("option", { value: link }, label));
  const menu = h(
    "select",
    { onchange: () => app.navigate(`lab=${id}&${menu.value}`) },
    h("option", { value: "" }, t("Default scenario")),
    h("option", { value: "custom", disabled: true, hidden: true }, t("Your own settings")),
    ...options,
  );
  const choice = h("span", { "aria-hidden": "true" });
  const presetField = field(t("Preset"), menu);
  presetField.append(h("div", { class: "wrapping-menu" }, menu, choice));

  const main = controlGroup(
    app,
    params.filter(({ place }) => place.at === "main"),
    h("div", { class: "main-controls" }),
  );
  const names = new Set(params.flatMap(({ place }) => (place.at === "more" ? [place.group] : [])));
  const groups = [...names].map((name) => {
    const members = params.filter(({ place }) => place.at === "more" && place.group === name);
    return controlGroup(app, members, h("fieldset", { class: "group" }, h("legend", {}, name)));
  });
  const more = h("details", { class: "more" }, h("summary", {}, t("More")), ...groups.map(({ element }) => element));
  const element = h("section", { class: "controls", "aria-label": t("Controls") }, presetField, main.element, more);

  /** Whether the scenario is just what a preset's link gives. */
  const matches = (/** @type {string} */ link) => {
    const keys = new URLSearchParams(link);
    const own = params.filter(
      ({ key, place, follows }) => keys.has(key) || (!follows && (place.at !== "hidden" || SUBJECT_KEYS.includes(key))),
    );
    return own.every((param) => app.value(param.key) === (keys.get(param.key) ?? param.default));
  };

  function update() {
    main.update();
    // The rest can wait until a drag is over, unless it is in sight.
    if (app.isDragging && !more.open && menu.value === "custom") return;
    for (const group of groups) group.update();
    if (menu.value === "custom" || !matches(menu.value))
      menu.value = ["", ...presets.map(({ link }) => link)].find(matches) ?? "custom";
    setText(choice, menu.selectedOptions[0].text);
    // A preset would replace what an instructor has fixed.
    setHidden(
      presetField,
      app.items("lock").length > 0 || app.value("ask") === "1" || app.items("controls").length > 0,
    );
    setHidden(
      more,
      groups.every((group) => group.element.hidden),
    );
    setHidden(element, Boolean(presetField.hidden && main.element.hidden && more.hidden));
  }

  update();
  return { element, update };
}
