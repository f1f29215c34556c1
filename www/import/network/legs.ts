// The legs that a tree's paths make, with what stands at each node.
import { hasFork } from "../../editor/model/forks.js";
import type { SpiderLeg } from "../../editor/model/spider.js";
import { checkPosition } from "../../editor/model/validate.js";
import { spread } from "../../editor/scene/layout/angles.js";
import { PointList } from "../common/point-list.js";
import { quoted } from "../common/reading.js";
import type { Graph } from "./graph.js";
import type { LegPath } from "./tree.js";

function toLeg(graph: Graph, { from, nodes, x }: LegPath, holdsCentre: boolean): SpiderLeg {
  const users = new PointList();
  const facilities = new PointList();
  let label = "";
  let lastPoint = -1;
  for (let index = holdsCentre ? 0 : 1; index < nodes.length; index++) {
    const node = nodes[index];
    const id = graph.ids[node];
    const count = graph.users.get(node);
    const hasFacility = !graph.facilities || graph.facilities.get(node) === 1;
    label = graph.labels[node] ?? id;
    if (count > 0) users.add(x[index], count, label, id);
    if (hasFacility) facilities.add(x[index], 1, label, id);
    if (count > 0 || hasFacility) lastPoint = x[index];
  }
  const tip = checkPosition(x.at(-1), `The distance to ${quoted(label || graph.nameOf(nodes.at(-1)!))}`);
  return {
    name: label || undefined,
    from,
    length: tip > lastPoint ? tip : undefined,
    users: users.points(),
    facilities: facilities.points(),
  };
}

export function toLegs(graph: Graph, paths: LegPath[]): SpiderLeg[] {
  const legs = paths.map((path, index) => toLeg(graph, path, index === 0));
  const bearings = paths.map(({ nodes, x }) => graph.places.bearing(nodes, x));
  if (bearings.every((guide) => guide === undefined)) return legs;
  // Straightening makes legs cross or run together that on the map do not.
  const angles = spread({ problem: "clustering", r: 1, legs }, bearings);
  // In a tree that forks, the angles fit only all together.
  const isTree = hasFork({ legs });
  return legs.map((leg, index) => (bearings[index] === undefined && !isTree ? leg : { ...leg, angle: angles[index] }));
}
