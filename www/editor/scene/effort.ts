// How many points a frame has time for.
import { pointCount, type Spider } from "../model/spider.js";

const MAX_ANIMATED_POINTS = 600;
/** Each frame of a drag also pays for a new answer. */
const MAX_POINTS_IN_A_FULL_DRAG = 250;

export const isSlowToAnimate = (spider: Spider): boolean => pointCount(spider) > MAX_ANIMATED_POINTS;

/** If so, motion waits for the drag to end. So do badges and names, which would flicker and cost a third of each frame. */
export const isSlowToDrag = (spider: Spider): boolean => pointCount(spider) > MAX_POINTS_IN_A_FULL_DRAG;
