import type { TemplateResult } from "lit-html";

/** Anything that a template can hold. */
export type Html = TemplateResult | Node | string | undefined | Html[];
