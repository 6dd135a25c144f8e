//! Offers each layer, draw or clip to a rule, and merges the edits when all have been seen.

use std::cell::RefCell;

use super::edits::Edits;
use super::outline::{self, Fate, Site};
use super::rules::{self, Offer, Rewrite};
use super::view::View;
use super::{Caution, Pass, Selection};
use crate::Guarantee;
use crate::facts::{Boxes, Screens, Survey};
use crate::file::Source;
use crate::picture::{Command, Matrix, Picture, Spelling};

/// Keeps what it knows of one picture from pass to pass.
pub struct Driver {
    guarantee: Guarantee,
    view: View,
    sites: Vec<Site>,
    edits: Edits,
    reshaped: RefCell<Boxes<()>>,
    /// The commands as the last pass left them.
    before: Vec<Command>,
    /// If asked for: the index that each command had at first, or that of the one it stands in for.
    pub origins: Option<Vec<usize>>,
    caution: Caution,
    has_used_clear: bool,
}

impl Driver {
    pub fn new(picture: &Picture, selection: &Selection) -> Self {
        let view = View::new(picture, Screens::with(&selection.scales));
        Self {
            guarantee: selection.guarantee,
            sites: outline::scan(picture, &view),
            view,
            edits: Edits::default(),
            reshaped: RefCell::default(),
            before: picture.commands.clone(),
            origins: None,
            caution: selection.caution,
            has_used_clear: false,
        }
    }

    /// From now on, the rules know what is not listed.
    pub fn survey(&mut self, picture: &Picture) {
        self.view.survey(picture);
        self.sites = outline::scan(picture, &self.view);
    }

    fn refresh(&mut self, picture: &Picture) {
        self.view.refresh(picture);
        self.sites = outline::scan(picture, &self.view);
    }

    pub fn layer_count(&self) -> usize {
        self.sites.len()
    }

    pub fn offer<'a>(&'a mut self, picture: &'a mut Picture, position: usize) -> Rewrite<'a> {
        Rewrite { position, ..self.offer_command(picture, self.sites[position].start) }
    }

    fn offer_command<'a>(&'a mut self, picture: &'a mut Picture, index: usize) -> Rewrite<'a> {
        Rewrite {
            picture,
            index,
            guarantee: self.guarantee,
            facts: &self.view.facts,
            view: &self.view,
            sites: &mut self.sites,
            edits: &mut self.edits,
            reshaped: &self.reshaped,
            position: usize::MAX,
            caution: self.caution,
            has_used_clear: self.has_used_clear,
            is_among_plain_commands: false,
        }
    }

    /// Gives the index that each rewritten SaveLayer, draw or clip had.
    pub fn run(&mut self, pass: Pass, picture: &mut Picture) -> Vec<usize> {
        if self.view.is_sketch() {
            if let Some(rewrites) = self.run_on_sketch(pass, picture, 0) {
                return rewrites;
            }
            self.survey(picture);
        }
        if is_frozen(picture) {
            return Vec::new();
        }
        let unlisted = self.view.unlisted_runs(picture);
        let first = self.view.surveyed().map_or(0, Survey::end_of_read_backs);
        let rewrites = self.apply(pass, picture, first, usize::MAX);
        if rewrites.is_empty() {
            return rewrites;
        }
        let origins = self.origins.clone();
        if self.keep_holes(picture) {
            return rewrites;
        }
        let is_outermost =
            |site: &Site| site.host.is_none() && rewrites.binary_search(&site.start).is_ok();
        let uses_clear = pass.needs_transparency() && self.sites.iter().any(is_outermost);
        self.finish(picture);
        // A command's place on the allow-list can depend on others, such as the faint draws below it.
        // No step that moves one onto the list, or off it, can be proved.
        if self.view.unlisted_runs(picture) != unlisted {
            self.take_back(picture, origins);
            self.refresh(picture);
            return Vec::new();
        }
        self.has_used_clear |= uses_clear;
        self.before.clone_from(&picture.commands);
        rewrites
    }

    /// `None`, with the picture as it was, if the rule would make a rewrite that needs a survey.
    fn run_on_sketch(
        &mut self,
        pass: Pass,
        picture: &mut Picture,
        first: usize,
    ) -> Option<Vec<usize>> {
        // Holes need no survey, so they are all made. Otherwise, one rewrite is reason enough for one.
        let most = if pass == Pass::HiddenDraw { usize::MAX } else { 1 };
        let reshaped = self.reshaped.take();
        let rewrites = self.apply(pass, picture, first, most);
        self.reshaped.replace(reshaped);
        if rewrites.is_empty() {
            return Some(rewrites);
        }
        let origins = self.origins.clone();
        if !is_frozen(picture) && self.keep_holes(picture) {
            return Some(rewrites);
        }
        self.take_back(picture, origins);
        // A survey would only find that the barrier keeps these as they are.
        let is_barrier = |command: &Command| self.view.facts.is_barrier(picture, command);
        let is_offered = matches!(rules::of(pass).offer, Offer::Commands(_));
        let later = picture.commands.get(rewrites[0]..).filter(|_| is_offered)?;
        let barrier = rewrites[0] + later.iter().rposition(is_barrier)?;
        self.run_on_sketch(pass, picture, barrier + 1)
    }

    /// Ends the pass with no full survey, if it has only cut holes and all up to their covers is listed.
    /// Otherwise the edits may have been merged.
    fn keep_holes(&mut self, picture: &mut Picture) -> bool {
        let Some(rest) = self.edits.untouched_tail(picture.commands.len()) else { return false };
        let (count, cover) = (picture.commands.len(), picture.commands.len() - rest - 1);
        if self.view.is_sketch() && self.view.facts.may_read_back(picture, cover + 1..count) {
            return false;
        }
        self.edits.merge(&mut picture.commands, self.origins.as_mut());
        let is_listed = self.view.lists_start(picture, picture.commands.len() - rest);
        if is_listed {
            self.before.clone_from(&picture.commands);
            self.view.sketch(picture);
            let known = std::mem::replace(&mut self.sites, outline::scan(picture, &self.view));
            // No rule need ask for another survey, only to learn this again.
            self.sites.iter_mut().zip(known).for_each(|(site, known)| site.frozen = known.frozen);
        }
        is_listed
    }

    /// Has the rule make up to so many rewrites, and gives their indices in order. No draw or clip before
    /// `first` is offered.
    fn apply(
        &mut self,
        pass: Pass,
        picture: &mut Picture,
        first: usize,
        most: usize,
    ) -> Vec<usize> {
        let (rule, count, mut rewrites) = (rules::of(pass), self.sites.len(), Vec::new());
        let mut attempt = |mut rewrite: Rewrite| {
            if rewrites.len() < most
                && (rule.wants)(rewrite.paint())
                && rewrite.attempt(&rule).is_ok()
            {
                rewrites.push(rewrite.index);
            }
        };
        match rule.offer {
            Offer::Layers => (0..count).for_each(|at| attempt(self.offer(picture, at))),
            Offer::LayersBackwards => {
                (0..count).rev().for_each(|at| attempt(self.offer(picture, at)))
            }
            Offer::Commands(is_wanted) => {
                for index in first..picture.commands.len() {
                    if is_wanted(&picture.commands[index..]) && self.view.unlisted(index).is_none()
                    {
                        attempt(self.offer_command(picture, index));
                    }
                }
            }
        }
        rewrites.sort_unstable();
        rewrites
    }

    fn take_back(&mut self, picture: &mut Picture, origins: Option<Vec<usize>>) {
        picture.commands.clone_from(&self.before);
        (self.edits, self.origins) = (Edits::default(), origins);
    }

    fn finish(&mut self, picture: &mut Picture) {
        let survivors = self.sites.iter().filter(|site| site.fate == Fate::Stays);
        let was_ambiguous: Vec<bool> = survivors.map(|site| site.is_ambiguous).collect();
        self.merge(picture);
        // A layer left with one draw would be folded by Skia, which loses its bounds. Skia keeps an
        // identity Concat44, and that stands in the way.
        for (site, was_ambiguous) in self.sites.iter().zip(was_ambiguous) {
            if site.is_ambiguous && !was_ambiguous {
                let matrix = picture.add_matrix(Matrix::IDENTITY);
                let pin = Command::Transform { matrix, spelling: Spelling::Concat44 };
                // Nothing may change before a command that reads its surface back.
                let reads_back = self.view.unlisted(site.start).is_some_and(|run| run.reads_back);
                let place = if reads_back { site.end } else { site.start + 1 };
                self.edits.insert(place, pin, site.start);
            }
        }
        if !self.edits.is_empty() {
            self.merge(picture);
        }
    }

    fn merge(&mut self, picture: &mut Picture) {
        self.edits.merge(&mut picture.commands, self.origins.as_mut());
        self.refresh(picture);
    }
}

/// Whether any edit could change how much of the picture Skia loads.
fn is_frozen(picture: &Picture) -> bool {
    let audit = picture.resources.audit();
    // No pass touches a draw or a clip before an unknown command, but one could touch a layer.
    let mut pinned = picture.commands.iter().take(audit.may_stop_within);
    audit.flaw.is_some()
        || matches!(Source::of(picture), Source::Skp(file) if file.has_odd_jump)
        || pinned.any(|command| matches!(command, Command::SaveLayer(_)))
}
