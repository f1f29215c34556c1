// Weighs the forms' guesses at a table against each other.
import { GRADE, match, type Guess } from "../table/form.js";
import type { TableSample } from "../table/sample.js";
import { NETWORK_FORMS } from "./list.js";
import { pointTable } from "./point-table.js";

export interface Verdict {
  /** The best comes first. */
  guesses: Guess[];
  /** Otherwise it takes a question. */
  isSure: boolean;
}

const sure = (guess: Guess): Verdict => ({ guesses: [guess], isSure: true });

/** A lone guess is sure if its evidence agrees. A partial one is refused for what it lacks, and is no question. */
const among = (guesses: Guess[]): Verdict => ({
  guesses,
  isSure: guesses.length === 1 && guesses[0].grade !== GRADE.hinted,
});

export const hasLengths = ({ form, columns, doubts }: Guess): boolean =>
  form.shape === "stops" || ("length" in columns && !doubts.length);

/** The sure guesses of the first form that has any, and those with lengths if there are such. Failing that, all hints. */
function bestNetworks(guesses: Guess[]): Guess[] {
  const agreed = guesses.filter(({ grade }) => grade >= GRADE.agreed);
  const complete = agreed.filter((guess) => hasLengths(guess) || guess.grade === GRADE.certain);
  const best = complete.length > 0 ? complete : agreed;
  if (best.length === 0) return guesses.filter(({ grade }) => grade === GRADE.hinted).sort((a, b) => b.score - a.score);
  const ofForm = best.filter(({ form }) => form === best[0].form);
  return ofForm.filter(({ grade }) => grade === Math.max(...ofForm.map(({ grade }) => grade)));
}

/** For a table whose titles would also do for points. */
function againstPoints(points: Guess, networks: Guess[]): Verdict {
  const [best] = networks;
  const { position } = points.columns;
  const isOnMap = points.grade === GRADE.hinted;
  if (best && (best.grade === GRADE.certain || (isOnMap && best.grade >= GRADE.agreed))) return among(networks);
  const rivals = networks.filter(({ rivalsPoints }) => rivalsPoints);
  if (points.grade === GRADE.named) {
    const measured = rivals.filter(
      (rival) => rival.grade >= GRADE.agreed && rival.form.shape !== "stops" && hasLengths(rival),
    );
    return { guesses: [points, ...measured], isSure: measured.length === 0 };
  }
  if (rivals.length === 0) return sure(points);
  // Its one distance belongs to two ends that are named beyond doubt.
  const takesPosition = best.form.shape === "edges" && hasLengths(best) && best.columns.length === position;
  if (takesPosition && best.grade === GRADE.named) return among(rivals);
  return { guesses: [...rivals, points], isSure: false };
}

export function chooseForm(sample: TableSample): Verdict {
  const { choices } = sample;
  const chosen = [...NETWORK_FORMS, pointTable].find(({ keys }) => keys.some((role) => choices[role]));
  if (chosen) {
    const guesses = chosen.guess(sample);
    return guesses.length > 1 ? among(guesses) : sure(guesses[0] ?? match(sample, chosen));
  }
  const forms = NETWORK_FORMS.filter(({ roles }) => !choices.length || roles.includes("length"));
  const guesses = forms.flatMap((form) => form.guess(sample));
  const networks = bestNetworks(guesses);
  const [points] = pointTable.guess(sample);
  if (!choices.length && points.grade === GRADE.certain) return sure(points);
  if (!choices.length && points.grade > GRADE.partial) return againstPoints(points, networks);
  if (networks.length > 0) return among(networks);
  if (choices.length) return sure(match(sample, forms[0]));
  return sure(
    "position" in points.columns
      ? points
      : (guesses.find(({ form, columns }) => form.needs.some((role) => !(role in columns))) ?? points),
  );
}
