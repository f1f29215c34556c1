// A result in words, for the page, for captions and for the command line.
import type { Spider } from "./spider.js";
import type { Result } from "./types.js";
import { counted, cutNetwork, MEASURE, named, number } from "./words.js";

export interface Sentences {
  /** Join the parts to read it. The second, if there is one, is the value, which a page sets in bold. */
  caption: [start: string, value?: string, end?: string];
  detail: string;
}

function describeAnswer(spider: Spider, result: Result): Sentences {
  const { value, bottleneck, clusterSizes } = result;
  if (value === null) return { caption: [result.reason!], detail: "" };
  if (!bottleneck) return { caption: ["There are no users yet."], detail: "" };
  if (result.status === "stopped") {
    return {
      caption: [`Best so far: the ${MEASURE[spider.problem]} is `, number(value), ". Not proven optimal."],
      detail: `Nothing below ${number(result.lowerBound)} is possible.`,
    };
  }
  const least = number(spider.r);
  const from = named(spider, "users", bottleneck.from);
  if (spider.problem === "clustering") {
    const start = `${counted(clusterSizes.length, "cluster")} of at least ${least}. The widest spans `;
    const to = named(spider, "users", bottleneck.to);
    return {
      caption: [start, number(value), ", and no grouping does better."],
      detail: value ? `That is the distance between ${from} and ${to}.` : "No cluster has any width.",
    };
  }
  const open = counted(clusterSizes.length, "facility opens", "facilities open");
  return {
    caption: [`${open}, for at least ${least} each. The longest trip is `, number(value), ", and no plan does better."],
    detail: value
      ? `That is the trip from ${from} to ${named(spider, "facilities", bottleneck.to)}.`
      : "Nobody has to travel.",
  };
}

export function describeResult(spider: Spider, result: Result): Sentences {
  const sentences = describeAnswer(spider, result);
  const { caption } = sentences;
  if (spider.loopsCut) caption[caption.length - 1] += ` This answer is for ${cutNetwork(spider.loopsCut)}.`;
  return sentences;
}
