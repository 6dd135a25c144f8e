//! Writes pictures down as μSkia terms. A verdict trusts this to be faithful.
//!
//! `commands` walks a picture and builds its tree. The other files each turn one kind of thing
//! into a value, and can change nothing but the symbols.

mod bracketing;
mod commands;
mod draw;
mod layer;
mod node;
mod paint;
mod piled;
mod recolored;
mod reshaped;
mod respelled;
mod seen;
mod shape;
mod symbol;

pub use self::bracketing::are_bracketings;
use self::commands::Converter;
pub use self::node::{Converted, Node, NodeId, Origin, Tree};
use self::recolored::Recolored;
use self::reshaped::{Reshaped, Rounded};
use self::respelled::Respelled;
use self::seen::Seen;
use self::symbol::{Namer, Symbols};
use crate::facts::{Edge, Facts, Figure, Survey};
use crate::picture::{Command, Picture};
use crate::term::TermId;

const LISTED: &str = "the survey has listed it";

/// One picture, and what is known of it.
#[derive(Clone, Copy)]
struct Source<'a> {
    picture: &'a Picture,
    facts: &'a Facts,
    survey: &'a Survey,
}

impl Source<'_> {
    /// Whether it is a listed clip or draw that goes through the scan converter.
    fn is_scanned(&self, index: usize) -> bool {
        let is_clip = matches!(self.picture.commands[index], Command::Clip { .. });
        match self.survey.painted(index) {
            Some(painted) => painted.is_scanned,
            None if !is_clip || self.survey.unlisted(index).is_some() => false,
            None => {
                self.figure(index).is_some_and(|it| it.is_scanned(&self.survey.state(index).space))
            }
        }
    }

    /// That of a listed clip or draw.
    fn figure(&self, index: usize) -> Option<Figure> {
        let Self { picture, facts, survey } = self;
        match &picture.commands[index] {
            &Command::Clip { shape, anti_alias, .. } => {
                facts.figure(picture, shape, Edge::of_clip(anti_alias))
            }
            draw => facts.draw(picture, draw, &survey.state(index).space).ok()?.figure,
        }
    }
}

/// What the steps change in a way that a plain symbol would hide from Lean.
#[derive(Default)]
struct Changes {
    respelled: Respelled,
    recolored: Recolored,
    reshaped: Reshaped,
}

pub struct Snapshots {
    /// The outermost commands of each.
    pub commands: Vec<Converted>,
    /// For each step, the paints to which it may have rounded others.
    pub roundable: Vec<Vec<TermId>>,
}

/// Adds the snapshots to `tree`.
pub fn snapshots(snapshots: &[&Picture], tree: &mut Tree) -> Snapshots {
    let symbols = &Symbols::for_snapshots(snapshots);
    let is_repeat =
        |a: &&Picture, b: &&Picture| std::ptr::eq(*a, *b) && a.resources.audit().flaw.is_none();
    let runs: Vec<&[&Picture]> = snapshots.chunk_by(is_repeat).collect();
    let facts: Vec<Facts> = runs.iter().map(|_| Facts::default()).collect();
    let surveys: Vec<Survey> =
        runs.iter().zip(&facts).map(|(run, facts)| Survey::new(run[0], facts)).collect();
    let source =
        |at: usize| Source { picture: runs[at][0], facts: &facts[at], survey: &surveys[at] };

    let mut changes = Changes::default();
    let rounded: Vec<_> = (0..runs.len()).map(|at| Rounded::all_in(source(at), symbols)).collect();
    for step in 1..runs.len() {
        let namers = [step - 1, step].map(|at| Namer { picture: runs[at][0], symbols });
        let sides = [(source(step - 1), &namers[0]), (source(step), &namers[1])];
        changes.respelled.add_step(sides);
        changes.recolored.add_step(sides);
        changes.reshaped.add_step([&rounded[step - 1], &rounded[step]]);
    }

    let needs_header = headers_may_differ(snapshots);
    let (mut lists, mut roundable, mut last_inks) = (Vec::new(), Vec::new(), None);
    for (at, run) in runs.iter().enumerate() {
        let mut converter = Converter::new(source(at), &changes, Seen::default(), symbols, tree);
        let commands = converter.convert();
        let list =
            if needs_header { converter.with_header(commands, lists.len()) } else { commands };
        lists.extend(std::iter::repeat_n(list, run.len()));
        let after = (&converter.inks, &surveys[at]);
        roundable.extend(last_inks.map(|it| piled::roundable([(&it, &surveys[at - 1]), after])));
        roundable.resize(lists.len() - 1, Vec::new());
        last_inks = Some(converter.inks);
    }
    Snapshots { commands: lists, roundable }
}

fn headers_may_differ(snapshots: &[&Picture]) -> bool {
    let mut culls = snapshots.iter().filter_map(|picture| picture.cull);
    let culls_differ = culls.next().is_some_and(|first| culls.any(|cull| cull != first));
    let files_differ = snapshots.windows(2).any(|pair| {
        let [before, after] = [&pair[0].resources, &pair[1].resources];
        before.unknown_header() != after.unknown_header()
            || !before.audit().loads_alike(after.audit())
    });
    culls_differ || files_differ
}
