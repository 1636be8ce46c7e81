// Two small pictures of a survey: which plot was counted when, and which species make up the total.

import { h, setText, svg } from "../page/dom.js";
import { t } from "../text.js";

/** Up to this many rows or columns, cells are drawn with a gap between them. */
const ROOMY = 40;

/** @param {import("../types.js").Attendance} attendance */
function attendancePicture({ rows, columns, runs, names, ends, summary }) {
  const height = rows <= ROOMY / 2 ? 0.8 : 1;
  const cells = runs.flatMap(([row, from, length]) =>
    columns <= ROOMY
      ? Array.from({ length }, (_, step) => `M${from + step} ${row}h0.88v${height}h-0.88z`)
      : `M${from} ${row}h${length}v${height}h-${length}z`,
  );
  const picture = svg(
    "svg",
    { viewBox: `0 0 ${Math.max(1, columns)} ${rows}`, preserveAspectRatio: "none", "aria-hidden": "true" },
    svg("path", { d: cells.join("") }),
  );
  picture.style.setProperty("--rows", String(rows));
  const pointed = h("span", { class: "pointed" });
  picture.addEventListener("pointermove", ({ clientY }) => {
    const { top, height } = picture.getBoundingClientRect();
    setText(pointed, names[Math.floor(((clientY - top) / height) * rows)] ?? "");
  });
  picture.addEventListener("pointerleave", () => setText(pointed, ""));
  return h(
    "section",
    { class: "attendance" },
    h("h3", {}, t("When each plot was counted")),
    picture,
    h("p", { class: "ends" }, h("span", {}, ends[0]), pointed, h("span", {}, ends[1])),
    h("p", { class: "note" }, summary),
  );
}

/** @param {import("../types.js").Overview["shares"]} shares */
function shareBars(shares) {
  const rows = shares.flatMap(({ name, share, percent }) => {
    const bar = h("span", { class: "bar" });
    bar.style.setProperty("--share", String(share));
    return [h("span", { class: "name", title: name }, name), bar, h("span", { class: "percent" }, percent)];
  });
  return h("section", { class: "shares" }, h("h3", {}, t("Shares of the total")), h("div", {}, ...rows));
}

/** @param {import("../types.js").Overview} overview */
export function overviewPictures({ attendance, shares }) {
  return [attendancePicture(attendance), shares.length > 0 && shareBars(shares)];
}
