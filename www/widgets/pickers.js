// Menus and ticks whose options come from the user's file.

import { card } from "../page/card.js";
import { field, fill, h, onChange, tick } from "../page/dom.js";
import { intakeButtons } from "../page/intake.js";
import { errorLine } from "../page/problems.js";
import { t } from "../text.js";

/** @typedef {import("../page/app.js").App} App */
/** @typedef {import("../types.js").Picker} Picker */

/** Arrow keys change a closed menu at each step. Only the option that they rest on this long is meant. */
const STEPPING_MS = 600;

/**
 * @param {App} app
 * @param {Picker["options"]} options
 */
function isLocked(app, options) {
  return options.some(([{ link }]) => app.isLocked(link.split("=")[0]));
}

/**
 * @param {App} app
 * @param {Picker} picker
 */
function build(app, { label, several, options }) {
  if (several) {
    const disabled = isLocked(app, options);
    const ticks = options.map(([option, checked]) =>
      tick(option.label, { checked, disabled, onchange: () => app.follow(option.link) }),
    );
    return h("fieldset", { class: "ticks" }, h("legend", {}, label), h("div", {}, ...ticks));
  }
  return field(label, menuOf(app, options));
}

/**
 * @param {App} app
 * @param {Picker["options"]} options
 */
export function menuOf(app, options) {
  const disabled = isLocked(app, options);
  const isOpen = !options.some(([, chosen]) => chosen);
  let isStepping = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let waiting;
  const onchange = () => {
    clearTimeout(waiting);
    if (isStepping) waiting = setTimeout(() => menu.isConnected && app.follow(menu.value), STEPPING_MS);
    else app.follow(menu.value);
    isStepping = false;
  };
  const onkeydown = (/** @type {KeyboardEvent} */ { key }) => (isStepping = key.startsWith("Arrow"));
  const menu = h(
    "select",
    { disabled, onchange, onkeydown, class: isOpen && "needed" },
    isOpen && h("option", { value: "", selected: true, disabled: true }, t("Choose…")),
    ...options.map(([option, selected]) => h("option", { value: option.link, selected }, option.label)),
  );
  return menu;
}

/** @param {App} app */
export function pickerList(app) {
  const element = h("div", { class: "pickers" });
  const controls = () => /** @type {HTMLElement[]} */ ([...element.querySelectorAll("select, input")]);
  /** @type {(pickers: Picker[]) => void} */
  const show = onChange((pickers) => {
    const focused = controls().indexOf(/** @type {HTMLElement} */ (document.activeElement));
    const scrolled = element.querySelector(".ticks > div")?.scrollTop ?? 0;
    fill(element, ...pickers.map((picker) => build(app, picker)));
    element.querySelector(".ticks > div")?.scrollTo(0, scrolled);
    controls()[focused]?.focus({ preventScroll: true });
  });
  return { element, show };
}

/**
 * @param {App} app
 * @param {import("../types.js").Slot} slot
 * @returns {import("../types.js").SlotView}
 */
export function choicesSlot(app, slot) {
  const [pickers, closed] = [pickerList(app), new AbortController()];
  const frame = card(app, slot.id, h("div", { class: "stack" }, pickers.element, errorLine(app, closed.signal, true)));
  return {
    element: frame.element,
    show(panel) {
      frame.show(panel, true);
      pickers.show(panel?.pickers ?? []);
    },
    dispose: () => closed.abort(),
  };
}

/**
 * The same, with the ways to open a file.
 * @param {App} app
 * @param {import("../types.js").Slot} slot
 * @returns {import("../types.js").SlotView}
 */
export function choicesAndFilesSlot(app, slot) {
  const [choices, ways] = [choicesSlot(app, slot), intakeButtons(app)];
  choices.element.querySelector(".stack")?.prepend(h("div", { class: "toolbar" }, ways.element));
  return { ...choices, update: ways.update };
}

/**
 * Menus on their own, above the figures that they change.
 * @param {App} app
 * @returns {import("../types.js").SlotView}
 */
export function menusSlot(app) {
  const pickers = pickerList(app);
  return {
    element: h("div", { class: "toolbar" }, pickers.element),
    show: (panel) => panel && pickers.show(panel.pickers),
  };
}
