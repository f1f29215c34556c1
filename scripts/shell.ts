import { spawn, spawnSync, type ChildProcess, type SpawnSyncOptions } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export const WINDOWS = process.platform === "win32";

/** A program's file name on this system. */
export const executable = (name: string): string => (WINDOWS ? `${name}.exe` : name);

const failure = (program: string, args: string[], cause: string): string =>
  `${[program, ...args].join(" ")} failed: ${cause}`;

/** Runs a program in view, and throws if it fails. */
export function run(program: string, args: string[], options: SpawnSyncOptions = {}): void {
  const { status, error } = spawnSync(program, args, { stdio: "inherit", ...options });
  if (status !== 0) throw new Error(failure(program, args, error?.message ?? `status ${status}`));
}

/** Runs a program out of view. What it printed is in the error, if it fails. */
export function runQuietly(program: string, args: string[], env = process.env): void {
  const { status, error, stdout, stderr } = spawnSync(program, args, { encoding: "utf8", env, maxBuffer: 1e8 });
  if (status !== 0)
    throw new Error(`${stdout ?? ""}${stderr ?? ""}${failure(program, args, error?.message ?? `status ${status}`)}`);
}

/** Waits for a program that runs out of view. What it printed is in the error, if it fails. */
export function finished(child: ChildProcess): Promise<void> {
  return new Promise((resolve, reject) => {
    let printed = "";
    for (const stream of [child.stdout, child.stderr]) stream?.on("data", (chunk) => (printed += chunk));
    const [program, ...args] = child.spawnargs;
    const fail = (cause: string): void => reject(new Error(printed + failure(program, args, cause)));
    child.on("error", (error) => fail(error.message));
    child.on("close", (status) => (status === 0 ? resolve() : fail(`status ${status}`)));
  });
}

/** Like `runQuietly`, while other work goes on. */
export function runAside(program: string, args: string[], env = process.env): Promise<void> {
  return finished(spawn(program, args, { env, stdio: ["ignore", "pipe", "pipe"] }));
}

/** The program and arguments that run a command-line script from an installed npm package. */
export function packageCommand(script: string, args: string[]): [program: string, args: string[]] {
  return [process.execPath, [join("node_modules", script), ...args]];
}

/** What a program prints, or undefined if it is missing or fails. */
export function output(program: string, args: string[], env = process.env): string | undefined {
  const { status, stdout } = spawnSync(program, args, { encoding: "utf8", env });
  return status === 0 ? stdout.trim() : undefined;
}

export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, executable(name)))).find(existsSync);
}

export function withPath(env: NodeJS.ProcessEnv, folder: string): NodeJS.ProcessEnv {
  // Windows spells it Path, and a copy of the environment no longer ignores case.
  const name = Object.keys(env).find((key) => key.toUpperCase() === "PATH") ?? "PATH";
  return { ...env, [name]: folder + delimiter + env[name] };
}
