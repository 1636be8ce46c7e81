// The food-web editor: what is selected, and how a tap or a drag becomes an edit. Rust works out each edit.

import { button, fill, h, onChange, setHidden, setText } from "../page/dom.js";
import { messageOf, t } from "../text.js";
import { undoButtons } from "../widgets/undo-buttons.js";
import { bench } from "./bench.js";
import { handles } from "./handles.js";
import { openTables } from "./tables.js";

/** @typedef {import("./types.js").Item} Item */
/** @typedef {import("./types.js").Edit} Edit */
/** @typedef {import("./types.js").Button} Button */

/** With more species than there are colours, the selected one is lit in the figures, and a menu finds any. */
const FEW = 8;

/** @param {Item | undefined} item */
const speciesOf = (item) => (item && "species" in item ? item.species : undefined);

/** @param {string} words */
const asSentence = (words) => words.charAt(0).toUpperCase() + words.slice(1);

/**
 * @param {import("../page/app.js").App} app
 * @param {string} id The slot of the drawing.
 * @param {Record<"tools" | "area" | "bench", HTMLElement>} places
 * @param {AbortSignal} signal
 */
export function webEditor(app, id, places, signal) {
  const { session } = app;
  /** @type {Item | undefined} */
  let selected;
  /** @type {number | undefined} The species that was selected before this one, and so may be linked to it. */
  let partner;
  /** Whether the selected consumer has just been added, so that the next tap names its food. */
  let wantsFood = false;
  let isOwnEdit = false;
  /** @type {string | undefined} What the selected item was last called. */
  let selectedTitle;

  const status = h("p", { class: "web-status", role: "status" });
  const hands = { attempt, make, select };
  const overlay = handles(app, id, places.area, { ...hands, tap, join });
  const details = bench(app, hands);
  const undo = undoButtons(app, signal);
  const adders = [
    ["producer", t("Producer"), t("Add a producer")],
    ["consumer", t("Consumer"), t("Add a consumer")],
    ["nutrient", t("Nutrient"), t("Add a nutrient")],
  ].map(([role, label, name]) => button(`+ ${label}`, () => add(role), { "aria-label": name, class: "adder" }));
  const tidy = button(t("Tidy"), () => make("tidy"), { title: t("Lay the species out by trophic level") });
  const tables = button(t("Tables"), () => openTables(app, attempt));
  const finder = h("select", {
    "aria-label": t("Find a species"),
    onchange: () => select(finder.value === "" ? undefined : { species: Number(finder.value) }),
  });
  const listSpecies = onChange((/** @type {string[]} */ names) => {
    const sorted = [...names.entries()].sort(([, a], [, b]) => a.localeCompare(b, undefined, { numeric: true }));
    const options = sorted.map(([value, name]) => h("option", { value }, name));
    fill(finder, h("option", { value: "" }, t("Find a species…")), ...options);
  });
  fill(
    places.tools,
    h("div", { class: "row" }, ...adders, finder),
    h("div", { class: "row" }, undo.element, tidy, tables),
  );
  fill(places.bench, status, details.element);

  /** @param {Edit} edit */
  function attempt(edit) {
    /** @type {import("./types.js").Planned} */
    let planned;
    try {
      planned = app.web.planWebEdit(edit);
    } catch (error) {
      return asSentence(app.inWords(messageOf(error)));
    }
    // All or nothing, since half an edit could leave a link without its species.
    const key = [...new URLSearchParams(planned.changes).keys()].find((each) => app.isLocked(each));
    if (key) return t("{key} is locked on this page.", { key });
    const [done, all] = session.clock() ?? [0, 0];
    const kind = typeof edit === "string" ? edit : Object.keys(edit)[0];
    // Only a slider is dragged.
    if (kind !== "set") app.endDrag();
    isOwnEdit = true;
    const problem = planned.changes ? app.edit(planned.changes, kind === "sweep" ? "navigate" : "edit") : undefined;
    isOwnEdit = false;
    if (kind !== "set") app.endDrag();
    if (problem) return app.inWords(problem);
    if (signal.aborted) return undefined;
    if (["remove", "tables"].includes(kind)) selected = undefined;
    if (kind !== "move") [selected, partner, wantsFood] = [planned.select ?? selected, undefined, false];
    say(planned.said);
    refresh();
    // A run that is over would show a new species or link only as a still picture.
    if (done === all && kind === "disturb") app.emit("animation", "play");
    else if (done === all && ["add", "feed", "compete", "help"].includes(kind)) app.emit("animation", "replay");
    return undefined;
  }

  /** @param {Edit} edit */
  function make(edit) {
    const focused = document.activeElement;
    const problem = attempt(edit);
    if (problem) say(problem, true);
    // The button that was pressed may have gone with what it belonged to.
    else if (!focused?.isConnected && !signal.aborted) details.focus() || adders[0].focus({ preventScroll: true });
  }

  /**
   * @param {string} words
   * @param {boolean} [isError]
   */
  function say(words, isError = false) {
    setText(status, words);
    status.classList.toggle("error", isError);
  }

  /** @param {string} role */
  function add(role) {
    const problem = attempt({ add: role });
    if (problem) return say(problem, true);
    wantsFood = role === "consumer" && app.web.webOutline().species.length > 1;
    const name = app.web.inspectWeb(selected).title;
    if (wantsFood) say(t("What does “{name}” eat? Tap its food.", { name }));
    else if (role === "nutrient") say(t("Added “{name}”. Tap a species that should take it up.", { name }));
    refresh();
  }

  /** @param {Item | undefined} item */
  function select(item) {
    [selected, partner, wantsFood] = [item, undefined, false];
    say("");
    const { species } = app.web.webOutline() ?? { species: [] };
    const focus = (species.length > FEW && item && species[speciesOf(item) ?? -1]) || "";
    if (focus !== app.value("focus") && (!item || "species" in item)) app.edit({ focus });
    refresh();
  }

  /**
   * The edit by which one species eats another, if that is on offer.
   * @param {number} consumer
   * @param {number} resource
   */
  function meal(consumer, resource) {
    /** @type {Button[]} */
    const offers = app.web.webOffers(consumer, resource);
    return offers.find(({ edit }) => JSON.stringify(edit) === JSON.stringify({ feed: [consumer, resource] }))?.edit;
  }

  /**
   * Selects the second of two species, and offers the links that they could have.
   * @param {number} first
   * @param {number} second
   */
  function offer(first, second) {
    select({ species: second });
    partner = first;
    refresh();
  }

  /**
   * @param {number} species
   * @param {boolean} isByKeyboard
   */
  function tap(species, isByKeyboard) {
    const before = speciesOf(selected);
    if (before === undefined || before === species) {
      select({ species });
      // On a phone its sliders may lie under the figure at the foot of the screen.
      const slider = matchMedia("(max-width: 42em)").matches ? places.bench.querySelectorAll("[type=range]") : [];
      return [...slider]
        .findLast((each) => !each.closest(".more"))
        ?.scrollIntoView({ block: "nearest", behavior: "smooth" });
    }
    const food = wantsFood && meal(before, species);
    if (food) return make(food);
    offer(before, species);
    if (isByKeyboard) details.focus();
  }

  /**
   * A drag from one species onto another. If just one of them has nothing to eat, it eats the other.
   * @param {number} from
   * @param {number} onto
   */
  function join(from, onto) {
    const hungry = [from, onto].filter((species) => app.web.inspectWeb({ species })?.isHungry);
    const food = hungry.length === 1 && meal(hungry[0], from + onto - hungry[0]);
    if (food) make(food);
    else offer(from, onto);
  }

  function refresh() {
    /** @type {import("./types.js").Inspector | undefined} */
    const inspector = selected && app.web.inspectWeb(selected);
    if (!inspector) selected = undefined;
    selectedTitle = inspector?.title;
    const species = speciesOf(selected);
    const offers = partner === undefined || species === undefined ? [] : app.web.webOffers(partner, species);
    details.show(selected, inspector, offers);
    if (app.isDragging) return;
    overlay.mark(selected, wantsFood);
    /** @type {import("./types.js").Outline} */
    const { species: names, isLarge } = app.web.webOutline() ?? { species: [], isLarge: false };
    for (const adder of adders) setHidden(adder, isLarge || app.isLocked("species"));
    setHidden(tables, isLarge);
    setHidden(finder, names.length <= FEW);
    listSpecies(names);
    if (finder.value !== String(species ?? "")) finder.value = String(species ?? "");
    // A larger web gets a larger drawing.
    places.area
      .closest(".card")
      ?.setAttribute("data-size", names.length > 14 ? "large" : names.length > FEW ? "middling" : "small");
    setHidden(tidy, app.isLocked("looks") || !/(^|,)x(,|;)/.test(app.value("looks")) || !/\d/.test(app.value("looks")));
    undo.update(true);
  }

  places.area.closest(".card")?.addEventListener("keydown", (event) => {
    if (/** @type {KeyboardEvent} */ (event).key !== "Escape" || !selected) return;
    const isInBench = places.bench.contains(document.activeElement);
    const species = speciesOf(selected) ?? 0;
    select(undefined);
    if (isInBench) overlay.focus(species);
  });
  /** @param {import("../page/app.js").Cause} cause */
  const followCause = (cause) => {
    // Rows may have come or gone, so that a number no longer means the same one.
    const isStill = selected && app.web.inspectWeb(selected)?.title === selectedTitle;
    if (cause === "edit" || isOwnEdit || isStill) return;
    [selected, partner, wantsFood] = [undefined, undefined, false];
    say("");
    refresh();
  };
  // Before the stage hears of it, which would show the old selection in the new web.
  app.addEventListener("scenario", (event) => followCause(/** @type {CustomEvent} */ (event).detail), {
    signal,
    capture: true,
  });
  app.on("rest", refresh, signal);
  refresh();

  return {
    followScenario() {
      overlay.outdate();
      if (!isOwnEdit && app.view.slots.some(({ kind }) => kind === "web")) refresh();
    },
    followPanel() {
      overlay.notePanel();
      refresh();
    },
    placeHandles: overlay.place,
  };
}
