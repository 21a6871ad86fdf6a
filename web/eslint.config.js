import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

const markup = "Guest output and linked programs must stay text.";

export default defineConfig(
  { ignores: ["dist", "src/wasm", "test-results"] },
  js.configs.recommended,
  {
    files: ["public/*.js"],
    languageOptions: { globals: Object.fromEntries(["self", "URL", "Response", "BroadcastChannel", "setTimeout"].map((name) => [name, "readonly"])) },
  },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property, message: markup })),
      ],
    },
  },
);
