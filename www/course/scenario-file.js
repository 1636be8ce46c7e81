// Saves a scenario with its data as one JSON file, and opens it again. docs/api.md has the format.

import { fromBase64, toBase64 } from "../compute/bytes.js";
import { fileButton, h, openDialog } from "../page/dom.js";
import { keepFile } from "../page/kept-files.js";
import { messageOf, t } from "../text.js";
import { downloader } from "./transfer.js";

/** @typedef {import("../page/app.js").App} App */

const FORMAT = "ecostab-scenario";
const VERSION = 1;
/** The largest data file in base64, with room to spare. */
const LARGEST_BYTES = 350 * 1024 * 1024;

/** @param {App} app */
export function saveScenario(app) {
  const file = app.file && { name: app.file.name, base64: toBase64(app.file.bytes) };
  const text = JSON.stringify({ format: FORMAT, version: VERSION, link: app.session.link(), file }, null, 2);
  const files = downloader();
  openDialog(
    t("Save scenario"),
    h("p", {}, t("The file holds every setting and your data. “Open scenario” brings it back.")),
    files.element,
  );
  files.save(`${app.lab.id}.ecostab.json`, "application/json", text);
}

/**
 * @param {App} app
 * @param {File} source
 */
async function openScenario(app, source) {
  if (source.size > LARGEST_BYTES) throw new Error(t("A scenario file may be at most 350 MB."));
  const saved = await source
    .text()
    .then(JSON.parse)
    .catch(() => undefined);
  if (saved?.format !== FORMAT || typeof saved.link !== "string") {
    throw new Error(
      t("{name} is not an EcoStab scenario. Open data files from within the matrix or field-data lab.", {
        name: source.name,
      }),
    );
  }
  if (saved.version !== VERSION) throw new Error(t("{name} was saved by a newer EcoStab.", { name: source.name }));
  let file;
  try {
    file = saved.file && { name: String(saved.file.name), bytes: fromBase64(saved.file.base64) };
  } catch {
    throw new Error(t("The data in {name} is damaged.", { name: source.name }));
  }
  app.open(saved.link, "navigate", file);
  if (file) keepFile(app.lab.id, file.name, new Blob([file.bytes]));
  app.emit("animation", "restart");
}

/** @param {App} app */
export function openScenarioButton(app) {
  return fileButton(t("Open scenario"), ".json", async (file) => {
    await openScenario(app, file).catch((error) => app.alert([messageOf(error)]));
    scrollTo(0, 0);
  });
}
