// `userCluster` for a leg with stacks. The solver gives only their shares, and this writes an entry for each user.
import { Fault } from "./fault.js";
import { MAX_LISTED_USERS } from "./spider.js";
import type { Grouping, LegGrouping, Shares } from "./types.js";

/** With more users than this, the entries are written when they are first read. The page never reads them. */
const MAX_USERS_LISTED_AT_ONCE = 100_000;

const usersOn = ({ count }: Shares): number => count.reduce((sum, users) => sum + users, 0);

function writeOut(shares: Shares): Int32Array {
  const entries = new Int32Array(usersOn(shares));
  let entry = 0;
  shares.count.forEach((count, row) => entries.fill(shares.cluster[row], entry, (entry += count)));
  return entries;
}

function refuseToList(users: number, leg: number): never {
  const [found, limit] = [users, MAX_LISTED_USERS].map((number) => number.toLocaleString("en-US"));
  const text = `userCluster has an entry for each user, and ${found} users are past its limit of ${limit}. Read legs[${leg}].shares, which says how each stack is shared among clusters.`;
  throw new Fault("too-many-to-list", text, { leg, users, limit: MAX_LISTED_USERS });
}

/** Gives `userCluster` to each leg that has `shares`, in place. */
export function addUserClusters({ legs }: Grouping): void {
  if (!legs.some((leg) => leg.shares)) return;
  const users = legs.reduce((sum, leg) => sum + (leg.shares ? usersOn(leg.shares) : leg.userCluster.length), 0);
  // What is not enumerable is left out of copies and JSON, so those work at every size.
  const enumerable = users <= MAX_LISTED_USERS;
  legs.forEach((leg, index) => {
    const { shares } = leg;
    if (!shares) return;
    if (users <= MAX_USERS_LISTED_AT_ONCE) return void (leg.userCluster = writeOut(shares));
    let entries: Int32Array | undefined;
    Object.defineProperty(leg, "userCluster", {
      configurable: true,
      enumerable,
      get: () => (entries ??= enumerable ? writeOut(shares) : refuseToList(users, index)),
      set: (given: Int32Array) => (entries = given),
    });
  });
}

/** For sending to another thread, since a copy would write out every entry. `addUserClusters` undoes it. */
export function withoutUserClusters<Sent extends Grouping>(grouping: Sent): Sent {
  const bare = (leg: LegGrouping) => (leg.shares ? { shares: leg.shares, facilityCluster: leg.facilityCluster } : leg);
  return { ...grouping, legs: grouping.legs.map(bare) };
}
