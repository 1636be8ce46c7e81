// The hosted site's service worker, and the link to the single-file edition.

import { build } from "../build.js";
import { button, h } from "../page/dom.js";
import { t } from "../text.js";

export function offlineLink() {
  return (
    build.edition === "site" &&
    h("a", { class: "button", href: "ecostab-offline.html", download: true }, t("Offline copy"))
  );
}

/** A frame is left alone: its host may forbid storage, and it should need none. */
export async function keepOffline() {
  if (build.edition !== "site" || window.parent !== window || !location.protocol.startsWith("http")) return;
  // Later, so that filling the cache does not compete with the first animation.
  await new Promise((resolve) => setTimeout(resolve, 1000));
  const registration = await navigator.serviceWorker?.register("service-worker.js").catch(() => undefined);
  if (!registration) return;

  const offerUpdate = () => {
    const { waiting } = registration;
    if (!waiting || !navigator.serviceWorker.controller || document.querySelector(".update")) return;
    const update = () => {
      navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
      waiting.postMessage("activate");
    };
    document.querySelector(".tools")?.prepend(button(t("Load the new version"), update, { class: "update" }));
  };
  offerUpdate();
  const watch = () => registration.installing?.addEventListener("statechange", offerUpdate);
  watch();
  registration.addEventListener("updatefound", watch);
}
