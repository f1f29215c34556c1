// Newick trees, such as (A:1,(B:2,C:2):1); The leaves are the users.
import { Fault } from "../../editor/model/fault.js";
import { lineAndColumn } from "../../editor/model/json.js";
import { MAX_POSITION } from "../../editor/model/spider.js";
import { PACE, type Format, type ReadJob } from "../common/format.js";
import { quoted } from "../common/reading.js";
import { Graph } from "../network/graph.js";
import { fromGraph } from "../network/network.js";
import { NumberList } from "../network/storage.js";

const BARE_WORD = /[^()[\],:;]*/y;
const SPACES = /\s*/y;

class NewickReader {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** Keeps its own record of the open brackets, so that no depth overflows a stack. */
  async read(graph: Graph, job: ReadJob): Promise<void> {
    graph.where = () => this.#place();
    const parents = new NumberList();
    // The node whose children are being read, or -1 outside all brackets.
    let open = -1;
    do {
      if (graph.ids.length % PACE === 0) await job.pace(this.#at / this.#text.length);
      let node = graph.addNode("");
      parents.push(open);
      if (this.#take("(")) {
        graph.setUsers(node, 0);
        open = node;
        continue;
      }
      graph.ids[node] = this.#word();
      // This leaf ends here, and so does each node whose bracket closes after it.
      for (;;) {
        const length = this.#take(":") ? this.#length() : NaN;
        if (open < 0) break;
        graph.addEdge(open, node, length);
        if (this.#take(",")) break;
        if (!this.#take(")")) this.#refuse('"," or ")"');
        node = open;
        open = parents.get(node);
        // A number here says how well the branch is supported.
        graph.ids[node] = this.#word().replace(/^[\d./]+$/, "");
      }
    } while (open >= 0);
    this.#take(";");
    if (this.#take("(")) throw new Fault("bad-format", `${this.#place()}: a second tree starts. Keep one in the file.`);
    if (this.#at < this.#text.length) this.#refuse("the end of the tree");
  }

  /** Moves past spaces and [comments], and then past this character if it is next. */
  #take(character: string): boolean {
    for (this.#match(SPACES); this.#text[this.#at] === "["; this.#match(SPACES)) this.#passNext("]");
    const isNext = this.#text[this.#at] === character;
    if (isNext) this.#at++;
    return isNext;
  }

  #word(): string {
    // Some programs wrap their lines anywhere, even within a name.
    if (!this.#take("'"))
      return this.#match(BARE_WORD)
        .replace(/[\r\n]/g, "")
        .trim()
        .normalize();
    const start = this.#at;
    // Two quotation marks stand for one.
    for (this.#passNext("'"); this.#text[this.#at] === "'"; this.#passNext("'")) this.#at++;
    return this.#text
      .slice(start, this.#at - 1)
      .replaceAll("''", "'")
      .normalize();
  }

  #length(): number {
    const word = this.#word();
    const length = /^[\d.e+-]+$/i.test(word) ? Number(word) : NaN;
    return length >= 0 && length <= MAX_POSITION ? length + 0 : this.#refuse("a length from 0 to 1e15", word);
  }

  #match(pattern: RegExp): string {
    pattern.lastIndex = this.#at;
    const [found] = pattern.exec(this.#text)!;
    this.#at += found.length;
    return found;
  }

  #passNext(character: string): void {
    const found = this.#text.indexOf(character, this.#at);
    this.#at = found >= 0 ? found + 1 : this.#refuse(`a closing ${character}`, "");
  }

  #place(): string {
    const { line, column } = lineAndColumn(this.#text, this.#at);
    return `Line ${line}, column ${column}`;
  }

  #refuse(wanted: string, found = this.#text.slice(this.#at, this.#at + 10)): never {
    const has = found ? quoted(found) : "none";
    throw new Fault("bad-format", `${this.#place()}: Newick needs ${wanted} here, but has ${has}.`);
  }
}

export const newick: Format = {
  name: "A Newick file",
  recognises({ text, delimiter }) {
    // A table may start with a bracket too: "(km);leg", or a title such as "(Draft, 2026)" above more lines.
    const start = text.slice(0, 10_000).replace(/\[[^[\]]*\]/g, "");
    if (delimiter || !/^\s*\((?![^,:(]*\)[^:]*\n)/.test(start)) return false;
    return text.trimEnd().endsWith(";") || /:\s*[\d.]+\s*[,)]/.test(start) || !start.trim().includes("\n");
  },
  async read({ text }, job) {
    const graph = new Graph(job.options);
    await new NewickReader(text).read(graph, job);
    return fromGraph(graph, "a Newick tree, with a user at each leaf", job);
  },
};
