// An ESLint rule: in www/, imports run one way between floors, between folders and between files.
// Type imports count too, which is why no ready-made rule would do.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import typescript from "typescript";

/** @param {string} from @param {string} specifier */
const target = (from, specifier) => resolve(dirname(from), specifier.replace(/\.js$/, ".ts"));

/** @param {string} root @param {string} file */
const namesOf = (root, file) => relative(root, file).split(sep);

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
  const depth = namesOf(root, from).findIndex((name, index) => name !== namesOf(root, to)[index]);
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
 * @param {string} root
 * @param {string[][]} floors The folders of `root`, lowest first. Files directly in `root` are above them all.
 * @returns {import("eslint").Rule.RuleModule}
 */
export function oneWayImports(root, floors) {
  /** @param {string} file */
  function floorOf(file) {
    const [folder, inside] = namesOf(root, file);
    return inside === undefined ? floors.length : floors.findIndex((floor) => floor.includes(folder));
  }

  /** @param {string} from @param {string} to */
  function fault(from, to) {
    const [own, inside] = namesOf(root, from);
    const [other] = namesOf(root, to);
    if (other === "..") return undefined;
    if (floorOf(from) < 0) return `The folder ${own} is on no floor. Add it to eslint.config.js.`;
    if (own !== other && inside !== undefined) {
      return floorOf(to) < floorOf(from) ? undefined : `${own} may import only from lower floors, and ${other} is not.`;
    }
    return closesCircle(root, from, to) ? "This import closes a circle of files or folders." : undefined;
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
