// What is under the drawing: the selected species, link or event, with its sliders and buttons.

import { button, fill, h, onChange, setHidden, setText } from "../page/dom.js";
import { t } from "../text.js";
import { responseCurve } from "./curve.js";
import { sliderControl, textControl } from "./fields.js";

/** @typedef {import("../page/app.js").App} App */
/** @typedef {import("./types.js").Hands} Hands */
/** @typedef {import("./types.js").Item} Item */
/** @typedef {import("./types.js").Button} Button */
/** @typedef {import("./types.js").Inspector} Inspector */
/** @typedef {import("./types.js").Outline} Outline */

const EMOJI = "🌿 🌳 🌼 💧 🐇 🐁 🦌 🦊 🐺 🦅 🐍 🐸 🐝 🐛 🐌 🐟 🦐 🦈 🦠".split(" ");

/**
 * A row of buttons that keep their elements, and so the focus, while there are as many.
 * @param {string} label
 * @param {string} className
 */
function buttonRow(label, className) {
  const element = h("div", { class: `row ${className}`, role: "group", "aria-label": label });
  /** @type {(() => void)[]} */
  let acts = [];
  const build = onChange((/** @type {number} */ count) =>
    fill(element, ...Array.from({ length: count }, (_, index) => button("", () => acts[index](), { class: "small" }))),
  );
  return {
    element,
    /** @param {[label: string, act: () => void][]} entries */
    show(entries) {
      acts = entries.map(([, act]) => act);
      build(entries.length);
      entries.forEach(([words], index) => setText(element.children[index], words));
      setHidden(element, entries.length === 0);
    },
  };
}

/**
 * @param {App} app
 * @param {Hands} hands
 * @param {Button[]} buttons
 * @returns {[string, () => void][]}
 */
const unlocked = (app, hands, buttons) =>
  buttons.filter(({ key }) => !app.isLocked(key)).map(({ label, edit }) => [label, () => hands.make(edit)]);

/**
 * A species' name and emoji.
 * @param {App} app
 * @param {Hands} hands
 * @param {number} species
 */
function naming(app, hands, species) {
  const name = textControl(t("Name"), (text) => hands.attempt({ rename: [species, text] }));
  const icon = textControl(t("Emoji"), (text) => hands.attempt({ icon: [species, text] }));
  const choices = EMOJI.map((emoji) =>
    button(emoji, () => hands.make({ icon: [species, emoji] }), { class: "small square quiet" }),
  );
  const palette = h("div", { class: "row palette", role: "group", "aria-label": t("Emoji") }, ...choices);
  return {
    element: h("div", { class: "web-naming" }, icon.element, name.element),
    palette,
    /** @param {Inspector} inspector */
    show(inspector) {
      name.show(inspector.title, inspector.isFixed || app.isLocked("species"));
      icon.show(inspector.icon ?? "", app.isLocked("looks"));
      setHidden(palette, inspector.isFixed || app.isLocked("looks"));
    },
  };
}

/**
 * The controls of one item.
 * @param {App} app
 * @param {Hands} hands
 * @param {Item} item
 * @param {Inspector} first
 */
function form(app, hands, item, first) {
  const species = "species" in item ? item.species : undefined;
  const names = species === undefined ? undefined : naming(app, hands, species);
  const heading = h("h3", {});
  const sliders = first.sliders.map((slider) => sliderControl(app, hands, slider));
  const placed = (/** @type {boolean} */ isMain) =>
    sliders.filter((_, index) => first.sliders[index].isMain === isMain).map(({ element }) => element);
  const curve = first.curve && responseCurve();
  const [buttons, rest] = [buttonRow(t("Actions"), "web-actions"), buttonRow(t("Links"), "web-links")];
  const more =
    names &&
    h(
      "details",
      { class: "more", open: first.isFixed },
      h("summary", {}, t("More")),
      rest.element,
      h("div", { class: "web-sliders" }, ...(first.isFixed ? [] : placed(false))),
      names.palette,
    );
  const element = h(
    "div",
    { class: "web-form" },
    h("div", { class: "web-head" }, names?.element ?? heading, buttons.element),
    h("div", { class: "web-sliders" }, ...placed(true), curve?.element),
    more,
  );
  /**
   * @param {number} own
   * @param {import("./types.js").Link[]} links
   */
  function showLinks(own, links) {
    /** @type {[string, () => void][]} */
    const existing = links.map((link) => [link.title, () => hands.select(link.item)]);
    const cannibalism = unlocked(app, hands, app.web.webOffers(own, own));
    rest.show([
      ...existing,
      ...cannibalism.map(([label, act]) => /** @type {[string, () => void]} */ ([`+ ${label}`, act])),
    ]);
  }
  return {
    element,
    /** @param {Inspector} inspector */
    show(inspector) {
      inspector.sliders.forEach((slider, index) => sliders[index].show(slider, inspector.isFixed));
      if (inspector.curve) curve?.show(inspector.curve);
      setText(heading, inspector.title);
      if (app.isDragging) return;
      names?.show(inspector);
      buttons.show(unlocked(app, hands, inspector.buttons));
      if (species !== undefined) showLinks(species, inspector.links);
    },
  };
}

/**
 * While nothing is selected: how to begin, and the links and events to choose from.
 * @param {App} app
 * @param {Hands} hands
 */
function overview(app, hands) {
  const advice = h("p", { class: "note" });
  const [links, events] = [buttonRow(t("Links"), "web-links"), buttonRow(t("Events"), "web-links")];
  return {
    element: h("div", { class: "web-form" }, advice, links.element, events.element),
    show() {
      /** @type {Outline | undefined} */
      const outline = app.web.webOutline();
      if (!outline) return;
      const linking = t("To link two, drag one onto the other, or tap one and then the other.");
      const words = outline.isLarge
        ? [t("Tap a species, or find it by name, to light its foods and its enemies.")]
        : [t("Tap a species or an arrow for its values."), !app.isLocked("eats") && linking];
      setText(advice, outline.species.length > 0 ? words.filter(Boolean).join(" ") : "");
      links.show(outline.links.slice(0, 12).map(({ item, title }) => [title, () => hands.select(item)]));
      events.show(outline.events.map((title, event) => [title, () => hands.select({ event })]));
    },
  };
}

/**
 * @param {App} app
 * @param {Hands} hands
 */
export function bench(app, hands) {
  const offers = buttonRow(t("Link these two"), "web-offers");
  const [body, idle] = [h("div", {}), overview(app, hands)];
  const element = h("div", { role: "group", "aria-label": t("Selection") }, offers.element, body);
  /** @type {ReturnType<typeof form> | undefined} */
  let current;
  let builtFor = "";
  const focus = () => {
    const first = element.querySelector(".web-offers:not([hidden]) button, input[type=range]:enabled");
    if (first instanceof HTMLElement) first.focus({ preventScroll: true });
    return first !== null;
  };
  return {
    element,
    /** Moves the keyboard to the first link on offer, or else the first slider. False if there is neither. */
    focus,
    /**
     * @param {Item | undefined} item
     * @param {Inspector | undefined} inspector
     * @param {Button[]} links Those on offer.
     */
    show(item, inspector, links) {
      const hadFocus = element.contains(document.activeElement);
      offers.show(unlocked(app, hands, links));
      // An event that is dragged past another changes its place, but must keep its slider.
      const name = item && "event" in item && app.isSliderHeld ? builtFor : String(JSON.stringify(item));
      if (name !== builtFor) {
        builtFor = name;
        current = item && inspector && form(app, hands, item, inspector);
        fill(body, (current ?? idle).element);
      }
      if (current && inspector) current.show(inspector);
      else if (!app.isDragging) idle.show();
      if (hadFocus && !element.contains(document.activeElement)) focus();
    },
  };
}
