// The editor's boxes and sliders. What is refused stays in its box, with the reason under it.

import { helpButton } from "../page/controls.js";
import { button, h, icon, setAttribute, setText, uniqueId } from "../page/dom.js";
import { rested } from "../page/pacing.js";
import { t } from "../text.js";

/** @typedef {import("./types.js").Slider} Slider */

/** A branching line, as in a bifurcation diagram. */
const SWEEP = "M1 7h5l3-5h6v2h-4.9L7.7 8l2.4 4H15v2H9L6 9H1z";

/**
 * @param {string} label
 * @param {(text: string) => string | undefined} commit Returns why not, if it cannot.
 */
export function textControl(label, commit) {
  const id = uniqueId();
  const error = h("p", { class: "error", id: `${id}-error`, role: "alert" });
  /** @param {string} text */
  function enter(text) {
    const problem = commit(text);
    setText(error, problem ?? "");
    setAttribute(box, "aria-invalid", String(problem !== undefined));
  }
  const box = h("input", {
    id,
    type: "text",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "aria-describedby": error.id,
    onchange: () => enter(box.value),
  });
  /** @type {string | undefined} */
  let shown;
  return {
    element: h("div", { class: "control" }, h("label", { for: id }, label), box, error),
    box,
    enter,
    /**
     * @param {string} value
     * @param {boolean} isLocked
     */
    show(value, isLocked) {
      if (box.disabled !== isLocked) box.disabled = isLocked;
      if (value === shown) return;
      box.value = shown = value;
      setText(error, "");
      setAttribute(box, "aria-invalid", "false");
    },
  };
}

/**
 * @param {import("../page/app.js").App} app
 * @param {import("./types.js").Hands} hands
 * @param {Slider} slider
 */
export function sliderControl(app, hands, slider) {
  const { label, help } = slider;
  const { element, box, enter, show } = textControl(label, (text) => hands.attempt({ set: [slider.knob, text] }));
  let isHeld = false;
  const edits = rested(() => {
    enter(range.value);
    app.isSliderHeld = isHeld;
  });
  const range = h("input", {
    type: "range",
    "aria-label": label,
    onpointerdown: () => (isHeld = true),
    oninput: () => edits.ask(isHeld),
    onchange: letGo,
    onpointerup: letGo,
    onpointercancel: letGo,
  });
  const hint = h("p", { class: "hint", id: uniqueId() }, help);
  const explain = helpButton(hint);
  const sweep = button("", () => hands.make({ sweep: slider.knob }), {
    class: "small square quiet sweep",
    title: t("Sweep this value"),
    "aria-label": t("Sweep: {label}", { label }),
    hidden: !slider.canSweep || app.isLocked("view") || app.isLocked("x") || app.value("show") !== "",
  });
  sweep.append(icon(SWEEP));
  box.classList.add("number");
  if (slider.range[0] >= 0) box.inputMode = "decimal";
  box.placeholder = t("none");
  box.before(explain, sweep);
  box.after(range);
  element.append(hint);
  element.title = help;

  function letGo() {
    edits.finish();
    isHeld = app.isSliderHeld = false;
    follow();
  }

  function follow() {
    const value = slider.value === "" ? Infinity : Number(slider.value);
    // The scale stays as it is while it serves, and grows once the thumb has reached its end.
    const isCramped =
      value >= Number(range.max) || value < Number(range.min) || (value > 0 && value < 3 * Number(range.step));
    if (range.max === "" || (isCramped && !isHeld)) [range.min, range.max, range.step] = slider.range.map(String);
    if (!isHeld) range.value = Number.isFinite(value) ? slider.value : range.max;
  }

  return {
    element,
    /**
     * @param {Slider} latest
     * @param {boolean} isFixed
     */
    show(latest, isFixed) {
      slider = latest;
      show(slider.value, isFixed || app.isLocked(slider.key));
      if (range.disabled !== box.disabled) range.disabled = box.disabled;
      follow();
    },
  };
}
