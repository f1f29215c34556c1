// Numbers as spreadsheets write them: with a decimal point or comma, and perhaps grouped digits.

export type DecimalMark = "." | ",";

const pattern = (mark: string, other: string): RegExp =>
  new RegExp(
    `^([+-]?)(\\d*|[1-9]\\d{0,2}(?:[${other}\\s'’]\\d{2,3})*[${other}\\s'’]\\d{3})(?:[${mark}](\\d*))?(e[+-]?\\d+)?$`,
    "i",
  );

const PATTERNS = { ".": pattern(".", ","), ",": pattern(",", ".") };

function readWith(mark: DecimalMark, cell: string): number {
  const [, sign, whole = "", fraction = "", exponent = ""] = PATTERNS[mark].exec(cell) ?? [];
  return whole || fraction ? Number(`${sign}${whole.replace(/\D/g, "")}.${fraction}${exponent}`) : NaN;
}

/** What a cell can mean, by decimal mark. NaN where it cannot be read that way. */
export function readings(cell: string): Record<DecimalMark, number> {
  if (/^\d+$/.test(cell)) return { ".": Number(cell), ",": Number(cell) };
  // Full-width digits, as East Asian keyboards type them.
  const plain = cell.replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize("NFKC"));
  return { ".": readWith(".", plain), ",": readWith(",", plain) };
}

/** The mark that a cell proves its file to use, as "2,5" does and "2,500" does not. */
export function provenMark(cell: string): DecimalMark | undefined {
  const found = readings(cell);
  if (Number.isNaN(found["."]) === Number.isNaN(found[","])) return undefined;
  return Number.isNaN(found["."]) ? "," : ".";
}
