// A Web Worker: takes the compiled module, then answers jobs in the order they come.

import { messageOf } from "../text.js";
import { startWorkbench, work } from "./workbench.js";

/** @param {import("../types.js").Job | { module: WebAssembly.Module, catalogue: Map<string, string> }} message */
async function answer(message) {
  if ("module" in message) {
    await startWorkbench(message.module, message.catalogue);
    postMessage({ ready: true });
  } else {
    const output = await work(message);
    postMessage({ output }, { transfer: [output.buffer] });
  }
}

let queue = Promise.resolve();
onmessage = ({ data }) => {
  queue = queue.then(() => answer(data)).catch((error) => postMessage({ failure: messageOf(error) }));
};
onmessageerror = () => postMessage({ failure: "A message could not be read." });
