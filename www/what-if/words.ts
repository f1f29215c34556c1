// What the mode says. `now` is today's optimum, or null if there is no valid grouping.
import type { Sentences } from "../editor/model/sentences.js";
import type { Spider } from "../editor/model/spider.js";
import type { Place, Result } from "../editor/model/types.js";
import { counted, labelAt, MEASURE, named, NOUN, number, where } from "../editor/model/words.js";
import { pointAt } from "../editor/state/edits.js";
import type { PointRef } from "../editor/state/store.js";
import type { Change } from "./change.js";
import { isProven, noiseOf } from "./places.js";
import type { Survey } from "./tasks.js";

type Caption = Sentences["caption"];
type Bounds = Pick<Result, "value" | "lowerBound">;

function pointName(spider: Spider, point: PointRef): string {
  const { x, count } = pointAt(spider, point);
  const place = { leg: point.leg, x };
  if (count === 1 || labelAt(spider, point.kind, place)) return named(spider, point.kind, place);
  return `the ${counted(count, "user")} ${where(spider, place)}`;
}

const changeName = (spider: Spider, { kind, moved }: Change): string =>
  moved ? `Moving ${pointName(spider, moved)}` : `One more ${NOUN[kind]}`;

const placeName = (spider: Spider, place: Place): string =>
  place.x === 0 && !spider.legs[place.leg].from ? "the centre" : where(spider, place).replace("at ", "");

const isBelow = (spider: Spider, value: number, other: number | null): boolean =>
  other === null || other - value > noiseOf(spider, other);

/** The best place found, if it is better than now. */
export const helpfulPlace = (spider: Spider, now: number | null, survey?: Survey): Place | undefined =>
  survey?.best && isBelow(spider, survey.best.value, now) ? survey.best : undefined;

function effectOf(deed: string, spider: Spider, now: number | null, { value, lowerBound }: Bounds): Caption {
  const measure = MEASURE[spider.problem];
  if (value === null) return [`${deed} would ${now === null ? "still " : ""}leave no valid grouping.`];
  if (lowerBound < value)
    return [
      `${deed} would give a ${measure} between ${number(lowerBound)} and ${number(value)}. The solve stopped before it proved which.`,
    ];
  const saying = (verb: string): Caption => [`${deed} would ${verb} `, number(value), "."];
  if (now === null) return saying(`allow a valid grouping, with a ${measure} of`);
  if (isBelow(spider, value, now)) return saying(`bring the ${measure} from ${number(now)} to`);
  if (isBelow(spider, now, value)) return saying(`raise the ${measure} from ${number(now)} to`);
  return saying(`leave the ${measure} at`);
}

export function describePlace(spider: Spider, change: Change, now: number | null, place: Place, then: Bounds): Caption {
  const deed = `${changeName(spider, change)} ${change.moved ? "to" : "at"} ${placeName(spider, place)}`;
  return effectOf(deed, spider, now, then);
}

export const describeClosing = (spider: Spider, facility: PointRef, now: number | null, then: Bounds): string =>
  effectOf(`Closing ${pointName(spider, facility)} for good`, spider, now, then).join("");

/** The best place, and how sure that and the curve are. */
export function describeSurvey(spider: Spider, change: Change, now: number | null, survey: Survey): Sentences {
  const { curve, best, worst, floor, tolerance } = survey;
  const name = changeName(spider, change);
  if (curve.length === 0)
    return { caption: [`${name} would leave no valid grouping, whatever the place.`], detail: "" };
  if (!best || !worst) return { caption: ["No place could be solved in time."], detail: "" };
  const helps = isBelow(spider, best.value, now);
  const isSure = floor >= best.value;
  const measure = MEASURE[spider.problem];
  const caption: Caption = helps
    ? describePlace(spider, change, now, best, best)
    : [
        `${name} would not help ${isSure ? "anywhere. No place brings" : "at any place tried. None brings"} the ${measure} below `,
        number(now!),
        ".",
      ];
  const unproven = curve.flat().filter((sample) => !isProven(sample)).length;
  const sentences = [
    !isSure && `No place can give less than ${number(floor)}.`,
    isSure && helps && `No place gives less than ${number(floor)}.`,
    (helps || isBelow(spider, now!, worst.value)) && `The curve is right to within ${number(tolerance)}.`,
    unproven > 0 && `It is dashed around ${counted(unproven, "place")} that could not be solved in time.`,
  ];
  return { caption, detail: sentences.filter(Boolean).join(" ") };
}
