import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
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
  return {
    path: (...names) => join(folder, ...names),
    addScript: (...names) => cpSync("dist/spider-gather.js", join(folder, ...names, "spider-gather.js")),
    run: (program, args, env) =>
      execFileSync(program, args, {
        cwd: folder,
        encoding: "utf8",
        stdio: "pipe",
        maxBuffer: 1e8,
        env: { ...Object.fromEntries(inherited), ...env },
      }),
  };
}
