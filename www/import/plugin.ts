// The importer: tables and networks, wherever the editor alone takes JSON.
import { toFault } from "../editor/model/fault.js";
import type { Hooks, Plugin, Reader } from "../editor/plugin/plugin.js";
import type { Shell } from "../editor/plugin/shell.js";
import { forAuthor } from "./page/advice.js";
import { readInBackground } from "./page/background.js";
import { Opener } from "./page/opener.js";
import previewStyles from "./page/preview.css";

const read: Reader["read"] = async (source, defaults) => {
  const { spider, refusal, notices } = await readInBackground([{ source }], defaults);
  if (!spider) throw toFault({ ...refusal!, text: forAuthor(refusal!) });
  return { spider, notices };
};

function attach(shell: Shell): Hooks {
  const opener = new Opener(shell, shell.sheets);
  return {
    reader: { read, open: (sources) => opener.open(sources) },
    openMenu: () => () => ({ openers: opener.chooser() }),
  };
}

export const importer = { styles: previewStyles, attach } satisfies Plugin;
