// A Web Worker: unpacks one file, or takes the jobs module and then answers jobs in the order they come.

import { catalogue, messageOf } from "../text.js";
import { onReading } from "./reading.js";
import { unpackHere } from "./unpacker.js";
import { startWorkbench, work } from "./workbench.js";

/** @typedef {{ module: WebAssembly.Module, catalogue: Map<string, string> }} Start */

/** @param {Start | import("../types.js").Job | import("../types.js").Unpacking} message */
async function answer(message) {
  if ("catalogue" in message) message.catalogue.forEach((translation, english) => catalogue.set(english, translation));
  if ("module" in message) {
    await startWorkbench(message.module, message.catalogue);
    postMessage({ ready: true });
  } else {
    const output = await ("formats" in message ? unpackHere(message) : work(message, true));
    postMessage({ output }, { transfer: [output.buffer] });
  }
}

onReading((share) => postMessage({ share }));
let queue = Promise.resolve();
onmessage = ({ data }) => {
  queue = queue.then(() => answer(data)).catch((error) => postMessage({ failure: messageOf(error) }));
};
onmessageerror = () => postMessage({ failure: "A message could not be read." });
