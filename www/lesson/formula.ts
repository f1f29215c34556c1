// Turns a formula in plain text, such as "max(Cost(v, u), R⁺(v)) ≤ 2^d", into MathML.

const TOKENS = /R[⁻⁺]|[A-E]\d+(?:\.\d+)?|\d+(?:[.,]\d+)*|DP|Cost|min|max|dist|last|rest|"[^"]*"|\S/gu;
const THINGS: Record<string, string> = { u: "u", v: "v", S: "S", "R⁻": "R", "R⁺": "R" };

function element(name: string, ...children: (Node | string)[]): MathMLElement {
  const made = document.createElementNS("http://www.w3.org/1998/Math/MathML", name);
  made.append(...children);
  return made;
}

function atom(token: string): MathMLElement {
  if (/^R[⁻⁺]/.test(token)) return element("msup", element("mi", "R"), element("mo", token[1] === "⁻" ? "−" : "+"));
  if (/^[\d∞]/.test(token)) return element("mn", token);
  if (token.startsWith('"')) return element("mtext", token.slice(1, -1).replaceAll(" ", "\u00a0"));
  if (/^\p{L}/u.test(token)) {
    const name = element("mi", token);
    // The name of a leg is no variable.
    if (/^[A-E]$/.test(token)) name.setAttribute("mathvariant", "normal");
    return name;
  }
  const operator = element("mo", token);
  operator.setAttribute("stretchy", "false");
  if ("()[]{}′".includes(token)) for (const side of ["lspace", "rspace"]) operator.setAttribute(side, "0");
  return operator;
}

/** What follows ^ or _: one token, or several in brackets that are not shown. */
function script(tokens: string[]): MathMLElement {
  if (tokens[0] !== "(") return atom(tokens.shift()!);
  return row(tokens.splice(0, tokens.indexOf(")") + 1).slice(1, -1));
}

function row(tokens: string[]): MathMLElement {
  const parts: MathMLElement[] = [];
  for (let token = tokens.shift(); token; token = tokens.shift()) {
    const isScript = token === "^" || token === "_";
    const part = isScript ? element(token === "^" ? "msup" : "msub", parts.pop()!, script(tokens)) : atom(token);
    if (token in THINGS) part.dataset.thing = THINGS[token];
    parts.push(part);
  }
  return element("mrow", ...parts);
}

/** Punctuation that must stay on the line of the formula before it. */
const TRAILING = /^(?:[.,;:?)]+|’s|th\b)?/;

/** It is all one mrow, within which no browser breaks a line. */
function formula(text: string, trailing: string): HTMLElement {
  const span = document.createElement("span");
  span.className = "formula";
  span.append(element("math", row(text.match(TOKENS) ?? [])), trailing);
  return span;
}

/** Text whose formulas stand between dollar signs. */
export function prose(text: string): (Node | string)[] {
  const parts = text.split("$");
  return parts.map((part, at) => {
    if (at % 2 === 1) return formula(part, TRAILING.exec(parts[at + 1])![0]);
    return at === 0 ? part : part.replace(TRAILING, "");
  });
}

/** Sets every var element of the page as a formula. */
export function typeset(): void {
  for (const plain of document.querySelectorAll("var")) {
    const after = plain.nextSibling instanceof Text ? plain.nextSibling : new Text();
    plain.replaceWith(formula(plain.textContent, TRAILING.exec(after.data)![0]));
    after.data = after.data.replace(TRAILING, "");
  }
}
