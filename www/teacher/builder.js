// Builds a lesson in the page, one scenario at a time, and shares it as a link, an embed or a file.

import { packed } from "../compute/bytes.js";
import { fileName } from "../course/hand-in.js";
import { iframeCode } from "../course/iframe.js";
import { OWN_LINK, readLesson } from "../course/lesson-file.js";
import { forStudents, lessonText, MOST_STEPS, parseLesson } from "../course/lesson-format.js";
import { goTo, linkFor } from "../course/lesson-path.js";
import { storageWarning } from "../course/storage.js";
import { copyBox, downloader } from "../course/transfer.js";
import { without } from "../links.js";
import { button, fileButton, fill, h, openDialog, setText } from "../page/dom.js";
import { messageOf, t } from "../text.js";
import { blankStep, Draft } from "./draft.js";
import { linesOf, numberOf, textField } from "./forms.js";
import { scenarioForm, scenarioWords, stepFields } from "./step-form.js";

/** @typedef {import("../page/app.js").App} App */
/** @typedef {import("../types.js").Step} Step */

/** The length of the `worksheet` key. */
const MOST_LETTERS = 40_000;
const EMBED_HEIGHT = 820;
/** The keys that narrow what students see. An author who changes a step needs the whole page. */
const DRESS = ["show", "controls", "lock"];

/** @param {Draft} draft */
function aboutFields(draft) {
  const lesson = draft.content;
  const set = (/** @type {Partial<typeof lesson>} */ changes) => (Object.assign(lesson, changes), draft.save());
  return [
    textField(t("Title of the lesson"), lesson.title, (title) => set({ title })),
    h(
      "details",
      {},
      h("summary", {}, t("Level, minutes and goals")),
      textField(t("Level"), lesson.level ?? "", (level) => set({ level })),
      textField(t("Minutes"), String(lesson.minutes ?? ""), (text) => set({ minutes: numberOf(text) })),
      textField(
        t("Goals, one on each line"),
        lesson.goals?.join("\n") ?? "",
        (text) => set({ goals: linesOf(text) }),
        3,
      ),
    ),
  ];
}

/**
 * The ways to give the lesson out. They are off while it has a fault.
 * @param {App} app
 * @param {Draft} draft
 * @param {() => void} close
 */
function sharing(app, draft, close) {
  const [link, embed, files] = [copyBox(t("Link to the lesson"), 2), copyBox(t("Embed code"), 2), downloader()];
  const problem = h("p", { class: "error", role: "alert" });
  let worksheet = "";
  const saveFile = () =>
    files.save(fileName([draft.content.title || t("Lesson")], "json"), "application/json", draft.text);
  const ways = h(
    "fieldset",
    { class: "row" },
    button(t("Try it"), () => (close(), goTo(app, OWN_LINK, 1, { worksheet }))),
    button(t("Save as a file"), saveFile),
  );
  const note = t(
    "Give students the link. Keep the file for the marking desk: only the file has the right answers that you typed.",
  );
  const element = h(
    "div",
    { class: "stack" },
    problem,
    link.element,
    embed.element,
    ways,
    h("p", { class: "note" }, note),
    files.element,
  );
  element.addEventListener("click", () => ways.disabled || draft.noteGiven());
  element.addEventListener("copy", () => ways.disabled || draft.noteGiven());

  async function update() {
    element.hidden = draft.content.steps.length === 0;
    const now = draft.text;
    try {
      const lesson = parseLesson(now);
      const letters = await packed(lessonText(forStudents(lesson)));
      if (now !== draft.text) return;
      [worksheet, ways.disabled] = [letters, false];
      const address = letters.length <= MOST_LETTERS ? app.address(`lesson=${OWN_LINK}&worksheet=${letters}`) : "";
      link.set(address);
      embed.set(address && iframeCode(`${address}&chrome=compact`, lesson.title, EMBED_HEIGHT));
      setText(problem, address ? storageWarning() : t("This lesson is too long for a link. Share its file."));
    } catch (error) {
      [link, embed].forEach((box) => box.set(""));
      ways.disabled = true;
      setText(problem, messageOf(error));
    }
  }
  return { element, update };
}

/**
 * @param {App} app
 * @param {import("../types.js").Lesson} [original] To start from, in place of the draft.
 * @param {number} [replaced] The step that is to take the scenario on show.
 */
export function openBuilder(app, original, replaced) {
  const [draft, scenario] = [new Draft(), scenarioForm(app)];
  if (original) draft.replace(original);
  const [list, next, about] = [h("ol", { class: "steps" }), h("div", { class: "stack" }), h("div", { class: "stack" })];
  const [problem, ways] = [h("p", { class: "error", role: "alert" }), sharing(app, draft, () => dialog.close())];
  const undo = button("", () => (draft.undo(), refresh()));

  /** @param {() => unknown} change */
  const attempt = (change) => async () => {
    try {
      await change();
      setText(problem, "");
      refresh();
    } catch (error) {
      setText(problem, app.inWords(messageOf(error)));
      problem.scrollIntoView({ block: "nearest" });
    }
  };

  /**
   * @param {Step} step
   * @param {boolean} [keepsDress] Whether its figures, controls and locks stay, if its view does.
   */
  const takeScenario = (step, keepsDress) =>
    attempt(async () => {
      const changes = await scenario.scenario(step);
      const [old, keys] = [step.link, changes.link].map((link) => new URLSearchParams(link));
      const isSameView = ["lab", "view"].every((key) => old.get(key) === keys.get(key));
      for (const key of keepsDress && isSameView ? DRESS : []) keys.set(key, old.get(key) ?? "");
      changes.link = keys.toString();
      draft.checkpoint(t("Bring back the step's earlier scenario"));
      Object.assign(step, changes);
    });

  /**
   * @param {Step} step
   * @param {number} index
   */
  function item(step, index) {
    const { steps } = draft.content;
    const edit = () => {
      dialog.close();
      app.open(without(linkFor(step, "").toString(), DRESS), "navigate");
      const words = t("This is the scenario of step {n}. Change it as you like.", { n: index + 1 });
      app.offer(words, t("Keep it in the lesson"), () => openBuilder(app, undefined, index));
    };
    const remove = () => (draft.checkpoint(t("Bring back the removed step")), steps.splice(index, 1));
    const small = { class: "small" };
    const details = h("details", { open: index === replaced }, h("summary", {}, step.title));
    const fields = () => [
      scenarioWords(app, step),
      h(
        "div",
        { class: "row" },
        button(t("Show and change it"), edit, small),
        button(t("Use the scenario on show"), takeScenario(step), small),
      ),
      ...stepFields(app, step, draft),
      h(
        "div",
        { class: "row" },
        button(
          t("Move up"),
          attempt(() => steps.splice(index - 1, 0, ...steps.splice(index, 1))),
          { ...small, disabled: index === 0 },
        ),
        button(t("Remove"), attempt(remove), small),
      ),
    ];
    // Built on opening, since each step's link has to be read for it.
    details.addEventListener("toggle", () => details.append(h("div", { class: "stack" }, ...fields())), { once: true });
    return h("li", {}, details);
  }

  function refresh() {
    fill(list, ...draft.content.steps.map(item));
    fill(next, ...stepFields(app, draft.content.next, draft));
    fill(about, ...aboutFields(draft));
    draft.save();
  }

  async function add() {
    const { steps, next: words } = draft.content;
    if (words.predict.trim() + words.try.trim() === "" && !words.questions?.length)
      throw new Error(t("Say what students are to predict, to try or to answer."));
    if (steps.length >= MOST_STEPS) throw new Error(t("A lesson has at most {most} steps.", { most: MOST_STEPS }));
    const step = {
      ...words,
      title: words.title || t("Step {n}", { n: steps.length + 1 }),
      ...(await scenario.scenario(words)),
    };
    parseLesson(lessonText({ title: "", steps: [...steps, step] }));
    Object.assign(draft.content, { steps: [...steps, step], next: blankStep() });
  }

  /** @param {File} file */
  async function append(file) {
    const [lesson, own] = [await readLesson(file), draft.content];
    const longer = {
      ...(own.steps.length > 0 ? own : lesson),
      title: own.title || lesson.title,
      steps: [...own.steps, ...lesson.steps],
    };
    Object.assign(own, parseLesson(lessonText(longer)));
  }

  draft.onSave = () => {
    [undo.hidden, undo.textContent] = [!draft.earlier, draft.earlier?.label ?? ""];
    ways.update();
  };
  const advice = t(
    "Add the scenario on show as a step. Then close this, set up the next, and come back: the draft is kept on this device.",
  );
  const adding = h(
    "div",
    { class: "row" },
    button(t("Add this scenario as a step"), attempt(add), { class: "primary" }),
  );
  const whole = h(
    "div",
    { class: "row" },
    fileButton(t("Add the steps of a lesson file"), ".json", (file) => attempt(() => append(file))()),
    button(
      t("Start a new lesson"),
      attempt(() => draft.replace({ title: "", steps: [] })),
    ),
    undo,
  );
  const dialog = openDialog(
    t("Make a lesson"),
    h("p", { class: "note" }, advice),
    h(
      "div",
      { class: "share" },
      h("div", { class: "stack" }, h("h3", {}, t("A new step")), next, ...scenario.elements, adding, problem),
      h("div", { class: "stack" }, h("h3", {}, t("The lesson")), about, list, ways.element, whole),
    ),
  );
  dialog.classList.add("broad", "builder");
  refresh();
  if (replaced !== undefined && draft.content.steps[replaced]) takeScenario(draft.content.steps[replaced], true)();
}
