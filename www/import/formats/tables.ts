// Reads tables, alone or together: points, or a network and its nodes.
import { Fault } from "../../editor/model/fault.js";
import { counted } from "../../editor/model/words.js";
import type { Found, ReadJob, TextFile } from "../common/format.js";
import { ambiguity } from "../common/reading.js";
import type { ColumnRole, TableShape } from "../common/roles.js";
import { Graph } from "../network/graph.js";
import { fromGraph, LENGTHS_BY_COORDINATES, LENGTHS_OF_ONE } from "../network/network.js";
import { GRADE, type Form } from "../table/form.js";
import { findHeader, LONE } from "../table/header.js";
import { ask, describeColumns } from "../table/question.js";
import { TableSample, type Spreadsheet } from "../table/sample.js";
import { TableGraph, type NetworkForm } from "../table/table-graph.js";
import { Table } from "../table/table.js";
import { findTitle, rolesNamed } from "../table/titles.js";
import { chooseForm, hasLengths, type Verdict } from "./choose.js";
import { NETWORK_FORMS } from "./list.js";
import { nodeTable } from "./node-table.js";
import { pointTable, PointTables } from "./point-table.js";

export const TABLE_FORMS = [pointTable, ...NETWORK_FORMS, nodeTable];

export const formOf = (shape: TableShape): Form => TABLE_FORMS.find((form) => form.shape === shape)!;

interface Surveyed {
  table: Table;
  verdict: Verdict;
}

function toSheets(files: TextFile[], { options }: ReadJob): Spreadsheet[] {
  const headers = files.map(findHeader);
  return files.map((file, index) => {
    const header = headers[index];
    // A title that was given for all the files is meant for those that have it.
    const isForOthers = ([role, choice]: [string, unknown]): boolean =>
      typeof choice === "string" &&
      choice === options.columns?.[role as ColumnRole] &&
      findTitle(header.titles, choice) < 0 &&
      headers.some(({ titles }) => findTitle(titles, choice) >= 0);
    const choices = Object.fromEntries(Object.entries(file.columns ?? {}).filter((entry) => !isForOthers(entry)));
    return {
      file,
      header,
      sample: new TableSample(file.text, header, options.lengths ? { ...choices, length: null } : choices),
    };
  });
}

/** Beside the likeliest network, a table holds more of the same, or else its nodes. */
function findNodeTables(sheets: Spreadsheet[], verdicts: Verdict[]): Verdict[] {
  const merits = verdicts.map(({ guesses: [guess] }, index) => {
    if (guess.form.shape === "points") return -1;
    const isChosen = guess.form.keys.some((role) => sheets[index].sample.choices[role]);
    return (isChosen ? GRADE.certain : guess.grade) + Number(hasLengths(guess)) / 2;
  });
  const lead = merits.indexOf(Math.max(...merits));
  if (merits[lead] < 0) return verdicts;
  return verdicts.map((verdict, index) => {
    const [guess] = verdict.guesses;
    const isAlike = guess.form === verdicts[lead].guesses[0].form && guess.grade >= GRADE.named && hasLengths(guess);
    const isNetwork = isAlike || merits[index] >= Math.min(merits[lead], GRADE.certain);
    return isNetwork ? verdict : { guesses: nodeTable.guess(sheets[index].sample), isSure: true };
  });
}

/** Finds what each table seems to be. It refuses nothing, so that a preview can show them all. */
export function surveyTables(files: TextFile[], job: ReadJob): Surveyed[] {
  const sheets = toSheets(files, job);
  const verdicts = findNodeTables(
    sheets,
    sheets.map(({ sample }) => chooseForm(sample)),
  );
  const notation = {};
  const tables = sheets.map((sheet, index) => new Table(sheet, verdicts[index].guesses[0], job, notation));
  job.reading.tables = tables.map(({ survey }) => survey);
  return tables.map((table, index) => ({ table, verdict: verdicts[index] }));
}

function missingColumn(table: Table): string | undefined {
  const { form, columns, absent } = table.guess;
  const { header, sample } = table.sheet;
  if (absent)
    return `Row ${header.row || 1}: there is no column ${JSON.stringify(sample.choices[absent])} to take for the ${absent}.`;
  if (new Set(Object.values(columns)).size < Object.keys(columns).length) return "One column was chosen for two roles.";
  // Points with no leg are all on one, unless a column that we do not know might name it.
  const mayHaveLegs = form.shape === "points" && sample.choices.leg !== null && table.unused().length > 0;
  const missing = [...form.needs, ...(mayHaveLegs ? ["leg" as const] : [])].find((role) => !table.has(role));
  if (!missing) return undefined;
  const named = rolesNamed(header.titles);
  if (missing === "position" && named.has("id") && named.has("lat"))
    return "This looks like a table of nodes. Open it together with the list of their edges.";
  const start = header.row > 0 ? `Row ${header.row} looks like the header, but has no "${missing}" column. ` : "";
  if (form.shape === "nodes") return `${start}A table beside a network holds its nodes, and needs an "id".`;
  if (form.shape !== "points") return `${start}A table of ${form.name} needs one.`;
  return `${start}A table needs a header row that names the columns "leg" and "position", or "from", "to" and "length".`;
}

/** Refuses a table whose columns are not settled, with a question if there are guesses to choose from. */
function checkColumns({ table, verdict }: Surveyed, hasPlaces: boolean): void {
  const { header, sample } = table.sheet;
  if (header.mayBeLone) {
    throw ambiguity("The spaces may separate columns, or group the digits of one number.", [
      { label: "Spaces separate columns", options: { delimiter: " " } },
      { label: "Each row is one number", options: { delimiter: LONE } },
    ]);
  }
  const missing = missingColumn(table);
  if (missing) throw new Fault("missing-column", missing, { option: "columns" });
  const measures = hasPlaces ? [LENGTHS_BY_COORDINATES, LENGTHS_OF_ONE] : [LENGTHS_OF_ONE];
  const question = ask(sample, verdict.guesses, verdict.isSure, header.row, measures);
  if (question) throw question;
}

async function readEach(tables: Table[], job: ReadJob, read: (table: Table) => Promise<void>): Promise<void> {
  for (const table of tables) {
    await job.within(table.sheet.file, async () => {
      await read(table);
      table.finish();
    });
  }
}

async function readNetwork(tables: Table[], job: ReadJob): Promise<Graph> {
  const graph = new Graph(job.options);
  const network = new TableGraph(graph, tables);
  const read = (table: Table): Promise<void> => {
    graph.where = () => `Row ${table.cells.rows.row}`;
    return (table.guess.form as NetworkForm).read(table, network);
  };
  const nodeTables = tables.filter(({ guess }) => guess.form === nodeTable);
  await readEach(
    tables.filter((table) => !nodeTables.includes(table)),
    job,
    read,
  );
  // Where each node has a row of its own, two rows are two nodes.
  const joined = tables.every(({ guess }) => guess.form.shape !== "parents") && network.spellings.joinIfInPieces();
  if (joined) job.notice("assumed", joined);
  await readEach(nodeTables, job, read);

  if (!tables.some((table) => table.has("count"))) {
    job.notice("assumed", 'No "count" column was given, so each node has one user.');
  } else if (nodeTables.length > 0) {
    const { length } = graph.ids.filter((id, node) => !network.describer(node) && network.spellings.find(id) === node);
    if (length > 0) job.notice("assumed", `The node table lacks ${counted(length, "node")}. Such a node has one user.`);
  }
  if (!graph.facilities) job.notice("assumed", 'No "facility" column was given, so each node has a facility.');
  return graph;
}

export async function readTables(surveyed: Surveyed[], job: ReadJob): Promise<Found> {
  const tables = surveyed.map(({ table }) => table);
  const hasPlaces = tables.some((table) => table.has("lat") && table.has("lon"));
  for (const each of surveyed) await job.within(each.table.sheet.file, () => checkColumns(each, hasPlaces));
  const forms = tables.map(
    ({ sheet, guess: { form, columns } }) => `${form.name} (${describeColumns(sheet.sample, form, columns)})`,
  );
  const form = [...new Set(forms)].join(" and ");
  if (tables[0].guess.form.shape !== "points") return fromGraph(await readNetwork(tables, job), form, job);
  const points = new PointTables();
  await readEach(tables, job, (table) => points.read(table));
  return points.found(form);
}
