//! Cuts a step into lemmas, and says how they are joined.

use muskv_judge::hint::{Layout, Lemma, Method, Passed, Patch};
use muskv_model::term::TermId;

use super::change::{Change, Edit};

/// The kernel keeps all that it computes until a theorem ends, so each gets at most about this many commands.
const COMMANDS_PER_LEMMA: usize = 200;
/// A step with more places than this has lemmas of several. Each lemma plays the way to it anew.
const FEW_LEMMAS: usize = 6;
/// `grind` slows down faster than the lemmas grow.
const MAX_LEMMAS_FOR_GRIND: usize = 24;
/// A level of the way costs `grind` ten times what it costs a patch, so below this many it goes
/// down only where places part.
const LEVELS_FOR_GRIND: usize = 2;

pub struct Lemmas {
    pub all: Vec<Lemma>,
    /// The way down to the lemmas.
    joined: Patch,
    /// The terms that hold a lemma, which `grind` must look into.
    around: Vec<TermId>,
    /// The terms that it need not, and that get a name to hide behind.
    pub unchanged: Vec<TermId>,
    places_per_lemma: usize,
    /// Whether the way passes between a place and its cover, for which `grind` has no rule.
    has_split_cover: bool,
}

impl Lemmas {
    pub fn new(change: &Change) -> Self {
        let places_per_lemma = change.places().len().div_ceil(FEW_LEMMAS);
        let (all, around, unchanged, has_split_cover) = Default::default();
        let mut lemmas =
            Self { all, joined: Patch::Same, around, unchanged, places_per_lemma, has_split_cover };
        lemmas.joined = lemmas.split(change, &mut Vec::new(), true, 0);
        lemmas
    }

    pub fn suits_grind(&self) -> bool {
        self.all.len() <= MAX_LEMMAS_FOR_GRIND && !self.has_split_cover
    }

    pub fn by_grind(&self, layout: &Layout) -> Method {
        let named = self.around.iter().copied().filter(|term| layout.named.contains_key(term));
        Method::Grind(self.all.clone(), named.collect())
    }

    pub fn by_checker(&self) -> Method {
        Method::Lemmas(self.all.clone(), self.joined.clone())
    }

    /// Adds a lemma for each part that is light or has no parts, and gives the patch down to those.
    fn split(
        &mut self,
        change: &Change,
        way: &mut Vec<Passed>,
        is_last: bool,
        depth: usize,
    ) -> Patch {
        let (terms, length) = ([change.before, change.after], way.len());
        let is_light = change.size <= COMMANDS_PER_LEMMA
            && depth >= LEVELS_FOR_GRIND
            && change.places().len() <= self.places_per_lemma;
        let joined = match &change.edit {
            Edit::Same => {
                self.unchanged.push(change.before);
                Patch::Same
            }
            Edit::Seq(halves) if !is_light => {
                self.around.extend(terms);
                let first = self.split(&halves[0], way, false, depth + 1);
                way.push(Passed::Commands(halves[0].before));
                Patch::Seq(Box::new([first, self.split(&halves[1], way, is_last, depth + 1)]))
            }
            Edit::Under(halves) if change.size > COMMANDS_PER_LEMMA => {
                self.has_split_cover = true;
                way.push(Passed::Under([halves[0].before, halves[1].before]));
                let first = self.split(&halves[0], way, false, depth + 1);
                way[length] = Passed::Over(halves[0].before);
                Patch::Under(Box::new([first, self.split(&halves[1], way, is_last, depth + 1)]))
            }
            Edit::Inside(layer, body) if !is_light => {
                self.around.extend(terms);
                way.extend(layer.map(Passed::SaveLayer));
                let body = Box::new(self.split(body, way, true, depth + 1));
                Patch::Inside { is_layer: layer.is_some(), body }
            }
            _ => {
                self.all.push(Lemma { way: way.clone(), is_last, terms, patch: patch(change) });
                Patch::Changed
            }
        };
        way.truncate(length);
        joined
    }
}

fn patch(change: &Change) -> Patch {
    match &change.edit {
        Edit::Same => Patch::Same,
        Edit::Changed(_) => Patch::Changed,
        Edit::Dissolved { clip, body, .. } => {
            Patch::Dissolved { has_clip: clip.is_some(), body: Box::new(patch(body)) }
        }
        Edit::Seq(halves) => Patch::Seq(Box::new(halves.each_ref().map(patch))),
        Edit::Under(halves) => Patch::Under(Box::new(halves.each_ref().map(patch))),
        Edit::Inside(layer, body) => {
            Patch::Inside { is_layer: layer.is_some(), body: Box::new(patch(body)) }
        }
    }
}
