// A link as a QR code, which a click enlarges.

import { qrCode } from "../engine.js";
import { h, openDialog, svg } from "../page/dom.js";
import { t } from "../text.js";

/** @param {string} address */
export function qrPicture(address) {
  /** @type {[number, string] | undefined} */
  const code = qrCode(address);
  if (!code) return h("p", { class: "note" }, t("This link is too long for a QR code."));
  const [side, path] = code;
  const attributes = { viewBox: `-4 -4 ${side + 8} ${side + 8}`, role: "img", "aria-label": t("QR code of the link") };
  const picture = svg("svg", attributes, svg("path", { d: path }));
  const enlarge = () => openDialog(t("Scan to open"), h("div", { class: "qr huge" }, picture.cloneNode(true)));
  return h(
    "button",
    { type: "button", class: "qr", onclick: enlarge, title: t("Enlarge for the lecture hall") },
    picture,
  );
}
