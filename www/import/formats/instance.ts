// Our own JSON.
import { parseJson } from "../../editor/model/json.js";
import { isRecord, toSpider } from "../../editor/model/validate.js";
import type { Format } from "../common/format.js";
import { looksLikeJson } from "./json-parts.js";

export const instance: Format = {
  name: "A JSON file",
  recognises: ({ text }) => looksLikeJson(text),
  read({ text }, { options: { r, problem }, notice }) {
    const parsed = parseJson(text);
    const filled = isRecord(parsed) ? { r, problem, ...parsed } : parsed;
    return toSpider(filled, ({ code, text, data }) => notice(code, text, data));
  },
};
