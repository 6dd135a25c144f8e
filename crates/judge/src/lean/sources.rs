//! The Lean project, as embedded in the binary.

use std::collections::BTreeMap;

use include_dir::{Dir, include_dir};

// Cargo sees edits to the files in here. A new file comes with an edit to one that imports it.
static MODULES: Dir = include_dir!("$CARGO_MANIFEST_DIR/lean-project/Muskia");

pub const TOOLCHAIN_FILE: &str = "lean-toolchain";
pub const LAKEFILE: &str = "lakefile.toml";

/// Source text by module name.
pub type Modules = BTreeMap<String, &'static str>;

pub fn lakefile() -> &'static str {
    include_str!("../../lean-project/lakefile.toml")
}

/// elan's name for the pinned toolchain.
pub fn toolchain() -> &'static str {
    include_str!("../../lean-project/lean-toolchain").trim()
}

pub fn version() -> &'static str {
    toolchain().rsplit_once(":v").expect("the toolchain is a release").1
}

/// A module's path, without an extension.
pub fn stem(module: &str) -> String {
    module.replace('.', "/")
}

fn source(module: &str) -> Option<&'static str> {
    match module {
        "Muskia" => Some(include_str!("../../lean-project/Muskia.lean")),
        "MuskiaScout" => Some(include_str!("../../lean-project/MuskiaScout.lean")),
        "MuskiaTheory" => Some(include_str!("../../lean-project/MuskiaTheory.lean")),
        _ => MODULES
            .get_file(format!("{}.lean", stem(module.strip_prefix("Muskia.")?)))?
            .contents_utf8(),
    }
}

pub fn imports(source: &str) -> impl Iterator<Item = &str> {
    source.lines().filter_map(|line| line.strip_prefix("import ")?.split_whitespace().next())
}

/// `roots` and all that they import, as far as it belongs to the project.
pub fn closure(roots: &[&str]) -> Modules {
    let mut modules = Modules::new();
    let mut pending = roots.to_vec();
    while let Some(module) = pending.pop() {
        if let Some(text) = source(module).filter(|_| !modules.contains_key(module)) {
            pending.extend(imports(text));
            modules.insert(module.to_owned(), text);
        }
    }
    modules
}

/// The path and the text of each file in a Lake project of these modules.
pub fn files(modules: &Modules) -> impl Iterator<Item = (String, &'static str)> {
    let settings = [(LAKEFILE, lakefile()), (TOOLCHAIN_FILE, toolchain())];
    (modules.iter())
        .map(|(module, text)| (format!("{}.lean", stem(module)), *text))
        .chain(settings.map(|(path, text)| (path.to_owned(), text)))
}
