// The public module. Its interface is documented in ecostab.d.ts and docs/api.md.

export { run } from "./compute/run.js";
