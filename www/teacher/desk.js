// The marking desk: hand-ins in, marks out.

import { breathe } from "../compute/breathe.js";
import { fileName } from "../course/hand-in.js";
import { loadLesson, readLesson } from "../course/lesson-file.js";
import { lessonId, lessonOfAssignment } from "../course/lesson-format.js";
import { linkFor } from "../course/lesson-path.js";
import { readLink } from "../course/set-up.js";
import { sharedLink } from "../course/share.js";
import { storageWarning, tab } from "../course/storage.js";
import { downloader } from "../course/transfer.js";
import { linkOf } from "../links.js";
import { button, field, fileButton, fill, h, openDialog, setText } from "../page/dom.js";
import { takeText } from "../page/intake.js";
import { messageOf, t } from "../text.js";
import { deskNotes, gradebookCsv } from "./desk-notes.js";
import { marksPage, predictionsPage, questionPage } from "./desk-pages.js";
import { ownLessons } from "./draft.js";
import { menuField } from "./forms.js";
import { Gradebook } from "./gradebook.js";
import { handInsIn, handInsInText, MOST_HAND_INS } from "./hand-in-files.js";
import { pooled } from "./pooling.js";
import { builtInLessons } from "./shelf.js";
import { studentResults } from "./student-results.js";

/** @typedef {import("../page/app.js").App} App */

/**
 * The lesson that a lesson's or an assignment's link sets.
 * @param {App} app
 * @param {string} address
 */
async function lessonAt(app, address) {
  const keys = new URLSearchParams(linkOf(address));
  const name = keys.get("lesson");
  if (name) return loadLesson(name, keys.get("worksheet") ?? "");
  const { link, lab } = readLink(app, address);
  const lesson = lessonOfAssignment(link, lab);
  if (!lesson) throw new Error(t("That link is no lesson, and asks for no results."));
  return lesson;
}

/**
 * Of the lessons on this device, the one that most of the hand-ins answer.
 * @param {App} app
 * @param {Gradebook} book
 */
async function likelyLesson(app, book) {
  const assignment = await lessonAt(app, sharedLink(app)).catch(() => undefined);
  const known = [
    ...ownLessons(),
    ...(await builtInLessons()).map(({ lesson }) => lesson),
    ...(assignment ? [assignment] : []),
  ];
  const ids = book.entries.flatMap(({ handIn }) => handIn.lesson?.id ?? []);
  const votes = known.map(lessonId).map((id) => ids.filter((each) => each === id).length);
  const most = Math.max(...votes);
  return most > 0 && 2 * most >= ids.length ? structuredClone(known[votes.indexOf(most)]) : undefined;
}

class Desk {
  #book = new Gradebook();
  #status = h("p", { role: "status" });
  #problem = h("p", { class: "error", role: "alert" });
  #body = h("div", { class: "stack" });
  #files = downloader();
  #page = "marks";
  #work = new AbortController();
  #isWorking = false;
  #app;
  #dialog;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    this.#dialog = openDialog(
      t("Marking desk"),
      this.#intake(),
      this.#problem,
      this.#status,
      this.#body,
      this.#files.element,
    );
    this.#dialog.classList.add("broad", "desk");
    this.#dialog.addEventListener("close", () => this.#work.abort());
    for (const type of /** @type {const} */ (["dragover", "drop"]))
      this.#dialog.addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        // The page under the desk would open them as data.
        event.stopPropagation();
        event.preventDefault();
        if (type === "drop") this.#takeFiles([...event.dataTransfer.files]);
      });
    this.#attempt(() => {});
  }

  #intake() {
    const picker = h("input", { type: "file", multiple: true, hidden: true });
    picker.addEventListener("change", () => (this.#takeFiles([...(picker.files ?? [])]), (picker.value = "")));
    const text = h(
      "textarea",
      { rows: 2, spellcheck: "false", oninput: () => tab.remember("desk paste", text.value) },
      tab.recall("desk paste"),
    );
    const take = () =>
      this.#attempt(async () => {
        if (text.value.trim() === "") return;
        const isLink = !text.value.includes("ECOSTAB") && /(^|[#&])(lesson|ask)=/.test(text.value);
        if (isLink) this.#book.lesson = structuredClone(await lessonAt(this.#app, text.value));
        else this.#book.add(await handInsInText(t("Pasted text"), text.value));
        tab.remember("desk paste", (text.value = ""));
      });
    return h(
      "div",
      { class: "share" },
      h(
        "div",
        { class: "stack drop-zone" },
        h(
          "p",
          {},
          t(
            "Drop the hand-ins here, or the ZIP from your course platform, and your lesson's file. They stay on this device.",
          ),
        ),
        h(
          "div",
          { class: "row" },
          button(t("Choose hand-ins"), () => picker.click(), { class: "primary" }),
          picker,
          fileButton(t("Choose the lesson's file"), ".json", (file) => this.#takeFiles([file])),
        ),
      ),
      h(
        "div",
        { class: "stack" },
        field(t("Or paste the codes, or the link that you gave out"), text),
        h("div", { class: "row" }, button(t("Add"), take)),
      ),
    );
  }

  /** @param {File[]} files */
  #takeFiles(files) {
    return this.#attempt(async () => {
      if (files.length > MOST_HAND_INS)
        throw new Error(t("The desk holds up to {most} hand-ins.", { most: MOST_HAND_INS }));
      const isLesson = (/** @type {File} */ file) => /\.json$/i.test(file.name);
      setText(this.#status, t("Reading…"));
      const found = [];
      for (const file of files.filter((each) => !isLesson(each))) found.push(...(await handInsIn(file)));
      this.#book.add(found);
      for (const file of files.filter(isLesson)) this.#book.lesson = await readLesson(file);
    });
  }

  /**
   * Makes a change, and brings the marks up to date with it.
   * @param {() => unknown} change
   */
  async #attempt(change) {
    this.#work.abort();
    setText(this.#problem, "");
    try {
      await change();
      if (!this.#book.lesson) this.#book.lesson = await likelyLesson(this.#app, this.#book);
    } catch (error) {
      setText(this.#problem, messageOf(error));
    }
    this.#work.abort();
    const { signal } = (this.#work = new AbortController());
    this.#isWorking = true;
    this.#draw();
    await this.#workOutResults(signal);
    if (signal.aborted) return;
    this.#isWorking = false;
    this.#draw();
  }

  /** @param {AbortSignal} signal */
  async #workOutResults(signal) {
    const [book, students] = [this.#book, this.#book.students()];
    const steps = [...(book.lesson?.steps ?? []).entries()].filter(([, { questions }]) =>
      questions?.some(({ result }) => result),
    );
    for (const [done, entry] of students.entries()) {
      for (const [index, step] of steps) {
        if (book.results.get(book.resultsName(entry, index))) continue;
        setText(
          this.#status,
          t("Working out the right answers: student {n} of {all}…", { n: done + 1, all: students.length }),
        );
        const link = linkFor(step, book.seedName(entry, index)).toString();
        const results = await studentResults(this.#app, link, signal).catch((error) => {
          const words = t("Step {n} has no results for {name}, so it is yours to mark: {problem}", {
            n: index + 1,
            name: entry.handIn.name,
            problem: messageOf(error),
          });
          if (!signal.aborted) setText(this.#problem, words);
          return undefined;
        });
        if (signal.aborted) return;
        book.results.set(book.resultsName(entry, index), results);
        if (done % 10 === 0) await breathe();
      }
    }
  }

  #summary() {
    const [book, count] = [this.#book, this.#book.students().length];
    const titles = [...new Set(book.sorted().others.map(({ handIn }) => `“${handIn.lesson?.title}”`))]
      .slice(0, 3)
      .join(", ");
    if (book.lesson) return t("“{title}”. Students: {count}.", { title: book.lesson.title, count });
    return titles ? t("These answer {titles}. Add that lesson's file or link, to mark them.", { titles }) : "";
  }

  /** @returns {import("../page/dom.js").Child[]} */
  #marks() {
    const [book, columns] = [this.#book, this.#book.columns()];
    if (this.#isWorking || book.students().length === 0) return [];
    const visit = (/** @type {string} */ page) => {
      this.#page = page;
      this.#draw();
      /** @type {HTMLElement | null} */ (this.#body.querySelector(".desk-bar select"))?.focus();
    };
    /** @type {[string, string][]} */
    const pages = [["marks", t("All marks")]];
    for (const { label, question } of columns) pages.push([label, `${label}. ${question.ask.slice(0, 70)}`]);
    if (book.lesson?.steps.some(({ predict }) => predict !== ""))
      pages.push(["predictions", t("Predictions against results")]);
    const save = () =>
      this.#files.save(fileName([book.lesson?.title ?? "", t("marks")], "csv"), "text/csv", gradebookCsv(book));
    const column = columns.find(({ label }) => label === this.#page);
    const overview = () =>
      this.#page === "predictions" ? predictionsPage(book) : marksPage(book, ({ label }) => visit(label));
    return [
      h(
        "div",
        { class: "row desk-bar" },
        menuField(t("Show"), pages, this.#page, visit),
        button(t("Download the gradebook"), save, { class: "primary" }),
      ),
      ...(column ? questionPage(book, column, () => this.#draw()) : overview()),
    ];
  }

  #pooling() {
    const book = this.#book;
    const counted = book.entries.filter(({ handIn }) => handIn.counts);
    const groups = [
      ...book.students(counted.filter(({ handIn }) => !handIn.lesson)),
      ...book.students().filter(({ handIn }) => handIn.counts),
    ];
    if (groups.length === 0) return false;
    const { table, groups: count, notes } = pooled(groups.map(({ handIn }) => handIn));
    const fit = () => {
      this.#dialog.close();
      this.#app.navigate("lab=series&view=growth");
      takeText(this.#app, table, t("class counts"));
    };
    return h(
      "section",
      { class: "stack" },
      h("h3", {}, t("Groups with counts: {count}", { count })),
      ...notes.map((note) => h("p", { class: "warning" }, note)),
      h(
        "div",
        { class: "row" },
        button(t("Pool them into one class fit"), fit, { class: "primary", disabled: count === 0 }),
      ),
    );
  }

  #draw() {
    const book = this.#book;
    const isEmpty = book.entries.length + book.refused.length === 0 && !book.lesson;
    setText(this.#status, `${this.#summary()} ${storageWarning()}`);
    fill(
      this.#body,
      deskNotes(book, () => this.#attempt(() => {})),
      this.#pooling(),
      ...this.#marks(),
      h(
        "div",
        { class: "row" },
        !isEmpty && button(t("Clear the desk"), () => this.#attempt(() => book.clear()), { class: "small" }),
        book.canRestore &&
          button(t("Bring back the cleared desk"), () => this.#attempt(() => book.restore()), { class: "small" }),
      ),
    );
  }
}

/** @param {App} app */
export const openDesk = (app) => void new Desk(app);
