// The one Trusted Types policy. The build hands it to lit-html too, as each name can be taken only once.

interface Policy {
  createHTML(text: string): string;
  createScriptURL(url: string): string;
}

const { trustedTypes } = globalThis as { trustedTypes?: { createPolicy(name: string, rules: Policy): Policy } };

/** Taking "lit-html" would break a host that uses Lit. It is the second choice, for hosts that list only that. */
const NAMES = ["spider-gather", "lit-html"];

function createPolicy(): Policy | undefined {
  for (const name of NAMES) {
    try {
      // Only our own templates and our own worker pass through it.
      return trustedTypes?.createPolicy(name, { createHTML: (text) => text, createScriptURL: (url) => url });
    } catch {
      continue;
    }
  }
  return undefined;
}

export const policy = createPolicy();

/** The page lists the policies that it allows, and none of ours is left. */
export const isPolicyRefused = trustedTypes !== undefined && policy === undefined;
