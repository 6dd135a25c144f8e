//! One scan with a stack of frames, which finds each layer and what surrounds it.

use std::cell::Cell;
use std::ops::Range;

use super::refusal::Refusal;
use super::view::View;
use crate::facts::{Hull, Unlisted, clears};
use crate::picture::{Command, Layer, Picture};

/// A layer, in its place.
#[derive(Clone, Debug)]
pub struct Site {
    /// The index of the SaveLayer.
    pub start: usize,
    /// The index of its Restore, or the end of a picture that has none.
    pub end: usize,
    /// The same for the outermost layer around it, or for itself.
    pub outermost_end: usize,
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
    /// How many levels of layers it holds.
    pub height: usize,
    /// These are filled in by the first rule that asks.
    pub content_hull: Cell<Option<Hull>>,
    pub holds_plain_commands: Cell<Option<bool>>,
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
    view: &'a View,
    sites: Vec<Site>,
    /// The sites that no command has read back yet.
    unread: Vec<usize>,
    frame: Frame,
    outer_frames: Vec<Frame>,
    has_drawn: bool,
    stray_restore: bool,
}

/// Lists the layers in the order of their SaveLayers.
pub fn scan(picture: &Picture, view: &View) -> Vec<Site> {
    let (sites, unread, frame, outer_frames, has_drawn, stray_restore) = Default::default();
    let mut scan =
        Scan { picture, view, sites, unread, frame, outer_frames, has_drawn, stray_restore };
    for (index, command) in picture.commands.iter().enumerate() {
        scan.visit(index, command);
    }
    while !scan.outer_frames.is_empty() {
        scan.close(picture.commands.len());
    }
    if scan.stray_restore {
        let outermost = scan.sites.iter_mut().filter(|site| site.host.is_none());
        outermost.for_each(|site| site.surface_start = None);
    }
    scan.sites
}

impl Scan<'_> {
    fn visit(&mut self, index: usize, command: &Command) {
        let unlisted = self.view.unlisted(index);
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
            _ if command.is_draw() => {
                let is_first =
                    !std::mem::replace(&mut self.has_drawn, true) && self.outer_frames.is_empty();
                self.frame.is_transparent = is_first
                    && clears(self.picture, command)
                    && self.view.state(self.picture, index).last_clip.is_none();
                if self.frame.is_transparent {
                    self.frame.surface_start = Some(index + 1);
                }
            }
            _ => {}
        }
    }

    /// Whether the layer's alpha would change an edge, if Skia moved it onto the one draw inside.
    fn fades_twice(&self, start: usize) -> bool {
        let (picture, facts) = (self.picture, &self.view.facts);
        let blends_twice = |draw: &Command| {
            draw.is_draw()
                && facts.blends_twice(picture, draw, &self.view.state(picture, start).space)
        };
        picture.paint_or_default(picture.commands[start].paint()).color.alpha != 1.0
            && picture.commands[start + 1..picture.end_of_block(start + 1)].iter().any(blends_twice)
    }

    fn open_layer(&mut self, start: usize, layer: &Layer, unlisted: Option<&Unlisted>) {
        let may_fold = self.view.facts.peephole(self.picture, start).is_some();
        let frozen = |run: &Unlisted| {
            Refusal::at(run.start, if run.start == start { "it is …" } else { "it is under …" })
        };
        self.unread.push(self.sites.len());
        self.sites.push(Site {
            start,
            end: start,
            outermost_end: start,
            host: self.frame.host,
            surface_start: self.frame.surface_start,
            is_on_transparent: self.frame.is_transparent,
            frozen: unlisted.map(frozen),
            may_fold,
            is_ambiguous: may_fold
                && (layer.bounds.is_some() || unlisted.is_some() || self.fades_twice(start)),
            fate: Fate::Stays,
            height: 0,
            content_hull: Cell::new(None),
            holds_plain_commands: Cell::new(None),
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
            let Site { host, height, .. } = self.sites[position];
            match host {
                Some(host) => self.sites[host].height = self.sites[host].height.max(height + 1),
                None => self.sites[position..].iter_mut().for_each(|it| it.outermost_end = end),
            }
        }
    }

    fn meet_unlisted(&mut self, run: &Unlisted) {
        (self.frame.is_transparent, self.has_drawn) = (false, true);
        let mut host = self.frame.host;
        while let Some(site) =
            host.map(|position| &mut self.sites[position]).filter(|it| it.frozen.is_none())
        {
            (site.frozen, host) = (Some(Refusal::at(run.start, "it holds …")), site.host);
        }
        let is_on_surface =
            |position: &mut usize| run.reads_back && Some(*position) > self.frame.host;
        while let Some(position) = self.unread.pop_if(is_on_surface) {
            self.sites[position]
                .frozen
                .get_or_insert(Refusal::at(run.start, "its pixels may be read back by …"));
        }
    }
}
