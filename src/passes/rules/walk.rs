//! Visits what is drawn straight onto one surface, and steps over the insides of layers.

use std::ops::Range;

use super::{Refusal, Rewrite, Ruling};
use crate::facts::ImageFilter;
use crate::passes::hull::{Digits, Hull, ScaleTranslate};
use crate::passes::outline::{Fate, Site};
use crate::picture::{ClipOp, Command, Layer, Reach, Shape};

/// A draw or a layer, with its place relative to the start of the walk.
#[derive(Clone, Copy)]
pub struct Item {
    pub index: usize,
    /// The position of its site, if it is a layer.
    pub site: Option<usize>,
    pub place: Place,
}

#[derive(Clone, Copy)]
pub struct Place {
    /// `None` once the matrix is more than the checker can compare rectangles under.
    pub matrix: Option<ScaleTranslate>,
    pub clip_hull: Hull,
    /// The last shape other than a rectangle that was clipped to under the walk's own matrix.
    pub clip_shape: Option<Shape>,
}

impl Place {
    /// For a walk that needs no geometry.
    pub const UNMEASURED: Self =
        Self { matrix: None, clip_hull: Hull::EVERYWHERE, clip_shape: None };

    pub fn under(digits: Digits) -> Self {
        Self { matrix: ScaleTranslate::under(digits), ..Self::UNMEASURED }
    }

    pub fn is_unmoved(&self) -> bool {
        self.matrix.is_some_and(|matrix| matrix.is_identity())
    }

    /// Only asks for `local` if it can be used.
    fn narrowed(&self, local: impl FnOnce() -> Hull) -> Hull {
        self.matrix.map_or(self.clip_hull, |matrix| self.clip_hull.meet(matrix.map(local())))
    }
}

impl Rewrite<'_> {
    /// Stops at the end of `range`, or at a Restore that closes a block opened before it.
    pub fn walk(
        &self,
        range: Range<usize>,
        place: Place,
        mut visit: impl FnMut(&Item) -> Ruling,
    ) -> Ruling {
        self.walk_block(&mut range.clone(), place, &mut visit)
    }

    fn walk_block(
        &self,
        rest: &mut Range<usize>,
        mut place: Place,
        visit: &mut dyn FnMut(&Item) -> Ruling,
    ) -> Ruling {
        while let Some(index) = rest.next() {
            let unknown = Refusal::at(index, "a command that is not interpreted is drawn with it");
            match self.picture.commands[index] {
                Command::Restore => break,
                Command::Save => self.walk_block(rest, place, visit)?,
                Command::SaveLayer(_) => {
                    let position = self.position_of(index);
                    let site = &self.sites[position];
                    rest.start = site.end + 1;
                    if site.foreign.is_some() {
                        return Err(unknown);
                    } else if site.fate != Fate::Removed {
                        visit(&Item { index, site: Some(position), place })?;
                    }
                }
                Command::Transform { spelling, .. } if spelling.replaces() => place.matrix = None,
                Command::Transform { matrix, .. } => {
                    let entries = || self.picture.matrix(matrix).as_affine_in_range();
                    place.matrix = place.matrix.and_then(|outer| outer.concat(entries()?));
                }
                Command::Clip { shape, op: ClipOp::Intersect, .. } => {
                    place.clip_hull =
                        place.narrowed(|| Hull::around(self.facts.shape_hull(self.picture, shape)));
                    if place.is_unmoved() && !matches!(shape, Shape::Rect(_)) {
                        place.clip_shape = Some(shape);
                    }
                }
                Command::Other { reach: Reach::Matrix, .. } => place.matrix = None,
                Command::Clip { .. }
                | Command::Other { reach: Reach::Nothing | Reach::Annotation, .. } => {}
                Command::SaveBehind(_) | Command::Other { .. } => return Err(unknown),
                Command::DrawPaint(_) | Command::Draw { .. } | Command::DrawContent { .. } => {
                    let filter = self.paint_at(index).image_filter;
                    if self.facts.image_filter(self.picture, filter) == ImageFilter::Unknown {
                        return Err(unknown);
                    }
                    visit(&Item { index, site: None, place })?;
                }
            }
        }
        Ok(())
    }

    pub fn position_of(&self, layer: usize) -> usize {
        self.sites.partition_point(|site| site.start < layer)
    }

    /// A box around the item, without looking inside a layer.
    pub fn own_hull(&self, item: &Item) -> Hull {
        let command = &self.picture.commands[item.index];
        match item.site {
            Some(_) => item.place.clip_hull,
            None => {
                item.place.narrowed(|| Hull::around(self.facts.draw_hull(self.picture, command)))
            }
        }
    }

    /// A box around all that the item changes.
    pub fn hull(&self, item: &Item) -> Hull {
        match item.site {
            Some(position) => item.place.narrowed(|| self.layer_hull(&self.sites[position])),
            None => self.own_hull(item),
        }
    }

    fn layer_hull(&self, site: &Site) -> Hull {
        let stages = self.stages_at(site.start);
        if !stages.ignores_transparent()
            || stages.image_filter == ImageFilter::Decal
            || site.is_ambiguous
        {
            return Hull::EVERYWHERE;
        }
        match self.picture.commands[site.start] {
            Command::SaveLayer(Layer { bounds: Some(bounds), .. }) if site.is_upright => {
                self.content_hull(site).meet(Hull::of(bounds))
            }
            _ => self.content_hull(site),
        }
    }

    /// A box around all that is drawn in a layer, in the layer's coordinates.
    pub fn content_hull(&self, site: &Site) -> Hull {
        let hull = site.content_hull.get().unwrap_or_else(|| {
            let mut hull = Hull::NOWHERE;
            let walked = self.walk(site.body(), Place::under(site.digits), |item| {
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
