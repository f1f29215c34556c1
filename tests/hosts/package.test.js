// The npm package and the crate, used from empty folders outside the checkout.
// The git installs take the last commit, not the working tree.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { exercise, visit } from "./drive.js";
import { packed, scratch } from "./scratch.js";

const REPOSITORY = pathToFileURL(".").href.replace(/\/$/, "");

const IN_NODE = `
  import { solve, readInstance, arrearsToSpider } from "spider-gather";
  import "spider-gather/element";
  import "spider-gather/light";
  const { value } = await solve(await readInstance("leg,position\\nA,1\\nB,2", { r: 2 }));
  console.log(value + " " + (await arrearsToSpider({ duties: [[[1, 1]]], budgets: [] })).threshold);`;

for (const [source, locate] of Object.entries({ "a tarball": packed, "a git URL": () => `git+${REPOSITORY}` })) {
  test(`from ${source}: solves in Node, type-checks, and renders from a script tag and through Vite`, async (t) => {
    const project = scratch(t, "vite");
    writeFileSync(project.path("package.json"), '{ "private": true, "type": "module" }');
    project.run("npm", ["install", locate(t), "vite@8"]);
    assert.equal(project.run("node", ["--input-type=module", "--eval", IN_NODE]), "3 4\n");
    for (const modules of [["nodenext"], ["esnext", "--moduleResolution", "bundler"]]) {
      project.run("node", [
        resolve("node_modules/typescript/bin/tsc"),
        "main.ts",
        "--noEmit",
        "--strict",
        "--target",
        "es2022",
        "--module",
        ...modules,
      ]);
    }
    project.run("npx", ["vite", "build", "--base", "./"]);
    const widget = await visit(t, project.path("dist"));
    await exercise(widget);
    assert.equal(await widget.page.title(), "Optimum 3");

    cpSync("tests/hosts/sites/plain/index.html", project.path("node_modules/spider-gather/dist/plain.html"));
    await exercise(await visit(t, project.path("node_modules/spider-gather/dist"), "plain.html"));
  });
}

test("installing the tarball runs no script, and npm warns of none", (t) => {
  const project = scratch(t);
  assert.doesNotMatch(project.install(packed(t)), /warn|script/i);
  const { packages } = JSON.parse(readFileSync(project.path("package-lock.json")));
  assert.equal(packages["node_modules/spider-gather"].hasInstallScript, undefined);
});

test("packed from a git URL and installed globally, the command runs", (t) => {
  const project = scratch(t);
  project.run("npm", ["pack", `git+${REPOSITORY}`]);
  const [tarball] = readdirSync(project.path());
  project.run("npm", ["install", "--global", "--prefix", project.path("global"), `./${tarball}`]);
  project.write("stops.csv", "leg,position\nA,1\nB,2");
  assert.match(project.run(project.path("global/bin/spider-gather"), ["stops.csv", "--r", "2"]), /spans 3/);
});

test("the light module renders and solves through Vite", async (t) => {
  const project = scratch(t, "vite");
  project.write("package.json", '{ "private": true, "type": "module" }');
  project.write("main.ts", readFileSync(project.path("main.ts"), "utf8").replace("/element", "/light"));
  project.install(packed(t), "vite@8");
  project.run("npx", ["vite", "build", "--base", "./"]);
  await exercise(await visit(t, project.path("dist")));
});

test("the crate works as a git dependency", (t) => {
  const project = scratch(t);
  mkdirSync(project.path("src"));
  writeFileSync(
    project.path("Cargo.toml"),
    `[package]\nname = "user"\nedition = "2024"\n[dependencies]\nspider-gather = { git = "${REPOSITORY}" }\n`,
  );
  writeFileSync(
    project.path("src/main.rs"),
    `use spider_gather::*;
    fn main() {
        let instance = Instance { problem: Problem::Gathering, r: 2, legs: vec![Leg::new(&[1.0], &[3.0]), Leg::new(&[2.0], &[])] };
        print!("{:?}", solve(&instance, Options::default()).unwrap().value);
    }`,
  );
  assert.equal(project.run("cargo", ["run", "--quiet"]), "Some(5.0)");
});
