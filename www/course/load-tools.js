// Loads the teachers' tools and the web's editor. For the hosted site, scripts/tools-bundle.js writes its own.

export const loadTools = () => import("./tools.js");
