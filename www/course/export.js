// A panel's data table, and its export as SVG, PNG and CSV, with a preview.

import { button, field, h, openDialog, tick } from "../page/dom.js";
import { tableElement } from "../page/table.js";
import { t } from "../text.js";
import { downloadAllResults } from "./all-results.js";
import { withResolution } from "./png.js";
import { downloader } from "./transfer.js";

/** 384 dots an inch, and so 2560 pixels across two columns. */
const PNG_SCALE = 4;
const CSS_DPI = 96;
const [LEAST_MM, MOST_MM] = [45, 400];
const SIZES = { one: { width: 85, height: 70 }, two: { width: 169.3, height: 115 } };

/** Kept from one export to the next, since a paper's figures should match. */
const format = { ...SIZES.two, title: true, caption: true, link: true };

/** @param {() => void} onChange */
function formatForm(onChange) {
  /** @param {"width" | "height"} side */
  function millimetres(side) {
    const oninput = () => {
      box.setAttribute("aria-invalid", String(!box.checkValidity()));
      if (!box.checkValidity()) return;
      format[side] = box.valueAsNumber;
      onChange();
    };
    const box = h("input", {
      type: "number",
      min: LEAST_MM,
      max: MOST_MM,
      step: "any",
      required: true,
      value: format[side],
      oninput,
    });
    return box;
  }
  const [width, height] = [millimetres("width"), millimetres("height")];
  const resize = (/** @type {typeof SIZES.one} */ size) => () => {
    Object.assign(format, size);
    [width.valueAsNumber, height.valueAsNumber] = [size.width, size.height];
    for (const box of [width, height]) box.removeAttribute("aria-invalid");
    onChange();
  };
  const part = (/** @type {"title" | "caption" | "link"} */ key, /** @type {string} */ label) =>
    tick(label, {
      checked: format[key],
      onchange: ({ target }) => {
        format[key] = target.checked;
        onChange();
      },
    });
  const range = { least: LEAST_MM, most: MOST_MM };
  return h(
    "div",
    { class: "stack" },
    h("div", { class: "row" }, button(t("One column"), resize(SIZES.one)), button(t("Two columns"), resize(SIZES.two))),
    field(t("Width, {least} to {most} mm", range), width),
    field(t("Height of the plot, mm"), height),
    h("div", { class: "row" }, part("title", t("Title")), part("caption", t("Caption")), part("link", t("Link"))),
  );
}

/**
 * @param {import("../page/app.js").App} app
 * @param {import("../types.js").PanelView} panel
 */
export function openExport(app, { id, title, caption, hasPlot }) {
  const { session } = app;
  const [address, name, files] = [app.address(), `ecostab-${app.lab.id}-${id}`, downloader()];
  const preview = h("canvas", { role: "img", "aria-label": t("Preview: {caption}", { caption }) });
  function draw() {
    session.drawSheet(id, address, format, preview, PNG_SCALE);
    preview.style.width = `${preview.width / PNG_SCALE}px`;
  }
  const savePng = () =>
    preview.toBlob((blob) => blob && files.save(`${name}.png`, "image/png", withResolution(blob, PNG_SCALE * CSS_DPI)));
  const saving = h(
    "div",
    { class: "row" },
    hasPlot &&
      button("SVG", () => files.save(`${name}.svg`, "image/svg+xml", session.svg(id, address, format) ?? ""), {
        class: "primary",
      }),
    hasPlot && button("PNG", savePng),
    button("CSV", () => files.save(`${name}.csv`, "text/csv", session.csv(id, address) ?? "")),
    button(t("All results"), () => downloadAllResults(app)),
  );
  // Held still, so that the table and the files show the same moment.
  app.emit("animation", "hold");
  const dialog = openDialog(
    title,
    !session.isFinished() &&
      h("p", { class: "error" }, t("The computation has not finished, so these results are partial.")),
    hasPlot
      ? h(
          "div",
          { class: "export" },
          h("div", { class: "sheet" }, preview),
          h("div", { class: "stack" }, formatForm(draw), saving),
        )
      : h("div", { class: "stack" }, h("p", {}, caption), saving),
    files.element,
    tableElement(session.dataTable(id), t("Data")),
  );
  dialog.classList.toggle("broad", hasPlot);
  dialog.addEventListener("close", () => app.emit("animation", "release"));
  if (hasPlot) draw();
}
