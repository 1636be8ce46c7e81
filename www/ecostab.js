// The public module. Its interface is documented in api.d.ts and docs/api.md.

export { run } from "./compute/run.js";
