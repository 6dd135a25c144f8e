//! Which of the files and subfolders in a folder import one another.
//!
//! What a `mod.rs` itself defines is open to all of its folder. Unit tests may import anything.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::visit::{self, Visit};
use syn::{ItemMod, ItemUse, UseTree};

/// A path from the root of a crate.
type Name = Vec<String>;

#[derive(Default)]
struct Imports {
    modules: BTreeSet<Name>,
    /// The module whose file is being read.
    here: Name,
    /// A module, and something that it names.
    mentions: Vec<(Name, Name)>,
    /// What each `use` brings into its module.
    aliases: BTreeMap<Name, Name>,
}

/// Each import between two entries of one folder that leads back to where it started.
pub fn circles(source: &Path) -> Vec<String> {
    let mut imports = Imports::default();
    imports.read(&source.join("lib.rs"), source);
    let edges: BTreeSet<_> =
        imports.mentions.iter().filter_map(|it| imports.siblings(it)).collect();
    let leads_back = |(from, to): &&(Name, Name)| {
        let (mut seen, mut open) = (BTreeSet::new(), vec![to]);
        while let Some(next) = open.pop() {
            open.extend(
                edges.iter().filter(|it| it.0 == *next && seen.insert(&it.1)).map(|it| &it.1),
            );
        }
        seen.contains(from)
    };
    let describe =
        |(from, to): &(Name, Name)| format!("{} imports {}", from.join("::"), to.join("::"));
    edges.iter().filter(leads_back).map(describe).collect()
}

fn is_for_tests(module: &ItemMod) -> bool {
    let mut conditions = module.attrs.iter().filter_map(|it| it.meta.require_list().ok());
    conditions.any(|it| it.path.is_ident("cfg") && it.tokens.to_string().contains("test"))
}

impl Imports {
    fn read(&mut self, file: &Path, folder: &Path) {
        let syntax = syn::parse_file(&fs::read_to_string(file).unwrap()).unwrap();
        self.modules.insert(self.here.clone());
        self.visit_file(&syntax);
        for item in &syntax.items {
            let syn::Item::Mod(module @ ItemMod { ident, content: None, .. }) = item else {
                continue;
            };
            if is_for_tests(module) {
                continue;
            }
            let own = folder.join(ident.to_string());
            let file = Some(own.with_extension("rs")).filter(|it| it.exists());
            self.here.push(ident.to_string());
            self.read(&file.unwrap_or(own.join("mod.rs")), &own);
            self.here.pop();
        }
    }

    fn mention(&mut self, path: &[String]) -> Name {
        let mut name = self.here.clone();
        for segment in path {
            match &**segment {
                "crate" => name.clear(),
                "super" => _ = name.pop(),
                "self" => {}
                _ => name.push(segment.clone()),
            }
        }
        self.mentions.push((self.here.clone(), name.clone()));
        name
    }

    fn use_tree(&mut self, prefix: &[String], tree: &UseTree) {
        let with = |ident: &syn::Ident| [prefix, &[ident.to_string()]].concat();
        let (path, alias) = match tree {
            UseTree::Path(path) => return self.use_tree(&with(&path.ident), &path.tree),
            UseTree::Group(group) => {
                return group.items.iter().for_each(|it| self.use_tree(prefix, it));
            }
            UseTree::Glob(_) => return drop(self.mention(prefix)),
            UseTree::Name(name) => (with(&name.ident), &name.ident),
            UseTree::Rename(rename) => (with(&rename.ident), &rename.rename),
        };
        let target = self.mention(&path);
        self.aliases.insert([&self.here[..], &[alias.to_string()]].concat(), target);
    }

    /// The module that defines it, however it is passed on.
    fn home(&self, name: &[String]) -> Name {
        let depth = (0..=name.len()).rfind(|&depth| self.modules.contains(&name[..depth])).unwrap();
        let item = name.get(..=depth);
        match item.and_then(|item| self.aliases.get(item).filter(|it| !it.starts_with(item))) {
            Some(target) => self.home(&[target, &name[depth + 1..]].concat()),
            None => name[..depth].to_vec(),
        }
    }

    /// The two entries of one folder that hold the ends of a mention.
    fn siblings(&self, (from, name): &(Name, Name)) -> Option<(Name, Name)> {
        let to = self.home(name);
        let fork = from.iter().zip(&to).position(|(one, other)| one != other)?;
        Some((from[..=fork].to_vec(), to[..=fork].to_vec()))
    }
}

impl Visit<'_> for Imports {
    fn visit_item_use(&mut self, item: &ItemUse) {
        self.use_tree(&[], &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.mention(&path.segments.iter().map(|it| it.ident.to_string()).collect::<Name>());
        visit::visit_path(self, path);
    }

    fn visit_item_mod(&mut self, module: &ItemMod) {
        if !is_for_tests(module) {
            self.here.push(module.ident.to_string());
            visit::visit_item_mod(self, module);
            self.here.pop();
        }
    }
}
