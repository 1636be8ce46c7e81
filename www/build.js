// Where the site's files are. This is the answer for `trunk serve`; scripts/bundle.js writes its own.

/** @type {import("./types.js").Build} */
export const build = {
  base: import.meta.url,
  wasm: { engine: "engine_bg.wasm", jobs: "jobs_bg.wasm", formats: "formats_bg.wasm" },
  content: {},
  edition: "development",
};
