import { readFileSync } from "node:fs";
import { tightArrears } from "../../benches/tight-arrears.ts";
import { arrearsToSpider } from "../../dist/index.js";
import { seeded } from "../../www/editor/state/random.ts";

export const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8");

export function cases(file) {
  const text = readFileSync(new URL(`../cases/${file}.jsonl`, import.meta.url), "utf8");
  return text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** Far beyond what the solver can prove while a test runs. */
export const stubbornInstance = async () => (await arrearsToSpider(tightArrears(300, 1))).instance;

export const AWKWARD_TEXT = [
  "</script><img src=x onerror=alert(1)>",
  "=1+1",
  "@SUM(A1)",
  "-2",
  "'+quoted",
  'a "b", c;d',
  "line\nbreak",
  "\\end{tikzpicture} 100% $x_1^2$ & #~",
  "Zoë 東京 🕷",
  "{{ jinja }} <!--",
];

export function dice(seed) {
  const random = seeded(seed);
  const below = (bound) => Math.floor(random() * bound);
  return {
    below,
    pick: (list) => list[below(list.length)],
    list: (most, make) => Array.from({ length: below(most + 1) }, make),
  };
}

/** A small instance with ties, decimals and stacks. With `dressed`, every optional field too. */
export function randomSmall({ below, pick, list }, dressed = false) {
  const divisor = pick([1, 10, 3]);
  const label = () => (dressed && below(2) ? { label: pick(AWKWARD_TEXT) } : {});
  const plain = (point) => (Object.keys(point).length > 1 ? point : point.x);
  const user = () => plain({ x: below(20) / divisor, ...(below(6) ? {} : { count: 2 }), ...label() });
  const leg = () => ({
    ...(dressed && below(2) && { name: pick(AWKWARD_TEXT), angle: below(3600) / 10, length: below(30) }),
    users: list(3, user),
    facilities: list(2, () => plain({ x: below(20) / divisor, ...label() })),
  });
  return { version: 1, problem: pick(["clustering", "gathering"]), r: 1 + below(4), legs: [leg(), ...list(3, leg)] };
}

export function places(instance, kind) {
  const expand = (point, leg) => Array(point.count ?? 1).fill({ leg, x: point.x ?? point });
  return instance.legs.flatMap((points, leg) => [...(points[kind] ?? [])].flatMap((point) => expand(point, leg)));
}
