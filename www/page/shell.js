// Everything around the figures: navigation, heading, views, controls and notices.

import { downloadAllResults } from "../course/all-results.js";
import { assignmentAnswers, nameBox } from "../course/assignment-panel.js";
import { openOrExplain, printOrExplain } from "../course/blocked.js";
import { LessonPanel } from "../course/lesson.js";
import { openLessonButton } from "../course/lesson-path.js";
import { toolButton } from "../course/tool-button.js";
import { modelPanel } from "../course/model.js";
import { offlineButton } from "../course/offline.js";
import { presenter } from "../course/present.js";
import { openScenarioButton, saveScenario } from "../course/scenario-file.js";
import { openShare } from "../course/share.js";
import { tab } from "../course/storage.js";
import { variedKeys, without } from "../links.js";
import { t } from "../text.js";
import { labelOf, paramOf } from "./app.js";
import { button, fill, h, onChange, setAttribute, setText } from "./dom.js";
import { look } from "./figure.js";
import { controlPlacer, fillHeight } from "./fit.js";
import { acceptDrops } from "./intake.js";
import { offerBar } from "./offers.js";
import { guardOwnWork } from "./own-work.js";
import { problemBanner } from "./problems.js";
import { progressBar } from "./progress.js";
import { sidebar } from "./sidebar.js";
import { Stage } from "./stage.js";

/** @typedef {import("./app.js").App} App */

/** @param {App} app */
function masthead(app) {
  /** Where the tab keeps how each lab was left, so that coming back loses nothing. */
  const leftAt = (/** @type {string} */ lab) => `left ${lab}`;
  const links = app.labs.map(({ id, name, opening }) => {
    const first = [`v=1&lab=${id}`, opening].filter(Boolean).join("&");
    const onclick = (/** @type {MouseEvent} */ event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      app.navigate(without(tab.recall(leftAt(id)) ?? first, ["theme"]));
    };
    return h("a", { href: `#${first}`, onclick }, name);
  });
  const lesson = toolButton(t("Lesson"), (tools) => tools.openLibrary(app));
  lesson.classList.add("open-lessons");
  const keepPlace = () => app.value("lesson") || tab.remember(leftAt(app.lab.id), app.session.link());
  app.on("rest", keepPlace);
  app.on("scenario", () => {
    lesson.hidden = app.items("lock").length > 0;
    if (!app.isDragging) keepPlace();
    links.forEach((link, index) => setAttribute(link, "aria-current", app.labs[index] === app.lab ? "page" : "false"));
  });
  const theme = button("◐", () => app.edit({ theme: look.dark ? "light" : "dark" }), {
    class: "square",
    "aria-label": t("Switch between light and dark"),
    title: t("Switch between light and dark"),
  });
  return h(
    "header",
    { class: "masthead" },
    h("span", { class: "brand" }, "EcoStab"),
    h("nav", { "aria-label": t("Labs") }, ...links),
    h(
      "div",
      { class: "tools" },
      lesson,
      button(t("Share"), () => openShare(app), { class: "primary" }),
      theme,
    ),
  );
}

/** @param {App} app */
function viewTabs(app) {
  const element = h("div", { class: "view-tabs", role: "group", "aria-label": t("View") });
  const build = onChange(() => {
    const kind = paramOf(app.lab, "view")?.kind;
    const labels = new Map(kind?.type === "choice" ? kind.options : []);
    // A plot that was chosen in a survey is none of the cultures.
    const linkTo = (/** @type {string} */ view) => (view === "growth" ? "view=growth&plot=" : `view=${view}`);
    const viewTab = (/** @type {string} */ view) =>
      button(labels.get(view) ?? view, () => app.follow(linkTo(view)), { value: view });
    const tabs = (/** @type {string[]} */ views) => h("div", { class: "tabs" }, ...views.map(viewTab));
    const groups = app.lab.questions.map(([question, views]) =>
      h("div", { role: "group", "aria-label": question }, h("span", { "aria-hidden": "true" }, question), tabs(views)),
    );
    fill(element, ...(groups.length > 0 ? groups : [tabs([...labels.keys()])]));
  });
  app.on("scenario", () => {
    build(app.lab.id);
    for (const each of element.querySelectorAll("button"))
      setAttribute(each, "aria-pressed", String(each.value === app.value("view")));
    element.hidden = app.items("show").length > 0 || app.isLocked("view");
  });
  return element;
}

/** @param {App} app */
function footer(app) {
  const forTeachers = [
    toolButton(t("Make a lesson"), (tools) => tools.openBuilder(app)),
    toolButton(t("Marking desk"), (tools) => tools.openDesk(app)),
    toolButton(t("Answer key"), (tools) => tools.openAnswerKey(app)),
  ];
  const allResults = button(t("All results"), () => downloadAllResults(app));
  app.on("scenario", () => [...forTeachers, allResults].forEach((each) => (each.hidden = app.value("ask") === "1")));
  return h(
    "footer",
    { class: "colophon" },
    button(t("Save scenario"), () => saveScenario(app)),
    openScenarioButton(app),
    openLessonButton(app),
    ...forTeachers,
    allResults,
    button(t("Print"), () => printOrExplain(app.address())),
    offlineButton(app),
    h("p", {}, t("Everything is computed on this device, and your files stay on it.")),
  );
}

/**
 * A notice for each value of the link that `vary` draws anew.
 * @param {App} app
 */
function overridden(app) {
  const given = variedKeys(app.value("vary")).filter((key) => new URLSearchParams(app.session.link()).has(key));
  return given.map((key) =>
    t("{label} is drawn for each student, so the link's own value for it is not used.", {
      label: labelOf(app.lab, key),
    }),
  );
}

/**
 * @param {App} app
 * @param {HTMLElement} root
 */
export function mountShell(app, root) {
  const title = h("h1", {});
  const lead = h("p", { class: "lead" });
  const question = h("p", { class: "question" });
  const alerts = h("div", { class: "alerts", role: "alert" });
  const notices = h("div", { class: "notices", role: "status" });
  const side = h("div", { class: "side" });
  const origin = h(
    "a",
    { class: "origin", target: "_blank", rel: "noopener", onclick: openOrExplain },
    t("Open in EcoStab"),
  );
  const printed = h("p", { class: "printed-link" });
  const settings = h("p", { class: "printed-settings" });
  const stage = new Stage(app);
  const lesson = new LessonPanel(app, stage.element);
  const work = h("div", { class: "work" }, side, stage.element);
  /** @type {ReturnType<typeof sidebar> | undefined} */
  let controls;

  const heading = h(
    "div",
    { class: "heading" },
    h("div", { class: "words" }, title, lead),
    h("div", { class: "views" }, viewTabs(app), progressBar(app)),
  );
  const main = h(
    "main",
    {},
    heading,
    question,
    nameBox(app),
    lesson.element,
    alerts,
    problemBanner(app, stage.element),
    work,
    lesson.questions,
    assignmentAnswers(app, stage.element),
    modelPanel(app),
    origin,
    printed,
  );
  fill(root, masthead(app), main, footer(app), offerBar(app));
  guardOwnWork(app);
  acceptDrops(app, stage.element);

  const placeControls = controlPlacer(work, side, stage.element);
  fillHeight(app, stage.element);
  presenter(app, stage.element, side, lesson);

  const changeLab = onChange(() => fill(side, (controls = sidebar(app)).element, settings, notices));
  /** @type {(messages: string[]) => void} */
  const showAlerts = onChange((messages) => fill(alerts, ...messages.map((message) => h("p", {}, message))));
  /** @type {(messages: string[]) => void} */
  const showNotices = onChange((messages) => fill(notices, ...messages.map((message) => h("p", {}, message))));

  function follow() {
    changeLab([app.lab.id, app.value("controls"), app.lab.params.some(({ featured }) => featured === app.view.id)]);
    controls?.update();
    // A drag changes nothing below, and its end brings that up to date.
    if (app.isDragging) return;
    Object.assign(root.dataset, { chrome: app.value("chrome"), lab: app.lab.id });
    placeControls();
    work.classList.toggle("no-controls", app.value("chrome") === "figure" || Boolean(controls?.element.hidden));
    title.classList.toggle("own", app.value("title") !== "");
    setText(title, app.value("title") || (app.view.title ?? app.lab.title));
    setText(lead, app.value("question") || app.value("show") || app.value("lesson") ? "" : app.view.lead);
    setText(question, app.value("question"));
    setText(printed, app.address());
    const changed = app.lab.params.filter(
      (param) =>
        param.place.at === "more" &&
        app.value(param.key) !== (param.follows ? app.value(param.follows) : param.default),
    );
    setText(settings, changed.map(({ key, label }) => `${label}: ${app.value(key)}`).join("; "));
    origin.href = app.address(without(app.session.link(), ["chrome", "show", "controls"]));
    const name = `${app.value("title") || app.lab.name} · EcoStab`;
    if (document.title !== name) document.title = name;
  }
  for (const event of ["scenario", "rest"]) app.on(event, follow);
  /** @type {string[]} News comes on every frame, and these change only with the scenario. */
  let ownNotices = [];
  app.on("scenario", () => (ownNotices = overridden(app)));
  app.on("alerts", () => showAlerts(app.alerts));
  app.on("news", (/** @type {import("../types.js").News} */ news) => showNotices([...ownNotices, ...news.notices]));
}
