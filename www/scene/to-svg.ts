import { FONT, type Scene, type Shape } from "./shapes.js";

const short = (value: number): number => Math.round(value * 100) / 100;

/** Also replaces what XML cannot hold at all. */
const escapeXml = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");

function element(shape: Shape): string {
  if (shape.type === "text") {
    const font = `font-size="${short(shape.size)}"${shape.bold ? ' font-weight="600"' : ""}`;
    return `<text x="${short(shape.x)}" y="${short(shape.y + 0.36 * shape.size)}" ${font} fill="${shape.fill}">${escapeXml(shape.text)}</text>`;
  }
  const dash = shape.dash ? ` stroke-dasharray="${shape.dash}"` : "";
  const paint = `fill="${shape.fill ?? "none"}"${shape.stroke ? ` stroke="${shape.stroke}" stroke-width="${short(shape.width ?? 1)}"${dash}` : ""}`;
  if (shape.type === "circle")
    return `<circle cx="${short(shape.x)}" cy="${short(shape.y)}" r="${short(shape.radius)}" ${paint}/>`;
  const data = shape.lines.map((line) => `M${line.map(short).join(" ")}${shape.fill ? "Z" : ""}`).join("");
  return data && `<path d="${data}" ${paint}/>`;
}

export function toSvg({ width, height, background, shapes }: Scene, title: string): string {
  const size = `width="${width}" height="${height}"`;
  const defaults = `stroke-linecap="round" stroke-linejoin="round" text-anchor="middle" font-family="${escapeXml(FONT)}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" role="img" ${defaults}>`,
    `<title>${escapeXml(title)}</title>`,
    `<rect ${size} fill="${background}"/>`,
    ...shapes.map(element).filter(Boolean),
    "</svg>\n",
  ].join("\n");
}
