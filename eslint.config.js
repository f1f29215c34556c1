import { fileURLToPath } from "node:url";
import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";
import { oneWayImports } from "./scripts/one-way-imports.js";

/** The folders of www/, lowest first. docs/architecture.md says what each is for. */
const FLOORS = [
  ["core"],
  ["scene"],
  ["reading"],
  ["worker"],
  ["state"],
  ["files"],
  ["controls"],
  ["stage"],
  ["modes"],
  ["element"],
  ["lab", "lesson", "command"],
];

const TUPLES = {
  selector: "AssignmentExpression[left.type=ArrayPattern][right.type=ArrayExpression]",
  message: "Write one statement for each assignment.",
};

export default [
  { ignores: ["dist", "pkg", "target", ".cache"] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { eqeqeq: "error", "no-restricted-syntax": ["error", TUPLES] },
  },
  {
    files: ["www/**/*.ts"],
    plugins: {
      own: { rules: { "one-way-imports": oneWayImports(fileURLToPath(new URL("www", import.meta.url)), FLOORS) } },
    },
    rules: { "own/one-way-imports": "error" },
  },
];
