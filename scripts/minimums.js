// Plain JavaScript that an old Node can still parse, because it runs before anything is installed.
import { spawnSync } from "node:child_process";

/** @param {string} version @param {string} least */
export function isAtLeast(version, least) {
  return version.localeCompare(least, "en", { numeric: true }) >= 0;
}

/**
 * What is wrong with this Node, if anything. The range is that of ESLint's dependencies, the strictest.
 * @param {string} version
 */
export function nodeFault(version) {
  const major = parseInt(version);
  const fits =
    major >= 24 || (major === 22 && isAtLeast(version, "22.13")) || (major === 20 && isAtLeast(version, "20.19"));
  if (fits) return undefined;
  return `This needs Node 20.19+, 22.13+ or 24+, and found ${version}. Get a newer one from https://nodejs.org.`;
}

/**
 * What is wrong with this Rust, if anything.
 * @param {string} least @param {string} purpose
 */
export function rustFault(least, purpose) {
  const printed = spawnSync("rustc", ["--version"], { encoding: "utf8" }).stdout;
  const version = /^rustc ([\d.]+)/.exec(printed || "");
  if (!version) return `${purpose} needs Rust ${least} or later, and found none. Install it from https://rustup.rs.`;
  if (isAtLeast(version[1], least)) return undefined;
  return `${purpose} needs Rust ${least} or later, and found ${version[1]}. Run "rustup update".`;
}
