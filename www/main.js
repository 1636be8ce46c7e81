// Starts the page.

import { content, engineReady } from "./compute/assets.js";
import { connectHost } from "./course/embed.js";
import { keepOffline, unloadCargo } from "./course/offline.js";
import { followAddress } from "./page/address.js";
import { App } from "./page/app.js";
import { h } from "./page/dom.js";
import { mountShell } from "./page/shell.js";
import { catalogue, messageOf } from "./text.js";

/** @param {HTMLElement} root */
async function start(root) {
  /** @type {{ language: string, messages: Record<string, string> }} */
  const { language, messages } = JSON.parse(await content("messages.json"));
  document.documentElement.lang = language;
  for (const [english, translation] of Object.entries(messages)) if (translation) catalogue.set(english, translation);
  await engineReady();
  const app = new App();
  await app.recallFiles();
  mountShell(app, root);
  followAddress(app, unloadCargo(app) ?? app.lab.opening);
  connectHost(app);
  keepOffline();
}

const root = /** @type {HTMLElement} */ (document.getElementById("app"));
start(root).catch((error) => {
  root.replaceChildren(
    h("main", { class: "boot" }, h("h1", {}, "EcoStab"), h("p", { role: "alert" }, messageOf(error))),
  );
});
