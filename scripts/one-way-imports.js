// An ESLint rule: in www/, imports run one way between floors, between folders and between files.
// Type imports count too, which is why no ready-made rule would do.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import typescript from "typescript";

/** @param {string} from @param {string} specifier */
const target = (from, specifier) => resolve(dirname(from), specifier.replace(/\.js$/, ".ts"));

/** @param {string} root @param {string} file */
const namesOf = (root, file) => relative(root, file).split(sep);

/** How many folders two paths share. @param {string} root @param {string} from @param {string} to */
const partingDepth = (root, from, to) =>
  namesOf(root, from).findIndex((name, index) => name !== namesOf(root, to)[index]);

/** @param {string} file */
function importsOf(file) {
  if (!file.endsWith(".ts") || !existsSync(file)) return [];
  const specifiers = typescript.preProcessFile(readFileSync(file, "utf8")).importedFiles.map((one) => one.fileName);
  return specifiers.filter((specifier) => specifier.startsWith(".")).map((specifier) => target(file, specifier));
}

/**
 * Where two paths part, each goes into a file or a folder. The import closes a circle if a chain of imports
 * leads from the imported side back into the importing one.
 * @param {string} root @param {string} from @param {string} to
 */
function closesCircle(root, from, to) {
  const depth = partingDepth(root, from, to);
  /** @param {string} file */
  const side = (file) => resolve(root, ...namesOf(root, file).slice(0, depth + 1));
  const reached = new Set([side(to)]);
  for (const place of reached) {
    const files = place.endsWith(".ts") ? [place] : typescript.sys.readDirectory(place, [".ts"]);
    for (const next of files.flatMap(importsOf).map(side)) if (dirname(next) === dirname(side(to))) reached.add(next);
  }
  return reached.has(side(from));
}

/**
 * Files directly in a folder are above all its floors.
 * @param {string[][]} floors @param {string} name
 */
function floorOf(floors, name) {
  if (name.endsWith(".ts")) return floors.length;
  const own = floors.findIndex((floor) => floor.includes(name));
  return own >= 0 ? own : floors.findIndex((floor) => floor.includes("*"));
}

/**
 * @param {string} root
 * @param {Record<string, string[][]>} floorsByFolder For some folders of `root`, their own folders, lowest first.
 * @returns {import("eslint").Rule.RuleModule}
 */
export function oneWayImports(root, floorsByFolder) {
  /** @param {string} from @param {string} to */
  function fault(from, to) {
    const depth = partingDepth(root, from, to);
    const own = namesOf(root, from)[depth];
    const other = namesOf(root, to)[depth];
    const floors = floorsByFolder[namesOf(root, from).slice(0, depth).join("/")];
    if (depth === 0) return undefined;
    if (!floors || own.endsWith(".ts"))
      return closesCircle(root, from, to) ? "This import closes a circle of files or folders." : undefined;
    const unlisted = [own, other].find((name) => floorOf(floors, name) < 0);
    if (unlisted) return `The folder ${unlisted} is on no floor. Add it to eslint.config.js.`;
    if (floorOf(floors, other) < floorOf(floors, own)) return undefined;
    return `${own} may import only from lower floors, and ${other} is not.`;
  }

  return {
    create(context) {
      /** @param {any} node */
      function check(node) {
        const specifier = node.source?.value ?? node.argument?.literal?.value;
        const message = specifier?.startsWith(".") && fault(context.filename, target(context.filename, specifier));
        if (message) context.report({ node, message });
      }
      return {
        "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType": check,
      };
    },
  };
}
