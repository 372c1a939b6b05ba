// Run from book/, so that it covers the theme's scripts too.
import js from "@eslint/js";
import globals from "globals";

const asHtml = ["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
  property,
  message: "The reader's text stays text.",
}));

export default [
  { ignores: ["theme/katex"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-restricted-properties": ["error", ...asHtml] } },
  { files: ["theme/**/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["browser/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
