//! One scan with a stack of frames, which finds each layer and what surrounds it.

use std::cell::Cell;
use std::ops::Range;

use super::refusal::Refusal;
use crate::facts::{Facts, Hull, Survey, Unlisted, clears};
use crate::picture::{Command, Layer, Picture};

/// A layer, in its place.
#[derive(Clone, Debug)]
pub struct Site {
    /// The index of the SaveLayer.
    pub start: usize,
    /// The index of its Restore, or the end of a picture that has none.
    pub end: usize,
    /// The site of the layer that it is drawn on.
    pub host: Option<usize>,
    /// The first command after which the surface that it is drawn on is transparent, if it has alpha.
    pub surface_start: Option<usize>,
    /// Whether nothing has been drawn since.
    pub is_on_transparent: bool,
    /// An unlisted command that can see the layer, so that it must stay as it is.
    pub frozen: Option<Refusal>,
    /// Whether Skia may fold it on loading.
    pub may_fold: bool,
    /// Whether the image depends on that.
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
#[derive(Clone, Copy, Default)]
struct Frame {
    /// The site of the innermost layer, and whether this frame is that layer's own.
    host: Option<usize>,
    opens_host: bool,
    surface_start: Option<usize>,
    is_transparent: bool,
}

struct Scan<'a> {
    picture: &'a Picture,
    facts: &'a Facts,
    survey: &'a Survey,
    sites: &'a mut Vec<Site>,
    /// The sites that no command has read back yet.
    unread: Vec<usize>,
    frame: Frame,
    outer_frames: Vec<Frame>,
    has_drawn: bool,
    stray_restore: bool,
}

/// Lists the layers in the order of their SaveLayers.
pub fn scan(picture: &Picture, facts: &Facts, survey: &Survey, sites: &mut Vec<Site>) {
    let (unread, frame, outer_frames) = Default::default();
    let mut scan = Scan {
        picture,
        facts,
        survey,
        sites,
        unread,
        frame,
        outer_frames,
        has_drawn: false,
        stray_restore: false,
    };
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
}

impl Scan<'_> {
    fn visit(&mut self, index: usize, command: &Command) {
        let unlisted = self.survey.unlisted(index);
        if let Some(run) = unlisted.filter(|run| run.start == index) {
            self.meet_unlisted(run);
        }
        match *command {
            Command::Save | Command::SaveBehind(_) => {
                self.outer_frames.push(self.frame);
                self.frame.opens_host = false;
            }
            Command::SaveLayer(layer) => self.open_layer(index, &layer, unlisted),
            Command::Restore => self.close(index),
            Command::DrawPaint(_) | Command::Draw { .. } | Command::DrawContent { .. } => {
                let is_first =
                    !std::mem::replace(&mut self.has_drawn, true) && self.outer_frames.is_empty();
                self.frame.is_transparent = is_first
                    && clears(self.picture, command)
                    && self.survey.state(index).last_clip.is_none();
                if self.frame.is_transparent {
                    self.frame.surface_start = Some(index + 1);
                }
            }
            _ => {}
        }
    }

    fn open_layer(&mut self, start: usize, layer: &Layer, unlisted: Option<&Unlisted>) {
        let may_fold = self.facts.peephole(self.picture, start).is_some();
        let frozen = |run: &Unlisted| {
            Refusal::at(run.start, if run.start == start { "it is" } else { "it is under" })
        };
        self.unread.push(self.sites.len());
        self.sites.push(Site {
            start,
            end: start,
            host: self.frame.host,
            surface_start: self.frame.surface_start,
            is_on_transparent: self.frame.is_transparent,
            frozen: unlisted.map(frozen),
            may_fold,
            is_ambiguous: may_fold && (layer.bounds.is_some() || unlisted.is_some()),
            fate: Fate::Stays,
            content_hull: Cell::new(None),
        });
        self.outer_frames.push(self.frame);
        self.frame = Frame {
            host: Some(self.sites.len() - 1),
            opens_host: true,
            surface_start: Some(start + 1),
            is_transparent: true,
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
        if let Some(position) = closed.host.filter(|_| closed.opens_host) {
            self.sites[position].end = end;
        }
    }

    fn meet_unlisted(&mut self, run: &Unlisted) {
        (self.frame.is_transparent, self.has_drawn) = (false, true);
        let mut host = self.frame.host;
        while let Some(site) =
            host.map(|position| &mut self.sites[position]).filter(|it| it.frozen.is_none())
        {
            (site.frozen, host) = (Some(Refusal::at(run.start, "it holds")), site.host);
        }
        let is_on_surface =
            |position: &mut usize| run.reads_back && Some(*position) > self.frame.host;
        while let Some(position) = self.unread.pop_if(is_on_surface) {
            self.sites[position]
                .frozen
                .get_or_insert(Refusal::at(run.start, "its pixels may be read back by"));
        }
    }
}
