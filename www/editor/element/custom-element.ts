// <spider-gather>: attributes and properties in, events out. docs/reference/embedding.md lists them.
import { QUESTION_FIELDS } from "../model/question.js";
import type { Instance, Result } from "../model/types.js";
import type { Plugin } from "../plugin/plugin.js";
import { isPolicyRefused } from "../worker/trusted-types.js";
import { Binding } from "./binding.js";
import { SOURCE_ATTRIBUTES, VIEW_ATTRIBUTES } from "./host/attributes.js";
import type { TypedElement } from "./host/events.js";

const TAG = "spider-gather";

/** What one script puts behind the element. */
interface Edition {
  plugins: number;
  bind(root: ShadowRoot): Binding;
}

/** A tag can be defined only once. Under this key its class takes a fuller edition from a script that comes later. */
const UPGRADE = Symbol.for("spider-gather.upgrade");

let edition: Edition;

// A stand-in lets this module load where there is no DOM, as in server-side rendering.
const Base = (globalThis.HTMLElement ?? Object) as new () => TypedElement;

export class SpiderGatherElement extends Base {
  static observedAttributes: string[] = [
    ...SOURCE_ATTRIBUTES,
    ...QUESTION_FIELDS,
    ...VIEW_ATTRIBUTES,
    "readonly",
    "controls",
    "theme",
    "height",
    "app-url",
    "spotlight",
  ];

  static readonly #connected = new Set<SpiderGatherElement>();

  static {
    const upgrade = (offered: Edition): void => {
      if (offered.plugins <= edition.plugins) return;
      edition = offered;
      for (const element of [...this.#connected]) {
        element.disconnectedCallback();
        element.connectedCallback();
      }
    };
    Object.assign(this, { [UPGRADE]: upgrade });
  }

  readonly #root = this.attachShadow({ mode: "open" });
  #edition = edition;
  #binding = edition.bind(this.#root);
  #connection?: AbortController;

  /** A copy of the spider, in the JSON format. Setting a bad one fires `error` and changes nothing. */
  get instance(): Instance {
    return this.#binding.instance;
  }

  set instance(instance: Instance) {
    this.#binding.instance = instance;
  }

  /** The answer for the current spider, or null while there is none. */
  get result(): Result | null {
    return this.#binding.result;
  }

  connectedCallback(): void {
    SpiderGatherElement.#connected.add(this);
    if (this.#edition !== edition) this.#rebind();
    const { signal } = (this.#connection = new AbortController());
    this.#binding.connect(signal);
    // A value set before the script loaded sits on the element itself, hiding the setter.
    if (Object.hasOwn(this, "instance")) {
      const early = this.instance;
      delete (this as { instance?: Instance }).instance;
      this.instance = early;
    }
    this.#binding.start(signal);
  }

  disconnectedCallback(): void {
    SpiderGatherElement.#connected.delete(this);
    this.#connection?.abort();
  }

  attributeChangedCallback(name: string, before: string | null, text: string | null): void {
    if (text !== before) this.#binding.attributeChanged(name);
  }

  #rebind(): void {
    const { ownInstance } = this.#binding;
    this.#root.replaceChildren();
    this.#edition = edition;
    this.#binding = edition.bind(this.#root);
    for (const name of this.getAttributeNames()) this.#binding.attributeChanged(name);
    if (ownInstance) this.#binding.resume(ownInstance);
  }
}

/**
 * Harmless on a server, and in a page that has this script or its lighter or fuller twin already.
 * @internal A plug-in's types name lit-html, which the package bundles and its users do not have.
 */
export function defineElement(plugins: readonly Plugin[]): void {
  edition = { plugins: plugins.length, bind: (root) => new Binding(root, plugins) };
  if (!globalThis.customElements) return;
  const defined = customElements.get(TAG) as { [UPGRADE]?(offered: Edition): void } | undefined;
  if (!defined) customElements.define(TAG, SpiderGatherElement);
  // Without a policy this script could not render, and the one that took it goes on working.
  else if (!isPolicyRefused) defined[UPGRADE]?.(edition);
}

declare global {
  interface HTMLElementTagNameMap {
    "spider-gather": SpiderGatherElement;
  }
}
