//! From a picture's flat commands to a tree of μSkia commands.

use std::ops::Range;

use super::node::{Converted, NodeId, Origin, Tree};
use super::piled::{Ink, Inks};
use super::respelled::{self, Part};
use super::seen::Seen;
use super::symbol::{Namer, Symbols};
use super::{Changes, LISTED, Source, draw, layer, shape};
use crate::facts::{DrawKind, Hull, Nested, State};
use crate::picture::{ClipOp, Command, Layer, Matrix, Reach, Rect, Spelling};
use crate::term::{Blend, ImageFilter, LayerPaint, Number, Paint, Shape, Symbol, Term, TermId};

pub struct Converter<'a> {
    source: Source<'a>,
    changes: &'a Changes,
    seen: Seen,
    namer: Namer<'a>,
    tree: &'a mut Tree,
    /// Of the nodes whose block has not ended.
    origins: Vec<Origin>,
    pub inks: Inks,
}

impl<'a> Converter<'a> {
    pub fn new(
        source: Source<'a>,
        changes: &'a Changes,
        seen: Seen,
        symbols: &'a Symbols,
        tree: &'a mut Tree,
    ) -> Self {
        Self {
            source,
            changes,
            seen,
            namer: Namer { picture: source.picture, symbols },
            tree,
            origins: Vec::new(),
            inks: Inks::default(),
        }
    }

    pub fn convert(&mut self) -> Converted {
        let mut list = Vec::new();
        let mut rest = 0..self.source.picture.commands.len();
        // A Restore with nothing to close does nothing.
        while !rest.is_empty() {
            list.extend(self.commands(&mut rest));
        }
        Converted { nodes: list, origins: std::mem::take(&mut self.origins) }
    }

    /// Ends the picture with a symbol for its header, which no draw can hide, and no clip reach.
    /// That of a picture with a flaw equals no other, since it names its `position` in the trace.
    pub fn with_header(&mut self, commands: Converted, position: usize) -> Converted {
        let flaw = &self.source.picture.resources.audit().flaw;
        let flawed_at = flaw.as_ref().map_or(0, |_| position as u32 + 1);
        let header = self.namer.name("foreign", |key| key.text("header").word(flawed_at).header());
        let nodes =
            [self.tree.block(None, commands.nodes), self.tree.command(Term::Foreign(header))];
        let all = |body| Origin { commands: 0..self.source.picture.commands.len(), body };
        Converted { nodes: nodes.into(), origins: vec![all(commands.origins), all(Vec::new())] }
    }

    /// Converts up to the next Restore that closes nothing among them.
    fn commands(&mut self, rest: &mut Range<usize>) -> Vec<NodeId> {
        let Source { picture, facts, survey, .. } = self.source;
        let mut list = Vec::new();
        while let Some(index) = rest.next() {
            let command = &picture.commands[index];
            if let Some(run) = survey.unlisted(index) {
                rest.start = run.end;
                if facts.is_void(picture, survey, run) {
                    continue;
                }
                list.push(match Nested::at(picture, survey, run) {
                    Some(nested) => self.nested(&nested, command, survey.state_before(run)),
                    None => self.tree.command(Term::Foreign(self.seen.name(&mut self.namer, run))),
                });
                self.origins.push(Origin { commands: index..run.end, body: Vec::new() });
                continue;
            }
            let (earlier, listed) = (self.origins.len(), list.len());
            list.push(match *command {
                Command::Restore => break,
                Command::Save => {
                    let outer = self.seen.save();
                    let body = self.commands(rest);
                    self.seen.restore(outer);
                    self.tree.block(None, body)
                }
                Command::SaveLayer(layer) => {
                    let (outer, first_ink) = (self.seen.save_layer(index), self.inks.all.len());
                    let body = self.commands(rest);
                    self.seen.restore(outer);
                    self.layer(layer, index..rest.start, (body, first_ink))
                }
                Command::Transform { matrix, spelling } => {
                    let matrix = picture.matrix(matrix);
                    if spelling.replaces() || *matrix != Matrix::IDENTITY {
                        self.seen.add_to_state(index);
                    }
                    self.transform(matrix, spelling)
                }
                Command::Clip { op, .. } => {
                    let shape = self.shape(index, self.parts(index)[0]).expect(LISTED);
                    self.seen.add_to_state(index);
                    self.clip(shape, op)
                }
                Command::DrawPaint(_) | Command::Draw { .. } | Command::DrawContent { .. } => {
                    list.extend(self.parts(index).into_iter().map(|part| self.draw(index, part)));
                    let origin = Origin { commands: index..rest.start, body: Vec::new() };
                    self.origins.resize(earlier + list.len() - listed, origin);
                    continue;
                }
                Command::Other { reach: Reach::Nothing | Reach::Annotation, .. } => continue,
                Command::Other { .. } | Command::SaveBehind(_) => {
                    unreachable!("it is never listed")
                }
            });
            let body = self.origins.split_off(earlier);
            self.origins.push(Origin { commands: index..rest.start, body });
        }
        list
    }

    /// The parts of a respelled command, and else `None` for the whole of it.
    fn parts(&self, index: usize) -> Vec<Option<Part>> {
        let parts = self.changes.respelled.parts(self.source, &self.namer, index);
        parts.map_or(vec![None], |parts| parts.into_iter().map(Some).collect())
    }

    fn shape(&mut self, index: usize, part: Option<Part>) -> Option<TermId> {
        shape::at(
            self.source,
            self.changes,
            &mut self.namer,
            &mut self.seen,
            &mut self.tree.terms,
            index,
            part,
        )
    }

    fn draw(&mut self, index: usize, part: Option<Part>) -> NodeId {
        let (paint, overlaps) =
            draw::paint(self.source, self.changes, &mut self.namer, &mut self.seen, index, part);
        let is_over = matches!(paint, Paint::Shaded { blend: Blend::SRC_OVER, .. });
        let paint = self.tree.terms.add(Term::Paint(paint));
        let (survey, state) = (self.source.survey, self.source.survey.state(index));
        let is_opaque = survey.draw_kind(index) == Some(DrawKind::Opaque);
        self.inks.all.push(Ink {
            paint,
            hull: state.spread(survey.painted(index).expect(LISTED).hull),
            levels: state.magnifier.joint_gain,
            is_solid: is_over && is_opaque && state.magnifier.is_idle(),
        });
        let draw = match self.shape(index, part) {
            Some(shape) => self.tree.command(Term::Draw { overlaps, shape, paint }),
            None => self.tree.command(Term::DrawPaint(paint)),
        };
        if part.is_none() || !respelled::is_on_surface(self.source, index) {
            return draw;
        }
        let body = vec![self.transform(&Matrix::IDENTITY, Spelling::SetMatrix), draw];
        self.tree.block(None, body)
    }

    /// `commands` runs from the SaveLayer through its Restore.
    fn layer(
        &mut self,
        mut layer: Layer,
        commands: Range<usize>,
        (mut body, first_ink): (Vec<NodeId>, usize),
    ) -> NodeId {
        let Source { picture, facts, survey } = self.source;
        // If Skia folds the layer on loading, the bounds are lost. That depends on its spelling.
        let may_fold = |_: &mut Rect| facts.peephole(picture, commands.start).is_some();
        if let Some(bounds) = layer.bounds.take_if(may_fold) {
            let symbol =
                self.namer.name("bounds", |key| key.commands(&picture.commands[commands.clone()]));
            body.insert(0, self.clip_to_at_least(symbol, bounds));
        }
        let outside = survey.state(commands.start);
        let paint = layer::paint(self.source, &mut self.namer, &layer, commands);
        self.add_ink_of_layer(&paint, first_ink, outside);
        self.save_layer(paint, body)
    }

    fn nested(&mut self, nested: &Nested, command: &Command, outside: &State) -> NodeId {
        // Whether Skia draws what lies outside the cull rectangle depends on the clip.
        let state = self.seen.name_state(&mut self.namer);
        let symbol = self.namer.name("cull", |key| key.word(state).command(command));
        let mut body = Vec::new();
        if nested.matrix != Matrix::IDENTITY {
            body.push(self.transform(&nested.matrix, Spelling::Concat));
        }
        body.push(self.clip_to_at_least(symbol, nested.cull));
        let Nested { picture, facts, survey, .. } = nested;
        let (source, seen) = (Source { picture, facts, survey }, Seen::inside(symbol));
        let mut inner = Converter::new(source, self.changes, seen, self.namer.symbols, self.tree);
        body.extend(inner.convert().nodes);
        let first_ink = self.inks.all.len();
        self.inks.all.extend(inner.inks.all);
        self.inks.has_nested = true;
        let Some((bounds, alpha)) = nested.layer else { return self.tree.block(None, body) };
        let paint = layer::faded(Some(bounds), alpha);
        self.add_ink_of_layer(&paint, first_ink, outside);
        self.save_layer(paint, body)
    }

    /// Its content has the inks from `first` on.
    fn add_ink_of_layer(&mut self, layer: &LayerPaint, first: usize, outside: &State) {
        if layer.filters.is_empty() {
            return;
        }
        let content = &self.inks.all[first..];
        let hull = match layer.image_filter {
            ImageFilter::None | ImageFilter::Color => {
                content.iter().fold(Hull::NOWHERE, |all, it| all.join(it.hull))
            }
            _ => outside.spread(Hull::EVERYWHERE),
        };
        let levels =
            content.iter().fold(outside.magnifier.joint_gain, |most, it| most.max(it.levels));
        let paint = self.tree.terms.add(Term::Paint(layer::as_draw(layer)));
        self.inks.all.push(Ink { paint, hull, levels, is_solid: false });
    }

    fn save_layer(&mut self, paint: LayerPaint, body: Vec<NodeId>) -> NodeId {
        let paint = self.tree.terms.add(Term::LayerPaint(paint));
        self.tree.block(Some(paint), body)
    }

    fn transform(&mut self, matrix: &Matrix, spelling: Spelling) -> NodeId {
        let entries = matrix.as_affine().expect(LISTED).map(Number::new);
        self.tree.command(Term::Transform { replaces: spelling.replaces(), entries })
    }

    /// A clip that keeps all of the box. The symbol says what else it keeps.
    fn clip_to_at_least(&mut self, symbol: Symbol, bounds: Rect) -> NodeId {
        let shape = self.tree.terms.add(Term::Shape(Shape::AtLeast(symbol), shape::bounds(bounds)));
        self.clip(shape, ClipOp::Intersect)
    }

    fn clip(&mut self, shape: TermId, op: ClipOp) -> NodeId {
        self.tree.command(Term::Clip { is_difference: op == ClipOp::Difference, shape })
    }
}
