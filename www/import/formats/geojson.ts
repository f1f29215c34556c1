// GeoJSON lines. Nodes are their ends, and the vertices that they share.
import { Fault } from "../../editor/model/fault.js";
import { isRecord, refuse } from "../../editor/model/validate.js";
import { counted } from "../../editor/model/words.js";
import { PACE, type Format, type ReadJob, type TextFile } from "../common/format.js";
import { quoted } from "../common/reading.js";
import { checkEdgeLimit, Graph } from "../network/graph.js";
import { fromGraph, LENGTHS_BY_COORDINATES } from "../network/network.js";
import { Places } from "../network/places.js";
import { HashIndex, hashOfNumbers, NumberList } from "../network/storage.js";
import { simplified } from "../table/titles.js";
import { chosenLength, fieldsAt, hasField, membersAt, toLength, valueAt } from "./json-parts.js";

const PARTS = ["type", "features", "geometry", "geometries", "coordinates", "properties", "crs"] as const;
type Parts = Partial<Record<(typeof PARTS)[number], number>>;

/** The lines of a file, as a run of distinct vertices. */
class Lines {
  readonly vertices = new Places();
  /** For each vertex: how often lines pass it, with an end counting twice. So 2 or more makes a node. */
  readonly passes = new NumberList(0);
  /** Each line's vertices in turn. A -1 ends a line. */
  readonly steps = new NumberList();
  readonly #index = new HashIndex();

  /** A vertex that repeats the one before it is dropped. */
  step(x: number, y: number): void {
    const hash = hashOfNumbers(x, y);
    const isHere = (known: number): boolean => {
      const place = this.vertices.get(known);
      return place[0] === x && place[1] === y;
    };
    let vertex = this.#index.find(hash, isHere);
    if (vertex === undefined) {
      this.#index.add(hash, (vertex = this.vertices.count));
      this.vertices.set(vertex, x, y);
    }
    const last = this.#last;
    if (vertex === last) return;
    this.passes.set(vertex, this.passes.get(vertex) + (last < 0 ? 2 : 1));
    this.steps.push(vertex);
  }

  end(): void {
    if (this.#last < 0) return;
    this.passes.set(this.#last, 2);
    this.steps.push(-1);
  }

  /** The distance from the step before, or 0 where a line starts or has ended. */
  stride(step: number): number {
    const [from, to] = [this.steps.get(step - 1), this.steps.get(step)];
    return step > 0 && from >= 0 && to >= 0 ? this.vertices.distance(from, to) : 0;
  }

  get #last(): number {
    return this.steps.length > 0 ? this.steps.get(this.steps.length - 1) : -1;
  }
}

class GeoJsonReader {
  readonly #file: TextFile;
  readonly #job: ReadJob;
  readonly #lines = new Lines();
  /** For each feature with lines: where its steps end, and the length that it states, or NaN. */
  readonly #ends = new NumberList();
  readonly #lengths = new NumberList();
  #lengthKey?: string;
  /** Counted from 1. */
  #feature = 0;
  #firstUnstated?: number;

  constructor(file: TextFile, job: ReadJob) {
    this.#file = file;
    this.#job = job;
  }

  /** Returns what the file was taken for, in words. */
  async read(graph: Graph): Promise<string> {
    const { text } = this.#file;
    // Counting the vertices is far quicker than reading them.
    const vertexStart = /\[\s*[-\d]/g;
    for (let found = 1; vertexStart.test(text); found++) checkEdgeLimit(found, "vertices");
    const top = fieldsAt(text, 0, ...PARTS);
    const { vertices } = this.#lines;
    const { name } = Object(valueAt(text, fieldsAt(text, top.crs, "properties").properties));
    // EPSG's codes in the 4000s are for degrees.
    vertices.areDegrees = typeof name !== "string" || /CRS:*8[34]$|:4\d{3}$/i.test(name);
    if (top.features === undefined) await this.#readFeature(top);
    for (const [start] of membersAt(text, top.features)) await this.#readFeature(fieldsAt(text, start, ...PARTS));

    const others = this.#feature - this.#ends.length;
    if (this.#ends.length === 0) throw new Fault("no-rows", "The GeoJSON has no lines.");
    if (others > 0)
      this.#job.notice(
        "left-out",
        `${counted(others, "feature has", "features have")} no line, and ${others > 1 ? "were" : "was"} left out.`,
      );
    const key = this.#lengthKey;
    if (key !== undefined && this.#firstUnstated) {
      const cause = `Feature ${this.#firstUnstated} has no ${quoted(key)}, though others do.`;
      throw new Fault("no-lengths", cause, { choices: [LENGTHS_BY_COORDINATES] });
    }
    graph.places.areDegrees = vertices.areDegrees;
    this.#split(graph);
    if (this.#job.options.lengths === "one") return "GeoJSON lines";
    const unit = vertices.areDegrees ? "in metres" : "in the map's units";
    return `GeoJSON lines (${key === undefined ? `measured ${unit}` : `length ${quoted(key)}`})`;
  }

  /** A bare geometry counts as a feature. */
  async #readFeature(feature: Parts): Promise<void> {
    const { text } = this.#file;
    const { steps } = this.#lines;
    const known = steps.length;
    if (++this.#feature % PACE === 0) await this.#job.pace((feature.type ?? 0) / text.length);
    const geometry = feature.geometry === undefined ? feature : fieldsAt(text, feature.geometry, ...PARTS);
    await this.#readGeometry(geometry);
    for (const [start] of membersAt(text, geometry.geometries))
      await this.#readGeometry(fieldsAt(text, start, ...PARTS));
    if (steps.length === known) return;
    const length = this.#job.options.lengths ? NaN : this.#statedLength(valueAt(text, feature.properties));
    if (Number.isNaN(length)) this.#firstUnstated ??= this.#feature;
    this.#ends.push(steps.length);
    this.#lengths.push(length);
  }

  async #readGeometry({ type, coordinates }: Parts): Promise<void> {
    const { text } = this.#file;
    const kind = valueAt(text, type);
    if (kind === "LineString") await this.#readLine(coordinates);
    if (kind === "MultiLineString") for (const [start] of membersAt(text, coordinates)) await this.#readLine(start);
  }

  async #readLine(at: number | undefined): Promise<void> {
    const { text } = this.#file;
    for (const [start] of membersAt(text, at)) {
      const place = valueAt(text, start);
      const [x, y] = Array.isArray(place) ? place : [];
      if (typeof x !== "number" || typeof y !== "number" || !Number.isFinite(x + y))
        refuse(`A vertex of feature ${this.#feature}`, "two numbers", place);
      this.#lines.step(x, y);
      if (this.#lines.steps.length % PACE === 0) await this.#job.pace(start / text.length);
    }
    this.#lines.end();
  }

  #statedLength(properties: unknown): number {
    const fields = isRecord(properties) ? properties : {};
    const keys = Object.keys(fields);
    const chosen = this.#lengthKey ?? chosenLength(this.#file, keys);
    const key = chosen === undefined ? keys.find((key) => simplified(key) === "length") : chosen;
    if (key === undefined || key === null) return NaN;
    const length = toLength(fields[key], () => `The ${quoted(key)} of feature ${this.#feature}`);
    if (!Number.isNaN(length)) this.#lengthKey = key;
    return length;
  }

  /** Makes an edge of each stretch between two nodes. A stated length is shared out as the stretches measure. */
  #split(graph: Graph): void {
    const lines = this.#lines;
    const { vertices, passes, steps } = lines;
    const nodes = new NumberList(-1);
    const nodeAt = (vertex: number): number => {
      if (nodes.get(vertex) < 0) {
        const [x, y] = vertices.get(vertex);
        nodes.set(vertex, graph.addNode(`${x} ${y}`));
        graph.setLabel(nodes.get(vertex), "");
        graph.places.set(nodes.get(vertex), x, y);
      }
      return nodes.get(vertex);
    };
    for (let feature = 0, step = 0; feature < this.#ends.length; feature++) {
      const end = this.#ends.get(feature);
      const stated = this.#lengths.get(feature);
      let whole = 0;
      for (let at = step; at < end; at++) whole += lines.stride(at);
      for (let from = -1, stretch = 0; step < end; step++) {
        const vertex = steps.get(step);
        stretch += lines.stride(step);
        if (vertex >= 0 && passes.get(vertex) < 2) continue;
        const to = vertex < 0 ? -1 : nodeAt(vertex);
        if (from >= 0 && to >= 0) graph.addEdge(from, to, Number.isNaN(stated) ? stretch : stated * (stretch / whole));
        from = to;
        stretch = 0;
      }
    }
  }
}

export const geoJson: Format = {
  name: "A GeoJSON file",
  recognises: (file) => hasField(file, "features", "geometry", "geometries", "coordinates"),
  async read(file, job) {
    // A line's coordinates give its length along it, and not the straight way between its ends.
    const graph = new Graph({ ...job.options, lengths: job.options.lengths === "one" ? "one" : undefined });
    return fromGraph(graph, await new GeoJsonReader(file, job).read(graph), job);
  },
};
