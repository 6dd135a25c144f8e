//! Audits the whole Lean project, and how it reads the words that muskv prints.

mod support;

use std::collections::BTreeSet;
use std::path::Path;

use muskv_judge::lean::sources;
use muskv_model::term::{Blend, Filter, Number, Paint, Shader};
use support::{Finished, entries, run};

const ROOTS: [&str; 2] = ["Muskia", "MuskiaTheory"];

fn modules_on_disk(folder: &Path, prefix: &str, found: &mut BTreeSet<String>) {
    for path in entries(folder).iter().filter(|path| !path.ends_with(".lake")) {
        let name = format!("{prefix}{}", path.file_stem().unwrap().display());
        if path.is_dir() {
            modules_on_disk(path, &format!("{name}."), found);
        } else if path.extension().is_some_and(|extension| extension == "lean") {
            found.insert(name);
        }
    }
}

fn without_comments(source: &str) -> String {
    let mut blocks = source.split("/-");
    let first = blocks.next().into_iter();
    let code: String =
        first.chain(blocks.map(|it| it.split_once("-/").map_or("", |it| it.1))).collect();
    code.lines().map(|line| line.split("--").next().unwrap().to_owned() + "\n").collect()
}

/// The full names of the theorems that other modules can see.
fn theorems(source: &str) -> Vec<String> {
    let mut scopes: Vec<Option<&str>> = Vec::new();
    let mut found = Vec::new();
    let code = without_comments(source);
    for line in code.lines() {
        let words: Vec<&str> = line.split_whitespace().collect();
        match words[..] {
            ["namespace", name] => scopes.push(Some(name)),
            ["section" | "mutual", ..] | ["noncomputable", "section", ..] => scopes.push(None),
            ["end"] | ["end", _] => drop(scopes.pop()),
            _ if words.contains(&"private") => {}
            _ => {
                let Some(pair) = words.windows(2).find(|pair| pair[0] == "theorem") else {
                    continue;
                };
                let name = pair[1].split(".{").next().unwrap();
                let path: Vec<&str> = scopes.iter().flatten().copied().chain([name]).collect();
                found.push(name.strip_prefix("_root_.").map_or(path.join("."), str::to_owned));
            }
        }
    }
    found
}

#[test]
fn every_file_is_imported() {
    let mut on_disk = BTreeSet::new();
    modules_on_disk(&Path::new(env!("CARGO_MANIFEST_DIR")).join("lean-project"), "", &mut on_disk);
    assert_eq!(
        on_disk,
        sources::closure(&[&ROOTS[..], &["MuskiaScout"]].concat()).into_keys().collect()
    );
}

#[test]
fn no_proof_imports_the_scout() {
    assert!(sources::closure(&ROOTS).keys().all(|module| !module.contains("Scout")));
}

#[test]
fn every_theorem_rests_on_standard_axioms() {
    let names: Vec<String> =
        sources::closure(&ROOTS).values().flat_map(|it| theorems(it)).collect();
    for pass in muskv::Pass::ALL {
        assert!(names.contains(&format!("Muskia.{}", pass.theorem())), "{pass:?} has no theorem");
    }
    let requests: String = names.iter().map(|it| format!("#print axioms _root_.{it}\n")).collect();
    let imports: String = ROOTS.iter().map(|root| format!("import {root}\n")).collect();
    let answers = lean(&format!("{imports}{requests}")).exits(0).stdout;
    let lists =
        answers.split("depends on axioms: [").skip(1).map(|it| it.split_once(']').unwrap().0);
    for axiom in lists.clone().flat_map(|list| list.split(',')).map(str::trim) {
        assert!(["propext", "Quot.sound", "Classical.choice"].contains(&axiom), "{axiom}");
    }
    assert_eq!(
        lists.count() + answers.matches("does not depend on any axioms").count(),
        names.len()
    );
}

#[test]
fn nothing_goes_around_the_kernel() {
    for (module, source) in sources::closure(&ROOTS) {
        let code = without_comments(source);
        let words: Vec<&str> = code.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
        for word in ["native_decide", "native", "ofReduceBool", "skipKernelTC", "axiom", "sorry"] {
            assert!(!words.contains(&word), "{module} has `{word}`");
        }
    }
}

#[test]
fn lean_reads_each_spelling_of_a_colour_as_the_very_float() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut source =
        "import Muskia\nopen Muskia Muskia.Notation\nset_option maxRecDepth 9999\n".to_owned();
    let mut colors: Vec<[f32; 4]> = Vec::new();
    for float in [|level| level / 255.0, |level: f32| level * (1.0 / 255.0)] {
        colors.extend((0..64).map(|first| [0, 1, 2, 3].map(|at| float((4 * first + at) as f32))));
    }
    colors.extend((0..64).map(|_| [0, 1, 2, 3].map(|power| random.f32() / 10_f32.powi(power))));
    colors.extend([
        [0.001, 0.6, 1_f32.next_down(), 0.5_f32.next_down()],
        [0.5, 0.25_f32.next_up(), 0.0, 1.0],
    ]);
    for color @ [red, green, blue, alpha] in colors.into_iter().map(|it| it.map(Number::new)) {
        let shader = Shader::Solid([red, green, blue]);
        let whole = Paint::Shaded { shader, alpha, filters: Vec::new(), blend: Blend::SRC_OVER };
        // A tint is always spelled channel by channel.
        let parts = Filter::Tint(color).to_string().replace(".tint", "rgba");
        source += &format!(
            "example : [{whole}, {parts}].all (rgba {red} {green} {blue} {alpha}).same := by decide +kernel\n"
        );
    }
    lean(&source).exits(0);
}

fn lean(source: &str) -> Finished {
    let home = tempfile::tempdir().unwrap();
    let file = home.path().join("Test.lean");
    std::fs::write(&file, source).unwrap();
    run("lean", &[&file, &"--lean", &"managed"])
}
