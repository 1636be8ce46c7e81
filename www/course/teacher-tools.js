// What only a teacher opens. The site loads it on first use, through load-tools.js.

export { openAnswerKey } from "./answer-key.js";
export { openBuilder } from "./lesson-builder.js";
