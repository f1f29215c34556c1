// Seeded input for the lab's two halves.
export function seeded(seed) {
  return (bound) => (seed = (seed * 48271) % 2147483647) % bound;
}

export const list = (length, make) => Array.from({ length }, (_, index) => make(index));
export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** With dominated options, implied budgets, zeros, unused days, and sometimes no duty. */
export function randomWork(below) {
  const days = 1 + below(6);
  const row = (most) => list(days, (day) => [day + 1, below(most)]).filter(() => below(2));
  const duties = list(below(5), () => row(6)).filter((duty) => duty.length > 0);
  return { days, duties, budgets: row(9), plan: duties.map((duty) => below(duty.length)) };
}

export function randomFormula(below) {
  const variables = 1 + below(5);
  const literal = () => `${below(2) ? "!" : ""}x${below(variables)}`;
  return list(1 + below(5), () => list(3, literal).join(" ")).join("\n");
}
