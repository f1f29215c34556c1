// Reads the attributes that set the view and the question. docs/reference/embedding.md lists them.
import type { Spider } from "../../model/spider.js";
import { checkProblem, checkR, refuse } from "../../model/validate.js";
import { DEFAULT_VIEW, MODES, validSettings, type View } from "../../state/view.js";

export const QUESTION_ATTRIBUTES = ["r", "problem"];

/** How each is read, and what it must be. */
export const VIEW_ATTRIBUTES: Record<string, [read: (text: string) => unknown, wanted: string]> = {
  mode: [(text) => text, `one of ${MODES.join(", ")}`],
  present: [(text) => text !== "false", ""],
  step: [(text) => Number(text) - 1, "a whole number, 1 or more"],
  threshold: [Number, "a number, 0 or more"],
};

/** Frameworks write a false flag as "false". */
export const isOn = (host: HTMLElement, flag: string): boolean => (host.getAttribute(flag) ?? "false") !== "false";

export function viewSetting(name: string, text: string | null): Partial<View> {
  const [read, wanted] = VIEW_ATTRIBUTES[name];
  const settings = validSettings({ [name]: text === null ? DEFAULT_VIEW[name as keyof View] : read(text) });
  return name in settings ? settings : refuse(`The ${name} attribute`, wanted, text);
}

/** What the attributes say of the view. A bad one has been reported already. */
export function viewSettings(host: HTMLElement): Partial<View> {
  const given = Object.entries(VIEW_ATTRIBUTES).filter(([name]) => host.hasAttribute(name));
  return validSettings(Object.fromEntries(given.map(([name, [read]]) => [name, read(host.getAttribute(name)!)])));
}

export function overrides(host: HTMLElement, names = QUESTION_ATTRIBUTES): Partial<Pick<Spider, "r" | "problem">> {
  const [r, problem] = QUESTION_ATTRIBUTES.map((name) => (names.includes(name) ? host.getAttribute(name) : null));
  return {
    ...(r !== null && { r: checkR(Number.isNaN(Number(r)) ? r : Number(r)) }),
    ...(problem !== null && { problem: checkProblem(problem) }),
  };
}

export function heightOf(host: HTMLElement): number | undefined {
  const text = host.getAttribute("height");
  if (text === null) return undefined;
  return /^[1-9]\d*(px)?$/.test(text) ? parseInt(text) : refuse("The height attribute", "a number of pixels", text);
}
