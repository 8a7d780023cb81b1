//! The layout of `src`: which files and folders may import which.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use syn::visit::{self, Visit};
use syn::{Item, UseTree};

/// The rows of the table in `docs/architecture.md`.
const ROWS: [&[&str]; 11] = [
    &["memory"],
    &["support"],
    &["term"],
    &["measure", "theorem"],
    &["reduce"],
    &["lambda"],
    &["short"],
    &["named"],
    &["read", "write", "generate"],
    &["batch"],
    &["internal.rs"],
];

/// The folders in which no files import each other in a circle.
const WITHOUT_CIRCLES: [&str; 12] = [
    "memory",
    "support/limits",
    "named",
    "write/picture",
    "write/coq",
    "write/lean",
    "read/terms",
    "read/lam",
    "read/coq",
    "read/metamath",
    "lambda/evaluation",
    "bin",
];

/// The segments of a path. Those of a module are counted from the root of its crate.
type Segments = Vec<String>;

/// What one file names.
#[derive(Default)]
struct Module {
    file: PathBuf,
    /// The path behind each name that a `use` brings in.
    aliases: BTreeMap<String, Segments>,
    paths: Vec<Segments>,
}

impl Module {
    fn add_use(&mut self, mut path: Segments, tree: &UseTree) {
        let (name, alias) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.add_use(path, &step.tree);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.add_use(path.clone(), tree));
            }
            UseTree::Glob(_) => return self.paths.push(path),
            UseTree::Name(name) => (name.ident.to_string(), None),
            UseTree::Rename(rename) => (rename.ident.to_string(), Some(rename.rename.to_string())),
        };
        if name != "self" {
            path.push(name);
        }
        self.aliases.insert(alias.unwrap_or_else(|| path.last().unwrap().clone()), path.clone());
        self.paths.push(path);
    }
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_use(Vec::new(), &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.paths.push(path.segments.iter().map(|it| it.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }

    /// Skips inline modules, which are unit tests, and the paths in `pub(in …)`.
    fn visit_item_mod(&mut self, _: &syn::ItemMod) {}
    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

/// The modules of the crate with this root, by their paths.
fn modules(src: &Path, root: &str) -> BTreeMap<Segments, Module> {
    let (mut modules, mut due) = (BTreeMap::new(), vec![(Segments::new(), PathBuf::from(root))]);
    while let Some((path, file)) = due.pop() {
        let syntax = syn::parse_file(&std::fs::read_to_string(src.join(&file)).unwrap()).unwrap();
        for item in &syntax.items {
            let Item::Mod(syn::ItemMod { ident, content: None, .. }) = item else { continue };
            let candidates = [format!("{ident}.rs"), format!("{ident}/mod.rs")];
            let mut files = candidates.iter().map(|name| file.with_file_name(name));
            let child = files.find(|file| src.join(file).exists()).unwrap();
            if ident != "tests" {
                due.push(([path.clone(), vec![ident.to_string()]].concat(), child));
            }
        }
        let mut module = Module { file, ..Module::default() };
        module.visit_file(&syntax);
        modules.insert(path, module);
    }
    modules
}

/// The module that defines what `path` names in the module `at`, through any re-exports. The second
/// result tells whether the path names that module itself.
fn resolve(
    modules: &BTreeMap<Segments, Module>,
    at: &Segments,
    path: &[String],
) -> (Segments, bool) {
    let Some((first, rest)) = path.split_first() else { return (at.clone(), true) };
    let child = [&at[..], &path[..1]].concat();
    let next = match (first.as_str(), modules[at].aliases.get(first)) {
        ("crate", _) => Segments::new(),
        ("self", _) => at.clone(),
        ("super", _) => at[..at.len() - 1].to_vec(),
        _ if modules.contains_key(&child) => child,
        (_, Some(target)) if target[0] != *first => match resolve(modules, at, target) {
            (module, true) => module,
            item => return item,
        },
        _ => return (at.clone(), false),
    };
    resolve(modules, &next, rest)
}

/// For each file, the other files whose items it names, and the modules that it declares.
type Imports = BTreeMap<PathBuf, BTreeSet<PathBuf>>;

fn imports() -> Imports {
    let (src, mut imports) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), Imports::new());
    for modules in ["lib.rs", "bin/cutfree/main.rs"].map(|root| modules(&src, root)) {
        for (at, module) in &modules {
            let homes = module.paths.iter().map(|path| resolve(&modules, at, path));
            let others = homes.filter(|(home, is_module)| home != at && !is_module);
            let children =
                modules.keys().filter(|path| path.split_last().is_some_and(|it| it.1 == at));
            let files = others.map(|(home, _)| home).chain(children.cloned());
            imports
                .insert(module.file.clone(), files.map(|it| modules[&it].file.clone()).collect());
        }
    }
    imports
}

/// The files that import themselves, through others.
fn in_circles(imports: &Imports) -> Vec<&PathBuf> {
    let is_in_circle = |&start: &&PathBuf| {
        let (mut seen, mut due) = (BTreeSet::new(), vec![start]);
        while let Some(file) = due.pop() {
            due.extend(imports[file].iter().filter(|&next| seen.insert(next)));
        }
        seen.contains(start)
    };
    imports.keys().filter(is_in_circle).collect()
}

#[test]
fn a_folder_uses_only_the_rows_above_it() {
    let place = |file: &Path| {
        let mut folders =
            (0..).zip(ROWS).flat_map(|(row, all)| all.iter().map(move |&it| (row, it)));
        folders.find(|(_, folder)| file.starts_with(folder))
    };
    let imports = imports();
    for (file, others) in imports.iter().filter(|(file, _)| !file.starts_with("bin")) {
        let Some(own) = place(file) else {
            assert_eq!(file, Path::new("lib.rs"), "its folder has no row");
            continue;
        };
        for other in others {
            let theirs = place(other).unwrap();
            assert!(theirs == own || theirs.0 < own.0, "{file:?} imports {other:?}");
        }
    }
}

#[test]
fn the_readers_of_named_terms_know_only_what_they_share() {
    for (file, others) in imports() {
        for reader in ["read/lam", "read/coq"] {
            let is_peer =
                ["read/lam", "read/coq", "read/terms"].iter().any(|it| file.starts_with(it));
            let imported = others.iter().find(|other| other.starts_with(reader));
            assert!(!is_peer || file.starts_with(reader) || imported.is_none(), "{file:?}");
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut imports = imports();
    let checked = |imports: &Imports| -> Vec<PathBuf> {
        let is_checked = |file: &&PathBuf| WITHOUT_CIRCLES.iter().any(|it| file.starts_with(it));
        in_circles(imports).into_iter().filter(is_checked).cloned().collect()
    };
    assert_eq!(checked(&imports), [] as [PathBuf; 0]);

    // The readers reach `named/program.rs` through a re-export, and that is followed.
    imports.get_mut(Path::new("named/program.rs")).unwrap().insert("read/terms/parser.rs".into());
    assert!(checked(&imports).contains(&"named/program.rs".into()));
}
