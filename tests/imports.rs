//! Holds the modules of `src/` to importing one way. Tests may import anything.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Lowest first. A module may import only from earlier floors. Within a folder no modules form a circle.
const FLOORS: [&[&str]; 7] = [
    &["support"],
    &["model"],
    &["check", "search"],
    &["spider", "tree"],
    &["solver"],
    &["classroom", "hardness"],
    &["wasm"],
];

/// The segments of a path from the crate's root.
type ModulePath = Vec<String>;

/// The tokens of each module.
#[derive(Default)]
struct Crate(BTreeMap<ModulePath, Vec<String>>);

impl Crate {
    /// `file` is relative to `src/`.
    fn add(&mut self, file: &str, text: &str) {
        let segments = file.trim_end_matches(".rs").split('/').filter(|name| !["mod", "lib"].contains(name));
        let module: ModulePath = segments.map(String::from).collect();
        if !module.iter().any(|name| name == "tests" || name == "testing") {
            self.0.insert(module, tokens(text.split("mod tests {").next().unwrap()));
        }
    }

    fn read(&mut self, folder: &Path, prefix: &str) {
        for entry in folder.read_dir().unwrap().map(Result::unwrap) {
            let name = format!("{prefix}{}", entry.file_name().display());
            if entry.path().is_dir() {
                self.read(&entry.path(), &format!("{name}/"));
            } else if name.ends_with(".rs") {
                self.add(&name, &std::fs::read_to_string(entry.path()).unwrap());
            }
        }
    }

    /// The paths written in `module`: either those that it re-exports from its children, or all the others.
    fn paths(&self, module: &ModulePath, reexports: bool) -> Vec<Vec<String>> {
        let (mut rest, mut found) = (&self.0[module][..], Vec::new());
        while !rest.is_empty() {
            let is_reexport = matches!(rest, [a, b, root, ..] if a == "pub" && b == "use" && root != "crate" && root != "super");
            rest = &rest[if is_reexport { 2 } else { 0 }..];
            let paths = take_paths(&mut rest);
            found.extend(paths.into_iter().filter(|path| path.len() > 1 && is_reexport == reexports));
        }
        found
    }

    /// The module that defines what `path` names, when written in `module`.
    fn resolve(&self, module: &ModulePath, path: &[String]) -> ModulePath {
        let mut at = module.clone();
        for segment in path {
            let child = [&at[..], std::slice::from_ref(segment)].concat();
            match segment.as_str() {
                "crate" => at.clear(),
                "super" => drop(at.pop()),
                _ if self.0.contains_key(&child) => at = child,
                _ => {
                    let reexport =
                        self.paths(&at, true).into_iter().find(|path| path.last() == Some(segment));
                    return reexport.map_or(at.clone(), |path| self.resolve(&at, &path));
                }
            }
        }
        at
    }

    /// Each import, cut down to where its two ends part: `a::b::c` using `a::d::e` gives `a::b`, `a::d`.
    fn imports(&self) -> BTreeSet<(String, String)> {
        let mut imports = BTreeSet::new();
        for from in self.0.keys() {
            for to in self.paths(from, false).iter().map(|path| self.resolve(from, path)) {
                let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
                let name = |module: &ModulePath| module[..module.len().min(shared + 1)].join("::");
                if *from != to && !to.is_empty() {
                    imports.insert((name(from), name(&to)));
                }
            }
        }
        imports
    }

    fn faults(&self) -> Vec<String> {
        let imports = self.imports();
        let floor = |name: &str| FLOORS.iter().position(|floor| floor.contains(&name));
        let tops = self.0.keys().filter(|module| module.len() == 1).map(|module| &module[0]);
        let mut faults: Vec<String> =
            tops.filter(|top| floor(top).is_none()).map(|top| format!("{top} has no floor")).collect();
        for (from, to) in &imports {
            if floor(from).is_some() && floor(to) >= floor(from) {
                faults.push(format!("{from} imports {to}, which is not below it"));
            } else if leads_to(&imports, to, from) {
                faults.push(format!("{from} imports {to}, which leads back to it"));
            }
        }
        faults
    }
}

/// Words, `::` and single signs, without comments.
fn tokens(text: &str) -> Vec<String> {
    let code = text.lines().map(|line| line.split("//").next().unwrap()).collect::<Vec<_>>().join(" ");
    let spaced = |sign: char| match sign {
        '_' | ':' => sign.to_string(),
        _ if sign.is_alphanumeric() => sign.to_string(),
        _ => format!(" {sign} "),
    };
    let code: String = code.chars().map(spaced).collect();
    code.replace("::", " :: ").split_whitespace().map(String::from).collect()
}

/// Takes one token, or a whole path: `a::{b, c::d}` gives `a::b` and `a::c::d`.
fn take_paths(tokens: &mut &[String]) -> Vec<Vec<String>> {
    let first = tokens.split_off_first().unwrap();
    if tokens.first().is_none_or(|next| next != "::") {
        return vec![vec![first.clone()]];
    }
    *tokens = &tokens[1..];
    let mut tails = Vec::new();
    if tokens[0] == "{" {
        while tokens[0] != "}" {
            tails.extend(take_paths(tokens).into_iter().filter(|tail| tail[0] != "{" && tail[0] != ","));
        }
        *tokens = &tokens[1..];
    } else {
        tails = take_paths(tokens);
    }
    tails.into_iter().map(|tail| [vec![first.clone()], tail].concat()).collect()
}

fn leads_to(imports: &BTreeSet<(String, String)>, start: &str, goal: &str) -> bool {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
    while let Some(at) = pending.pop() {
        if seen.insert(at) {
            pending.extend(imports.iter().filter(|import| import.0 == at).map(|import| import.1.as_str()));
        }
    }
    seen.contains(goal)
}

#[test]
fn modules_import_one_way() {
    let mut source = Crate::default();
    source.read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "");
    assert!(source.imports().contains(&("solver".into(), "tree".into())));
    assert_eq!(source.faults(), [""; 0]);
}

#[test]
fn an_upward_import_a_circle_and_a_module_with_no_floor_are_found() {
    let mut source = Crate::default();
    for (file, text) in [
        ("lib.rs", "pub use solver::{Options, solve};"),
        ("solver.rs", ""),
        ("extra.rs", ""),
        ("model.rs", "use crate::{Options};"),
        ("check.rs", "// crate::solve\n mod tests { use crate::solve; }"),
        ("tree/mod.rs", "fn run() { pass::run() }"),
        ("tree/pass.rs", "use super::Settings;"),
    ] {
        source.add(file, text);
    }
    let expected = [
        "extra has no floor",
        "model imports solver, which is not below it",
        "tree imports tree::pass, which leads back to it",
        "tree::pass imports tree, which leads back to it",
    ];
    assert_eq!(source.faults(), expected);
}
