//! Visits what is drawn straight onto one surface, and steps over the insides of layers.

use std::ops::Range;

use super::{Refusal, Rewrite, Ruling};
use crate::facts::{DrawKind, Hull, ImageFilter, ignores_transparent};
use crate::passes::outline::{Fate, Site};
use crate::picture::{Command, Layer};

/// A draw or a layer.
#[derive(Clone, Copy)]
pub struct Item {
    pub index: usize,
    /// The position of its site, if it is a layer.
    pub site: Option<usize>,
}

impl Rewrite<'_> {
    pub fn walk(&self, mut range: Range<usize>, mut visit: impl FnMut(&Item) -> Ruling) -> Ruling {
        while let Some(index) = range.next() {
            if self.view.unlisted(index).is_some() {
                return Err(Refusal::at(index, "it shares its surface with …"));
            }
            match self.picture.commands[index] {
                Command::SaveLayer(_) => {
                    let position = self.position_of(index);
                    let site = &self.sites[position];
                    range.start = site.end + 1;
                    if let Some(Refusal { culprit, .. }) = site.frozen {
                        return Err(Refusal { culprit, reason: "it shares its surface with …" });
                    } else if site.fate != Fate::Removed {
                        visit(&Item { index, site: Some(position) })?;
                    }
                }
                command if command.is_draw() => visit(&Item { index, site: None })?,
                _ => {}
            }
        }
        Ok(())
    }

    pub fn position_of(&self, layer: usize) -> usize {
        self.sites.partition_point(|site| site.start < layer)
    }

    pub fn kind(&self, item: &Item) -> DrawKind {
        self.draw_kind(item.index).unwrap_or(DrawKind::PaintsOnce)
    }

    /// A box on the surface around all that a listed draw changes.
    pub fn draw_hull(&self, index: usize) -> Option<Hull> {
        let painted = self.view.painted(self.picture, index)?;
        Some(painted.reach(self.state_at(index), !self.edges_count(index)))
    }

    pub fn draw_kind(&self, index: usize) -> Option<DrawKind> {
        self.view.draw_kind(self.picture, index)
    }

    /// A box on the surface around all that the item changes.
    pub fn hull(&self, item: &Item) -> Hull {
        let Some(site) = item.site.map(|position| &self.sites[position]) else {
            return self.draw_hull(item.index).expect("a walk visits listed draws");
        };
        let (stages, state) = (self.stages_at(site.start), self.state_at(site.start));
        if !ignores_transparent(stages.blend) || stages.image_filter == ImageFilter::Other {
            return state.clip_hull;
        }
        let bounds = match self.picture.commands[site.start] {
            Command::SaveLayer(Layer { bounds: Some(bounds), .. }) if !site.is_ambiguous => {
                state.space.map_rect(bounds)
            }
            _ => Hull::EVERYWHERE,
        };
        self.content_hull(site).meet(bounds).meet(state.clip_hull)
    }

    /// A box around all that is drawn in a layer.
    pub fn content_hull(&self, site: &Site) -> Hull {
        let hull = site.content_hull.get().unwrap_or_else(|| {
            let mut hull = Hull::NOWHERE;
            let walked = self.walk(site.body(), |item| {
                hull = hull.join(self.hull(item));
                // Nothing can make it smaller again.
                if hull == Hull::EVERYWHERE { Err(Refusal::new("it has no edges")) } else { Ok(()) }
            });
            if walked.is_ok() { hull } else { Hull::EVERYWHERE }
        });
        site.content_hull.set(Some(hull));
        hull
    }
}
