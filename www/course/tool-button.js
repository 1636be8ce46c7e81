// A button that loads the teachers' tools, and opens one.

import { button, h, openDialog } from "../page/dom.js";
import { t } from "../text.js";
import { loadTools } from "./load-tools.js";

/** While this holds, a second click would open a second dialog. */
let isLoading = false;

/**
 * @param {string} name
 * @param {(tools: Awaited<ReturnType<typeof loadTools>>) => void} open
 */
export function toolButton(name, open) {
  return button(name, async () => {
    if (isLoading) return;
    isLoading = true;
    const tools = await loadTools().catch(() => undefined);
    isLoading = false;
    if (tools) open(tools);
    else openDialog(name, h("p", {}, t("This tool could not be loaded. Check your connection, and try again.")));
  });
}
