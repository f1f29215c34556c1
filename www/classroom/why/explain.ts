// A reason why T cannot be met, as a sentence and the marks that show it.
import { legName, type Spider } from "../../editor/model/spider.js";
import type { Place } from "../../editor/model/types.js";
import { capital, counted, listed, named, number } from "../../editor/model/words.js";
import { lastPoint } from "../../editor/scene/layout/lengths.js";
import type { Mark } from "../../editor/scene/picture.js";
import { compute } from "../../editor/worker/client.js";
import { costEnds } from "../cost-ends.js";
import { teaching } from "../tasks.js";
import type { Reason } from "../teaching-types.js";

export interface Explanation {
  sentence: string;
  marks: Mark[];
}

type ReasonOf<Kind> = Extract<Reason, { kind: Kind }>;

function uncuttable(spider: Spider, threshold: number, { leg, shareable }: ReasonOf<"uncuttable">): Explanation {
  const cause =
    shareable === 0
      ? "none of its users can join another leg's, and alone they cannot be grouped"
      : `at most its first ${counted(shareable, "user")} can join other legs, and however many do, the rest cannot be grouped`;
  return {
    sentence: `Leg ${legName(spider, leg)} cannot be cut anywhere: ${cause} within ${number(threshold)}.`,
    marks: [{ type: "glow", legs: [leg] }],
  };
}

function shortage(spider: Spider, { legs, needed, reach, available }: ReasonOf<"shortage">): Explanation {
  const names = listed(legs.map((leg) => legName(spider, leg)));
  const who =
    legs.length > 1
      ? `Legs ${names} each need a cluster across the centre. Together these need`
      : `Leg ${names} needs a cluster across the centre, with`;
  // The reach is measured along the longest of the legs that could lend users.
  const lenders = [...spider.legs.keys()].filter((leg) => !legs.includes(leg));
  const leg = lenders.sort((a, b) => lastPoint(spider, b) - lastPoint(spider, a))[0] ?? legs[0];
  const measure: Mark = { type: "measure", from: { leg, x: 0 }, to: { leg, x: reach }, text: `reach ${number(reach)}` };
  return {
    sentence: `${who} ${counted(needed, "user")} from the other legs within ${number(reach)} of the centre, but those have only ${number(available)} there.`,
    marks: [{ type: "front", radius: reach }, { type: "glow", legs }, ...(reach > 0 ? [measure] : [])],
  };
}

/** `threshold` must be below the optimum. */
export async function explain(spider: Spider, threshold: number, signal?: AbortSignal): Promise<Explanation> {
  const reason = await compute(teaching.reason, [spider, threshold], signal);
  const t = number(threshold);
  const r = number(spider.r);
  const nameOf = (user: Place): string => named(spider, "users", user);
  const reachOf = (user: Place): Mark => ({ type: "reach", from: user, radius: threshold });
  const around = (user: Place): Mark[] => [reachOf(user), { type: "note", at: user, ring: true }];
  switch (reason?.kind) {
    case undefined:
      return {
        sentence: "None of the simple reasons applies here. Only the solver's complete search rules it out.",
        marks: [],
      };
    case "infeasible":
      return { sentence: reason.text, marks: [] };
    case "lonely":
      return {
        sentence: `${capital(nameOf(reason.user))} has only ${counted(reason.within, "user")} within ${t}, counting itself, and a cluster needs ${r}.`,
        marks: around(reason.user),
      };
    case "noFacility": {
      const { from, to } = await costEnds(spider, [reason.user], undefined, signal);
      const nearest = number(reason.nearest);
      return {
        sentence: `${capital(nameOf(reason.user))} has no facility within ${t}: the nearest is ${nearest} away.`,
        marks: [reachOf(reason.user), { type: "measure", from, to, text: `nearest ${nearest}` }],
      };
    }
    case "quietFacilities":
      return {
        sentence: `No facility within ${t} of ${nameOf(reason.user)} can open: each has fewer than ${r} users within ${t}.`,
        marks: around(reason.user),
      };
    case "uncuttable":
      return uncuttable(spider, threshold, reason);
    case "shortage":
      return shortage(spider, reason);
  }
}
