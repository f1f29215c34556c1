import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** An empty folder outside the checkout, filled from sites/ if `site` is given. */
export function scratch(t, site) {
  const folder = mkdtempSync(join(tmpdir(), "spider-gather-"));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  if (site) cpSync(`tests/hosts/sites/${site}`, folder, { recursive: true });
  // npm passes its settings to scripts, and they would point an inner npm back at the checkout.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_local_prefix|package|lifecycle)|^NODE_TEST/.test(name),
  );
  /** Returns all that the program printed, and throws it if the program fails. */
  const run = (program, args, settings) => {
    const env = { ...Object.fromEntries(inherited), ...settings };
    const { status, error, stdout, stderr } = spawnSync(program, args, {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: 1e8,
      env,
    });
    if (status !== 0) throw error ?? new Error(`${program} ${args.join(" ")} failed:\n${stdout}${stderr}`);
    return stdout + stderr;
  };
  return {
    path: (...names) => join(folder, ...names),
    addScript: (...names) => cpSync("dist/spider-gather.js", join(folder, ...names, "spider-gather.js")),
    write: (name, text) => writeFileSync(join(folder, name), text),
    run,
    install: (...packages) => run("npm", ["install", "--prefix", ".", "--no-audit", "--no-fund", ...packages]),
  };
}

/** The npm package as a tarball. */
export function packed(t, ...flags) {
  const folder = scratch(t);
  execFileSync("npm", ["pack", ...flags, "--pack-destination", folder.path()], { stdio: "pipe" });
  return folder.path(readdirSync(folder.path())[0]);
}
