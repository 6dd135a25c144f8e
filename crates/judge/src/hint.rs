//! What the caller may choose about a proof. None of it is text, and none of it is believed.

use std::collections::BTreeMap;

use muskv_model::Guarantee;
use muskv_model::term::TermId;

/// How the snapshots are written down.
pub struct Layout {
    /// For each snapshot, its commands in some bracketing.
    pub snapshots: Vec<TermId>,
    /// The terms that get a name, which each one that a proof mentions needs. With the first and
    /// the last snapshot that hold it, if a comment is to say so.
    pub named: BTreeMap<TermId, Option<[usize; 2]>>,
}

/// One way to prove a step.
pub struct Proof<'a> {
    pub guarantee: Guarantee,
    /// If the step is to hold only up to one rounding: the paints that may have been rounded.
    pub rounded: Option<&'a [TermId]>,
    pub method: &'a Method,
}

pub enum Method {
    /// Both snapshots are the same term.
    Reflexivity,
    /// The checker runs once.
    Checker(Patch),
    /// The lemmas stand in turn where the patch says `Changed`.
    Lemmas(Vec<Lemma>, Patch),
    /// `grind` joins the lemmas by looking into these terms.
    Grind(Vec<Lemma>, Vec<TermId>),
}

/// Where two terms differ, as `Check/Patch.lean` has it.
#[derive(Clone)]
pub enum Patch {
    Same,
    Changed,
    Seq(Box<[Patch; 2]>),
    Under(Box<[Patch; 2]>),
    Inside { is_layer: bool, body: Box<Patch> },
    Dissolved { has_clip: bool, body: Box<Patch> },
}

/// That two pictures agree in one part.
#[derive(Clone)]
pub struct Lemma {
    pub way: Vec<Passed>,
    /// Whether nothing follows it before a Restore.
    pub is_last: bool,
    pub terms: [TermId; 2],
    pub patch: Patch,
}

/// What playback passes on its way to that part.
#[derive(Clone, Copy)]
pub enum Passed {
    Commands(TermId),
    SaveLayer(TermId),
    /// Nothing, but it is in the first of these, and the second may paint over that.
    Under([TermId; 2]),
    /// Commands that what follows may paint over.
    Over(TermId),
}
