//! A rule's view of the picture, centred on one layer, draw or clip.

use std::cell::RefCell;
use std::ops::Range;

use super::{Caution, Offer, Refusal, Rule, Ruling, require};
use crate::Guarantee;
use crate::facts::{Boxes, ColorFilter, Facts, Hull, ImageFilter, State};
use crate::passes::edits::Edits;
use crate::passes::outline::{Fate, Site};
use crate::passes::view::View;
use crate::picture::{Blend, Command, Layer, Paint, Picture, Reach, Rect};

pub struct Rewrite<'a> {
    pub picture: &'a mut Picture,
    pub guarantee: Guarantee,
    pub facts: &'a Facts,
    /// Of the picture at the start of the pass.
    pub view: &'a View,
    pub sites: &'a mut [Site],
    pub edits: &'a mut Edits,
    /// The boxes of the rounded draws that any pass has made clips of.
    pub reshaped: &'a RefCell<Boxes<()>>,
    /// The command on offer.
    pub index: usize,
    /// Which of the sites that is, if it is a layer.
    pub position: usize,
    pub caution: Caution,
    /// Whether an earlier rewrite needed the outermost surface to have been cleared.
    pub has_used_clear: bool,
    /// Whether all that a rule may search is known to be plain, as `effort.rs` has it.
    pub is_among_plain_commands: bool,
}

/// What a layer does to its content on Restore.
#[derive(Clone, Copy)]
pub struct Stages {
    pub image_filter: ImageFilter,
    pub alpha: f32,
    /// The colour filter, together with an image filter that is only one.
    pub filters: ColorFilter,
    pub blend: Blend,
}

impl Stages {
    pub fn keeps_opaque(&self) -> bool {
        self.alpha == 1.0 && self.filters.keeps_opaque
    }
}

pub fn has_filter(paint: &Paint) -> bool {
    paint.color_filter.is_some() || paint.image_filter.is_some()
}

pub fn is_plain(paint: &Paint) -> bool {
    paint.blend == Blend::SrcOver && paint.color.alpha == 1.0 && !has_filter(paint)
}

pub fn is_mask(paint: &Paint) -> bool {
    paint.blend == Blend::DstIn
}

/// Whether a layer with this paint is masked by what lies below it.
pub fn is_masked(paint: &Paint) -> bool {
    matches!(paint.blend, Blend::SrcIn | Blend::SrcOut)
}

impl Rewrite<'_> {
    pub fn attempt(&mut self, rule: &Rule) -> Ruling {
        if matches!(rule.offer, Offer::Layers | Offer::LayersBackwards) {
            self.require_listed()?;
            self.is_among_plain_commands = self.require_shallow_or_plain()?;
        }
        (rule.apply)(self)
    }

    pub fn require_listed(&self) -> Ruling {
        self.site().frozen.map_or(Ok(()), Err)
    }

    /// The canvas state before the command on offer.
    pub fn state(&self) -> &State {
        self.state_at(self.index)
    }

    pub fn state_at(&self, index: usize) -> &State {
        self.view.state(self.picture, index)
    }

    pub fn cull(&self) -> Hull {
        self.picture.cull.map_or(Hull::EVERYWHERE, Hull::of)
    }

    /// Whether a pixel may be taken for a point, on the surface that the layer is drawn on.
    pub fn is_sharp(&self) -> bool {
        self.guarantee == Guarantee::Loose && !self.state().is_filtered
    }

    /// The layer that it is drawn on, now that this pass has dissolved some.
    pub fn host(&self) -> Option<usize> {
        self.surviving(self.site().host)
    }

    /// That site, or the nearest around it that is still a layer.
    pub(super) fn surviving(&self, site: Option<usize>) -> Option<usize> {
        let mut hosts = std::iter::successors(site, |&position| self.sites[position].host);
        hosts.find(|&position| self.sites[position].fate == Fate::Stays)
    }

    /// Requires that the surface that it is drawn on has alpha.
    pub fn require_alpha(&self) -> Ruling {
        require(
            self.site().host.is_some() || self.is_sharp(),
            "it is on the outermost surface, which may have no alpha channel",
        )
    }

    pub fn site(&self) -> &Site {
        &self.sites[self.position]
    }

    pub fn layer(&self) -> Layer {
        match self.picture.commands[self.site().start] {
            Command::SaveLayer(layer) => layer,
            _ => unreachable!("a site is offered once in a pass"),
        }
    }

    pub fn paint(&self) -> &Paint {
        self.paint_at(self.index)
    }

    pub fn paint_at(&self, index: usize) -> &Paint {
        self.picture.paint_or_default(self.picture.commands[index].paint())
    }

    pub fn stages(&self) -> Stages {
        self.stages_at(self.site().start)
    }

    pub fn stages_at(&self, index: usize) -> Stages {
        let paint = self.paint_at(index);
        let image_filter = self.facts.image_filter(self.picture, paint.image_filter);
        let last = self.facts.color_filter(self.picture, paint.color_filter);
        let filters = match image_filter {
            ImageFilter::Color(first) => {
                self.facts.color_filter(self.picture, Some(first)).then(last)
            }
            _ => last,
        };
        Stages { image_filter, alpha: paint.color.alpha, filters, blend: paint.blend }
    }

    pub fn repaint(&mut self, index: usize, paint: Paint) {
        let id = self.picture.add_paint(paint);
        match &mut self.picture.commands[index] {
            Command::DrawPaint(paint) | Command::Draw { paint, .. } => *paint = id,
            Command::DrawContent { paint, .. } | Command::SaveLayer(Layer { paint, .. }) => {
                *paint = Some(id);
            }
            _ => unreachable!("only draws and layers are items"),
        }
    }

    pub fn set_bounds(&mut self, bounds: Option<Rect>) {
        let start = self.site().start;
        self.picture.commands[start] = Command::SaveLayer(Layer { bounds, ..self.layer() });
    }

    /// Removes the layer with all that it holds.
    pub fn remove(&mut self) {
        let commands = self.site().start..self.site().end + 1;
        let rest = self.sites[self.position..].iter_mut();
        rest.take_while(|site| site.start < commands.end).for_each(|it| it.fate = Fate::Removed);
        self.edits.remove(commands);
    }

    /// An annotation changes no pixel, but is a link in a PDF.
    pub fn require_no_annotation(&self, commands: Range<usize>) -> Ruling {
        let is_annotation = |&index: &usize| {
            matches!(self.picture.commands[index], Command::Other { reach: Reach::Annotation, .. })
        };
        let found = self.delicate(commands).find(is_annotation);
        found.map_or(Ok(()), |index| Err(Refusal::at(index, "it holds an annotation")))
    }
}
