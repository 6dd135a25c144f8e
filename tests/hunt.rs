//! The search for wrong proofs: a short round of it, and its own parts.
//!
//! `MUSKV_PROGRAMS` sets how many climbs each property gets, and `MUSKV_SEED` the seed.

#![cfg(feature = "skia")]

use std::collections::BTreeSet;
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use muskv_testing::given::{Given, Pen};
use muskv_testing::hunt::{Case, Ledger, Limit, PROPERTIES, Property, Prover, Search, Strength};
use muskv_testing::{Node, Paint, Part, nodes, seeds};
use tempfile::tempdir;

fn search(muskv: &Path, properties: &[Property], climbs: u64, out: &Path) -> Ledger {
    let seeds = seeds(climbs);
    let search = Search {
        properties,
        prover: &Prover::new(muskv).unwrap(),
        seed: seeds.start,
        limit: Limit::Climbs(seeds.count() as u64),
        jobs: 2,
        out,
        notify: &|find| println!("{find}"),
    };
    search.run().unwrap()
}

/// It stands in for muskv, and says the same of each trace.
fn pretender(home: &Path, step: &str) -> std::path::PathBuf {
    let script = format!(
        r#"#!/bin/sh
[ "$2" = --help ] && echo --json && exit
printf '{{"traces": ['
for trace in "$3"/*; do printf '%s{{"path": "%s", "steps": [{step}]}}' "$comma" "$trace"; comma=,; done
echo ']}}'
"#
    );
    let path = home.join("muskv");
    fs::write(&path, script).unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
    path
}

#[test]
fn a_short_round_finds_no_wrong_proof() {
    let out = tempdir().unwrap();
    let ledger = search(Path::new(env!("CARGO_BIN_EXE_muskv")), PROPERTIES, 4, out.path());
    println!("{ledger}");
    assert_eq!(ledger.finds(), 0, "they are in {}", out.keep().display());
    assert!(ledger.0.iter().all(|it| it.drawn > 0));
    let asked = ledger.0.iter().filter(|it| it.asked > 0).count();
    assert!(4 * asked >= 3 * PROPERTIES.len(), "few properties give a pair that differs");
    assert!(ledger.0.iter().any(|it| it.proved > 0), "muskv proves nothing, so nothing is tested");
}

/// Both are in one test, since a script cannot start while another thread still writes one.
#[test]
fn a_muskv_that_proves_all_is_caught_and_one_that_proves_nothing_is_an_error() {
    let (home, out) = (tempdir().unwrap(), tempdir().unwrap());
    let muskv = pretender(home.path(), r#"{"verdict": "proved", "guarantee": "exact"}"#);
    let faint: Vec<_> = PROPERTIES.iter().copied().filter(|it| it.name == "faint-draws").collect();
    let ledger = search(&muskv, &faint, 5, out.path());
    let finds: Vec<_> = fs::read_dir(out.path()).unwrap().map(|it| it.unwrap().path()).collect();
    assert!(!finds.is_empty() && finds.len() == ledger.finds());
    for find in finds {
        let note = fs::read_to_string(find.join("find.txt")).unwrap();
        let case = Case::new(serde_json::from_str(note.lines().last().unwrap()).unwrap());
        assert!(note.starts_with("faint-draws: ") && case.allows() < Strength::Exact);
        assert_eq!(case.files, ["src.skp", "opt1.skp"].map(|it| fs::read(find.join(it)).unwrap()));
    }

    let prover = Prover::new(&pretender(home.path(), r#"{"verdict": "unknown"}"#)).unwrap();
    let error = prover.ask(&[&Case::new(Vec::new())]).unwrap_err().to_string();
    assert!(error.contains("it does not prove a picture equal to itself"), "{error}");
}

fn draw(kind: &str, edges: [f32; 4], aliased: bool) -> Node {
    Node::Draw { what: Part::new(kind, 0), edges, paint: Paint { aliased, ..Paint::default() } }
}

fn allows(before: Vec<Node>, after: Vec<Node>) -> Strength {
    Case::new(vec![Node::Either([before, after])]).allows()
}

#[test]
fn an_area_an_edge_and_a_tie_are_told_apart() {
    let hard = |top| vec![draw("rect", [8.0, top, 40.0, 40.0], true)];
    assert_eq!(allows(hard(8.0), hard(12.0)), Strength::None);
    assert_eq!(allows(hard(8.0), hard(9.0)), Strength::Loose);
    assert_eq!(allows(hard(8.0), hard(8.2)), Strength::Exact);
    // Floats lose the difference between these two once they are moved down.
    let [before, after] = [8.49999, 8.5].map(hard);
    let tie = Case::new(vec![Node::Either([before, after])]);
    assert_eq!((tie.load().difference().largest, tie.allows()), (255, Strength::Exact));
}

#[test]
fn what_changes_in_the_first_row_of_a_tile_is_a_tie_unless_a_clip_may_be_soft() {
    let pen = Some(Pen { cap: 2, join: 0, miter: 4.0 });
    let paint = Paint { stroke: Some((0.735, 0)), pen, ..Paint::default() };
    let (what, edges) = (Given::Round([99.0; 2]).into(), [5.0, 6.0, 55.610_844, 40.02]);
    let body = vec![Node::Idle(Part::new("identity", 0)), Node::Draw { what, edges, paint }];
    let layer =
        Node::Layer { bounds: None, paint: Paint::default(), extra: None, body: body.clone() };
    let under_clip_to = |bottom| {
        let (shape, edges) = (Part::new("rect", 0), [4.0, 23.0, 49.0, bottom]);
        let clip = Node::Clip { shape, edges, aliased: false, difference: false };
        Case::new(vec![clip, Node::Either([vec![layer.clone()], body.clone()])])
    };
    assert!(under_clip_to(60.0).load().difference().is_fault());
    assert_eq!(
        [60.0, 60.5].map(|it| under_clip_to(it).allows()),
        [Strength::Exact, Strength::Loose]
    );
}

#[test]
fn ties_that_few_moves_reveal_are_left_out() {
    for line in include_str!("fixtures/ties.jsonl").lines() {
        let case = Case::new(serde_json::from_str(line).unwrap());
        assert!(case.load().difference().is_fault(), "{line}");
        assert_eq!(case.allows(), Strength::Exact, "{line}");
    }
}

#[test]
fn shrinking_keeps_both_sides_in_step() {
    let body = vec![
        draw("oval", [2.0, 2.0, 20.0, 20.0], false),
        draw("rect", [30.0, 30.0, 60.0, 60.0], false),
    ];
    let moved =
        [vec![Node::Matrix(Given::Matrix([1.0, 0.0, 9.0, 0.0, 1.0, 0.0]).into())], body.clone()];
    let smallest = Case::new(vec![Node::Either([body, moved.concat()])]).shrunk().pop().unwrap();
    let draws = nodes(&smallest.program).into_iter().filter(|it| matches!(it, Node::Draw { .. }));
    assert_eq!(draws.collect::<Vec<_>>(), [&draw("rect", [30.0, 30.0, 60.0, 60.0], false); 2]);
}

/// A paragraph that a table follows only leads up to that. A list belongs to the paragraph before it.
#[test]
fn each_line_of_the_allow_list_names_its_properties() {
    let page = include_str!("../docs/allow-list.md");
    let blocks: Vec<&str> = page[page.find("\n## ").unwrap()..].trim().split("\n\n").collect();
    let (mut named, mut leads_up) = (BTreeSet::new(), false);
    for block in blocks.into_iter().rev() {
        let guards: Vec<&str> = match block.as_bytes()[0] {
            b'#' | b'`' | b'-' => Vec::new(),
            b'|' => block.lines().skip(2).map(|row| row.rsplit('|').nth(1).unwrap()).collect(),
            _ => match block.split_once("\nGuarded by ") {
                Some((_, guards)) => vec![guards],
                None if leads_up => Vec::new(),
                None => panic!("no property guards this: {block}"),
            },
        };
        for guards in guards {
            assert!(guards.contains('`'), "a row has no property: {block}");
            named.extend(guards.split('`').skip(1).step_by(2));
        }
        leads_up = block.starts_with('|') || (leads_up && !block.starts_with('#'));
    }
    assert_eq!(named, PROPERTIES.iter().map(|it| it.name).collect());
}
