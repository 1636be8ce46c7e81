// The buttons that lie over the drawing's species and links, for pointer, touch and keyboard.

import { fill, h, setAttribute, setHidden, svg, uniqueId } from "../page/dom.js";
import { look } from "../page/figure.js";
import { t } from "../text.js";

/** @typedef {import("./types.js").Item} Item */
/** @typedef {import("./types.js").Pixel} Pixel */
/**
 * @typedef {import("./types.js").Hands & {
 *   tap(species: number, isByKeyboard: boolean): void,
 *   join(from: number, onto: number): void,
 * }} Hands
 */

/** A press that moves less than this many pixels is a tap. */
const SLOP = 7;
/** The least radius of a target, for a fingertip. */
const FINGER = 20;
/** @type {Record<string, Pixel>} */
const NUDGES = { ArrowLeft: [-16, 0], ArrowRight: [16, 0], ArrowUp: [0, -16], ArrowDown: [0, 16] };

/**
 * @param {Pixel} a
 * @param {Pixel} b
 */
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/**
 * @param {import("../page/app.js").App} app
 * @param {string} id
 * @param {HTMLElement} area
 * @param {Hands} hands
 */
export function handles(app, id, area, hands) {
  const { session } = app;
  const links = svg("g", {});
  const thread = svg("line", { class: "thread" });
  const lines = svg("svg", { class: "web-lines", "aria-hidden": "true" }, links, thread);
  const ghost = h("div", { class: "web-node ghost", hidden: true });
  const help = h(
    "p",
    { id: uniqueId(), hidden: true },
    t("Press Enter on one species and then on another to link them. Arrow keys move it, and Delete removes it."),
  );
  const discs = h("div", { role: "group", "aria-label": t("Species") });
  area.append(lines, discs, ghost, help);
  /** @type {HTMLButtonElement[]} */
  const nodes = [];
  /** @type {import("./types.js").Places} */
  let places = { radius: FINGER, nodes: [], ties: [] };
  /** @type {[Item | undefined, boolean]} */
  let marked = [undefined, false];
  let [isOutdated, placedFor] = [false, ""];

  /**
   * @param {MouseEvent} event
   * @returns {Pixel}
   */
  function pixelOf({ clientX, clientY }) {
    const { left, top } = area.getBoundingClientRect();
    return [(clientX - left) / look.zoom, (clientY - top) / look.zoom];
  }

  /**
   * @param {HTMLElement} element
   * @param {Pixel} pixel
   */
  const put = (element, [x, y]) => (element.style.translate = `${x * look.zoom}px ${y * look.zoom}px`);

  /**
   * The species nearest to a pixel, if it is within reach.
   * @param {Pixel} pixel
   */
  function speciesAt(pixel) {
    const distances = places.nodes.map((place) => distance(place, pixel));
    const least = Math.min(...distances);
    return least <= Math.max(FINGER, places.radius) + 4 ? distances.indexOf(least) : undefined;
  }

  /**
   * @param {number} species
   * @param {Pixel} pixel
   */
  const move = (species, pixel) => hands.make({ move: [species, [...(session.coordinates(id, ...pixel) ?? [])]] });

  /**
   * Shows where a drag would end, and returns the species that it is over.
   * @param {number} species
   * @param {Pixel | undefined} pixel
   */
  function showDrag(species, pixel) {
    const found = pixel && speciesAt(pixel);
    const over = found === species ? undefined : found;
    nodes.forEach((node, index) => node.classList.toggle("target", index === over));
    setHidden(ghost, !pixel || over !== undefined);
    const [from, to] = [places.nodes[species], over === undefined ? pixel : places.nodes[over]];
    thread.classList.toggle("shown", Boolean(to));
    if (!to) return undefined;
    put(ghost, to);
    for (const [name, value] of Object.entries({ x1: from[0], y1: from[1], x2: to[0], y2: to[1] }))
      thread.setAttribute(name, String(value));
    return over;
  }

  /** @param {number} species */
  function node(species) {
    /** @type {Pixel | undefined} */
    let pressedAt;
    let hasMoved = false;
    const element = h("button", {
      type: "button",
      class: "web-node",
      "aria-describedby": help.id,
      onpointerdown(/** @type {PointerEvent} */ event) {
        if (event.button !== 0) return;
        [pressedAt, hasMoved] = [pixelOf(event), false];
        element.setPointerCapture(event.pointerId);
      },
      onpointermove(/** @type {PointerEvent} */ event) {
        if (!pressedAt) return;
        hasMoved ||= distance(pressedAt, pixelOf(event)) > SLOP;
        if (hasMoved) showDrag(species, pixelOf(event));
      },
      onpointerup(/** @type {PointerEvent} */ event) {
        if (!pressedAt || !hasMoved) return;
        const over = showDrag(species, pixelOf(event));
        if (over === undefined) move(species, pixelOf(event));
        else hands.join(species, over);
      },
      onlostpointercapture() {
        pressedAt = undefined;
        showDrag(species, undefined);
      },
      onclick(/** @type {MouseEvent} */ event) {
        const isByKeyboard = event.detail === 0;
        // Where discs are crowded their targets overlap, and the nearest is meant.
        if (isByKeyboard || !hasMoved)
          hands.tap((isByKeyboard ? species : speciesAt(pixelOf(event))) ?? species, isByKeyboard);
      },
      onkeydown(/** @type {KeyboardEvent} */ event) {
        const [nudge, [x, y]] = [NUDGES[event.key], places.nodes[species]];
        if (nudge) move(species, [x + nudge[0], y + nudge[1]]);
        else if (event.key === "Delete" || event.key === "Backspace") hands.make({ remove: { species } });
        else return;
        event.preventDefault();
        event.stopPropagation();
      },
    });
    return element;
  }

  /**
   * @param {Item | undefined} selected
   * @param {boolean} wantsFood
   */
  function mark(selected, wantsFood) {
    marked = [selected, wantsFood];
    const name = JSON.stringify(selected);
    nodes.forEach((each, species) => setAttribute(each, "aria-pressed", String(JSON.stringify({ species }) === name)));
    for (const path of links.children) path.classList.toggle("selected", path.getAttribute("data-item") === name);
    discs.classList.toggle("inviting", wantsFood);
  }

  function rebuild() {
    /** @type {import("./types.js").Outline} */
    const outline = app.web.webOutline() ?? { species: [], links: [], events: [], isLarge: false };
    while (nodes.length < places.nodes.length) discs.append((nodes[nodes.length] = node(nodes.length)));
    const hadFocus = nodes.splice(places.nodes.length).some((gone) => {
      const isFocused = gone === document.activeElement;
      gone.remove();
      return isFocused;
    });
    if (hadFocus) nodes.at(-1)?.focus();
    area.style.setProperty("--disc", `${(1.17 * places.radius + (places.radius < 12 ? 2 : 0)) * look.zoom}px`);
    nodes.forEach((each, species) => {
      put(each, places.nodes[species]);
      each.title = outline.species[species] ?? "";
      each.setAttribute("aria-label", each.title);
      // Hundreds of stops would trap the keyboard, which has the menu of species.
      each.tabIndex = outline.isLarge ? -1 : 0;
    });
    const paths = outline.links.map(({ item }, index) => {
      const whole = places.ties[index] ?? [];
      const between = whole.filter((at) =>
        [0, whole.length - 1].every((end) => distance(at, whole[end]) > places.radius),
      );
      const path = svg("polyline", { points: String(between), "data-item": JSON.stringify(item) });
      path.addEventListener("click", () => hands.select(item));
      return path;
    });
    fill(links, ...paths);
    lines.setAttribute("viewBox", `0 0 ${area.clientWidth / look.zoom} ${area.clientHeight / look.zoom}`);
    mark(...marked);
  }

  area.addEventListener("click", (event) => {
    if (!(event.target instanceof HTMLCanvasElement)) return;
    const species = speciesAt(pixelOf(event));
    if (species === undefined) hands.select(undefined);
    else hands.tap(species, false);
  });

  return {
    mark,
    focus: (/** @type {number} */ species) => nodes[species]?.focus({ preventScroll: true }),
    /** The scenario has changed, and its drawing is on the way. */
    outdate: () => (isOutdated = true),
    /** A drawing has come. */
    notePanel() {
      if (app.isDragging) return;
      // A file's web comes some time after its scenario.
      if (isOutdated || app.web.webOutline()?.species.length !== nodes.length) [isOutdated, placedFor] = [false, ""];
    },
    place() {
      const frame = `${session.corners(id)} ${look.zoom} ${area.hasAttribute("data-drawn")}`;
      if (frame === placedFor) return;
      placedFor = frame;
      places = session.networkPlaces(id) ?? { ...places, nodes: [], ties: [] };
      rebuild();
    },
  };
}
