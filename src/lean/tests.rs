//! Audits the whole Lean project, with the wheel's Lean.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use super::library::{COMPILED, GRIND_ROOT};
use super::module::Claim;
use super::term::StepProof;
use super::{Choice, Failure, Library, Limits, Toolchain, Workspace, messages};
use crate::system::visible_entries;

const ROOTS: [&str; 2] = ["Muskia", "MuskiaTheory"];

fn build(roots: &[&str], options: &[&str]) -> Library {
    let toolchain = Arc::new(Toolchain::obtain(Choice::Wheel, &|_| {}).unwrap());
    Library::build(toolchain, &Library::modules(roots), options, &|_| {})
        .unwrap_or_else(|error| panic!("{error}"))
}

fn modules_on_disk(folder: &Path, prefix: &str, found: &mut BTreeSet<String>) {
    for path in visible_entries(folder).unwrap() {
        let name = format!("{prefix}{}", path.file_stem().unwrap().display());
        if path.is_dir() {
            modules_on_disk(&path, &format!("{name}."), found);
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
    let imported = Library::modules(&ROOTS).into_keys().chain([GRIND_ROOT.to_owned()]);
    assert_eq!(on_disk, imported.collect());
}

#[test]
fn every_theorem_rests_on_standard_axioms() {
    let names: Vec<String> =
        Library::modules(&ROOTS).values().flat_map(|it| theorems(it)).collect();
    for pass in crate::passes::Pass::ALL {
        assert!(names.contains(&format!("Muskia.{}", pass.theorem())), "{pass:?} has no theorem");
    }
    let requests: String = names.iter().map(|it| format!("#print axioms _root_.{it}\n")).collect();
    let imports: String = ROOTS.iter().map(|root| format!("import {root}\n")).collect();
    let library = build(&ROOTS, &[]);
    let workspace = Workspace::new(&library, Limits::default()).unwrap();
    let output = workspace.run(&format!("prelude\n{imports}{requests}"), &["--json"]).unwrap();
    let output = messages::clean(output).unwrap();
    for name in &names {
        messages::axioms(&output, name).unwrap();
    }
}

#[test]
fn nothing_goes_around_the_kernel() {
    for (module, source) in Library::modules(&ROOTS) {
        let code = without_comments(source);
        let words: Vec<&str> = code.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
        for word in ["native_decide", "ofReduceBool", "skipKernelTC"] {
            assert!(!words.contains(&word), "{module} has `{word}`");
        }
        // The core declares Lean's standard axioms and `sorry`, under the names that Lean gives them.
        let is_core = module.starts_with("Muskia.Core.");
        for word in ["axiom", "sorry"] {
            assert!(is_core || !words.contains(&word), "{module} has `{word}`");
        }
    }
}

/// By default the interpreter runs Lean's built-in code in place of the core's own.
#[test]
fn the_project_builds_with_the_core_as_written() {
    let library = build(&ROOTS, &["-Dinterpreter.prefer_native=false"]);
    assert!(library.folder.join(COMPILED).join("MuskiaTheory.olean").is_file());
}

#[test]
fn only_a_sound_proof_of_the_very_statement_counts() {
    let library = build(&ROOTS[..1], &[]);
    let workspace = Workspace::new(&library, Limits::default()).unwrap();
    let theorem = "src_eq_opt1".to_owned();
    let step = StepProof { theorem, identical: false, local: String::new(), whole: None };
    let claims = [Claim::of_step((0, &step))];
    let judge = |proof: &str| {
        let terms = "def src : Cmd := .skip\ndef opt1 : Cmd := .skip";
        workspace.prove(&ROOTS[..1], &[terms, proof], &claims).unwrap()
    };
    let statement = "theorem src_eq_opt1 : denote src = denote opt1 :=";
    assert!(judge(&format!("{statement} rfl")).is_ok());
    let assumed = format!("axiom given : denote src = denote opt1\n{statement} given");
    assert!(matches!(judge(&assumed), Err(Failure::Axioms(_))));
    assert!(matches!(judge(&format!("{statement} rfl\n#exit")), Err(Failure::Axioms(_))));
    for proof in [
        "",
        "theorem src_eq_opt1 : True := True.intro",
        "theorem src_eq_opt1 (h : False) : denote src = denote opt1 := h.elim",
        &format!("{statement} sorry"),
    ] {
        assert!(matches!(judge(proof), Err(Failure::Rejected(_))), "{proof}");
    }
}
