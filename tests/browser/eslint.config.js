import js from "@eslint/js";
import globals from "globals";

// Paths are from the project's root, where scripts/lint runs this.
export default [
  js.configs.recommended,
  { files: ["public/boot.js", "public/add-slash.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  {
    files: ["public/*worker*.js"],
    languageOptions: { sourceType: "script", globals: { ...globals.serviceworker, RELEASE: "readonly", wasm_bindgen: "readonly" } },
  },
  { files: ["scripts/**"], languageOptions: { globals: globals.node } },
  { files: ["tests/browser/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
