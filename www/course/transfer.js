// Getting things out of the page. A course platform may block the clipboard or downloads without
// saying so, so the text can always be shown and selected instead.

import { button, field, fill, h, setText } from "../page/dom.js";
import { t } from "../text.js";

/**
 * Read-only text with a Copy button.
 * @param {string} label
 * @param {number} rows
 */
export function copyBox(label, rows) {
  const box = h("textarea", { readonly: true, rows, spellcheck: "false", onfocus: () => box.select() });
  const status = h("span", { class: "note", role: "status" });
  async function copy() {
    try {
      await navigator.clipboard.writeText(box.value);
      setText(status, t("Copied."));
    } catch {
      box.focus();
      box.select();
      setText(status, t("Copying is blocked here. The text is selected: press Ctrl+C or ⌘C."));
    }
  }
  const row = h(
    "div",
    { class: "row" },
    button(t("Copy"), copy, { "aria-label": t("Copy: {label}", { label }) }),
    status,
  );
  return {
    element: h("div", { class: "copy" }, field(label, box), row),
    /** @param {string} text */
    set(text) {
      if (box.value !== text) setText(status, "");
      box.value = text;
    },
  };
}

/** Saves files, and offers each one again inside `element` in case the download was blocked. */
export function downloader() {
  const element = h("div", { class: "fallback" });
  return {
    element,
    /**
     * @param {string} name
     * @param {string} type
     * @param {string | Blob} content
     */
    save(name, type, content) {
      const url = URL.createObjectURL(new Blob([content], { type }));
      const link = h("a", { href: url, download: name, hidden: true });
      element.append(link);
      link.click();
      setTimeout(() => URL.revokeObjectURL(url), 120_000);
      const inside = h("div", {});
      const reveal = () => {
        if (typeof content !== "string" && !type.startsWith("image/")) {
          fill(
            inside,
            h("p", {}, t("This page may be blocking downloads. Use “Open in EcoStab”, and try again there.")),
          );
          return;
        }
        if (typeof content !== "string") {
          fill(inside, h("p", {}, t("Right-click or hold the picture to save it.")), h("img", { src: url, alt: name }));
          return;
        }
        const box = copyBox(name, 6);
        box.set(content.replace(/^\uFEFF/, ""));
        fill(inside, box.element);
      };
      // Filled only when opened: a map's CSV is megabytes of text.
      const details = h(
        "details",
        { ontoggle: reveal, open: window.parent !== window },
        h("summary", {}, t("No download? Get {name} here", { name })),
        inside,
      );
      fill(element, details);
    },
  };
}
