// Markup that means the same as HTML, in Markdown, in MDX and in a Vue template. So it has no style
// attribute, no braces, no blank line and no inline script, and the spider travels in an attribute.
import { toBase64 } from "../../editor/model/base64.js";
import { escapeMarkup } from "../../editor/model/escape.js";
import type { Picture } from "../../editor/scene/picture.js";
import { toSvg } from "../../editor/scene/painters/to-svg.js";
import { snugScene } from "../../editor/scene/still.js";
import { encodeSaved } from "../../editor/state/link.js";
import type { Saved } from "../../editor/state/saved.js";

/** Of a figure that has a fallback picture, in pixels. */
const HEIGHT = 600;

export interface EmbedOptions {
  /** Left out where the site loads the script itself. */
  scriptUrl?: string;
  /** Shown until the script has loaded, in the very space that the widget will take. */
  fallback?: { picture: Picture; description: string };
}

const quoted = (text: string): string =>
  `"${escapeMarkup(text).replace(/[{}%`\u0080-\u{10ffff}]/gu, (mark) => `&#${mark.codePointAt(0)};`)}"`;

function fallbackImage({ picture, description }: NonNullable<EmbedOptions["fallback"]>): string {
  const drawing = toSvg(snugScene(picture, 720, HEIGHT), description).replace(/width="\d+" height="\d+"/, "");
  // With a height and no proportions of its own, the img keeps that height under a host's `height: auto`.
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" height="${HEIGHT}">${drawing}</svg>`;
  const source = `data:image/svg+xml;base64,${toBase64(new TextEncoder().encode(svg))}`;
  // Not an SVG image, whose read-only href stops MkDocs Material's instant navigation.
  const image = `<foreignObject width="100%" height="100%"><img alt="" width="100%" height="${HEIGHT}" src="${source}" /></foreignObject>`;
  // Unlike a bare img, this needs no style to be a block.
  return `<svg role="img" aria-label=${quoted(description)} width="100%" height="${HEIGHT}" display="block">${image}</svg>`;
}

export async function toEmbedCode({ spider, view }: Saved, { scriptUrl, fallback }: EmbedOptions): Promise<string> {
  const data = await encodeSaved({ spider, view: { ...view, present: false } });
  const figure = fallback
    ? `<spider-gather height="${HEIGHT}" data="${data}">${fallbackImage(fallback)}</spider-gather>`
    : `<spider-gather data="${data}">This interactive figure needs JavaScript.</spider-gather>`;
  // React runs a script that it renders only if it is async, and Vue compiles one only if `is` names it.
  const script = scriptUrl === undefined ? "" : `<script is="vue:script" async src=${quoted(scriptUrl)}></script>`;
  return `<div>${script}${figure}</div>\n`;
}
