// What a student has before them, for their sheet.

import { without } from "../links.js";
import { h } from "../page/dom.js";
import { LESSON_KEYS } from "./lesson-file.js";

const SIZE = { width: 110, height: 70, title: true, caption: false, link: false };

/**
 * @param {import("../page/app.js").App} app
 * @param {HTMLElement} stage
 */
export function snapshot(app, stage) {
  const card = stage.querySelector(".card:not(.empty):has(.plot)");
  const canvas = h("canvas");
  if (card) app.session.drawSheet(card.getAttribute("data-slot") ?? "", "", SIZE, canvas, 1.5);
  const facts = [...stage.querySelectorAll(".facts > div")].map(
    ({ children }) => `${children[0].textContent}: ${children[1].textContent}.`,
  );
  const verdict = stage.querySelector('[data-kind="verdict"] h2')?.textContent?.replace(/\.?$/, ".");
  const caption = (card ?? stage).querySelector("figcaption")?.textContent;
  return {
    // The scenario alone, so that the link opens on its results and not on the question.
    address: app.address(without(app.session.link(), LESSON_KEYS)),
    words: [verdict, caption, ...facts].filter(Boolean).join(" "),
    picture: card ? canvas.toDataURL() : undefined,
  };
}
