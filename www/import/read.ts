// From files to a spider. JSON, tables of points and networks are told apart by content.
import { toMessage } from "../editor/model/fault.js";
import type { Reading } from "./common/reading.js";
import { nextTask } from "../editor/solver/next-task.js";
import { toInstance, type Spider, type SpiderLeg } from "../editor/model/spider.js";
import type { Instance } from "../editor/model/types.js";
import { checkDepths, checkProblem, checkR, isRecord, toSpider } from "../editor/model/validate.js";
import { findTitle, isEdgeList, type ColumnChoices, type Role, type Shape } from "./table/columns.js";
import { decode, type Decoded } from "./common/decode.js";
import { Edges } from "./network/edges.js";
import { findHeader } from "./table/header.js";
import { looksLikeJson, parseJson } from "../editor/model/json.js";
import { Network } from "./network/network.js";
import { listSources, type ReadOptions, type Sources, type SourceWithOptions } from "./common/options.js";
import { PointTables } from "./formats/point-table.js";
import { Table, type Pace } from "./table/table.js";

export interface Watch {
  signal?: AbortSignal;
  onProgress?: (share: number) => void;
}

type Text = SourceWithOptions & Decoded & { name: string };

/** How long reading holds the thread before other tasks get a turn. */
const SLICE_MS = 25;

class Reader {
  readonly reading: Reading = { notices: [], tables: [], hasLoops: false, pieces: [] };
  readonly #options: ReadOptions;
  readonly #watch: Watch;
  /** With several files, each message starts with the name of its own. */
  #prefix: (name: string) => string = () => "";
  #tablesRead = 0;
  #pauseAt = performance.now() + SLICE_MS;

  constructor(options: ReadOptions, watch: Watch) {
    this.#options = options;
    this.#watch = watch;
  }

  async read(sources: Sources): Promise<Spider> {
    const files = listSources(sources, this.#options);
    if (files.length > 1) this.#prefix = (name) => `${name}: `;
    const texts: Text[] = [];
    for (const file of files) texts.push(await this.#within(file.name, () => this.#decode(file, files.length)));
    const isJson = looksLikeJson(texts[0].text);
    const tables = isJson ? [] : this.#tables(texts);
    this.reading.tables = tables.map((table) => table.survey);
    for (const { name, notice, fault } of texts) {
      if (fault) throw new Error(this.#prefix(name) + fault);
      if (notice) this.#notice(notice, name);
    }

    const { r, problem } = this.#options;
    if (isJson) {
      const parsed = parseJson(texts[0].text);
      return toSpider(isRecord(parsed) ? { r, problem, ...parsed } : parsed, ({ text }) => this.#notice(text));
    }
    const { legs, listsFacilities } = await (tables[0].survey.shape === "points"
      ? this.#points(tables)
      : this.#network(tables));
    if (r === undefined) throw new Error("A CSV file carries no r. Give it as an option, such as { r: 3 }.");
    checkDepths({ legs });
    return { problem: checkProblem(problem ?? (listsFacilities ? "gathering" : "clustering")), r: checkR(r), legs };
  }

  async #decode(file: SourceWithOptions & { name: string }, files: number): Promise<Text> {
    const decoded = await decode(file.source, file.encoding);
    if (!/\S/.test(decoded.text)) throw new Error("The file is empty.");
    if (files > 1 && looksLikeJson(decoded.text)) throw new Error("A JSON file is a whole spider. Open it on its own.");
    return { ...file, ...decoded };
  }

  /** Beside an edge list, any other table holds nodes. */
  #tables(texts: Text[]): Table[] {
    const headers = texts.map(({ text, columns, decimal }) => findHeader(text, columns, decimal));
    const has = (file: number, title: string): boolean => findTitle(headers[file].titles, title) >= 0;
    // A title that was given for all the files is meant for those that have it.
    const isForOthers = (file: number, role: Role, choice: ColumnChoices[Role]): boolean =>
      typeof choice === "string" &&
      choice === this.#options.columns?.[role] &&
      !has(file, choice) &&
      texts.some((_, other) => has(other, choice));
    const choices = texts.map(({ columns = {} }, file) =>
      Object.fromEntries(Object.entries(columns).filter(([role, choice]) => !isForOthers(file, role as Role, choice))),
    );
    const areEdges = headers.map(({ titles }, file) => isEdgeList(titles, choices[file]));
    const other = areEdges.includes(true) ? "nodes" : "points";
    return texts.map((text, file) => {
      const options = { ...text, columns: choices[file] };
      return new Table(text.name, text.text, headers[file], areEdges[file] ? "edges" : other, options);
    });
  }

  async #points(tables: Table[]): Promise<{ legs: SpiderLeg[]; listsFacilities: boolean }> {
    const points = new PointTables();
    await this.#readEach(tables, points);
    const legs = points.legs();
    return { legs, listsFacilities: legs.some((leg) => leg.facilities.x.length > 0) };
  }

  async #network(tables: Table[]): Promise<{ legs: SpiderLeg[]; listsFacilities: boolean }> {
    const ofShape = (shape: Shape): Table[] => tables.filter(({ survey }) => survey.shape === shape);
    const notice = (text: string): void => this.#notice(text);
    const edges = new Edges();
    await this.#readEach(ofShape("edges"), edges);
    try {
      const tree = edges.tree(this.#options.loops === "cut", notice);
      const network = new Network(edges);
      await this.#readEach(ofShape("nodes"), network);
      return { legs: network.legs(tree, notice), listsFacilities: network.listsFacilities };
    } finally {
      this.reading.hasLoops = edges.hasLoops;
    }
  }

  async #readEach(tables: Table[], into: { read(table: Table, pace: Pace): Promise<void> }): Promise<void> {
    for (const table of tables) {
      const { name } = table.survey;
      await this.#within(name, async () => {
        await into.read(table, (share) => this.#pace((this.#tablesRead + share) / this.reading.tables.length));
        this.#tablesRead++;
        for (const text of table.finish()) this.#notice(text, name);
      });
    }
  }

  async #pace(share: number): Promise<void> {
    if (performance.now() < this.#pauseAt) return;
    this.#watch.onProgress?.(share);
    await nextTask();
    this.#watch.signal?.throwIfAborted();
    this.#pauseAt = performance.now() + SLICE_MS;
  }

  async #within<T>(name: string, work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (cause) {
      throw this.#prefix(name) ? new Error(this.#prefix(name) + (cause as Error).message, { cause }) : cause;
    }
  }

  #notice(text: string, name?: string): void {
    this.reading.notices.push({
      code: "assumed",
      text: name === undefined ? text : this.#prefix(name) + text,
      data: {},
    });
  }
}

/** Bad input is a reading with a refusal. It rejects only if it is aborted. */
export async function attemptReading(sources: Sources, options: ReadOptions, watch: Watch = {}): Promise<Reading> {
  const reader = new Reader(options, watch);
  const outcome = await reader.read(sources).then(
    (spider) => ({ spider }),
    (error: Error) => ({ refusal: toMessage(error) }),
  );
  watch.signal?.throwIfAborted();
  return { ...reader.reading, ...outcome };
}

/** Reads JSON, or one or more tables. Rejects with the place and the cause of any fault. */
export async function readInstance(sources: Sources, options: ReadOptions = {}): Promise<Instance> {
  const { onNotice = console.warn } = options;
  const reader = new Reader(options, {});
  const spider = await reader.read(sources);
  for (const { text } of reader.reading.notices) onNotice(text);
  return toInstance(spider);
}
