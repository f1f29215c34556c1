import { fileURLToPath } from "node:url";
import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";
import { oneWayImports } from "./scripts/one-way-imports.js";

/** Folders, lowest first. "*" is any other, so that a new plug-in needs no entry. docs/architecture.md has each one's job. */
const FLOORS = {
  www: [["editor"], ["import"], ["export", "hardness"], ["*"], ["lab", "lesson", "command"]],
  "www/editor": [
    ["model"],
    ["solver", "scene"],
    ["worker"],
    ["state"],
    ["controls"],
    ["stage"],
    ["modes"],
    ["plugin"],
    ["element"],
  ],
  "www/import": [["common"], ["network"], ["table"], ["formats"], ["reader"], ["page"]],
};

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
      own: { rules: { "one-way-imports": oneWayImports(fileURLToPath(new URL(".", import.meta.url)), FLOORS) } },
    },
    rules: { "own/one-way-imports": "error" },
  },
];
