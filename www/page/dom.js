// Small helpers for building the page. Text always goes in as text, never as markup.

import { t } from "../text.js";

/** @typedef {Node | string | false | undefined} Child */

/**
 * Makes an element. An attribute that is a function becomes a listener, and `false` is left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | undefined | ((event: any) => void)>} [attributes]
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value !== false && value !== undefined) element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}

/**
 * Replaces an element's children.
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

/**
 * @param {string} label
 * @param {(event: MouseEvent) => unknown} onclick
 * @param {Record<string, string | boolean>} [attributes]
 */
export function button(label, onclick, attributes = {}) {
  return h("button", { type: "button", onclick, ...attributes }, label);
}

/**
 * A button that lets the visitor choose a file.
 * @param {string} label
 * @param {string} accept
 * @param {(file: File) => unknown} take
 */
export function fileButton(label, accept, take) {
  const input = h("input", { type: "file", accept, hidden: true });
  input.addEventListener("change", () => {
    if (input.files?.[0]) take(input.files[0]);
    // So that choosing the same file again, after mending it, counts as a change.
    input.value = "";
  });
  return h(
    "span",
    {},
    button(label, () => input.click()),
    input,
  );
}

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {Node[]} children
 */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** @param {string} path The outline, on a 16 × 16 grid. */
export function icon(path) {
  return svg("svg", { viewBox: "0 0 16 16", class: "icon", "aria-hidden": "true" }, svg("path", { d: path }));
}

/**
 * Sets text only if it differs, which spares a layout on every frame and keeps a selection alive.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Likewise.
 * @param {HTMLElement} element
 * @param {boolean} isHidden
 */
export function setHidden(element, isHidden) {
  if (element.hidden !== isHidden) element.hidden = isHidden;
}

/**
 * Likewise.
 * @param {Element} element
 * @param {string} name
 * @param {string} value
 */
export function setAttribute(element, name, value) {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

/**
 * Wraps `render` so that it runs only for a value unlike the last one.
 * @template T
 * @param {(value: T) => void} render
 * @returns {(value: T) => void}
 */
export function onChange(render) {
  /** @type {string | undefined} */
  let last = "";
  return (value) => {
    const json = JSON.stringify(value);
    if (json !== last) render(value);
    last = json;
  };
}

let serial = 0;
export const uniqueId = () => `ecostab-${++serial}`;

/**
 * A checkbox or radio button with its label.
 * @param {string} label
 * @param {Parameters<typeof h>[1]} attributes
 */
export function tick(label, attributes) {
  return h("label", { class: "tick" }, h("input", { type: "checkbox", ...attributes }), h("span", {}, label));
}

/** @param {HTMLElement} label As `tick` makes it. */
export const isTicked = (label) => Boolean(label.querySelector("input")?.checked);

/**
 * A control under its label.
 * @param {string} label
 * @param {HTMLElement} control
 */
export function field(label, control) {
  control.id ||= uniqueId();
  return h("div", { class: "field" }, h("label", { for: control.id }, label), control);
}

/**
 * Opens a modal dialog, which removes itself when closed.
 * @param {string} title
 * @param {Child[]} children
 */
export function openDialog(title, ...children) {
  const id = uniqueId();
  const dialog = h("dialog", { "aria-labelledby": id, onclose: () => dialog.remove() });
  const header = h(
    "div",
    { class: "dialog-head" },
    h("h2", { id }, title),
    button(t("Close"), () => dialog.close()),
  );
  fill(dialog, header, ...children);
  // In a frame as tall as its content, the middle may be far from what the visitor is looking at.
  if (window.parent !== window) {
    const from = document.activeElement?.getBoundingClientRect().top ?? 0;
    dialog.style.marginTop = `${Math.max(8, Math.min(from - 200, innerHeight - 600))}px`;
  }
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
