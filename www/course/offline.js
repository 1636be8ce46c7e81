// The hosted site's service worker, and the single-file copy of a scenario.

import { build } from "../build.js";
import { ownFile } from "../compute/assets.js";
import { fromBase64, toBase64 } from "../compute/bytes.js";
import { linkedData, supplyDataset } from "../compute/linked-data.js";
import { linkOf } from "../links.js";
import { button, h, openDialog, setText } from "../page/dom.js";
import { messageOf, t } from "../text.js";
import { loadLesson, OWN_LINK, supplyLesson } from "./lesson-file.js";
import { lessonText, parseLesson } from "./lesson-format.js";
import { downloader } from "./transfer.js";

/** @typedef {import("../page/app.js").App} App */

/** The element of an offline copy that holds its scenario. It is data, and never runs. */
const CARGO = "ecostab-scenario";
/** The offline file as it was saved, before the page was drawn into it. */
const pristine = build.edition === "offline" ? document.documentElement.cloneNode(true) : undefined;

async function blankCopy() {
  if (!(pristine instanceof HTMLElement)) return new TextDecoder().decode(await ownFile("ecostab-offline.html"));
  pristine.querySelector(`#${CARGO}`)?.remove();
  return `<!doctype html>\n${pristine.outerHTML}`;
}

/** @param {App} app */
async function saveOfflineCopy(app) {
  const [files, status] = [downloader(), h("p", { role: "status" }, t("Preparing…"))];
  openDialog(t("Offline copy"), status, files.element);
  try {
    const name = app.value("lesson");
    const lesson = name ? await loadLesson(name, app.value("worksheet")) : undefined;
    const datasets = new Set(lesson?.steps.map(({ link }) => new URLSearchParams(linkOf(link)).get("dataset")));
    const others = [...datasets].flatMap((dataset) => (dataset ? [dataset] : []));
    const fetched = (/** @type {string} */ dataset) => linkedData((key) => (key === "dataset" ? dataset : ""));
    const data = await Promise.all(others.map(async (dataset) => [dataset, toBase64(await fetched(dataset))]));
    const cargo = {
      link: app.session.link(),
      file: app.file && { name: app.file.name, base64: toBase64(app.file.bytes) },
      lesson: lesson && name !== OWN_LINK ? JSON.parse(lessonText(lesson)) : undefined,
      data,
    };
    const json = JSON.stringify(cargo).replaceAll("<", "\\u003c");
    const page = (await blankCopy()).replace(
      "<body>",
      () => `<body>${h("script", { type: "application/json", id: CARGO }, json).outerHTML}`,
    );
    files.save(`ecostab-${app.lab.id}.html`, "text/html", new Blob([page]));
    setText(
      status,
      t(
        "This one file holds EcoStab with this scenario, its data and its lesson. It opens in any browser, with no network.",
      ),
    );
  } catch (error) {
    setText(status, messageOf(error));
  }
}

/**
 * Takes in the data and the lesson of an offline copy, and gives its link.
 * @param {App} app
 * @returns {string | undefined}
 */
export function unloadCargo(app) {
  const text = document.getElementById(CARGO)?.textContent;
  if (!text) return undefined;
  const { link, file, lesson, data = [] } = JSON.parse(text);
  for (const [name, base64] of data) supplyDataset(name, fromBase64(base64));
  if (lesson) supplyLesson(new URLSearchParams(link).get("lesson") ?? "", parseLesson(JSON.stringify(lesson)));
  if (file) app.supplyFile(link, { name: file.name, bytes: fromBase64(file.base64) });
  return link;
}

/**
 * @param {App} app
 * @param {string} [style]
 */
export function offlineButton(app, style = "") {
  return (
    ["site", "offline"].includes(build.edition) &&
    button(t("Offline copy"), () => saveOfflineCopy(app), { class: style })
  );
}

/** A frame is left alone: its host may forbid storage, and it should need none. */
export async function keepOffline() {
  if (build.edition !== "site" || window.parent !== window || !location.protocol.startsWith("http")) return;
  // Later, so that filling the cache does not compete with the first animation.
  await new Promise((resolve) => setTimeout(resolve, 1000));
  const registration = await navigator.serviceWorker?.register("service-worker.js").catch(() => undefined);
  if (!registration) return;

  const offerUpdate = () => {
    const { waiting } = registration;
    if (!waiting || !navigator.serviceWorker.controller || document.querySelector(".update")) return;
    const update = () => {
      navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
      waiting.postMessage("activate");
    };
    document.querySelector(".tools")?.prepend(button(t("Load the new version"), update, { class: "update" }));
  };
  offerUpdate();
  const watch = () => registration.installing?.addEventListener("statechange", offerUpdate);
  watch();
  registration.addEventListener("updatefound", watch);
}
