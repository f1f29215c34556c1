// Runs the built command in a folder of its own.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const COMMAND = resolve("dist/command.js");

/** A folder with these files, in which the command can be run. */
export function folder(t, files = {}) {
  const cwd = fs.mkdtempSync(join(tmpdir(), "spider-gather-"));
  t.after(() => fs.rmSync(cwd, { recursive: true }));
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(join(cwd, name), content);
  return {
    cwd,
    run: (line, input = "") =>
      spawnSync(process.execPath, [COMMAND, ...line.split(" ")], { cwd, input, encoding: "utf8" }),
    /** A line of shell, in which "$@" is the command. */
    shell: (line) => spawnSync("sh", ["-c", line, "sh", process.execPath, COMMAND], { cwd, encoding: "utf8" }),
    read: (name) => fs.readFileSync(join(cwd, name), "utf8"),
    list: () => fs.readdirSync(cwd).sort(),
  };
}
