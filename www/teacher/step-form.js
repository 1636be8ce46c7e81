// The form for one step of a lesson: its words, and its scenario.

import { packedIfSmall } from "../compute/linked-data.js";
import { rangeForm } from "../course/assignment.js";
import { figuresAndControls, leadingPanels } from "../course/checklists.js";
import { LESSON_KEYS } from "../course/lesson-file.js";
import { listOf, readLink, setUp } from "../course/set-up.js";
import { tab } from "../course/storage.js";
import { variedLabel } from "../course/web-values.js";
import { itemsOf, rangesOf, without } from "../links.js";
import { labelOf } from "../page/app.js";
import { h, isTicked, tick } from "../page/dom.js";
import { messageOf, t } from "../text.js";
import { linesOf, menuField, textField } from "./forms.js";
import { questionForms } from "./question-form.js";
import { studentResults } from "./student-results.js";

/** @typedef {import("../page/app.js").App} App */
/** @typedef {import("../types.js").Step} Step */

/**
 * The results that a step's view shows.
 * @param {App} app
 * @param {Step} step
 */
function resultsOf(app, step) {
  try {
    const { lab, value } = readLink(app, step.link || app.session.link());
    return lab.answers.filter(({ views }) => views.includes(value("view")));
  } catch {
    return [];
  }
}

/**
 * @param {App} app
 * @param {Step} step Edited in place.
 * @param {import("./draft.js").Draft} draft
 */
export function stepFields(app, step, draft) {
  /**
   * @param {"title" | "predict" | "try" | "explain"} key
   * @param {string} label
   */
  const text = (key, label) =>
    textField(label, step[key], (words) => ((step[key] = words), draft.save()), key === "title" ? 1 : 2);
  let typed = step.options ?? [];
  const follow = () => {
    step.options = step.kind === "choice" ? typed : undefined;
    options.hidden = step.kind !== "choice";
    draft.save();
  };
  const options = textField(
    t("The options, one on each line"),
    typed.join("\n"),
    (lines) => ((typed = linesOf(lines)), follow()),
    3,
  );
  options.hidden = step.kind !== "choice";
  const kinds = Object.entries({ text: t("A sentence"), number: t("A number"), choice: t("A choice") });
  return [
    text("title", t("Title of the step")),
    text("predict", t("What to predict, if anything")),
    menuField(t("The prediction is"), kinds, step.kind, (kind) => (Object.assign(step, { kind }), follow())),
    options,
    text("try", t("What to try")),
    questionForms(step, resultsOf(app, step), draft, () => studentResults(app, step.link || app.session.link())),
    textField(
      t("The result, in a few words"),
      step.answer ?? "",
      (words) => ((step.answer = words || undefined), draft.save()),
    ),
    text("explain", t("Explanation")),
  ];
}

/**
 * A step's scenario in words.
 * @param {App} app
 * @param {Step} step
 */
export function scenarioWords(app, step) {
  try {
    const { lab, value } = readLink(app, step.link);
    const ranges = [...rangesOf(value("vary"))].map(([key, [from, to]]) =>
      t("{label} from {from} to {to}", { label: variedLabel(lab, key, value), from, to }),
    );
    const controls =
      { "": t("all"), none: t("none") }[value("controls")] ??
      itemsOf(value("controls"))
        .map((key) => labelOf(lab, key))
        .join("; ");
    const lines = [
      `${lab.name}: ${lab.views.find(({ id }) => id === value("view"))?.title ?? lab.title}`,
      listOf(setUp({ lab, value }).filter(({ isOwn }) => !isOwn)),
      step.personal && t("Each student's own: {which}.", { which: [t("the seed"), ...ranges].join("; ") }),
      t("Controls: {controls}.", { controls }),
    ];
    return h("p", { class: "note scenario" }, lines.filter(Boolean).join("\n"));
  } catch (error) {
    return h("p", { class: "error" }, messageOf(error));
  }
}

/**
 * How the scenario on show is dressed as a step.
 * @param {App} app
 */
export function scenarioForm(app) {
  // Kept with the draft, so that closing the dialog loses none of it.
  const place = `step set-up ${app.lab.id} ${app.view.id}`;
  const value = (/** @type {string} */ key) => tab.recall(place)?.[key] ?? app.value(key);
  const isPicked = () => app.value("show") !== "" || tab.recall(place)?.show !== undefined;
  const picks = figuresAndControls(app, (key) => (key === "show" && !isPicked() ? leadingPanels(app) : value(key)));
  const ranges = rangeForm(app, value);
  const personal = tick(t("Give each student their own numbers"), { checked: value("ask") === "1" });
  const keep = (/** @type {Record<string, string>} */ changes) =>
    tab.remember(place, { ...tab.recall(place), ...changes });
  picks.elements[0].addEventListener("input", () => keep({ show: picks.changes().show }));
  picks.elements[1].addEventListener("input", () => keep({ controls: picks.changes().controls }));
  for (const element of [personal, ranges.element])
    element.addEventListener("input", () => keep({ ask: isTicked(personal) ? "1" : "0", ...ranges.changes() }));
  const follow = () => (ranges.element.hidden = !isTicked(personal));
  personal.addEventListener("input", follow);
  follow();
  const hasFile = app.file && !app.file.origin;
  const warning =
    hasFile &&
    h("p", { class: "note" }, t("Your file goes into the lesson, so anyone who has the lesson can read it."));

  /** @param {Step} step */
  async function scenario({ questions }) {
    // A result that is asked for may be in any figure, unless the author has picked them.
    const figures = !isPicked() && questions?.some(({ result }) => result) && { show: "" };
    const changes = new URLSearchParams({
      ...picks.changes(),
      ...figures,
      ...(isTicked(personal) && ranges.changes()),
    }).toString();
    // A step that is the same for all has no student, so it states the values that the author sees.
    const link = isTicked(personal)
      ? without(app.session.linkWith(changes), ["student"])
      : app.session.settledLinkWith(changes);
    const keys = new URLSearchParams(without(link, ["chrome", "theme", "ask", "answers", ...LESSON_KEYS]));
    if (app.file && hasFile) {
      const data = await packedIfSmall(app.file.bytes);
      if (!data)
        throw new Error(
          t("Your file is too large for a lesson. Put it in the site's content/data/, and open it with dataset=."),
        );
      keys.set("packed", data);
    }
    return { link: keys.toString(), personal: isTicked(personal) || undefined };
  }
  return { elements: [...picks.elements, personal, ranges.element, warning], scenario };
}
