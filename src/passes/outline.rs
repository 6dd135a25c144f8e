//! One scan with a stack of frames, which finds each layer and what surrounds it.

use std::cell::Cell;
use std::ops::Range;

use super::hull::{Digits, Hull, is_upright};
use crate::facts::peephole::{self, Peephole};
use crate::facts::{DrawKind, Facts, ImageFilter};
use crate::picture::{Command, Layer, Picture, Reach, Shape};

/// A layer, in its place.
#[derive(Clone, Debug)]
pub struct Site {
    /// The index of the SaveLayer.
    pub start: usize,
    /// The index of its Restore, or the end of a picture that has none.
    pub end: usize,
    /// The site of the layer that it is drawn on.
    pub host: Option<usize>,
    /// The first command after which the surface that it is drawn on is known to be transparent.
    pub surface_start: Option<usize>,
    /// Whether nothing has been drawn since.
    pub is_on_transparent: bool,
    /// Whether the matrix surely only translates, and scales by positive factors.
    pub is_upright: bool,
    pub digits: Digits,
    /// Whether an anti-aliased clip other than a rectangle applies on its surface.
    pub is_under_curve: bool,
    /// A command that makes the layer as a whole uninterpreted: the SaveLayer, or one inside.
    pub foreign: Option<usize>,
    /// A command under which nothing may change, not even in spelling.
    pub frozen_by: Option<usize>,
    pub peephole: Option<Peephole>,
    /// Whether the image depends on whether the peephole fires.
    pub is_ambiguous: bool,
    pub fate: Fate,
    /// Filled in by the first rule that asks.
    pub content_hull: Cell<Option<Hull>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Stays,
    Dissolved,
    Removed,
}

impl Site {
    pub fn body(&self) -> Range<usize> {
        self.start + 1..self.end
    }
}

/// What holds inside one Save or SaveLayer.
#[derive(Clone, Copy)]
struct Frame {
    /// The site of the innermost layer, and whether this frame is that layer's own.
    host: Option<usize>,
    opens_host: bool,
    surface_start: Option<usize>,
    is_transparent: bool,
    is_upright: bool,
    digits: Digits,
    is_under_curve: bool,
    frozen_by: Option<usize>,
}

struct Scan<'a> {
    picture: &'a Picture,
    facts: &'a Facts,
    sites: &'a mut Vec<Site>,
    frame: Frame,
    outer_frames: Vec<Frame>,
    has_drawn: bool,
    stray_restore: bool,
}

/// Lists the layers in the order of their SaveLayers.
pub fn scan(picture: &Picture, facts: &Facts, sites: &mut Vec<Site>) {
    sites.clear();
    let frame = Frame {
        host: None,
        opens_host: false,
        surface_start: None,
        is_transparent: false,
        is_upright: true,
        digits: Digits::default(),
        is_under_curve: false,
        frozen_by: None,
    };
    let outer_frames = Vec::with_capacity(16);
    let mut scan =
        Scan { picture, facts, sites, frame, outer_frames, has_drawn: false, stray_restore: false };
    for (index, command) in picture.commands.iter().enumerate() {
        scan.visit(index, command);
    }
    while !scan.outer_frames.is_empty() {
        scan.close(picture.commands.len());
    }
    if scan.stray_restore {
        sites
            .iter_mut()
            .filter(|site| site.host.is_none())
            .for_each(|site| site.surface_start = None);
    }
    forget_inside_foreign(sites);
}

impl Scan<'_> {
    fn visit(&mut self, index: usize, command: &Command) {
        match *command {
            Command::Save => self.open(),
            Command::SaveLayer(layer) => self.open_layer(index, &layer),
            Command::Restore => self.close(index),
            Command::SaveBehind(_) => {
                self.open();
                self.freeze(index);
            }
            Command::Transform { matrix, spelling } => {
                let entries = self.picture.matrix(matrix).as_affine_in_range();
                let digits =
                    if spelling.replaces() { Digits::default() } else { self.frame.digits };
                self.frame.is_upright &= entries.is_some_and(is_upright);
                self.frame.digits = entries.map_or(digits, |entries| digits.after(entries));
            }
            Command::Clip { shape, anti_alias, .. } => {
                self.frame.is_under_curve |= anti_alias && !matches!(shape, Shape::Rect(_));
            }
            Command::Other { reach: Reach::Nothing | Reach::Annotation, .. } => {}
            Command::Other { reach: Reach::Matrix, .. } => self.frame.is_upright = false,
            Command::Other { reach: Reach::Anything, .. } => self.freeze(index),
            Command::Other { reach: Reach::Pixels, .. } => self.meet_foreign(index),
            Command::DrawPaint(_) | Command::Draw { .. } | Command::DrawContent { .. } => {
                self.draw(index, command);
            }
        }
    }

    fn draw(&mut self, index: usize, command: &Command) {
        let paint = self.picture.paint_or_default(command.paint());
        let is_first =
            !std::mem::replace(&mut self.has_drawn, true) && self.outer_frames.is_empty();
        self.frame.is_transparent = is_first && self.facts.clears(self.picture, command);
        if self.frame.is_transparent {
            self.frame.surface_start = Some(index + 1);
        } else if self.facts.image_filter(self.picture, paint.image_filter) == ImageFilter::Unknown
        {
            self.meet_foreign(index);
        }
    }

    fn open(&mut self) {
        self.outer_frames.push(self.frame);
        self.frame.opens_host = false;
    }

    fn open_layer(&mut self, start: usize, layer: &Layer) {
        let peephole = peephole::at(self.picture, start, |id| self.facts.effect(self.picture, id));
        let merges = peephole == Some(Peephole::EmptyInnerLayer);
        let paint = self.picture.paint_or_default(layer.paint);
        let may_lose_filter = peephole.is_some() && paint.color_filter.is_some();
        self.sites.push(Site {
            start,
            end: start,
            host: self.frame.host,
            surface_start: self.frame.surface_start,
            is_on_transparent: self.frame.is_transparent,
            is_upright: self.frame.is_upright,
            digits: self.frame.digits,
            is_under_curve: self.frame.is_under_curve,
            foreign: (merges || may_lose_filter || !self.facts.is_interpreted(self.picture, layer))
                .then_some(start),
            frozen_by: self.frame.frozen_by,
            peephole,
            is_ambiguous: false,
            fate: Fate::Stays,
            content_hull: Cell::new(None),
        });
        self.outer_frames.push(self.frame);
        self.frame = Frame {
            host: Some(self.sites.len() - 1),
            opens_host: true,
            surface_start: Some(start + 1),
            is_transparent: true,
            is_under_curve: false,
            frozen_by: self.frame.frozen_by.or(merges.then_some(start)),
            ..self.frame
        };
    }

    fn close(&mut self, end: usize) {
        let Some(outer) = self.outer_frames.pop() else {
            // It does nothing, but a walk would take it for the end of the surface.
            self.stray_restore = true;
            return;
        };
        let closed = std::mem::replace(&mut self.frame, Frame { is_transparent: false, ..outer });
        self.has_drawn = true;
        let Some(position) = closed.host.filter(|_| closed.opens_host) else { return };
        self.sites[position].end = end;
        let site = &self.sites[position];
        let (foreign, is_ambiguous) =
            (site.foreign, site.peephole.is_some() && self.fold_shows(site));
        self.sites[position].is_ambiguous = is_ambiguous;
        if let Some(index) = foreign {
            self.meet_foreign(index);
        }
    }

    fn fold_shows(&self, site: &Site) -> bool {
        let commands = &self.picture.commands;
        let may_overlap = |command: &Command| {
            matches!(
                command,
                Command::DrawPaint(_) | Command::Draw { .. } | Command::DrawContent { .. }
            ) && self.facts.draw_kind(self.picture, command) == DrawKind::Uninterpreted
        };
        let alpha = self.picture.paint_or_default(commands[site.start].paint()).color.alpha;
        site.foreign.is_some()
            || matches!(commands[site.start], Command::SaveLayer(Layer { bounds: Some(_), .. }))
            || (alpha != 1.0 && commands[site.body()].iter().any(may_overlap))
    }

    /// What such a command does can depend on the size of each layer around it.
    fn meet_foreign(&mut self, index: usize) {
        (self.frame.is_transparent, self.has_drawn) = (false, true);
        if let Some(host) = self.frame.host {
            self.sites[host].foreign.get_or_insert(index);
        }
    }

    fn freeze(&mut self, index: usize) {
        self.meet_foreign(index);
        self.frame.frozen_by.get_or_insert(index);
    }
}

/// An uninterpreted layer may run its content on any backdrop and under any matrix.
fn forget_inside_foreign(sites: &mut [Site]) {
    for position in 0..sites.len() {
        let Some(host) = sites[position].host else { continue };
        let (host_is_upright, is_foreign) = (sites[host].is_upright, sites[host].foreign.is_some());
        let site = &mut sites[position];
        site.is_upright &= host_is_upright && !is_foreign;
        if is_foreign {
            (site.surface_start, site.is_on_transparent) = (None, false);
        }
    }
}
