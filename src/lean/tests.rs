//! Audits the whole Lean project, and what counts as a proof.

use std::collections::BTreeSet;
use std::path::Path;

use super::judge::Accepted;
use super::module::{self, Claim};
use super::render::{Proof, Scope, Step};
use super::{Failure, Limits, Rendered, Tactic, Workspace, judge, messages};
use crate::system::visible_entries;
use crate::toolchain::{Choice, Library, sources};

const ROOTS: [&str; 2] = ["Muskia", "MuskiaTheory"];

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
    assert_eq!(on_disk, sources::closure(&ROOTS).into_keys().collect());
}

#[test]
fn every_theorem_rests_on_standard_axioms() {
    let names: Vec<String> =
        sources::closure(&ROOTS).values().flat_map(|it| theorems(it)).collect();
    for pass in crate::passes::Pass::ALL {
        assert!(names.contains(&format!("Muskia.{}", pass.theorem())), "{pass:?} has no theorem");
    }
    let requests: String = names.iter().map(|it| format!("#print axioms _root_.{it}\n")).collect();
    let imports: String = ROOTS.iter().map(|root| format!("import {root}\n")).collect();
    let library = Library::for_file(Choice::Managed, &imports, &|_| {}).unwrap();
    let workspace = Workspace::new(&library, Limits::default()).unwrap();
    let output = workspace.run(&format!("{imports}{requests}"), &["--json"]).unwrap();
    let answers = messages::information(&messages::clean(output).unwrap());
    for name in &names {
        messages::axioms(&answers, name).unwrap();
    }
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

fn judged(terms: &str, theorem: &str) -> Result<Accepted, Failure> {
    let library = Library::standard(Choice::Managed, &|_| {}).unwrap();
    let proofs = vec![Proof {
        guarantee: crate::Guarantee::Loose,
        relation: crate::hints::Relation::Agree,
        tactic: Tactic::Checker,
        scope: Scope::Whole,
        lemmas: String::new(),
        theorem: theorem.to_owned(),
    }];
    let trace = Rendered {
        terms: terms.to_owned(),
        steps: vec![Step { claim: Claim::of_step(0), is_identical: false, proofs }],
    };
    judge(&library, Limits::default(), &[&trace]).unwrap().remove(0).steps.remove(0)
}

#[test]
fn long_terms_are_checked_in_modules_of_their_own() {
    let terms = |first: &str| {
        let gap = format!("\n-- {}\n\n", "-".repeat(1 << 19));
        let definitions = [first, "def src : Cmd := start", "def opt1 : Cmd := src"];
        definitions.join(&gap)
    };
    let (right, theorem) = (
        terms("def start : Cmd := .skip"),
        "theorem src_eq_opt1 : denote src = denote opt1 := rfl",
    );
    assert_eq!(module::pieces(&right).len(), 3);
    assert!(judged(&right, theorem).is_ok());
    assert!(judged(&terms("def start : Cmd := sorry"), theorem).is_err());
    assert!(matches!(judged(&terms("axiom start : Cmd"), theorem), Err(Failure::Axioms(_))));
    let wrong = judged(&right, "theorem src_eq_opt1 : denote src = denote opt1 := 0");
    assert!(matches!(wrong, Err(Failure::Rejected(_))));
}

#[test]
fn only_a_sound_proof_of_the_very_statement_counts() {
    let judge = |theorem: &str| judged("def src : Cmd := .skip\ndef opt1 : Cmd := .skip", theorem);
    let statement = "theorem src_eq_opt1 : denote src = denote opt1 :=";
    assert!(judge(&format!("{statement} rfl")).is_ok());
    let assumed = format!("axiom given : denote src = denote opt1\n{statement} given");
    assert!(matches!(judge(&assumed), Err(Failure::Axioms(_))));
    assert!(matches!(judge(&format!("{statement} sorry")), Err(Failure::Rejected(_))));
    for proof in [
        "",
        &format!("#exit\n{statement} rfl"),
        "theorem src_eq_opt1 : True := True.intro",
        "theorem src_eq_opt1 (h : False) : denote src = denote opt1 := h.elim",
    ] {
        assert!(matches!(judge(proof), Err(Failure::Crashed(_))), "{proof}");
    }
}
