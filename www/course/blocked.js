// Printing and opening a tab, which a sandboxed frame refuses without a word.

import { h, openDialog } from "../page/dom.js";
import { t } from "../text.js";
import { copyBox } from "./transfer.js";

/**
 * @param {string} title
 * @param {string} reason
 * @param {string} address
 */
function offerAddress(title, reason, address) {
  const link = copyBox(t("Link"), 3);
  link.set(address);
  openDialog(title, h("p", {}, reason), link.element);
}

/**
 * Prints the page, or in its place a sheet.
 * @param {string} address Where it can be printed, if not here.
 * @param {HTMLElement} [sheet]
 */
export async function printOrExplain(address, sheet) {
  document.querySelector("body > .worksheet")?.remove();
  if (sheet) {
    document.body.append(sheet);
    await Promise.allSettled([...sheet.querySelectorAll("img")].map((picture) => picture.decode()));
    addEventListener("afterprint", () => sheet.remove(), { once: true });
  }
  let hasBegun = false;
  addEventListener("beforeprint", () => (hasBegun = true), { once: true });
  print();
  // Only a frame is refused. Elsewhere, a phone may begin some time later.
  if (hasBegun || window.parent === window) return;
  setTimeout(() => {
    if (hasBegun) return;
    sheet?.remove();
    offerAddress(
      t("Print"),
      t("This course page does not let its frame print. Open this link in a new tab, and print there."),
      address,
    );
  }, 700);
}

/**
 * For a click on a link to a new tab.
 * @param {MouseEvent} event
 */
export function openOrExplain(event) {
  const { href } = /** @type {HTMLAnchorElement} */ (event.currentTarget);
  if (window.parent === window || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const opened = open(href, "_blank");
  if (opened) opened.opener = null;
  else
    offerAddress(
      t("Open in EcoStab"),
      t("This course page does not let its frame open a tab. Copy the link, and open it yourself."),
      href,
    );
}
