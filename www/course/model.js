// Below the figures: the gallery of the paper's figures, and the model's equations.

import { content } from "../compute/assets.js";
import { fill, h, onChange } from "../page/dom.js";
import { messageOf, t } from "../text.js";

/** @param {import("../page/app.js").App} app */
export function modelPanel(app) {
  const gallery = h("ul", { class: "gallery" });
  const model = h("div", { class: "prose" });
  const presets = h("section", {}, h("h2", {}, t("Gallery")), gallery);

  const build = onChange(async (/** @type {string} */ id) => {
    const entries = app.lab.presets.map(({ label, help, link }) => {
      const onclick = (/** @type {MouseEvent} */ event) => {
        event.preventDefault();
        app.navigate(`lab=${id}&${link}`);
        scrollTo(0, 0);
      };
      return h(
        "li",
        {},
        h("a", { href: `#v=1&lab=${id}&${link}`, onclick }, h("strong", {}, label), h("span", {}, help)),
      );
    });
    fill(gallery, ...entries);
    try {
      // The project's own markup, for MathML. Nothing from a link or a user's file comes this way.
      const markup = await content(`models/${id}.html`);
      if (app.lab.id === id) model.innerHTML = markup;
    } catch (error) {
      fill(model, messageOf(error));
    }
  });
  app.on("scenario", () => {
    build(app.lab.id);
    presets.hidden = app.items("lock").length > 0 || app.value("ask") === "1";
  });
  return h("div", { class: "model" }, h("section", {}, h("h2", {}, t("The model")), model), presets);
}
