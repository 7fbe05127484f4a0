//! No two modules of a folder import each other, however indirectly.
//!
//! A folder counts as one module for those outside it, and its files may use what its own `mod.rs` defines.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::visit::{self, Visit};
use syn::{ItemMod, ItemUse, UseTree};

use crate::shell::{Result, root};

/// The names from the root of a crate to a module, or those of a path as it is written.
type Names = Vec<String>;

/// The paths that one file mentions, each with the name that a `use` gives it.
#[derive(Default)]
struct Imports(Vec<(Names, Option<String>)>);

#[derive(Default)]
struct Crate(BTreeMap<Names, Imports>);

pub(crate) fn faults(crates: &[&str]) -> Result<Vec<String>> {
    let mut faults = Vec::new();
    for name in crates {
        let mut modules = Crate::default();
        modules.read(&root().join("crates").join(name).join("src"), &[])?;
        let circular = modules.circular();
        if !circular.is_empty() {
            faults.push(format!("in {name}, {} import each other", circular.join(", ")));
        }
    }
    Ok(faults)
}

impl Crate {
    fn read(&mut self, folder: &Path, module: &[String]) -> Result {
        for entry in fs::read_dir(folder)? {
            let path = entry?.path();
            let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            let child = [module, std::slice::from_ref(&name)].concat();
            let owner = match &*name {
                "main" | "tests" => continue,
                "lib" | "mod" => module.into(),
                _ => child,
            };
            if path.is_dir() {
                self.read(&path, &owner)?;
            } else if path.extension() == Some("rs".as_ref()) {
                let added = self.add(owner, &fs::read_to_string(&path)?);
                added.map_err(|error| format!("{}: {error}", path.display()))?;
            }
        }
        Ok(())
    }

    fn add(&mut self, module: Names, source: &str) -> Result {
        self.0.entry(module).or_default().visit_file(&syn::parse_file(source)?);
        Ok(())
    }

    /// The module that defines what a path names, through any re-exports. Another crate's counts as the user's own.
    fn resolve(&self, user: &Names, path: &[String]) -> Names {
        let mut module = user.clone();
        for name in path {
            let child = [&module[..], std::slice::from_ref(name)].concat();
            match &**name {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                "self" => {}
                _ if self.0.contains_key(&child) => module = child,
                _ if module == *user => break,
                _ => {
                    let mut imports = self.0[&module].0.iter();
                    let source = imports.find(|(_, own)| own.as_ref() == Some(name));
                    return source.map_or(module.clone(), |(path, _)| self.resolve(&module, path));
                }
            }
        }
        module
    }

    /// The modules that lead back to themselves.
    fn circular(&self) -> Vec<String> {
        let mut arrows = BTreeSet::new();
        for (user, imports) in &self.0 {
            for owner in imports.0.iter().map(|(path, _)| self.resolve(user, path)) {
                if let Some(fork) = user.iter().zip(&owner).position(|(own, other)| own != other) {
                    arrows.insert([user, &owner].map(|module| module[..=fork].join("::")));
                }
            }
        }
        // What is left, once every loose end has been dropped, is on a circle or between two.
        loop {
            let ends =
                [0, 1].map(|end| BTreeSet::from_iter(arrows.iter().map(|it| it[end].clone())));
            let count = arrows.len();
            arrows.retain(|[from, to]| ends[1].contains(from) && ends[0].contains(to));
            if arrows.len() == count {
                return ends[0].iter().cloned().collect();
            }
        }
    }
}

impl Imports {
    fn add_tree(&mut self, prefix: &[String], tree: &UseTree) {
        let with = |name: &syn::Ident| [prefix, &[name.to_string()]].concat();
        match tree {
            UseTree::Path(path) => self.add_tree(&with(&path.ident), &path.tree),
            UseTree::Name(name) => self.0.push((with(&name.ident), Some(name.ident.to_string()))),
            UseTree::Rename(name) => {
                self.0.push((with(&name.ident), Some(name.rename.to_string())))
            }
            UseTree::Glob(_) => self.0.push((prefix.into(), None)),
            UseTree::Group(group) => {
                group.items.iter().for_each(|tree| self.add_tree(prefix, tree))
            }
        }
    }
}

impl Visit<'_> for Imports {
    fn visit_item_use(&mut self, item: &ItemUse) {
        if item.leading_colon.is_none() {
            self.add_tree(&[], &item.tree);
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.0.push((path.segments.iter().map(|part| part.ident.to_string()).collect(), None));
        visit::visit_path(self, path);
    }

    /// In a module that is written inline, such as that of the tests, `super` means another thing.
    fn visit_item_mod(&mut self, _: &ItemMod) {}
}

#[cfg(test)]
mod tests {
    use super::Crate;

    #[test]
    fn a_circle_is_found_through_re_exports_and_folders() {
        let circular = |last: &str| {
            let mut modules = Crate::default();
            for (module, source) in [
                ("", "pub use a::A; pub use b::B;"),
                ("a", "use crate::B; use std::fmt;"),
                ("b", "pub use inner::Inner as B; pub struct Shared;"),
                ("b inner", "use super::Shared; fn f() { crate::c::g() }"),
                ("d", "use crate::{a, c};"),
                ("c", last),
            ] {
                modules.add(module.split_whitespace().map(String::from).collect(), source).unwrap();
            }
            modules.circular()
        };
        assert_eq!(circular("use crate::A;"), ["a", "b", "c"]);
        assert!(circular("mod tests { use crate::A; }").is_empty());
    }
}
