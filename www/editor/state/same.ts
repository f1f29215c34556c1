// Three ways in which two spiders can be alike.
import { sameQuestion } from "../model/question.js";
import { KINDS, type Points, type Spider, type SpiderLeg } from "../model/spider.js";

const sameFork = (a: SpiderLeg, b: SpiderLeg): boolean => a.from?.leg === b.from?.leg && a.from?.x === b.from?.x;

function everyLeg(a: Spider, b: Spider, same: (a: SpiderLeg, b: SpiderLeg) => boolean): boolean {
  if (a.legs === b.legs) return true;
  return (
    a.legs.length === b.legs.length && a.legs.every((leg, at) => sameFork(leg, b.legs[at]) && same(leg, b.legs[at]))
  );
}

/** No edit has touched a point or a fork. This compares identities, and so is quick. */
export const samePoints = (a: Spider, b: Spider): boolean =>
  everyLeg(a, b, (a, b) => a.users === b.users && a.facilities === b.facilities);

/** The same answer serves both. */
export const sameAnswer = (a: Spider, b: Spider): boolean => sameQuestion(a, b) && samePoints(a, b);

const equalPoints = (a: Points, b: Points): boolean =>
  a.x.length === b.x.length &&
  a.x.every(
    (x, at) =>
      x === b.x[at] &&
      (a.counts?.[at] ?? 1) === (b.counts?.[at] ?? 1) &&
      a.labels?.[at] === b.labels?.[at] &&
      a.ids?.[at] === b.ids?.[at],
  );

const equalLegs = (a: SpiderLeg, b: SpiderLeg): boolean =>
  a.name === b.name &&
  a.angle === b.angle &&
  a.length === b.length &&
  KINDS.every((kind) => equalPoints(a[kind], b[kind]));

/** They would be written as the same file. */
export const sameSpider = (a: Spider, b: Spider): boolean =>
  a.name === b.name && a.loopsCut === b.loopsCut && sameQuestion(a, b) && everyLeg(a, b, equalLegs);
