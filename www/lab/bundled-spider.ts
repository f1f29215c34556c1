// The reduction's spider as a picture. Many short legs of one length are drawn as one, named for all.
import type { ArrearsSpider } from "../core/arrears.js";
import { joinLegs, splitByLeg } from "../core/grouping.js";
import type { Grouping, Leg } from "../core/types.js";
import { toSpider } from "../core/validate.js";
import type { Picture } from "../scene/picture.js";
import { counted } from "../core/words.js";

export type Focus = { duty: number } | { budget: number };

const MAX_SEPARATE = 12;

/** Spreads `count` legs evenly over `width` degrees around `middle`, clockwise. */
const fan = (middle: number, width: number, count: number, index: number): number =>
  middle + width * (0.5 - (index + 0.5) / count);

export function bundledPicture(reduced: ArrearsSpider, clustering: Grouping | undefined, focus?: Focus): Picture {
  const { instance, long, bundles, threshold } = reduced;
  const separate = instance.legs.length - long.length <= MAX_SEPARATE;
  const shorts = bundles.flatMap(({ legs, length }, bundle) => {
    const count = Number(legs);
    return Array.from({ length: separate ? count : Math.min(1, count) }, () => ({
      bundle,
      length,
      count: separate ? 1 : count,
    }));
  });
  const legs: Leg[] = [
    ...long.map((_, duty) => ({
      ...instance.legs[duty],
      name: `Duty ${duty + 1}`,
      angle: fan(0, 110, long.length, duty),
    })),
    ...shorts.map(({ length, count }, index) => ({
      name: separate ? "short" : counted(count, "short leg"),
      angle: fan(180, -250, shorts.length, index),
      length: threshold * 0.55,
      users: [{ x: length, count }],
    })),
  ];
  const spider = toSpider({ ...instance, legs });

  // A budget's cap is all the short legs up to and including its own.
  const last = focus && "budget" in focus ? bundles.findIndex((bundle) => bundle.budget === focus.budget) : -1;
  const lit =
    focus && "duty" in focus
      ? [focus.duty]
      : shorts.flatMap(({ bundle }, index) => (bundle <= last ? [long.length + index] : []));
  const picture: Picture = { spider, marks: [{ type: "glow", legs: lit }] };
  if (!clustering) return picture;

  const names = new Map<number, string>();
  long.forEach((_, duty) => {
    const { userCluster } = clustering.legs[duty];
    names.set(userCluster[0], `end ${duty + 1}`).set(userCluster.at(-1)!, `pays ${duty + 1}`);
  });
  const grouping = { legs: splitByLeg(spider, joinLegs(clustering, "userCluster"), new Int32Array(0)) };
  return { ...picture, grouping, badge: (cluster) => names.get(cluster) ?? "spare" };
}
