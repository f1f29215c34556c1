// Where nodes are: for the lengths of edges that have none, and for angles that make the legs resemble the map.
import { NumberList } from "./storage.js";

const EARTH_RADIUS_METRES = 6_371_008.8;
const RADIANS = Math.PI / 180;

export class Places {
  /** East, north and up. NaN where a place is not known. */
  readonly #x = new NumberList();
  readonly #y = new NumberList();
  readonly #z = new NumberList(0);
  /** Whether x and y are longitude and latitude. A place that cannot be on the globe ends that. */
  areDegrees = false;
  /** Whether x and y are a map that is worth drawing by. */
  isMap = true;

  get count(): number {
    return this.#x.length;
  }

  has(index: number): boolean {
    return !Number.isNaN(this.#x.get(index));
  }

  get(index: number): [x: number, y: number] {
    return [this.#x.get(index), this.#y.get(index)];
  }

  /** Without both x and y, it does nothing. */
  set(index: number, x: number, y: number, z = 0): void {
    if (!Number.isFinite(x + y)) return;
    if (Math.abs(x) > 360 || Math.abs(y) > 90) this.areDegrees = false;
    this.#x.set(index, x);
    this.#y.set(index, y);
    if (z) this.#z.set(index, z);
  }

  /** In metres along the globe, or in a straight line in the coordinates' own unit. NaN if a place is not known. */
  distance(a: number, b: number): number {
    const dx = this.#x.get(b) - this.#x.get(a);
    const dy = this.#y.get(b) - this.#y.get(a);
    if (!this.areDegrees) return Math.hypot(dx, dy, this.#z.get(b) - this.#z.get(a));
    const shrink = Math.cos(this.#y.get(a) * RADIANS) * Math.cos(this.#y.get(b) * RADIANS);
    const haversine = Math.sin((dy * RADIANS) / 2) ** 2 + shrink * Math.sin((dx * RADIANS) / 2) ** 2;
    return 2 * EARTH_RADIUS_METRES * Math.asin(Math.sqrt(Math.min(haversine, 1)));
  }

  /**
   * In degrees: of all straight lines from the first known place, the one that leaves the nodes nearest their own.
   * `along` holds each node's distance along its leg.
   */
  bearing(nodes: number[], along: number[]): number | undefined {
    const first = nodes.findIndex((node) => this.has(node));
    if (first < 0 || !this.isMap) return undefined;
    const [x0, y0] = this.get(nodes[first]);
    let right = 0;
    let up = 0;
    nodes.forEach((node, index) => {
      if (!this.has(node)) return;
      const [x, y] = this.get(node);
      // A degree of longitude is shorter away from the equator, and 179° lies beside -179°.
      const east = this.areDegrees ? (((x - x0 + 900) % 360) - 180) * Math.cos(y0 * RADIANS) : x - x0;
      right += (along[index] - along[first]) * east;
      up += (along[index] - along[first]) * (y - y0);
    });
    return right || up ? Math.round(Math.atan2(up, right) / RADIANS) : undefined;
  }
}
