//! The judge by itself, as code that no verdict trusts may call it.

mod support;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use muskv::Guarantee::{self, Exact, Loose};
use muskv_judge::hint::{Layout, Method, Patch, Proof};
use muskv_judge::lean::{Lake, Lean, Limits};
use muskv_judge::{Answer, Chain, Draft, Gap, Goal, Snapshot, check};
use muskv_model::convert::{Node, NodeId};
use muskv_model::term::{Term, TermId};
use support::entries;
use support::listing::to_json;
use support::machine::managed_lean;
use support::traces::{FLAT, LAYERED, RECOLOURED, picture};

/// With the library that `muskv setup` left in the cache.
fn lean() -> Lean {
    let lake = Lake { program: managed_lean().join("bin/lake"), elan_name: String::new() };
    let libraries = entries(&managed_lean().with_file_name("libraries"));
    libraries.iter().find_map(|folder| Lean::open(&lake, folder, &["MuskiaScout"])).unwrap()
}

fn in_memory(listing: &str) -> Snapshot {
    Snapshot::from_bytes(to_json(listing).into_bytes(), false, None).unwrap()
}

fn bracketed(draft: &mut Draft, commands: &[NodeId]) -> TermId {
    let Some((first, rest)) = commands.split_first() else { return draft.add(Term::Skip) };
    let first = match draft.tree().nodes()[first.0].clone() {
        Node::Command(command) => command,
        Node::Block { layer, body } => {
            let body = bracketed(draft, &body);
            draft.add(Term::Block { layer, body })
        }
    };
    let rest = bracketed(draft, rest);
    draft.add(Term::Seq(first, rest))
}

fn terms(draft: &mut Draft) -> Vec<TermId> {
    draft.commands().to_vec().iter().map(|commands| bracketed(draft, &commands.nodes)).collect()
}

fn layout(snapshots: &[TermId]) -> Layout {
    Layout { snapshots: snapshots.to_vec(), named: BTreeMap::new() }
}

fn goals(snapshots: &[Snapshot], guarantee: Guarantee, rounds: bool, method: &Method) -> Vec<Goal> {
    let mut draft = Draft::new(snapshots);
    let layout = layout(&terms(&mut draft));
    let (writer, rounded) = (draft.writer(&layout).unwrap(), rounds.then_some(&[][..]));
    let proof = Proof { guarantee, rounded, method };
    (0..snapshots.len() - 1).map(|step| writer.goal(step, &proof)).collect()
}

fn proved(snapshots: &[Snapshot], guarantee: Guarantee, rounds: bool) -> Vec<muskv_judge::Proved> {
    let goals = goals(snapshots, guarantee, rounds, &Method::Checker(Patch::Changed));
    match check(&lean(), Limits::default(), &Vec::from_iter(&goals)).unwrap() {
        Answer::Audited(results) => results.into_iter().map(Result::unwrap).collect(),
        _ => panic!("the steps are right"),
    }
}

#[test]
fn a_term_must_hold_just_the_commands_of_its_snapshot() {
    let swapped = "save; rect 48 48 120 120 blue; rect 8 8 80 80 red; restore";
    let shorter = "save; rect 8 8 80 80 red; restore";
    let listings = [FLAT, LAYERED, RECOLOURED, swapped, shorter, &format!("{FLAT}; {FLAT}"), ""];
    let mut draft = Draft::new(&listings.map(in_memory));
    let right = terms(&mut draft);
    assert!(draft.writer(&layout(&right)).is_some());
    assert!(draft.writer(&layout(&right[..2])).is_none());
    for other in 1..right.len() {
        for (position, term) in [(0, right[other]), (other, right[0])] {
            let mut wrong = right.clone();
            wrong[position] = term;
            assert!(draft.writer(&layout(&wrong)).is_none(), "{}", listings[other]);
        }
    }
}

/// Whether the judge takes the pictures with one `untouched` term in place of the last commands of both.
fn may_leave_untouched(listings: [&str; 2], count: usize) -> bool {
    let mut draft = Draft::new(&listings.map(in_memory));
    let lists: Vec<Vec<NodeId>> = draft.commands().iter().map(|it| it.nodes.clone()).collect();
    let run = draft.untouched(lists[0][lists[0].len() - count..].to_vec());
    let term = |list: &Vec<NodeId>| {
        let start = bracketed(&mut draft, &list[..list.len() - count]);
        draft.add(Term::Seq(start, run))
    };
    let terms: Vec<TermId> = lists.iter().map(term).collect();
    draft.writer(&layout(&terms)).is_some()
}

#[test]
fn only_the_same_commands_in_the_same_state_may_be_left_untouched() {
    let [moved, clipped] = ["translate 1 0", "clip rect 0 0 9 9"].map(|it| format!("{it}; {FLAT}"));
    assert!(may_leave_untouched([&format!("{LAYERED}; {FLAT}"), FLAT], 1));
    assert!(may_leave_untouched([&moved, &moved], 1));
    assert!(!may_leave_untouched([FLAT, RECOLOURED], 1));
    for other in [&moved, &clipped] {
        assert!(!may_leave_untouched([FLAT, other], 1));
        assert!(!may_leave_untouched([other, other], 2));
    }

    let mut draft = Draft::new(&[LAYERED, FLAT].map(in_memory));
    let blocks = [0, 1].map(|at| draft.tree().nodes()[draft.commands()[at].nodes[0].0].clone());
    let [Node::Block { layer, body }, _] = blocks else { panic!("it is a layer") };
    let (body, unknown) = (draft.untouched(body), draft.add(Term::Untouched(9)));
    let terms = [layer, None].map(|layer| draft.add(Term::Block { layer, body }));
    assert!(draft.writer(&layout(&terms)).is_none());
    assert!(draft.writer(&layout(&[unknown; 2])).is_none());
}

#[test]
fn a_hint_that_nothing_changed_proves_nothing() {
    let snapshots = [FLAT, RECOLOURED].map(in_memory);
    for method in [Method::Reflexivity, Method::Checker(Patch::Same)] {
        let goals = goals(&snapshots, Loose, false, &method);
        let answer = check(&lean(), Limits::default(), &[&goals[0]]).unwrap();
        assert!(matches!(answer, Answer::BuildFailed(..)));
    }
}

#[test]
fn a_hint_may_name_only_the_paints_that_have_room_to_be_rounded() {
    let rounded = "oval 8 8 60 60 #2040e050";
    let listings = ["layer alpha=0.4; oval 8 8 60 60 #2040e0c8", rounded, rounded];
    let mut draft = Draft::new(&listings.map(in_memory));
    let (layout, paints) = (layout(&terms(&mut draft)), draft.roundable(0).to_vec());
    assert_eq!(paints.len(), 1);
    let method = &Method::Checker(Patch::Changed);
    let proof = Proof { guarantee: Loose, rounded: Some(&paints), method };
    let writer = draft.writer(&layout).unwrap();
    assert_eq!([0, 1].map(|step| writer.goal(step, &proof).claim().rounds()), [true, false]);
}

#[test]
fn a_chain_needs_each_of_its_own_links() {
    let [layered, flat, other] = [LAYERED, FLAT, RECOLOURED].map(in_memory);
    let snapshots = [layered.clone(), flat.clone(), flat.clone()];
    let steps = proved(&snapshots, Loose, false);
    let chain = Chain::new(&snapshots, &steps, Loose, &[]).unwrap();
    assert!(chain.leads(layered.hash(), flat.hash()));
    assert!(!chain.leads(layered.hash(), other.hash()) && !chain.leads(other.hash(), flat.hash()));

    let gap = |snapshots: &[_], steps: &[_]| Chain::new(snapshots, steps, Loose, &[]).unwrap_err();
    assert_eq!(gap(&snapshots[..1], &[]), Gap::NoStep);
    assert_eq!(gap(&snapshots, &steps[..1]), Gap::Unproved(2));
    assert_eq!(gap(&snapshots, &steps[1..]), Gap::Unproved(1));
    assert_eq!(gap(&snapshots, &[steps[0].clone(), steps[0].clone()]), Gap::Unproved(2));
    assert_eq!(gap(&[layered, flat, other], &steps), Gap::Unproved(2));
    assert_eq!(Chain::new(&snapshots, &steps, Exact, &[]).unwrap_err(), Gap::TooWeak(1));
}

#[test]
fn a_chain_rounds_at_most_four_times() {
    let step = proved(&[FLAT, FLAT].map(in_memory), Exact, true).remove(0);
    let chain = |count| {
        Chain::new(&vec![in_memory(FLAT); count + 1], &vec![step.clone(); count], Exact, &[])
    };
    assert!(chain(4).is_ok());
    assert_eq!(chain(5).unwrap_err(), Gap::Rounding);
}

#[test]
fn a_chain_leaves_out_no_picture_that_was_found() {
    let home = tempfile::tempdir().unwrap();
    let file = |name: &str, listing| picture(home.path().join(name), listing);
    let found = [file("src.skp", LAYERED), file("opt1.json", FLAT)];
    let snapshots = found.each_ref().map(|file| Snapshot::read(file, false, None).unwrap());
    let steps = proved(&snapshots, Exact, false);
    let with = |other: &Path| {
        let found: Vec<PathBuf> = found.iter().cloned().chain([other.to_owned()]).collect();
        Chain::new(&snapshots, &steps, Exact, &found).map(drop)
    };
    assert_eq!(with(&file("copy.json", FLAT)), Ok(()));
    assert_eq!(with(&file("src.JSON.gz", RECOLOURED)), Ok(()));
    let gone = file("gone.json", FLAT);
    fs::remove_file(&gone).unwrap();
    let others = ["opt2.json", "opt1.skp", "below/src.json"].map(|name| file(name, RECOLOURED));
    for other in others.into_iter().chain([gone]) {
        assert_eq!(with(&other), Err(Gap::LeftOut(other)));
    }
}
