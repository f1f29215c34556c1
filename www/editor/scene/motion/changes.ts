// What changes from one grouping to the next: users that move to another cluster, and facilities that open or close.
import type { Kind } from "../../model/spider.js";
import type { Picture } from "../picture.js";
import { slicesOf } from "../slices.js";

/** A point of the later picture, and the cluster it is now in. For a facility that has closed that is -1. */
export interface Member {
  leg: number;
  index: number;
  cluster: number;
}

export type Changes = Record<Kind, Member[]>;

/** Every point's share in every cluster, with how many users it has there. */
export function membersOf({ spider, grouping }: Picture): (Member & { count: number })[] {
  return spider.legs.flatMap(({ users }, leg) => {
    const slicesAt = slicesOf(users, grouping?.legs[leg]);
    return [...users.x.keys()].flatMap((index) =>
      slicesAt(index).flatMap(([cluster, count]) => (cluster < 0 ? [] : { leg, index, cluster, count })),
    );
  });
}

export function changesBetween(before: Picture, after: Picture): Changes {
  /** A point keeps its index while it moves, and its position while others come or go. -1 if it is new. */
  const formerIndex = (kind: Kind, leg: number, index: number): number => {
    const was = before.spider.legs[leg]?.[kind].x;
    const now = after.spider.legs[leg][kind].x;
    return was?.length === now.length ? index : (was?.indexOf(now[index]) ?? -1);
  };

  // Numbers mean nothing across answers. A cluster succeeds the one that had its facility, or else most of its users.
  const predecessors = new Map<number, number>();
  const facilities = after.spider.legs.flatMap(({ facilities }, leg) =>
    [...facilities.x.keys()].flatMap((index) => {
      const cluster = after.grouping?.legs[leg].facilityCluster[index] ?? -1;
      const was = before.grouping?.legs[leg]?.facilityCluster[formerIndex("facilities", leg, index)] ?? -1;
      if (cluster >= 0) predecessors.set(cluster, was);
      return cluster < 0 === was < 0 ? [] : { leg, index, cluster };
    }),
  );
  const votes = new Map<string, { cluster: number; was: number; count: number }>();
  const members = membersOf(after).map((member) => {
    const { leg, cluster } = member;
    const index = formerIndex("users", leg, member.index);
    const slices = index < 0 ? [] : slicesOf(before.spider.legs[leg].users, before.grouping?.legs[leg])(index);
    const former = slices.filter(([was]) => was >= 0);
    for (const [was, count] of former) {
      const key = `${cluster} ${was}`;
      votes.set(key, { cluster, was, count: (votes.get(key)?.count ?? 0) + Math.min(count, member.count) });
    }
    return { member, former };
  });
  const succeeded = new Set(predecessors.values());
  for (const { cluster, was } of [...votes.values()].sort((a, b) => b.count - a.count)) {
    if (predecessors.has(cluster) || succeeded.has(was)) continue;
    predecessors.set(cluster, was);
    succeeded.add(was);
  }
  const moved = members.filter(
    ({ member, former }) =>
      !former.some(([was, count]) => was === predecessors.get(member.cluster) && count >= member.count),
  );
  return { users: moved.map(({ member }) => member), facilities };
}
