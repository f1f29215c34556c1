// A spider as one would draw it on a blackboard: every point bears its position, and every part can be lit.
import { html, nothing, svg, type TemplateResult } from "lit-html";
import type { Place } from "../editor/model/types.js";
import type { XY } from "../editor/scene/layout/segments.js";
import { clusterLetter, legLetter, nameOf, namesOf } from "./notation.js";
import { placesOn, samePlace, type Small } from "./spiders.js";

/** A colour of lesson.css. All but the clusters' also name a thing that the prose can light. */
export type BlackboardTone = "u" | "v" | "ball" | "segment" | "R" | "cost" | "range" | "flaw" | `cluster-${number}`;

export interface Blackboard {
  spider: Small;
  /** Each is one shape over the ways between its places. Earlier ones lie beneath. */
  bands?: { places: Place[]; tone: BlackboardTone; width?: number }[];
  /** Users that are filled with a colour. The last entry for a user wins. */
  fills?: { places: Place[]; tone: BlackboardTone }[];
  /** A word beside a place, above its leg or below. */
  tags?: { at: Place; text: string; tone?: BlackboardTone; below?: boolean }[];
  /** Ways that are drawn bold. */
  ways?: [Place, Place][];
  /** Facilities in use. */
  open?: Place[];
  faded?: Place[];
  /** Names for the legs, if not their letters. */
  names?: string[];
  /** What it shows, if not just its points. */
  description?: string;
}

export const NARROW = "(width < 640px)";

/** The legs' angles, by their number. On a phone they stand upright, which leaves more room for each unit. */
const WIDE_ANGLES = [[0], [0, 180], [0, 150, 210]];
const NARROW_ANGLES = [[0], [0, 180], [60, 120, 270]];
const LARGEST_UNIT = 40;
const MARGIN = 46;

class BlackboardLayout {
  readonly unit: number;
  readonly tips: Place[];
  readonly viewBox: number[];
  readonly #angles: number[];

  constructor(
    readonly spider: Small,
    narrow: boolean,
  ) {
    const { legs } = spider;
    const isPlain = legs.length <= 3 && legs.every(({ from }) => !from);
    const usual = (narrow ? NARROW_ANGLES : WIDE_ANGLES)[legs.length - 1];
    this.#angles = isPlain ? usual : legs.map(({ angle }) => angle! - (narrow ? 90 : 0));
    this.tips = legs.map(({ users, facilities, length = 0 }, leg) => ({
      leg,
      x: Math.max(length, ...users, ...facilities) + (users.length > 1 || legs.length <= 3 ? 0.7 : 0),
    }));
    const ends = [[0, 0], ...this.tips.map((tip) => this.#inUnits(tip))];
    const [left, top] = [0, 1].map((axis) => Math.min(...ends.map((end) => end[axis])));
    const [right, bottom] = [0, 1].map((axis) => Math.max(...ends.map((end) => end[axis])));
    const width = narrow ? 360 : 760;
    const sides = narrow ? 44 : 2 * MARGIN;
    const unit = (this.unit = Math.min(LARGEST_UNIT, (width - sides) / (right - left), 460 / (bottom - top)));
    const height = (bottom - top) * unit + 2 * MARGIN;
    this.viewBox = [((left + right) * unit - width) / 2, top * unit - MARGIN, width, height];
  }

  #inUnits({ leg, x }: Place): XY {
    const { from } = this.spider.legs[leg];
    const [startX, startY] = from ? this.#inUnits(from) : [0, 0];
    const angle = (this.#angles[leg] * Math.PI) / 180;
    return [startX + x * Math.cos(angle), startY - x * Math.sin(angle)];
  }

  /** `aside` is in pixels, on the side of the leg that faces away from the level line through the centre. */
  at(place: Place, aside = 0): XY {
    const [x, y] = this.#inUnits(place);
    const angle = (this.#angles[place.leg] * Math.PI) / 180;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    // A steep leg has more room on its other side.
    const side = aside * (cos < -1e-9 ? -1 : 1) * (sin < -1e-9 ? -1 : 1) * (Math.abs(sin) > 0.8 ? -1 : 1);
    return [x * this.unit - side * sin, y * this.unit - side * cos];
  }

  /** The ways between some places of a spider with no fork, as path data. */
  ways(places: Place[]): string {
    const crosses = places.some(({ leg }) => leg !== places[0].leg);
    const start = crosses ? [0, 0] : this.at(places[0]);
    return places.map((place) => `M${start}L${this.at(place)}`).join("");
  }
}

function describe(spider: Small): string {
  const facilities =
    spider.problem === "gathering" ? `, and facilities at ${namesOf(placesOn(spider, "facilities"))}` : "";
  return `A spider with users at ${namesOf(placesOn(spider, "users"))}${facilities}.`;
}

export function drawBlackboard(blackboard: Blackboard): TemplateResult {
  const { spider, bands = [], fills = [], tags = [], ways = [], open = [], faded = [], names } = blackboard;
  const layout = new BlackboardLayout(spider, matchMedia(NARROW).matches);
  const radius = Math.max(9, Math.min(16, layout.unit / 2 - 0.5));
  const among = (places: Place[], place: Place): boolean => places.some((other) => samePlace(place, other));
  const moved = (point: XY): string => `translate(${point})`;

  const legs = layout.tips.map((tip) => {
    const name = names?.[tip.leg] ?? legLetter(tip.leg);
    return svg`<path class="leg" d="M${layout.at({ ...tip, x: 0 })}L${layout.at(tip)}" />
      <text class="name" transform=${moved(layout.at({ ...tip, x: tip.x + 14 / layout.unit }))}>${name}</text>`;
  });
  const shapes = bands.map(
    ({ places, tone, width = 0 }) =>
      svg`<path class="band" data-thing=${tone} d=${layout.ways(places)} stroke-width=${2 * radius + 12 + width} />`,
  );
  const facility = (place: Place): TemplateResult =>
    svg`<g class="facility ${among(open, place) ? "open" : ""}" transform=${moved(layout.at(place))}>
      <rect x=${1 - radius} y=${1 - radius} width=${2 * radius - 2} height=${2 * radius - 2} rx="2" /><text>${place.x}</text></g>`;
  const user = (place: Place): TemplateResult => {
    const tone = fills.findLast(({ places }) => among(places, place))?.tone;
    return svg`<g class="user ${among(faded, place) ? "faded" : ""}" data-thing=${tone ?? nothing}
      data-name=${nameOf(place)} transform=${moved(layout.at(place))}><circle r=${radius} /><text>${place.x}</text></g>`;
  };
  const words = tags.map(({ at, text, tone, below }) => {
    const point = layout.at(at, (below ? -1 : 1) * (radius + 18));
    // A long word beside a slanting leg starts at the leg, so as not to cross it.
    const shift = text.length > 2 ? Math.round((point[0] - layout.at(at)[0]) / 24) : 0;
    return svg`<text class="tag" data-thing=${tone ?? nothing} transform=${moved(point)}
      text-anchor=${shift === 0 ? "middle" : shift > 0 ? "start" : "end"}>${text}</text>`;
  });
  const label = blackboard.description ?? describe(spider);
  return html`<svg
    class="diagram"
    role="img"
    aria-label=${label}
    viewBox=${layout.viewBox.join(" ")}
    font-size=${1.15 * radius}
  >
    ${shapes}${legs}${ways.map((way) => svg`<path class="way" data-thing="cost" d=${layout.ways(way)} />`)}
    ${svg`<circle class="centre" r="3.5" />`}
    ${spider.problem === "gathering" ? placesOn(spider, "facilities").map(facility) : nothing}
    ${placesOn(spider, "users").map(user)}${words}
  </svg>`;
}

/** Clusters as coloured bands with their letters. Those across the centre differ in width, so that each shows. */
export function grouped(
  spider: Small,
  clusters: Place[][],
): Required<Pick<Blackboard, "spider" | "bands" | "fills" | "tags">> {
  const fills = clusters.map((places, at) => ({ places, tone: `cluster-${at}` as const }));
  const crossing = clusters.filter((places) => places.some(({ leg }) => leg !== places[0].leg));
  return {
    spider,
    fills,
    bands: fills.map((fill) => ({ ...fill, width: crossing.indexOf(fill.places) === 0 ? 9 : 0 })),
    tags: fills.map(({ places, tone }, cluster) => ({
      at: places.reduce((far, place) => (place.x > far.x ? place : far)),
      text: clusterLetter(cluster),
      tone,
    })),
  };
}
