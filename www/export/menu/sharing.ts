// The share link and the embed code.
import { toggle } from "../../editor/controls/parts.js";
import { toEmbedCode } from "../figures/embed-code.js";
import { toFragment } from "../../editor/state/link.js";
import type { Shell } from "../../editor/plugin/shell.js";
import { copyText } from "./copying.js";

/** Only known while the classic script first runs. */
const ownUrl = typeof document === "object" ? (document.currentScript as HTMLScriptElement | null)?.src : undefined;

export function copyLink(app: Shell, appUrl: string): Promise<void> {
  const link = toFragment(app.store).then((hash) => Object.assign(new URL(appUrl, app.host.baseURI), { hash }).href);
  return copyText(app, link, { title: "Share link", advice: "The link holds the whole spider and the current mode." });
}

export function copyEmbedCode(app: Shell, wanted = { script: true, picture: false }): Promise<void> {
  // An address on this machine would work for nobody else.
  const published = ownUrl && /^https?:\/\/(?!localhost[:/]|127\.|\[::1\])/.test(ownUrl);
  const { picture } = app.showing;
  const code = toEmbedCode(app.store, {
    scriptUrl: wanted.script ? (published ? ownUrl : "spider-gather.js") : undefined,
    fallback: wanted.picture ? { picture, description: app.captionText() } : undefined,
  });
  const option = (key: keyof typeof wanted, label: string): ReturnType<typeof toggle> =>
    toggle(label, wanted[key], () => app.attempt(() => copyEmbedCode(app, { ...wanted, [key]: !wanted[key] })));
  return copyText(app, code, {
    title: "Embed code",
    advice: wanted.script
      ? "Paste it into a page, and put spider-gather.js where the script tag points."
      : "Paste it into a page that loads spider-gather.js.",
    options: [option("script", "With the script tag"), option("picture", "With a picture until it loads")],
  });
}
