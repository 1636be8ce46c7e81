// The ways to hand work in: a file, a code or paper.

import { button, h, setText } from "../page/dom.js";
import { t } from "../text.js";
import { printOrExplain } from "./blocked.js";
import { asCode, fileName } from "./hand-in.js";
import { filledSheet, sheetFile } from "./sheet.js";
import { copyBox, downloader } from "./transfer.js";

/**
 * @param {import("../page/app.js").App} app
 * @param {() => import("../types.js").HandIn} current
 * @param {() => HTMLElement | null} nameBox
 * @param {import("./worksheet.js").Worksheet} [worksheet]
 */
export function handInButtons(app, current, nameBox, worksheet) {
  const [files, box, problem] = [downloader(), copyBox(t("My code"), 3), h("p", { class: "error", role: "alert" })];
  const code = h(
    "div",
    { class: "stack", hidden: true },
    box.element,
    h("p", { class: "note" }, t("Paste all of it where your course asks for your answer.")),
  );

  /** @param {(handIn: import("../types.js").HandIn, letters: string) => unknown} use */
  const withName = (use) => async () => {
    const handIn = current();
    setText(problem, handIn.name === "" ? t("Type your name first, so that the work counts as yours.") : "");
    if (handIn.name === "") nameBox()?.focus();
    else use(handIn, await asCode(handIn));
  };
  const save = withName((handIn, letters) => {
    const name = fileName([handIn.name, handIn.lesson?.title ?? t("Counts")], "html");
    files.save(name, "text/html", sheetFile(handIn, filledSheet(handIn, letters, worksheet)));
    // The code is the shorter way round a blocked download.
    files.element.hidden = true;
    if (window.parent !== window) showCode();
  });
  const showCode = withName((_, letters) => {
    box.set(letters);
    code.hidden = false;
  });
  const onPaper = withName((handIn, letters) => printOrExplain(app.address(), filledSheet(handIn, letters, worksheet)));
  const element = h(
    "div",
    { class: "stack hand-in" },
    h(
      "div",
      { class: "row" },
      button(t("Download my sheet"), save, { class: "primary" }),
      button(t("Get a code instead"), showCode),
      button(t("Print my sheet"), onPaper),
    ),
    problem,
    code,
    files.element,
  );
  /** To call when the work has changed, since a code on show would no longer be its own. */
  const outdate = () => (code.hidden = true);
  return { element, outdate };
}
