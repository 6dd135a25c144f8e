//! What `grind` and the checker each do, and how traces share a run of Lean.

mod support;

use std::fs;
use std::process::Command;

use support::machine::{Machine, managed_lean};
use support::traces::{FLAT, LAYERED, RECOLOURED, outcomes, steps, trace};
use support::{Finish, Finished, project, run};

fn closers(finished: &Finished) -> Vec<serde_json::Value> {
    steps(finished).iter().map(|step| step["closed_by"].clone()).collect()
}

/// So many places that change, with a draw between each two.
fn places(count: usize, listing: &str) -> String {
    (0..count).map(|at| format!("rect {at} 0 300 9; {listing};")).collect()
}

#[test]
fn grind_closes_a_step_from_its_places_and_needs_each_of_them() {
    let machine = Machine::bare();
    let finished = machine.prove(&[&places(2, LAYERED), &places(2, FLAT)]).finish().exits(0);
    assert_eq!(closers(&finished), ["grind"]);

    let file = machine.path("trace/Proof.lean");
    let proof = fs::read_to_string(&file).unwrap();
    run("lean", &[&file]).exits(0);
    for place in ["  have := step1_place1\n", "  have := step1_place2\n"] {
        assert!(proof.contains(place), "{proof}");
        fs::write(&file, proof.replace(place, "")).unwrap();
        run("lean", &[&file]).exits(1).says("`grind` failed");
    }
}

#[test]
fn the_checker_closes_what_is_too_large_for_grind_or_all_if_asked() {
    let machine = Machine::bare();
    let [before, after] = ["save; restore", "layer; restore"].map(|it| places(1500, it));
    let finished = machine.prove(&[&before, &after]).finish().exits(0);
    assert_eq!(closers(&finished), ["checker"]);

    let finished = machine.prove(&[LAYERED, FLAT]).args(["--tactic", "checker"]).finish().exits(0);
    assert_eq!(closers(&finished), ["checker"]);
    assert!(!fs::read_to_string(machine.path("trace/Proof.lean")).unwrap().contains("grind"));
}

#[test]
fn the_checker_takes_over_where_grind_gives_up() {
    let machine =
        Machine::with_lake("[ ! -e Trace.lean ] || sed -i 's/have := step2.*/skip/' Trace.lean");
    let finished = machine.prove(&[LAYERED, FLAT, LAYERED, RECOLOURED]).finish().exits(1);
    assert_eq!(outcomes(&finished), ["proved", "proved", "mismatch"]);
    assert_eq!(closers(&finished)[..2], ["grind", "checker"]);
}

#[test]
fn a_kept_proof_is_ordinary_lean_in_an_ordinary_project() {
    let machine = Machine::bare();
    machine.prove(&[LAYERED, FLAT, FLAT]).finish().exits(0);
    let lake = || {
        let mut lake = Command::new(managed_lean().join("bin/lake"));
        lake.current_dir(project("lean-project"));
        lake
    };
    lake().arg("build").finish().exits(0);
    (lake().args(["env", "lean"]).arg(machine.path("trace/Proof.lean")).finish().exits(0))
        .says("'Audit.src_eq_opt1' depends on axioms");
}

#[test]
fn lakes_word_alone_proves_nothing() {
    let forged = "echo \"'Audit.Trace0.src_eq_opt1' does not depend on any axioms\"";
    for status in [0, 1] {
        let script = format!(r#"case "$*" in build*Trace) {forged}; exit {status};; esac"#);
        let finished = Machine::with_lake(&script).prove(&[LAYERED, FLAT]).finish().exits(1);
        assert_eq!(outcomes(&finished), ["crash"]);
    }
}

#[test]
fn the_scouts_word_alone_proves_nothing() {
    for (answer, outcome) in
        [("exact exact", "mismatch"), ("exact", "crash"), ("proved proved", "crash")]
    {
        let machine =
            Machine::with_lake(&format!(r#"case "$*" in *--run*) echo {answer}; exit;; esac"#));
        let finished = machine.prove(&[LAYERED, RECOLOURED]).finish().exits(1);
        assert_eq!(outcomes(&finished), [outcome], "{answer}");
    }
}

#[test]
fn the_kernel_is_asked_only_the_claim_that_holds() {
    let machine =
        Machine::with_lake(r#"case "$*" in build*Trace) echo built >>"$MACHINE/log";; esac"#);
    let [layered, flat] = [LAYERED, FLAT].map(|it| format!("clip oval 4 4 100 100; {it}"));
    assert_eq!(
        steps(&machine.prove(&[&layered, &flat]).finish().exits(0))[0]["guarantee"],
        "loose"
    );
    machine.prove(&[LAYERED, RECOLOURED]).finish().exits(1);
    assert_eq!(fs::read_to_string(machine.path("log")).unwrap(), "built\n");
}

#[test]
fn what_no_step_touches_is_not_spelled_out() {
    let machine = Machine::bare();
    let draws: String = (0..2000).map(|at| format!("oval 0 {at} 777 3000 green;")).collect();
    machine.prove(&[&format!("{draws}{LAYERED}"), &format!("{draws}{FLAT}")]).finish().exits(0);
    let proof = fs::read_to_string(machine.path("trace/Proof.lean")).unwrap();
    assert!(proof.contains("untouched 0") && !proof.contains("777"), "{proof}");
}

/// The outcome of a step, if a `lake` edits a module before it builds it.
fn outcome_after_edit(listings: [&str; 2], module: &str, edit: &str) -> Vec<String> {
    let script =
        format!(r#"case "$*" in build*Trace) sed -i '{edit}' {module}.lean || exit;; esac"#);
    outcomes(&Machine::with_lake(&script).prove(&listings).arg("--no-pixels").finish())
}

#[test]
fn only_a_sound_proof_of_the_very_statement_counts() {
    let (theorem, statement) =
        ("theorem src_eq_opt1_exactly", "denoteExactly src = denoteExactly opt1");
    for (text, outcome) in [
        (format!("{theorem} : {statement} := rfl"), "proved"),
        (format!("axiom given : {statement}\\n{theorem} : {statement} := given"), "axioms"),
        (format!("{theorem} : {statement} := sorry"), "mismatch"),
        (String::new(), "crash"),
        (format!("#exit\\n{theorem} : {statement} := rfl"), "crash"),
        (format!("{theorem} : True := True.intro"), "crash"),
        (format!("{theorem} (h : False) : {statement} := h.elim"), "crash"),
    ] {
        let edit = format!("/^{theorem}/,$c \\\n{text}\\nend Trace0");
        assert_eq!(outcome_after_edit([FLAT; 2], "Trace", &edit), [outcome], "{text}");
    }
}

#[test]
fn long_terms_are_checked_in_modules_of_their_own() {
    // Each of these numbers has over a hundred digits.
    let listing: String =
        (1..1200).map(|at| format!("clip rect -{at}e-37 -{at}e-37 {at}e-37 {at}e-37;")).collect();
    for (edit, outcome) in [
        ("", "proved"),
        ("0,/noncomputable def \\(.*\\) :=/s//def \\1 := sorry\\ndef unused : Cmd :=/", "crash"),
    ] {
        assert_eq!(outcome_after_edit([&listing; 2], "Trace/Terms1", edit), [outcome], "{edit}");
    }
}

/// Proves a good trace, the given one and another good one, all in one batch.
fn between_good_traces(machine: &Machine, listings: &[&str], options: &[&str]) -> Vec<String> {
    for (name, listings) in [("a", &[LAYERED, FLAT][..]), ("b", listings), ("c", &[FLAT, LAYERED])]
    {
        trace(machine.path("traces").join(name), listings);
    }
    let mut prove = machine.muskv("prove");
    prove.arg("--no-pixels");
    outcomes(
        &prove.arg(machine.path("traces")).args(["--json", "--jobs", "1"]).args(options).finish(),
    )
}

#[test]
fn traces_share_one_build() {
    let machine =
        Machine::with_lake(r#"case "$*" in build*Trace) echo built >>"$MACHINE/log";; esac"#);
    assert_eq!(between_good_traces(&machine, &[FLAT, FLAT], &[]), ["proved"; 3]);
    assert_eq!(fs::read_to_string(machine.path("log")).unwrap(), "built\n");
}

#[test]
fn one_traces_trouble_touches_no_other_verdict() {
    let outcomes = between_good_traces(&Machine::bare(), &[FLAT, RECOLOURED], &[]);
    assert_eq!(outcomes, ["proved", "mismatch", "proved"]);

    let marked = [LAYERED, FLAT].map(|listing| format!("clip rect 0 0 777 777; {listing}"));
    for (fault, outcome) in [
        ("kill -s SEGV $$", "crash"),
        ("sed -i 's/--memory=[0-9]*/--memory=1/' lakefile.toml", "memory"),
        ("exec sleep 600", "timeout"),
    ] {
        let machine = Machine::with_lake(&format!("! grep -qs 777.0 Trace.lean || {fault}"));
        let options = ["--tactic", "checker", "--timeout", "30"];
        let outcomes = between_good_traces(&machine, &[&marked[0], &marked[1]], &options);
        assert_eq!(outcomes, ["proved", outcome, "proved"]);
    }
}
