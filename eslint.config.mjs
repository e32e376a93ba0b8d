import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/", "**/pkg/", "dist/", "web/engine/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  {
    files: ["web/js/**", "web/editor/js/**"],
    languageOptions: { globals: { ...globals.browser, wasm_bindgen: "readonly" } },
    rules: {
      // Text from a tariff, a setting, the fragment or a message must never be parsed as markup.
      "no-restricted-properties": ["error", { property: "innerHTML" }, { property: "insertAdjacentHTML" }],
    },
  },
  { files: ["web/js/worker/**"], languageOptions: { globals: { ...globals.serviceworker, RELEASE: "readonly" } } },
  // Tests and benchmarks run in Node and send functions to the page; the npm package runs in both.
  { ignores: ["web/js/**", "web/editor/js/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
