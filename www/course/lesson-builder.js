// Builds a lesson in the page, one scenario at a time, and shares it as a link or a file.

import { packed } from "../compute/bytes.js";
import { packedIfSmall } from "../compute/linked-data.js";
import { without } from "../links.js";
import { button, field, fileButton, fill, h, openDialog, setText } from "../page/dom.js";
import { messageOf, t } from "../text.js";
import { figuresAndControls, leadingPanels } from "./checklists.js";
import { goTo } from "./lesson.js";
import { LESSON_KEYS, lessonText, MOST_STEPS, OWN_LINK, parseLesson, readLesson } from "./lesson-file.js";
import { recall, remember, storageWarning } from "./storage.js";
import { copyBox, downloader } from "./transfer.js";

/** @typedef {import("../page/app.js").App} App */
/** @typedef {import("../types.js").Step} Step */

/** The length of the `worksheet` key. */
const MOST_LETTERS = 40_000;
const BLANK = { title: "", link: "", predict: "", try: "", explain: "" };

/**
 * @param {Step} step Edited in place.
 * @param {() => void} onEdit
 */
function stepFields(step, onEdit) {
  /**
   * @param {"title" | "predict" | "try" | "explain" | "answer"} key
   * @param {string} label
   */
  function text(key, label) {
    const oninput = () => {
      step[key] = key === "answer" ? box.value || /** @type {any} */ (undefined) : box.value;
      onEdit();
    };
    const box = ["title", "answer"].includes(key)
      ? h("input", { type: "text", maxlength: 120, oninput })
      : h("textarea", { rows: 2, maxlength: 1000, oninput });
    box.value = step[key] ?? "";
    return field(label, box);
  }
  const setKind = () => {
    step.kind = /** @type {Step["kind"]} */ (kind.value);
    step.options =
      step.kind === "choice"
        ? options.value
            .split("\n")
            .map((line) => line.trim())
            .filter(Boolean)
        : undefined;
    optionsField.hidden = step.kind !== "choice";
    onEdit();
  };
  const kinds = { text: t("A sentence"), number: t("A number"), choice: t("A choice") };
  const kind = h(
    "select",
    { onchange: setKind },
    ...Object.entries(kinds).map(([value, label]) => h("option", { value, selected: value === step.kind }, label)),
  );
  const options = h("textarea", { rows: 3, maxlength: 1000, oninput: setKind }, step.options?.join("\n"));
  const optionsField = field(t("The options, one on each line"), options);
  optionsField.hidden = step.kind !== "choice";
  return [
    text("title", t("Title of the step")),
    text("predict", t("What to predict")),
    field(t("The prediction is"), kind),
    optionsField,
    text("try", t("What to try")),
    text("answer", t("The result, in a few words")),
    text("explain", t("Explanation")),
  ];
}

/**
 * The current scenario as a step's link, with its file if it has one.
 * @param {App} app
 * @param {Record<string, string>} changes
 */
async function stepLink(app, changes) {
  // A step has no student, so it states the values that the author sees.
  const link = app.session.settledLinkWith(new URLSearchParams(changes).toString());
  const keys = new URLSearchParams(without(link, ["chrome", "theme", "ask", "answers", ...LESSON_KEYS]));
  if (app.file && !app.file.origin) {
    const data = await packedIfSmall(app.file.bytes);
    if (!data)
      throw new Error(
        t("Your file is too large for a lesson. Put it in the site's content/data/, and open it with dataset=."),
      );
    keys.set("packed", data);
  }
  return keys.toString();
}

/** @param {App} app */
export function openBuilder(app) {
  /** @type {import("../types.js").Lesson & { next: Step }} */
  const draft = recall("lesson draft") ?? { title: "", steps: [], next: { ...BLANK } };
  const [list, next, problem] = [
    h("ol", { class: "steps" }),
    h("div", { class: "stack" }),
    h("p", { class: "error", role: "alert" }),
  ];
  const [link, files] = [copyBox(t("Link to the lesson"), 2), downloader()];
  const picks = figuresAndControls(app, (key) => app.value(key) || (key === "show" ? leadingPanels(app) : ""));
  const text = () => lessonText({ ...draft, title: draft.title || t("Lesson") });
  let worksheet = "";
  /** @type {{ index: number, step: Step } | undefined} */
  let removed;
  const undo = button(t("Bring back the removed step"), () => {
    if (removed) draft.steps.splice(removed.index, 0, removed.step);
    removed = undefined;
    refresh();
  });

  async function save() {
    remember("lesson draft", draft);
    sharing.hidden = draft.steps.length === 0;
    if (draft.steps.length === 0) return setText(problem, "");
    try {
      const now = text();
      parseLesson(now);
      const letters = await packed(now);
      if (now !== text()) return;
      worksheet = letters;
      ways.disabled = false;
      const fits = letters.length <= MOST_LETTERS;
      link.set(fits ? app.address(`lesson=${OWN_LINK}&worksheet=${letters}`) : "");
      setText(problem, fits ? storageWarning() : t("This lesson is too long for a link. Share its file."));
    } catch (error) {
      link.set("");
      ways.disabled = true;
      setText(problem, messageOf(error));
    }
  }

  function refresh() {
    const item = (/** @type {Step} */ step, /** @type {number} */ index) => {
      const change = (/** @type {() => void} */ edit) => () => (edit(), refresh());
      const up = button(
        t("Move up"),
        change(() => draft.steps.splice(index - 1, 0, ...draft.steps.splice(index, 1))),
        { class: "small", disabled: index === 0 },
      );
      const remove = button(
        t("Remove"),
        change(() => (removed = { index, step: draft.steps.splice(index, 1)[0] })),
        { class: "small" },
      );
      const fields = h("div", { class: "stack" }, ...stepFields(step, save), h("div", { class: "row" }, up, remove));
      return h("li", {}, h("details", {}, h("summary", {}, step.title), fields));
    };
    fill(list, ...draft.steps.map(item));
    fill(next, ...stepFields(draft.next, () => remember("lesson draft", draft)));
    title.value = draft.title;
    undo.hidden = !removed;
    save();
  }

  async function add() {
    try {
      if (draft.next.predict.trim() === "") throw new Error(t("Say what students are to predict."));
      if (draft.steps.length >= MOST_STEPS)
        throw new Error(t("A lesson has at most {most} steps.", { most: MOST_STEPS }));
      const step = {
        ...draft.next,
        title: draft.next.title || t("Step {n}", { n: draft.steps.length + 1 }),
        link: await stepLink(app, picks.changes()),
      };
      parseLesson(lessonText({ title: "", steps: [...draft.steps, step] }));
      draft.steps.push(step);
      draft.next = { ...BLANK };
      refresh();
    } catch (error) {
      setText(problem, messageOf(error));
    }
  }

  /** @param {File} file */
  async function append(file) {
    try {
      const lesson = await readLesson(file);
      const longer = { title: draft.title || lesson.title, steps: [...draft.steps, ...lesson.steps] };
      Object.assign(draft, parseLesson(lessonText(longer)));
      refresh();
    } catch (error) {
      setText(problem, messageOf(error));
    }
  }

  const title = h("input", { type: "text", maxlength: 120, oninput: () => ((draft.title = title.value), save()) });
  const tryOut = () => (dialog.close(), goTo(app, OWN_LINK, 1, { worksheet }));
  const ways = h(
    "fieldset",
    { class: "row" },
    button(t("Try it"), tryOut),
    button(t("Save as a file"), () => files.save("lesson.json", "application/json", text())),
  );
  const sharing = h("div", { class: "stack" }, link.element, ways, files.element);
  const dialog = openDialog(
    t("Make a lesson"),
    h(
      "p",
      { class: "note" },
      t(
        "Add the scenario on show as a step. Then close this, set up the next, and come back: the draft is kept on this device.",
      ),
    ),
    h(
      "div",
      { class: "share" },
      h(
        "div",
        { class: "stack" },
        next,
        ...picks.elements,
        app.file &&
          !app.file.origin &&
          h("p", { class: "note" }, t("Your file goes into the lesson, so anyone who has the lesson can read it.")),
        h("div", { class: "row" }, button(t("Add this scenario as a step"), add, { class: "primary" })),
        problem,
      ),
      h(
        "div",
        { class: "stack" },
        field(t("Title of the lesson"), title),
        list,
        sharing,
        h("div", { class: "row" }, fileButton(t("Add the steps of a lesson file"), ".json", append), undo),
      ),
    ),
  );
  dialog.classList.add("broad");
  refresh();
}
