// A spreadsheet runs a cell that starts with =, +, - or @. A leading apostrophe keeps it text.
// Text that already looks guarded gets one more, so reading undoes writing exactly.

export const guardFormula = (text: string): string => (/^'*(\s*[=+\-@]|[\t\r])/.test(text) ? `'${text}` : text);

export const unguardFormula = (cell: string): string => (/^'+(\s*[=+\-@]|[\t\r])/.test(cell) ? cell.slice(1) : cell);
