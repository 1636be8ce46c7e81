// Builds a control from a parameter's declaration.

import { t } from "../text.js";
import { button, h, setAttribute, setHidden, setText, tick, uniqueId } from "./dom.js";

/** @typedef {import("../types.js").Param} Param */
/** @typedef {import("./app.js").App} App */
/** @typedef {{ parts: HTMLElement[], show(value: string, keepTyped: boolean): void }} Input */
/** @typedef {(value: string) => void} Commit */

/**
 * A box shows a list with a space after each comma, so a lone comma between digits is a decimal mark.
 * @param {string} typed
 */
function withDecimalCommas(typed) {
  const items = typed.trim().split(/,?\s+/);
  return /[.;]/.test(typed) || items.some((item) => item.split(",").length > 2)
    ? typed
    : `${items.join(";")}${typed.trim() && ";"}`;
}

/**
 * A list as a box shows it, with an unbroken run of whole numbers as 2..12.
 * @param {string} list
 */
function spelled(list) {
  const items = list.split(",");
  const isRun = items.length > 4 && items.every((item, index) => item === String(Number(items[0]) + index));
  return isRun ? `${items[0]}..${items.at(-1)}` : items.join(", ");
}

/**
 * @param {Param} param
 * @param {string} id
 * @param {Commit} commit
 * @returns {Input}
 */
function typedInput({ kind, slider, list, label, default: fallback }, id, commit) {
  const isNumber = kind.type === "number" && !list;
  const box = h("input", {
    id,
    type: "text",
    class: isNumber ? "number" : "wide",
    // The decimal keypad of some phones has no minus sign.
    inputmode: isNumber && kind.min >= 0 && "decimal",
    autocomplete: "off",
    spellcheck: "false",
    placeholder: kind.type === "number" && fallback === "" && t("automatic"),
    onchange: () => commit(list && kind.type === "number" && !kind.whole ? withDecimalCommas(box.value) : box.value),
  });
  const [min, max, step] = slider ?? [];
  const range =
    slider &&
    h("input", { type: "range", min, max, step, "aria-label": label, oninput: (event) => commit(event.target.value) });
  let shown = "";
  return {
    parts: range ? [box, range] : [box],
    show(value, keepTyped) {
      const isBeingTyped = document.activeElement === box && value === shown && box.value !== "";
      const text =
        list && kind.type === "number" && kind.whole ? spelled(value) : list ? value.replaceAll(",", ", ") : value;
      if (!keepTyped && !isBeingTyped && box.value !== text) box.value = text;
      if (range && range.value !== value) range.value = value;
      shown = value;
    },
  };
}

/**
 * @param {[string, string][]} options
 * @param {string} id
 * @param {Commit} commit
 * @returns {Input}
 */
function menu(options, id, commit) {
  const items = options.map(([value, label]) => h("option", { value }, label));
  const select = h("select", { id, onchange: () => commit(select.value) }, ...items);
  return { parts: [select], show: (value) => select.value === value || (select.value = value) };
}

/**
 * @param {[string, string][]} options
 * @param {boolean} isFlag
 * @param {Commit} commit
 * @returns {Input}
 */
function ticks(options, isFlag, commit) {
  const canBeEmpty = options.some(([value]) => value === "none");
  const onchange = () => {
    const chosen = boxes.filter((box) => box.checked).map((box) => box.value);
    commit(chosen.join(",") || (isFlag ? "0" : canBeEmpty ? "none" : ","));
  };
  const parts = options.filter(([value]) => value !== "none").map(([value, label]) => tick(label, { value, onchange }));
  const boxes = parts.map((part) => /** @type {HTMLInputElement} */ (part.firstChild));
  return { parts, show: (value) => boxes.forEach((box) => (box.checked = value.split(",").includes(box.value))) };
}

/**
 * @param {App} app
 * @param {Param} param
 */
function isShown(app, param) {
  const chosen = app.items("controls");
  return app.applies(param) && (chosen.length === 0 || chosen.includes(param.key));
}

/**
 * @param {App} app
 * @param {Param} param
 * @param {boolean} isForced
 */
function control(app, param, isForced) {
  const { key, kind, label, help, list } = param;
  const id = uniqueId();
  const error = h("p", { class: "error", id: `${id}-error`, role: "alert" });
  const hint = h("p", { class: "hint", id: `${id}-hint` }, help);
  const reason = h("p", { class: "note", id: `${id}-reason` });
  /** The value in force when the visitor's last entry was refused. */
  let refusedAt = /** @type {string | undefined} */ (undefined);

  /** @param {string} value */
  function commit(value) {
    refusedAt = undefined;
    const problem = app.edit({ [key]: value });
    if (problem) refusedAt = app.value(key);
    const words = app.inWords(problem?.replace(new RegExp(`^${key}: `), "") ?? "");
    setText(error, words.charAt(0).toUpperCase() + words.slice(1));
    update();
  }

  const isFlag = kind.type === "choice" && !list && kind.options.map(([value]) => value).join() === "0,1";
  const isGroup = kind.type === "choice" && list;
  const input =
    kind.type !== "choice"
      ? typedInput(param, id, commit)
      : isFlag || isGroup
        ? ticks(isFlag ? [["1", label]] : kind.options, isFlag, commit)
        : menu(kind.options, id, commit);
  const caption = isGroup ? h("legend", {}, label) : !isFlag && h("label", { for: id }, label);
  const explain = helpButton(hint);
  const element = h(
    isGroup ? "fieldset" : "div",
    { class: "control", "data-key": key, title: help },
    caption,
    !isGroup && explain,
    ...input.parts,
    reason,
    error,
    hint,
  );
  const fields = [...element.querySelectorAll("input"), ...element.querySelectorAll("select")];
  for (const field of fields) field.setAttribute("aria-describedby", `${reason.id} ${error.id} ${hint.id}`);

  function update() {
    if (refusedAt !== app.value(key)) {
      refusedAt = undefined;
      setText(error, "");
    }
    input.show(app.value(key), refusedAt !== undefined);
    setHidden(element, !isForced && !isShown(app, param));
    const [[other, values], why] = param.barred ?? [["", /** @type {string[]} */ ([])], ""];
    const isBarred = values.includes(app.value(other));
    setText(reason, isBarred ? t("Not here, since {why}.", { why }) : "");
    setHidden(reason, !isBarred);
    const isDisabled = isBarred || app.isLocked(key);
    for (const field of fields) field.toggleAttribute("disabled", isDisabled);
    setAttribute(fields[0], "aria-invalid", String(refusedAt !== undefined));
  }

  update();
  return { element, update };
}

/**
 * The controls of several parameters in one element, which hides when they all do.
 * @param {App} app
 * @param {Param[]} params
 * @param {HTMLElement} element
 * @param {boolean} [isForced] Shows them even if the link's list of controls leaves them out.
 */
export function controlGroup(app, params, element, isForced = false) {
  const controls = params.map((param) => control(app, param, isForced));
  element.append(...controls.map((each) => each.element));
  const update = () => {
    for (const each of controls) each.update();
    setHidden(
      element,
      controls.every((each) => each.element.hidden),
    );
  };
  update();
  return { element, update };
}

/**
 * The parameters whose controls stand in a slot.
 * @param {App} app
 * @param {string} id
 */
export function paramsBeside(app, id) {
  return app.lab.params.filter(({ place }) => place.at === "slot" && place.slot === id);
}

/**
 * Shows and hides the hint of the control that it stands in. A tooltip is no use to a finger.
 * @param {HTMLElement} hint
 */
export function helpButton(hint) {
  const toggle = () =>
    help.setAttribute("aria-expanded", String(hint.closest(".control")?.classList.toggle("explained")));
  const help = button("?", toggle, {
    class: "small square quiet explain",
    "aria-label": t("Help"),
    "aria-describedby": hint.id,
    "aria-expanded": "false",
  });
  return help;
}
