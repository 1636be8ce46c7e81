// One download of a scenario's results: a CSV for each table, and a paragraph of methods.

import { allTables, run } from "../compute/run.js";
import { paramOf } from "../page/app.js";
import { h, openDialog, setText } from "../page/dom.js";
import { messageOf, t } from "../text.js";
import { toCsv } from "./csv.js";
import { copyBox, downloader } from "./transfer.js";
import { zipOf } from "./zip.js";

/** @typedef {import("../page/app.js").App} App */

/** Keys that only dress the page, or that are data. */
const UNSTATED =
  /^(v|lab|view|chrome|theme|show|controls|lock|title|question|ask|lesson|step|speed|file|accept|m|names|counts|looks|across|up|axis|focus|of|removed|packed|worksheet|vary|answers)$/;

/**
 * @param {App} app
 * @param {import("../api.js").Results} results
 */
function methods(app, { notices, doubts }) {
  const chosen = [...new URLSearchParams(app.session.link())].filter(([key]) => !UNSTATED.test(key));
  const settings = chosen.map(([key, value]) => `${paramOf(app.lab, key)?.label} (${key}) = ${value}`);
  const parts = [
    t("The analysis was made with EcoStab {version}.", { version: app.session.version() }),
    app.file && t("The data were those of “{name}”.", { name: app.file.name }),
    ...notices,
    ...doubts.map(({ message }) => t("Still in doubt: {message}", { message })),
    app.session.methods(),
    settings.length > 0
      ? t("Settings other than the defaults: {settings}.", { settings: settings.join("; ") })
      : t("All settings were the defaults."),
    t("This link repeats it: {address}", { address: app.address() }),
  ];
  return parts.filter(Boolean).join(" ");
}

/** @param {App} app */
export async function downloadAllResults(app) {
  const status = h("p", { role: "status" }, t("Computing…"));
  const [files, paragraph] = [downloader(), copyBox(t("Methods"), 8)];
  const dialog = openDialog(t("All results"), status, paragraph.element, files.element);
  const closed = new AbortController();
  dialog.addEventListener("close", () => closed.abort());
  try {
    const results = await run(app.session.link(), { data: app.file?.bytes, signal: closed.signal });
    const all = allTables(results);
    const text = methods(app, results);
    paragraph.set(text);
    const names = [...Object.keys(all).map((name) => `${name}.csv`), "methods.txt"];
    const archive = await zipOf(names, [...Object.values(all).map(toCsv), `${text}\n`]);
    files.save(`ecostab-${app.lab.id}-results.zip`, "application/zip", archive);
    setText(status, t("The download holds {names}.", { names: names.join(", ") }));
  } catch (error) {
    setText(status, app.inWords(messageOf(error)));
  }
}
