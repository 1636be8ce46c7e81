// A student's work on a lesson: kept on their device, and handed in as one sheet.

import { button, field, h } from "../page/dom.js";
import { t } from "../text.js";
import { recall, remember } from "./storage.js";
import { downloader } from "./transfer.js";

/** @typedef {import("../types.js").Lesson} Lesson */
/** @typedef {import("../types.js").Work} Work */

/** Set on the elements themselves, so that the downloaded sheet needs no other file. */
const STYLES = {
  article: "max-width:44rem;margin:1rem auto;padding:0 1rem;font:11pt/1.4 Georgia,serif;color:#000;background:#fff",
  section: "margin-top:1.4rem;break-inside:avoid",
  h2: "margin:0;font-size:12.5pt",
  p: "margin:0.4rem 0;white-space:pre-line;overflow-wrap:anywhere",
  img: "display:block;width:110mm;max-width:100%",
  a: "font:7.5pt sans-serif;color:#333",
  hr: "margin:1.9rem 0 0;border:0;border-top:1px solid #888",
};

export class Worksheet {
  /** @type {{ name: string, steps: (Work | null)[] }} */
  #kept;
  #key;

  /** @param {Lesson} lesson */
  constructor(lesson) {
    this.lesson = lesson;
    // An edited lesson is another lesson, and does not take this one's answers.
    const questions = JSON.stringify(lesson.steps.map(({ link, predict }) => [link, predict]));
    this.#key = `answers ${[...questions].reduce((hash, letter) => (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0, 0)}`;
    const kept = recall(this.#key);
    this.#kept = Array.isArray(kept?.steps) ? kept : { name: "", steps: [] };
  }

  /** @param {number} step Counted from 1. */
  work(step) {
    return this.#kept.steps[step - 1] ?? undefined;
  }

  /**
   * @param {number} step
   * @param {Work} work
   */
  record(step, work) {
    this.#kept.steps[step - 1] = work;
    remember(this.#key, this.#kept);
  }

  /** Returns a function that undoes it. */
  clear() {
    const erased = this.#kept;
    remember(this.#key, (this.#kept = { name: "", steps: [] }));
    return () => remember(this.#key, (this.#kept = erased));
  }

  /** @param {boolean} isBlank */
  #sheet(isBlank) {
    const lines = (/** @type {number} */ count) => Array.from({ length: count }, () => h("hr"));
    const said = (/** @type {string} */ label, /** @type {string} */ text) => h("p", {}, h("b", {}, `${label} `), text);
    const sections = this.lesson.steps.map((step, index) => {
      const work = isBlank ? undefined : this.work(index + 1);
      const options = step.kind === "choice" && step.options?.map((option) => `☐ ${option}`).join("    ");
      const parts = isBlank
        ? [
            options ? h("p", {}, options) : h("div", {}, ...lines(2)),
            said(t("Try:"), step.try),
            said(t("What happened, and why?"), ""),
            ...lines(3),
          ]
        : [
            said(t("Prediction:"), work?.prediction || t("(none)")),
            work?.seen && said(t("Result:"), work.seen.words),
            work?.seen?.picture && h("img", { src: work.seen.picture, alt: work.seen.words }),
            work?.seen && h("p", {}, h("a", { href: work.seen.address }, work.seen.address.slice(0, 300))),
          ];
      return h(
        "section",
        {},
        h("h2", {}, `${index + 1}. ${step.title}`),
        h("p", {}, step.predict),
        ...parts.map((part) => part || undefined),
      );
    });
    const name = isBlank ? "_".repeat(40) : `${this.#kept.name}, ${new Date().toLocaleDateString()}`;
    const sheet = h(
      "article",
      { class: "worksheet" },
      h("h1", {}, this.lesson.title),
      said(t("Name:"), name),
      ...sections,
    );
    for (const [tag, style] of Object.entries(STYLES))
      for (const element of tag === "article" ? [sheet] : sheet.querySelectorAll(tag))
        /** @type {HTMLElement} */ (element).style.cssText = style;
    return sheet;
  }

  /** @param {boolean} isBlank */
  async print(isBlank) {
    const sheet = this.#sheet(isBlank);
    document.querySelector("body > .worksheet")?.remove();
    document.body.append(sheet);
    await Promise.allSettled([...sheet.querySelectorAll("img")].map((picture) => picture.decode()));
    addEventListener("afterprint", () => sheet.remove(), { once: true });
    print();
  }

  /** The last page of a lesson. */
  handIn() {
    const files = downloader();
    const oninput = () => {
      this.#kept.name = name.value;
      remember(this.#key, this.#kept);
    };
    const name = h("input", { type: "text", maxlength: 100, autocomplete: "name", value: this.#kept.name, oninput });
    const save = () => {
      const head = h(
        "head",
        {},
        h("meta", { charset: "utf-8" }),
        h("meta", { name: "viewport", content: "width=device-width" }),
        h("title", {}, this.lesson.title),
      );
      const page = h("html", { lang: document.documentElement.lang }, head, h("body", {}, this.#sheet(false)));
      files.save("ecostab-worksheet.html", "text/html", `<!doctype html>\n${page.outerHTML}`);
    };
    const missing = this.lesson.steps.flatMap((_, index) => (this.work(index + 1)?.seen ? [] : [index + 1]));
    return h(
      "div",
      { class: "stack" },
      h("p", {}, t("Your sheet holds your predictions, the figures as you left them, and their links.")),
      missing.length > 0 &&
        h("p", { class: "error" }, t("Steps not finished: {which}.", { which: missing.join(", ") })),
      h("form", { onsubmit: (event) => event.preventDefault() }, field(t("Your name"), name)),
      h(
        "div",
        { class: "row" },
        button(t("Download my sheet"), save, { class: "primary" }),
        button(t("Print my sheet"), () => this.print(false)),
      ),
      files.element,
    );
  }
}
