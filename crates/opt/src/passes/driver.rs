//! Offers each layer, draw or clip to a rule, and merges the edits when all have been seen.

use super::Caution;
use super::edits::Edits;
use super::outline::{self, Fate, Site};
use super::rules::{self, Offer, Rewrite};
use super::{Pass, Selection};
use crate::Guarantee;
use crate::facts::{Facts, Screens, Survey};
use crate::picture::{Command, Matrix, Picture, Spelling};

/// Keeps what it knows of one picture from pass to pass.
pub struct Driver {
    guarantee: Guarantee,
    screens: Screens,
    facts: Facts,
    survey: Survey,
    sites: Vec<Site>,
    edits: Edits,
    /// The commands as the last pass left them.
    before: Vec<Command>,
    /// If asked for: the index that each command had at first, or that of the one it stands in for.
    pub origins: Option<Vec<usize>>,
    caution: Caution,
    has_used_clear: bool,
}

impl Driver {
    pub fn new(picture: &Picture, selection: &Selection) -> Self {
        let Selection { guarantee, caution, .. } = *selection;
        let (facts, survey, sites, edits) = Default::default();
        let mut driver = Self {
            guarantee,
            screens: Screens::with(&selection.scales),
            facts,
            survey,
            sites,
            edits,
            origins: None,
            before: picture.commands.clone(),
            caution,
            has_used_clear: false,
        };
        driver.scan(picture);
        driver
    }

    fn scan(&mut self, picture: &Picture) {
        self.sites.clear();
        self.survey = Survey::for_screens(picture, &self.facts, self.screens);
        if picture.commands.iter().any(|command| matches!(command, Command::SaveLayer(_))) {
            outline::scan(picture, &self.facts, &self.survey, &mut self.sites);
        }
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
            facts: &self.facts,
            survey: &self.survey,
            sites: &mut self.sites,
            edits: &mut self.edits,
            position: usize::MAX,
            caution: self.caution,
            has_used_clear: self.has_used_clear,
        }
    }

    /// Gives the index that each rewritten SaveLayer, draw or clip had.
    pub fn run(&mut self, pass: Pass, picture: &mut Picture) -> Vec<usize> {
        let (rule, count, mut rewrites) = (rules::of(pass), self.sites.len(), Vec::new());
        let mut attempt = |mut rewrite: Rewrite| {
            if (rule.wants)(rewrite.paint()) && rewrite.attempt(&rule).is_ok() {
                rewrites.push(rewrite.index);
            }
        };
        match rule.offer {
            Offer::Layers => (0..count).for_each(|at| attempt(self.offer(picture, at))),
            Offer::LayersBackwards => {
                (0..count).rev().for_each(|at| attempt(self.offer(picture, at)))
            }
            Offer::Draws | Offer::Clips => {
                for index in self.survey.end_of_read_backs()..picture.commands.len() {
                    let is_on_offer = match picture.commands[index] {
                        Command::Clip { .. } => {
                            rule.offer == Offer::Clips && self.survey.unlisted(index).is_none()
                        }
                        _ => rule.offer == Offer::Draws && self.survey.draw_kind(index).is_some(),
                    };
                    if is_on_offer {
                        attempt(self.offer_command(picture, index));
                    }
                }
            }
        }
        if rewrites.is_empty() {
            return rewrites;
        }
        rewrites.sort_unstable();
        let is_outermost =
            |site: &Site| site.host.is_none() && rewrites.binary_search(&site.start).is_ok();
        let uses_clear = pass.needs_transparency() && self.sites.iter().any(is_outermost);
        let (unlisted, origins) = (self.unlisted(), self.origins.clone());
        self.finish(picture);
        // A command's place on the allow-list can depend on others, such as the faint draws below it.
        // No step that moves one onto the list, or off it, can be proved.
        if self.unlisted() == unlisted {
            self.has_used_clear |= uses_clear;
            self.before.clone_from(&picture.commands);
        } else {
            picture.commands.clone_from(&self.before);
            self.origins = origins;
            self.scan(picture);
            rewrites.clear();
        }
        rewrites
    }

    fn unlisted(&self) -> Vec<&'static str> {
        self.survey.unlisted_runs().iter().map(|run| run.what).collect()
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
                let reads_back = self.survey.unlisted(site.start).is_some_and(|run| run.reads_back);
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
        self.scan(picture);
    }
}
