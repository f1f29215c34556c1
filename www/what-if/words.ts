// What the mode says. `now` is today's optimum, or null if there is no valid grouping.
import type { Sentences } from "../editor/model/sentences.js";
import type { Spider, PointRef } from "../editor/model/spider.js";
import type { Place } from "../editor/model/types.js";
import { capital, counted, labelAt, MEASURE, named, NOUN, number, where } from "../editor/model/words.js";
import { legLength } from "../editor/scene/layout/lengths.js";
import { pointAt } from "../editor/state/edits.js";
import type { Change } from "./change.js";
import { isProven, noiseOf, type Sample } from "./places.js";
import type { Survey } from "./tasks.js";
import type { Bounds } from "../editor/state/live.js";

type Caption = Sentences["caption"];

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
    return [`${deed} would give a ${measure} of ${number(lowerBound)} to ${number(value)}. Time ran out for a proof.`];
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

/** The best place found, or that there is none. */
export function describeBest(spider: Spider, change: Change, now: number | null, survey: Survey): Caption {
  const { curve, best, floor } = survey;
  const name = changeName(spider, change);
  if (curve.length === 0) return [`${name} would leave no valid grouping, whatever the place.`];
  if (!best) return ["No place could be solved in time."];
  if (isBelow(spider, best.value, now)) return describePlace(spider, change, now, best, best);
  const scope = floor >= best.value ? "anywhere. No place" : "at any place tried. None";
  return [`${name} would not help ${scope} brings the ${MEASURE[spider.problem]} below `, number(now!), "."];
}

/** How far the best place is proven, and how to read the picture. */
export function describeSurvey(spider: Spider, now: number | null, survey: Survey): string {
  const { curve, best, floor, tolerance } = survey;
  if (!best) return "";
  if (!tolerance) return "Time ran out before every leg was tried.";
  const samples = curve.flat();
  const helps = isBelow(spider, best.value, now);
  const harms = (sample: Sample): boolean =>
    now !== null && isProven(sample) && sample.x <= legLength(spider, sample.leg) && isBelow(spider, now, sample.value);
  const key = [helps && "shaded is better", samples.some(harms) && "hatched is worse"].filter(Boolean).join(" and ");
  const unproven = samples.filter((sample) => !isProven(sample)).length;
  const sentences = [
    floor < best.value && `A better place is not ruled out, but none gives less than ${number(floor)}.`,
    floor >= best.value && helps && `No place gives less than ${number(best.value)}.`,
    `${key ? `${capital(key)}, drawn` : "The picture is right"} to within ${number(tolerance)}.`,
    unproven > 0 && `Dashes mark ${counted(unproven, "place")} that could not be solved in time.`,
  ];
  return sentences.filter(Boolean).join(" ");
}
