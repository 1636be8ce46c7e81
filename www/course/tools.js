// The teachers' tools and the web's editor. The site loads them on first use, through load-tools.js.

export { webEditor } from "../editor/editor.js";
export { openAnswerKey } from "./answer-key.js";
export { openBuilder } from "./lesson-builder.js";
