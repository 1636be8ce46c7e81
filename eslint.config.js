import js from "@eslint/js";
import compat from "eslint-plugin-compat";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "bench/node_modules"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["www/**"], languageOptions: { globals: globals.browser } },
  // The page keeps to the browsers in package.json.
  {
    ...compat.configs["flat/recommended"],
    files: ["www/**"],
    ignores: ["www/command.js"],
    settings: { lintAllEsApis: true },
  },
  {
    files: ["www/**"],
    languageOptions: { ecmaVersion: 2022 },
    rules: {
      // The plugin cannot tell the type of a variable.
      "no-restricted-properties": [
        "error",
        { object: "keys", property: "size", message: "URLSearchParams has a size only from Safari 17." },
      ],
    },
  },
  { files: ["www/service-worker.js"], languageOptions: { globals: { RELEASE: "readonly" } } },
  { files: ["scripts/**"], languageOptions: { globals: globals.node } },
  // Tests and benchmarks also hold code that runs in a page.
  { files: ["tests/**", "bench/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
