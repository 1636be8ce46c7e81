// The postMessage interface to an embedding page. docs/api.md describes it.

import { bytesOf } from "../compute/bytes.js";
import { resultsOf } from "../compute/run.js";
import { linkOf } from "../links.js";
import { stretch } from "../page/fit.js";
import { messageOf } from "../text.js";

/** Results are sent once a drag has rested this long. */
const SETTLE_MS = 150;

/** @param {import("../page/app.js").App} app */
export function connectHost(app) {
  const host = window.parent;
  if (host === window) return;
  /** @type {string | undefined} Set once the host has asked for results. */
  let origin;
  /** @type {unknown} */
  let id;
  let isOwed = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;

  function sendResults() {
    if (origin === undefined || !isOwed || !app.session.isFinished()) return;
    isOwed = false;
    const about = { id, link: app.session.link() };
    try {
      host.postMessage({ type: "ecostab:results", ...about, ...resultsOf(app.session) }, origin);
    } catch (error) {
      const { choices = [] } = /** @type {import("../api.js").RunError} */ (error);
      host.postMessage({ type: "ecostab:error", ...about, message: messageOf(error), choices }, origin);
    }
  }

  function sendSoon() {
    clearTimeout(timer);
    if (origin !== undefined) timer = setTimeout(sendResults, SETTLE_MS);
  }

  /**
   * @param {{ link?: unknown, data?: unknown, unasked?: unknown }} message
   * @returns {string[]} What could not be used.
   */
  function set({ link, data, unasked }) {
    if (typeof link !== "string") throw new TypeError("link: give the text that follows # in the page's address.");
    const keys = new URLSearchParams(linkOf(link));
    const bytes = bytesOf(data);
    const file = bytes ? { name: keys.get("file") ?? "data", bytes } : undefined;
    if (file) keys.set("file", file.name);
    // The frame stays as the page dressed it, unless the message says otherwise.
    if (!unasked && !keys.has("chrome")) keys.set("chrome", app.value("chrome"));
    app.open(keys.toString(), unasked ? "open" : "navigate", file);
    return app.alerts;
  }

  addEventListener("message", ({ source, origin: from, data: message }) => {
    if (source !== host || !["ecostab:set", "ecostab:listen"].includes(message?.type)) return;
    // A sandboxed or file:// host has no origin to address.
    const replyTo = from === "null" || from === "file://" ? "*" : from;
    if (message.type === "ecostab:listen") {
      origin = replyTo;
      isOwed = true;
      app.session.includeResults();
      app.setPaused(app.pool.isPaused);
      return sendSoon();
    }
    let problems;
    try {
      problems = set(message);
    } catch (error) {
      problems = [messageOf(error)];
    }
    id = message.id;
    if (problems.length > 0)
      host.postMessage(
        { type: "ecostab:error", id, link: app.session.link(), message: problems.join(" "), choices: [] },
        replyTo,
      );
  });
  app.on("scenario", (cause) => {
    isOwed = true;
    // An amendment completes the host's own change.
    if (cause !== "amend") id = undefined;
  });
  app.on("progress", sendSoon);

  // None of these messages tells anything about the scenario, so any host may have them.
  new ResizeObserver(() => {
    const height = Math.ceil(document.body.getBoundingClientRect().height - stretch.pixels);
    if (height <= 0 || document.fullscreenElement) return;
    host.postMessage({ type: "ecostab:height", height }, "*");
    // The only message that Canvas resizes a frame for.
    host.postMessage({ subject: "lti.frameResize", height }, "*");
  }).observe(document.body);
  host.postMessage({ type: "ecostab:ready" }, "*");
}
