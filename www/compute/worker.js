// A Web Worker: takes the compiled engine, then answers jobs in the order they come.

import init, { addTranslation } from "../engine.js";
import { messageOf } from "../text.js";
import { work } from "./workbench.js";

/** @param {import("../types.js").Job | { engine: WebAssembly.Module, catalogue: Map<string, string> }} message */
async function answer(message) {
  if ("engine" in message) {
    await init({ module_or_path: message.engine });
    for (const [english, translation] of message.catalogue) addTranslation(english, translation);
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
