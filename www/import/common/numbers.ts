// Numbers as spreadsheets write them: with a decimal point or comma, and perhaps grouped digits.

export type DecimalMark = "." | ",";

const pattern = (mark: string, other: string): RegExp =>
  new RegExp(
    `^([+-]?)(\\d*|[1-9]\\d{0,2}(?:[${other}\\s'’]\\d{2,3})*[${other}\\s'’]\\d{3})(?:[${mark}](\\d*))?(e[+-]?\\d+)?$`,
    "i",
  );

/** No number needs more characters, and the patterns are slow on a very long cell. */
const LONGEST = 400;

const PATTERNS = { ".": pattern(".", ","), ",": pattern(",", ".") };

function readWith(mark: DecimalMark, cell: string): number {
  const [, sign, whole = "", fraction = "", exponent = ""] = PATTERNS[mark].exec(cell) ?? [];
  return whole || fraction ? Number(`${sign}${whole.replace(/\D/g, "")}.${fraction}${exponent}`) : NaN;
}

/** The value with a decimal point and with a decimal comma. NaN where the cell cannot be read that way. */
interface Readings {
  point: number;
  comma: number;
}

/** Digits with at most one mark among them: nearly every cell, and several times faster than the patterns. */
function plainReadings(cell: string): Readings | undefined {
  let digits = 0;
  let scale = 1;
  let mark = -1;
  for (let at = 0; at < cell.length; at++) {
    const digit = cell.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) {
      digits = 10 * digits + digit;
      if (mark >= 0) scale *= 10;
    } else if (mark < 0 && at > 0 && (cell[at] === "." || cell[at] === ",")) mark = at;
    else return undefined;
  }
  // Up to 15 digits both numbers are exact, so their quotient is rounded just as the text would be.
  const value = cell.length <= 15 ? digits / scale : Number(cell.replace(",", "."));
  if (mark < 0) return { point: value, comma: value };
  const grouped = scale === 1000 && mark <= 3 && cell[0] !== "0" ? digits : NaN;
  return cell[mark] === "." ? { point: value, comma: grouped } : { point: grouped, comma: value };
}

export function readings(cell: string): Readings {
  const found = cell && plainReadings(cell);
  if (found) return found;
  if (cell.length > LONGEST) return { point: NaN, comma: NaN };
  // Full-width digits, as East Asian keyboards type them, and the minus sign of typeset text.
  const plain = cell.replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize("NFKC")).replace("\u2212", "-");
  return { point: readWith(".", plain), comma: readWith(",", plain) };
}

/** The mark that a cell proves its file to use, as "2,5" does and "2,500" does not. */
export function provenMark(cell: string): DecimalMark | undefined {
  const { point, comma } = readings(cell);
  if (Number.isNaN(point) === Number.isNaN(comma)) return undefined;
  return Number.isNaN(point) ? "," : ".";
}

/** A kilometre post such as "K1+450" counts thousands before its plus; a survey station such as "14+50", hundreds. */
export function readPost(cell: string): { value: number; unit: number } | undefined {
  const found = /^(?:(?:p?k|km|ch|sta)\.? ?)?(\d+) ?\+ ?(\d{2,3})(?:[.,](\d+))?$/i.exec(cell.normalize("NFKC"));
  if (!found) return undefined;
  const [, whole, rest, fraction = ""] = found;
  return { value: Number(`${whole}${rest}.${fraction}`), unit: 10 ** rest.length };
}

export function isNumber(cell: string): boolean {
  const { point, comma } = readings(cell.trim());
  return !Number.isNaN(point) || !Number.isNaN(comma) || readPost(cell.trim()) !== undefined;
}
