//! The shape of the workspace: what is trusted, and what may import what.

mod imports;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

struct Crate {
    name: String,
    folder: PathBuf,
    is_trusted: bool,
    /// Those of ours that it is built from. Its tests may use others.
    dependencies: Vec<String>,
}

fn crates() -> Vec<Crate> {
    let arguments = ["metadata", "--no-deps", "--format-version=1"];
    let output = Command::new(env!("CARGO")).args(arguments).current_dir(ROOT).output().unwrap();
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let read = |package: &Value| Crate {
        name: text(&package["name"]),
        folder: Path::new(&text(&package["manifest_path"])).parent().unwrap().to_owned(),
        is_trusted: package["metadata"]["muskv"]["trusted"] == true,
        dependencies: (package["dependencies"].as_array().unwrap().iter())
            .filter(|it| it["path"].is_string() && it["kind"] != "dev")
            .map(|it| text(&it["name"]))
            .collect(),
    };
    metadata["packages"].as_array().unwrap().iter().map(read).collect()
}

fn trusted() -> Vec<Crate> {
    let trusted: Vec<Crate> = crates().into_iter().filter(|it| it.is_trusted).collect();
    assert!(!trusted.is_empty());
    trusted
}

#[test]
fn a_trusted_crate_forbids_unsafe_code() {
    for Crate { name, folder, .. } in trusted() {
        let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap();
        assert!(manifest.contains("\n[lints.rust]\nunsafe_code = \"forbid\"\n"), "{name}");
    }
}

#[test]
fn a_trusted_crate_depends_on_no_untrusted_one_of_ours() {
    let trusted = trusted();
    for Crate { name, dependencies, .. } in &trusted {
        for dependency in dependencies {
            assert!(trusted.iter().any(|it| it.name == *dependency), "{name} uses {dependency}");
        }
    }
}

/// It reads the code spans in the table under "Trusted".
#[test]
fn the_docs_name_exactly_the_trusted_code() {
    let page = fs::read_to_string(Path::new(ROOT).join("docs/trust.md")).unwrap();
    let section = page.split("\n## ").find(|it| it.starts_with("Trusted\n")).unwrap();
    let rows = section.lines().filter(|line| line.starts_with('|'));
    let spans = rows.flat_map(|row| row.split('`').skip(1).step_by(2));
    let is_code =
        |span: &&str| ["crates/", "src/", "lean-project/"].iter().any(|it| span.starts_with(it));
    let named: BTreeSet<PathBuf> =
        spans.filter(is_code).map(|it| Path::new(ROOT).join(it)).collect();
    let specification = Path::new(ROOT).join("lean-project/Muskia/Spec");
    assert_eq!(named, trusted().into_iter().map(|it| it.folder).chain([specification]).collect());
}

#[test]
fn no_folder_has_an_import_circle() {
    let of_crate = |Crate { name, folder, .. }| {
        let circles = imports::circles(&folder.join("src"));
        circles.into_iter().map(move |import| format!("{name}: {import}"))
    };
    let found: Vec<String> = crates().into_iter().flat_map(of_crate).collect();
    assert!(found.is_empty(), "each of these imports is part of a circle: {found:#?}");
}

#[test]
fn a_circle_is_found_through_a_folder_and_a_reexport() {
    let home = tempfile::tempdir().unwrap();
    fs::create_dir(home.path().join("b")).unwrap();
    for (file, source) in [
        ("lib.rs", "mod a; mod b; mod c; pub use a::A;"),
        ("a.rs", "use crate::{b::inner, c}; pub struct A;"),
        ("b/mod.rs", "pub mod inner;"),
        ("b/inner.rs", "fn make() { crate::A; }"),
        ("c.rs", "#[cfg(test)] mod tests { use crate::a; }"),
    ] {
        fs::write(home.path().join(file), source).unwrap();
    }
    assert_eq!(imports::circles(home.path()), ["a imports b", "b imports a"]);
}
