// Reads the attributes that set the view and the question. docs/reference/embedding.md lists them.
import { QUESTION_FIELDS, type Question } from "../../model/question.js";
import { checkProblem, checkR, refuse } from "../../model/validate.js";
import { CONTROLS, type Control } from "../../plugin/shell.js";
import { DEFAULT_VIEW, SETTING_CHECKS, type Settings } from "../../state/view.js";
import { lacking } from "./light.js";

export const SOURCE_ATTRIBUTES = ["src", "data", "example", "exercise"];

/** How each is read from its text. */
const VIEW_READERS = {
  mode: (text: string): string => text,
  present: (text: string): boolean => text !== "false",
  step: (text: string): number => Number(text) - 1,
  threshold: (text: string): number => Number(text),
  subject: (text: string): string => text,
};

export type ViewAttribute = keyof typeof VIEW_READERS;
export const VIEW_ATTRIBUTES = Object.keys(VIEW_READERS) as ViewAttribute[];

/** Frameworks write a false flag as "false". */
export const isOn = (host: HTMLElement, flag: string): boolean => (host.getAttribute(flag) ?? "false") !== "false";

/** The setting that one attribute asks for; its default if the attribute is absent. */
export function viewSetting(host: HTMLElement, name: ViewAttribute, modes: string[]): Partial<Settings> {
  const text = host.getAttribute(name);
  const value = text === null ? DEFAULT_VIEW[name] : VIEW_READERS[name](text);
  if (name === "mode" && !modes.includes(value as string)) {
    if (modes.length === 1) throw lacking("mode but explore");
    refuse("The mode attribute", `one of ${modes.join(", ")}`, text);
  }
  if (!SETTING_CHECKS[name](value))
    refuse(`The ${name} attribute`, name === "step" ? "a whole number, 1 or more" : "a number, 0 or more", text);
  return { [name]: value };
}

/** What the attributes that are present say of the view. */
export function viewSettings(host: HTMLElement, modes: string[]): Partial<Settings> {
  const settings: Partial<Settings> = {};
  for (const name of VIEW_ATTRIBUTES.filter((name) => host.hasAttribute(name))) {
    try {
      Object.assign(settings, viewSetting(host, name, modes));
    } catch {
      // A bad one was reported when it was set.
    }
  }
  return settings;
}

/** What the r and problem attributes say, or those of them in `names`. */
export function overrides(host: HTMLElement, names = QUESTION_FIELDS): Partial<Question> {
  const textOf = (name: keyof Question): string | null => (names.includes(name) ? host.getAttribute(name) : null);
  const r = textOf("r");
  const problem = textOf("problem");
  return {
    ...(r !== null && { r: checkR(Number.isNaN(Number(r)) ? r : Number(r)) }),
    ...(problem !== null && { problem: checkProblem(problem) }),
  };
}

/** The controls that are named, if any are. */
export const namedControls = (host: HTMLElement): string[] | undefined =>
  host.getAttribute("controls")?.split(/[\s,]+/);

export function controlsOf(host: HTMLElement): ReadonlySet<Control> {
  const named = namedControls(host) ?? (isOn(host, "readonly") ? ["zoom", "panel"] : ["all"]);
  const wantsAll = named.includes("all") || named.join("") === "";
  return new Set(CONTROLS.filter((control) => wantsAll || named.includes(control)));
}

export function heightOf(host: HTMLElement): number | undefined {
  const text = host.getAttribute("height");
  if (text === null) return undefined;
  return /^[1-9]\d*(px)?$/.test(text) ? parseInt(text) : refuse("The height attribute", "a number of pixels", text);
}

/** Throws if an attribute asks for what only a plug-in gives. For a script that has none. */
export function checkNeedsNoPlugin(host: HTMLElement): void {
  if (isOn(host, "app")) throw lacking("autosave or address-bar links, which the app attribute asks for");
  if (host.hasAttribute("remember")) throw lacking("classroom work to remember");
  if (host.hasAttribute("app-url")) throw lacking("way to write share links, which app-url is for");
  if (namedControls(host)?.includes("modes")) throw lacking("list of modes");
}
