// Loads the teachers' tools. For the hosted site, scripts/tools-bundle.js writes its own.

export const loadTools = () => import("./teacher-tools.js");
