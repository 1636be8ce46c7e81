import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "bench/node_modules"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["www/**"], languageOptions: { globals: globals.browser } },
  { files: ["www/service-worker.js"], languageOptions: { globals: { RELEASE: "readonly" } } },
  { files: ["scripts/**"], languageOptions: { globals: globals.node } },
  // Tests and benchmarks also hold code that runs in a page.
  { files: ["tests/**", "bench/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
