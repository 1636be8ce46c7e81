// The lesson that is being made, kept on this device with one step of undo.

import { lessonId, lessonText, parseLesson } from "../course/lesson-format.js";
import { recall, remember } from "../course/storage.js";
import { t } from "../text.js";

/** @typedef {import("../types.js").Lesson} Lesson */
/** @typedef {Lesson & { next: import("../types.js").Step }} Content */

const MOST_GIVEN = 8;

export const blankStep = () => ({ title: "", link: "", predict: "", try: "", explain: "" });

export class Draft {
  /** @type {Content} */
  content = recall("lesson draft") ?? { title: "", steps: [], next: blankStep() };
  /** @type {{ label: string, content: Content } | undefined} */
  earlier = recall("earlier draft");
  onSave = () => {};

  get text() {
    return lessonText({ ...this.content, title: this.content.title || t("Lesson") });
  }

  save() {
    remember("lesson draft", this.content);
    this.onSave();
  }

  /**
   * To call before a change that replaces something.
   * @param {string} label Of the button that undoes it.
   */
  checkpoint(label) {
    remember("earlier draft", (this.earlier = { label, content: structuredClone(this.content) }));
  }

  /** What it replaces can be had back in turn. */
  undo() {
    const content = this.earlier?.content ?? this.content;
    this.checkpoint(t("Take that back"));
    this.content = content;
  }

  /** @param {Lesson} lesson */
  replace(lesson) {
    if (this.content.steps.length > 0 || this.content.next.predict) this.checkpoint(t("Bring back my earlier draft"));
    this.content = { ...structuredClone(lesson), next: blankStep() };
  }

  /** Keeps the lesson as students get it now, so that the desk can mark it however the draft changes. */
  noteGiven() {
    const lesson = parseLesson(this.text);
    const others = (recall("given lessons") ?? []).filter(
      (/** @type {Lesson} */ each) => lessonId(each) !== lessonId(lesson),
    );
    remember("given lessons", [lesson, ...others].slice(0, MOST_GIVEN));
  }
}

/**
 * The sound lessons that were made on this device, the newest first.
 * @returns {Lesson[]}
 */
export function ownLessons() {
  return [recall("lesson draft"), ...(recall("given lessons") ?? [])].flatMap((kept) => {
    try {
      return [parseLesson(lessonText({ ...kept, title: kept.title || t("Lesson") }))];
    } catch {
      return [];
    }
  });
}
