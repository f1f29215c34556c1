// A spreadsheet runs a cell that starts with =, +, - or @. A leading apostrophe keeps it text.
// Text that already looks guarded gets one more, so reading undoes writing exactly.

export const guardStart = (text: string): string => (/^'*(\s*[=+\-@]|[\t\r])/.test(text) ? `'${text}` : text);

export const unguardStart = (cell: string): string =>
  cell[0] === "'" && /^'+(\s*[=+\-@]|[\t\r])/.test(cell) ? cell.slice(1) : cell;

/**
 * A spreadsheet set to another separator starts a cell inside our text, and East Asian ones run the full-width
 * signs too. An apostrophe in those places may be the author's own, so this column marks the rows where it is ours.
 */
export const ESCAPED = "escaped";

const FORMULA = String.raw`(?=(?:['"]|[^\S\t\r\n])*[=+\-@\uff1d\uff0b\uff0d\uff20])`;

const cellStarts = (guard: string): RegExp =>
  new RegExp(String.raw`(?<=^|[,;|\t\r\n])${guard}${FORMULA}|^${guard}(?='*[\t\r\n])`, "g");

const BARE = cellStarts("");
const GUARDED = cellStarts("'");

export const guardThroughout = (text: string): string => text.replace(BARE, "'");

export const unguardThroughout = (cell: string): string => cell.replace(GUARDED, "");
