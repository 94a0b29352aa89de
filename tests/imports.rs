//! Imports point one way: down the modules of `lib.rs`, and never in a circle of files. A name counts for the file that defines it, whoever re-exports it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use syn::visit::Visit;
use syn::{Item, UseTree, Visibility};

type Name = Vec<String>;

#[derive(Default)]
struct Module {
    file: PathBuf,
    defined: BTreeSet<String>,
    imported: BTreeMap<String, Name>,
    globs: Vec<Name>,
    /// Every path that it writes, but in its re-exports and its tests.
    used: Vec<Name>,
}

fn is_for_tests(attributes: &[syn::Attribute]) -> bool {
    let lists = attributes.iter().filter_map(|attribute| attribute.meta.require_list().ok());
    lists.into_iter().any(|list| list.path.is_ident("cfg") && list.tokens.to_string() == "test")
}

impl Module {
    fn import(&mut self, tree: &UseTree, mut path: Name, is_used: bool) {
        let (name, alias) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.import(&step.tree, path, is_used);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.import(tree, path.clone(), is_used));
            }
            UseTree::Glob(_) => return self.globs.push(path),
            UseTree::Name(leaf) => (&leaf.ident, None),
            UseTree::Rename(leaf) => (&leaf.ident, Some(leaf.rename.to_string())),
        };
        path.extend((name != "self").then(|| name.to_string()));
        self.used.extend(is_used.then(|| path.clone()));
        self.imported.insert(alias.unwrap_or_else(|| path[path.len() - 1].clone()), path);
    }
}

impl Visit<'_> for Module {
    fn visit_item(&mut self, item: &Item) {
        let name = match item {
            Item::Mod(_) => return,
            Item::Use(item) => return self.import(&item.tree, Vec::new(), matches!(item.vis, Visibility::Inherited)),
            Item::Const(item) => Some(&item.ident),
            Item::Enum(item) => Some(&item.ident),
            Item::Fn(item) => Some(&item.sig.ident),
            Item::Macro(item) => item.ident.as_ref(),
            Item::Static(item) => Some(&item.ident),
            Item::Struct(item) => Some(&item.ident),
            Item::Trait(item) => Some(&item.ident),
            Item::Type(item) => Some(&item.ident),
            _ => None,
        };
        self.defined.extend(name.map(ToString::to_string));
        syn::visit::visit_item(self, item);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.used.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        syn::visit::visit_path(self, path);
    }
}

#[derive(Default)]
struct Crate(BTreeMap<Name, Module>);

impl Crate {
    fn read(&mut self, name: Name, file: PathBuf, folder: &Path) {
        let syntax = syn::parse_file(&std::fs::read_to_string(&file).unwrap()).unwrap();
        let mut module = Module { file, ..Module::default() };
        module.visit_file(&syntax);
        for item in &syntax.items {
            if let Item::Mod(child) = item
                && child.content.is_none()
                && !is_for_tests(&child.attrs)
            {
                let folder = folder.join(child.ident.to_string());
                let file = Some(folder.with_extension("rs")).filter(|file| file.exists());
                let name = [&name[..], &[child.ident.to_string()]].concat();
                self.read(name, file.unwrap_or(folder.join("mod.rs")), &folder);
            }
        }
        self.0.insert(name, module);
    }

    /// The module that defines what `path` names in the module `at`, and whether the path names that module itself.
    fn resolve(&self, at: &[String], path: &[String], depth: usize) -> Option<(Name, bool)> {
        let Some((first, rest)) = path.split_first() else {
            return Some((at.into(), true));
        };
        let module = self.0.get(at).filter(|_| depth < 12)?;
        let child = [at, std::slice::from_ref(first)].concat();
        match first.as_str() {
            "crate" => self.resolve(&[], rest, depth),
            "super" => self.resolve(at.split_last()?.1, rest, depth),
            "self" => self.resolve(at, rest, depth),
            _ if self.0.contains_key(&child) && !rest.is_empty() => self.resolve(&child, rest, depth),
            _ if module.defined.contains(first) => Some((at.into(), false)),
            _ if module.imported.contains_key(first) => {
                self.resolve(at, &[&module.imported[first], rest].concat(), depth + 1)
            }
            _ if self.0.contains_key(&child) => Some((child, true)),
            _ => module.globs.iter().find_map(|glob| self.resolve(at, &[glob, path].concat(), depth + 4)),
        }
    }

    fn uses(&self, name: &Name) -> BTreeSet<Name> {
        let found = self.0[name].used.iter().filter_map(|path| self.resolve(name, path, 0));
        found.filter(|(other, is_module)| !is_module && other != name).map(|(other, _)| other).collect()
    }
}

#[test]
fn each_module_uses_only_those_below_it() {
    let mut all = Crate::default();
    all.read(Vec::new(), "src/lib.rs".into(), Path::new("src"));
    let listed = std::fs::read_to_string("src/lib.rs").unwrap();
    let level = |name: &Name| name.first().and_then(|top| listed.find(&format!("mod {top};")));
    for (name, module) in &all.0 {
        for used in all.uses(name) {
            assert!(level(&used) >= level(name), "{} uses {}", module.file.display(), used.join("::"));
        }
    }
}

#[test]
fn no_files_use_each_other_in_a_circle() {
    let mut all = Crate::default();
    all.read(Vec::new(), "src/lib.rs".into(), Path::new("src"));
    let uses: BTreeMap<_, _> = all.0.keys().map(|name| (name, all.uses(name))).collect();
    assert!(uses.values().map(BTreeSet::len).sum::<usize>() > uses.len(), "the imports were not understood");
    let reaches = |from: &Name, to: &Name| {
        let mut seen = BTreeSet::new();
        let mut open = vec![from];
        while let Some(next) = open.pop() {
            open.extend(uses[next].iter().filter(|&used| seen.insert(used)));
        }
        seen.contains(to)
    };
    let mut circling = Vec::new();
    for (&name, used) in &uses {
        let back: Vec<_> = used.iter().filter(|other| reaches(other, name)).map(|other| other.join("::")).collect();
        if !back.is_empty() {
            circling.push(format!("{} uses {}", all.0[name].file.display(), back.join(", ")));
        }
    }
    assert!(circling.is_empty(), "these lie on a circle:\n{}", circling.join("\n"));
}
