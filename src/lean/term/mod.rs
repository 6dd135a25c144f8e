//! Turns snapshots into μSkia terms, and the steps between them into theorems.
//!
//! `align`, `known`, `plan` and `proof` only arrange terms and hints, and their work is checked.
//! A verdict trusts the rest to write the pictures down faithfully.

mod align;
mod convert;
mod draw;
mod known;
mod layer;
mod node;
mod paint;
mod phrase;
mod plan;
mod print;
mod proof;
mod shape;
mod symbol;

use self::convert::Converter;
use self::node::{NodeId, Nodes};
use self::print::Printer;
use self::symbol::Symbols;
use crate::picture::Picture;

pub struct Rendered {
    /// The definitions of `src`, `opt1`, …
    pub terms: String,
    pub steps: Vec<StepProof>,
}

pub struct StepProof {
    /// `src_eq_opt1`, then `opt1_eq_opt2`, …
    pub theorem: String,
    /// Whether both snapshots are the same term.
    pub identical: bool,
    /// Proves the theorem by checking only what changed.
    pub local: String,
    /// Proves it by checking the whole picture, which is slower and sees more.
    pub whole: Option<String>,
}

/// Snapshots are named `src`, `opt1`, `opt2`, … by position.
pub fn render(snapshots: &[&Picture]) -> Rendered {
    let (mut nodes, mut symbols) = (Nodes::default(), Symbols::for_snapshots(snapshots));
    let mut culls = snapshots.iter().filter_map(|picture| picture.cull);
    let culls_differ = culls.next().is_some_and(|first| culls.any(|cull| cull != first));
    let mut lists: Vec<Vec<NodeId>> = Vec::new();
    for (position, &picture) in snapshots.iter().enumerate() {
        lists.push(match lists.last() {
            Some(last) if std::ptr::eq(picture, snapshots[position - 1]) => last.clone(),
            _ => Converter { picture, nodes: &mut nodes, symbols: &mut symbols }
                .convert(culls_differ),
        });
    }

    let lists: Vec<&[NodeId]> = lists.iter().map(Vec::as_slice).collect();
    let plan = plan::arrange(&mut nodes, &lists);
    for (term, list) in plan.terms.iter().zip(&lists) {
        assert!(nodes.spells(term.phrase, list), "a term holds its snapshot's commands, in order");
    }
    let proofs: Vec<_> = (plan.patches.into_iter().enumerate())
        .map(|(step, patch)| {
            let may_agree = nodes.draws(lists[step]) == nodes.draws(lists[step + 1]);
            proof::Proof::new(step, patch, may_agree)
        })
        .collect();
    let roots: Vec<_> = plan.terms.iter().map(|term| term.phrase).collect();
    let printer = Printer::new(&nodes.phrases, &roots, proofs.iter().flat_map(|it| it.subjects()));
    Rendered {
        terms: printer.definitions(),
        steps: proofs.iter().map(|it| it.render(&printer)).collect(),
    }
}
