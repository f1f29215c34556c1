// The reduction's spider as a picture. Many short legs of one length are drawn as one, named for all.
import { joinLegs, splitByLeg } from "../../editor/model/grouping.js";
import type { Leg } from "../../editor/model/types.js";
import { toSpider } from "../../editor/model/validate.js";
import { counted, number } from "../../editor/model/words.js";
import type { Mark, Picture } from "../../editor/scene/picture.js";
import { GREY, hueOf } from "../colours.js";
import { starved, type Focus, type Reduced } from "./work.js";

/** `count` short legs of a bundle, drawn as one. */
interface DrawnShortLeg {
  bundle: number;
  length: number;
  count: number;
}

const MAX_SEPARATE_LEGS = 12;
const MAX_NAMED_DUTIES = 4;
/** Far ends are drawn at this multiple of 2L, nearer than they stand, to leave room for the middle. */
const FAR_END = 1.25;

/** Angles that share out `width` degrees around `middle`, clockwise, in proportion to `shares`. */
function fan(middle: number, width: number, shares: number[]): number[] {
  const whole = shares.reduce((a, b) => a + b, 0);
  let before = 0;
  return shares.map((share) => {
    before += share;
    return middle + width * (0.5 - (before - share / 2) / whole);
  });
}

/** The r legs of length L are never money, so they are always one. */
function shortLegs({ bundles }: Reduced): DrawnShortLeg[] {
  const money = bundles.slice(0, -1).reduce((sum, { legs }) => sum + legs, 0n);
  return bundles.flatMap(({ legs, length }, bundle) => {
    const count = Number(legs);
    const separate = money <= MAX_SEPARATE_LEGS && bundle < bundles.length - 1;
    return separate || count === 0
      ? Array.from({ length: count }, () => ({ bundle, length, count: 1 }))
      : [{ bundle, length, count }];
  });
}

function litLegs({ long, bundles }: Reduced, shorts: DrawnShortLeg[], focus?: Focus): number[] {
  if (!focus) return [];
  if ("duty" in focus) return focus.duty < long.length ? [focus.duty] : [];
  // A budget's cap is all the short legs up to and including its own.
  const last = bundles.findIndex((bundle) => bundle.budget === focus.budget);
  return shorts.flatMap(({ bundle }, index) => (bundle <= last ? [long.length + index] : []));
}

/** A box around the users that each starving payment has on its long leg. */
function shortages({ long, threshold, payments = [] }: Reduced, isNamed: (duty: number) => boolean): Mark[] {
  return starved(payments).map((leg) => {
    const { missing, reach } = payments[leg];
    const spans = [{ leg, from: long[leg].stacks.at(-1)![1], to: threshold - reach }];
    const text = isNamed(leg) ? `payment ${leg + 1}: ${number(missing)} short` : undefined;
    return { type: "shade", spans, text, tone: "warning" };
  });
}

export function spiderPicture(reduced: Reduced, narrow: boolean, focus?: Focus): Picture {
  const { instance, long, clustering, threshold, payments, size } = reduced;
  // Among many duties only one has its clusters named: the one pointed at, or the first to starve.
  const foremost = focus && "duty" in focus ? focus.duty : (starved(payments ?? [])[0] ?? 0);
  const isNamed = (duty: number): boolean => long.length <= MAX_NAMED_DUTIES || duty === foremost;
  const shorts = shortLegs(reduced);
  const longAngles = fan(
    0,
    Math.min(140, (narrow ? 46 : 30) * long.length),
    long.map(() => 1),
  );
  // Legs are closer together near the centre, so the shortest need the widest angles.
  const shortAngles = fan(
    180,
    narrow ? -160 : -210,
    shorts.map(({ length }) => 1 / Math.min(length, 3)),
  );
  const legs: Leg[] = [
    ...long.map(({ end, stacks }, duty) => ({
      users: [
        { x: threshold * FAR_END, count: Number(size.r), label: `at ${end}` },
        ...stacks.map(([, x, count]) => ({ x, count: Number(count), label: isNamed(duty) ? `at ${x}` : undefined })),
      ],
      name: `Duty ${duty + 1}`,
      angle: longAngles[duty],
    })),
    ...shorts.map(({ length, count }, index) => ({
      name: count > 1 ? counted(count, "short leg") : " ",
      angle: shortAngles[index],
      users: [{ x: length, count }],
    })),
  ];
  const spider = toSpider({ ...instance, legs });
  const users = joinLegs(clustering, "userCluster");

  const names = new Map<number, string>();
  const colours = new Int8Array(users.reduce((a, b) => Math.max(a, b)) + 1).fill(GREY);
  long.forEach((_, duty) => {
    // A leg's users are listed from its far end.
    const [end, ...behind] = new Set(clustering.legs[duty].userCluster);
    names.set(end, isNamed(duty) ? `end ${duty + 1}` : "");
    for (const cluster of behind) {
      names.set(cluster, isNamed(duty) && !payments?.[duty].missing ? `payment ${duty + 1}` : "");
      colours[cluster] = hueOf(duty);
    }
  });
  return {
    spider,
    grouping: { legs: splitByLeg(spider, users, new Int32Array(0)) },
    colours,
    badge: (cluster) => names.get(cluster) ?? "spare",
    marks: [{ type: "glow", legs: litLegs(reduced, shorts, focus) }, ...shortages(reduced, isNamed)],
  };
}
