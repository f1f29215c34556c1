// A table beside a network's edges, with a row for each node.
import { match } from "../table/form.js";
import { FACT_ROLES, parseFacts, type NetworkForm } from "../table/table-graph.js";

export const nodeTable: NetworkForm = {
  shape: "nodes",
  name: "nodes",
  roles: ["id", ...FACT_ROLES],
  keys: [],
  needs: ["id"],
  guess: (sample) => [match(sample, nodeTable)],
  read: (table, network) =>
    table.read(
      (cells) => {
        const id = cells.id.nodeId() || cells.id.refuse("a node's id");
        const node = network.spellings.find(id) ?? cells.id.refuse("a node that some edge has");
        if (network.describer(node)?.guess.form === nodeTable) cells.id.refuse("a node that no earlier row has");
        return { node, facts: parseFacts(cells) };
      },
      ({ node, facts }) => network.describe(node, facts, table),
    ),
};
