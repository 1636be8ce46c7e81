// Keeps the address and the scenario in step.

/** Safari has refused more than 100 changes of address in 30 seconds. */
const WRITE_EVERY_MS = 650;

/**
 * @param {import("./app.js").App} app
 * @param {string} blank The link that an address without one stands for.
 */
export function followAddress(app, blank) {
  // A frame shares its host's history, so it never adds an entry.
  const mayPush = window.parent === window;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  let latest = "";
  // A run of edits takes one entry, so that Back undoes the run and not each step of a drag.
  let isEditing = false;

  /** @param {boolean} push */
  function write(push) {
    if (`#${latest}` === location.hash) return;
    try {
      history[push && mayPush ? "pushState" : "replaceState"](null, "", `#${latest}`);
    } catch {
      // Some sandboxes forbid it. The Share dialog still has the link.
    }
  }

  function writeAndWait() {
    const isNew = `#${latest}` !== location.hash;
    write(false);
    timer = isNew && `#${latest}` === location.hash ? setTimeout(writeAndWait, WRITE_EVERY_MS) : undefined;
  }

  function flush() {
    if (timer !== undefined) write(false);
    clearTimeout(timer);
    timer = undefined;
  }

  app.on("scenario", (/** @type {import("./app.js").Cause} */ cause) => {
    if (cause === "open") {
      clearTimeout(timer);
      timer = undefined;
      latest = app.session.link();
      // A damaged link stays in the address, where its owner can mend it.
      if (!mayPush) write(false);
    } else if (cause === "amend" || (cause === "edit" && isEditing)) {
      latest = app.session.link();
      if (timer === undefined) writeAndWait();
    } else {
      flush();
      latest = app.session.link();
      write(true);
    }
    isEditing = cause === "edit";
  });

  const read = () => app.open(location.hash.slice(1) || blank, "open");
  addEventListener("hashchange", read);
  addEventListener("pointerup", () => setTimeout(flush));
  addEventListener("beforeunload", () => {
    // A cell that is being typed in gives up its text on losing the focus.
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    flush();
  });
  read();
}
