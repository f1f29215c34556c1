// Text that is safe to show on a terminal, and to paste back into one.

/** These could move the cursor, start a line of their own or reverse the text. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** One line, with escapes for what is unprintable. */
export const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

export const printableLines = (text: string): string => text.split(/\r?\n/).map(printable).join("\n");

const inOctal = (text: string): string =>
  [...Buffer.from(text)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");

/** One argument for a POSIX shell. On Windows it is for cmd and PowerShell, which share only double quotes. */
export function quoted(argument: string): string {
  if (/^[\p{L}\p{N}_./:-][\p{L}\p{N}_./:=-]*$/u.test(argument)) return argument;
  if (process.platform === "win32") return `"${printable(argument).replaceAll('"', '""')}"`;
  if (printable(argument) === argument) return `'${argument.replaceAll("'", "'\\''")}'`;
  // No quotes that every shell knows have escapes, but printf has.
  return `"$(printf '${argument.replace(/[^\w =:]/gu, inOctal)}')"`;
}
