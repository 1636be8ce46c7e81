// A panel's data table, and its export as SVG, PNG and CSV.

import { button, h, openDialog } from "../page/dom.js";
import { tableElement } from "../page/table.js";
import { t } from "../text.js";
import { downloader } from "./transfer.js";

/** Gives 2560 pixels across: 300 dpi at the width of a page. */
const PNG_SCALE = 4;

/**
 * @param {import("../page/app.js").App} app
 * @param {import("../types.js").PanelView} panel
 */
export function openExport(app, { id, title, caption, hasPlot }) {
  const { session } = app;
  const [address, name, files] = [app.address(), `ecostab-${app.lab.id}-${id}`, downloader()];
  const savePng = () => {
    const canvas = h("canvas");
    session.drawSheet(id, address, canvas, PNG_SCALE);
    canvas.toBlob((blob) => blob && files.save(`${name}.png`, "image/png", blob));
  };
  // Held still, so that the table and the files show the same moment.
  app.emit("animation", "hold");
  openDialog(
    title,
    h("p", {}, caption),
    !session.isFinished() &&
      h("p", { class: "error" }, t("The computation has not finished, so these results are partial.")),
    h(
      "div",
      { class: "row" },
      hasPlot && button("SVG", () => files.save(`${name}.svg`, "image/svg+xml", session.svg(id, address) ?? "")),
      hasPlot && button("PNG", savePng),
      button("CSV", () => files.save(`${name}.csv`, "text/csv", session.csv(id, address) ?? "")),
      h("span", { class: "note" }, t("Each file carries the link that reproduces it.")),
    ),
    files.element,
    tableElement(session.dataTable(id), t("Data")),
  ).addEventListener("close", () => app.emit("animation", "release"));
}
