// Text that TeX prints as it was typed.

const COMMANDS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "{\\ttfamily\\char34}",
  "`": "\\textasciigrave{}",
  "×": "$\\times$",
  "∞": "$\\infty$",
  "⁻": "$^-$",
  "⁺": "$^+$",
  "≤": "$\\le$",
  "≥": "$\\ge$",
  "≈": "$\\approx$",
  "−": "$-$",
  "←": "$\\leftarrow$",
  "→": "$\\rightarrow$",
  "∅": "$\\emptyset$",
  "…": "\\dots{}",
  "€": "\\texteuro{}",
};

/** Letters and punctuation that pdfLaTeX's default fonts have. */
const TYPESETTABLE = /[ -~¡£§©°±·¿À-ÏÑ-Ýß-ïñ-ýÿĀ-ăĆ-ďĒ-ėĚ-ģĤĥĨ-ĭİıĴ-ķĹ-ľŁ-ňŌ-ťŨ-űŴ-ž–—‘’“”]/;

/** TeX would join these to the character after them: -- is a dash, '' and ,, are quotation marks, and ?‘ is ¿. */
const BEFORE_LIGATURE = /[-–](?=-)|['’](?=['’])|,(?=,)|[‘!?](?=‘)/g;

/** Other characters go through \spiderchar, which prints their code unless the document redefines it. */
export function escapeTex(text: string): string {
  const escaped = (character: string): string => {
    if ("#$%&_{}".includes(character)) return `\\${character}`;
    if (TYPESETTABLE.test(character) || COMMANDS[character]) return COMMANDS[character] ?? character;
    return `\\spiderchar{${character.codePointAt(0)!.toString(16).toUpperCase()}}`;
  };
  return [...text.normalize()].map(escaped).join("").replace(BEFORE_LIGATURE, "$&{\\kern0pt}");
}
