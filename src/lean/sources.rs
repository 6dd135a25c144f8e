//! The Lean project, as embedded in the binary.

use std::collections::BTreeMap;

use include_dir::{Dir, include_dir};

// Cargo sees edits to the files in here. A new file comes with an edit to one that imports it.
static PROJECT: Dir = include_dir!("$CARGO_MANIFEST_DIR/lean-project");

pub const TOOLCHAIN_FILE: &str = "lean-toolchain";
pub const LAKEFILE: &str = "lakefile.toml";

/// Source text by module name.
pub type Modules = BTreeMap<String, &'static str>;

pub fn file(path: &str) -> Option<&'static str> {
    PROJECT.get_file(path)?.contents_utf8()
}

/// elan's name for the pinned toolchain.
pub fn toolchain() -> &'static str {
    file(TOOLCHAIN_FILE).expect("the project pins a toolchain").trim()
}

pub fn version() -> &'static str {
    toolchain().rsplit_once(":v").expect("the toolchain is a release").1
}

/// A module's path, without an extension.
pub fn stem(module: &str) -> String {
    module.replace('.', "/")
}

pub fn source(module: &str) -> Option<&'static str> {
    file(&format!("{}.lean", stem(module)))
}

pub fn imports(source: &str) -> impl Iterator<Item = &str> {
    source.lines().filter_map(|line| line.strip_prefix("import ")?.split_whitespace().next())
}

/// `roots` and all that they import, as far as `read` has a source for it.
pub fn closure(roots: &[&str], read: impl Fn(&str) -> Option<&'static str>) -> Modules {
    let mut modules = Modules::new();
    let mut pending = roots.to_vec();
    while let Some(module) = pending.pop() {
        if let Some(text) = read(module).filter(|_| !modules.contains_key(module)) {
            pending.extend(imports(text));
            modules.insert(module.to_owned(), text);
        }
    }
    modules
}

/// The modules in an order where each follows its imports, or one that is part of a cycle.
pub fn build_order(modules: &Modules) -> Result<Vec<&str>, &str> {
    let mut order: Vec<&str> = Vec::new();
    let mut waiting: Vec<&str> = modules.keys().map(String::as_str).collect();
    while let Some(&first) = waiting.first() {
        let is_ready = |module: &&str| !imports(modules[*module]).any(|it| waiting.contains(&it));
        order.push(waiting.remove(waiting.iter().position(is_ready).ok_or(first)?));
    }
    Ok(order)
}
