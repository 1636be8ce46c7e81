// The library of lessons, the teachers' tools, the counts form and the web's editor.
// The site loads them on first use, through load-tools.js.

export { webEditor } from "../editor/editor.js";
export { openAnswerKey } from "../teacher/answer-key.js";
export { openBuilder } from "../teacher/builder.js";
export { openDesk } from "../teacher/desk.js";
export { openLibrary } from "../teacher/library.js";
export { openCountsForm, openCountsHandIn } from "../widgets/counts-form.js";
