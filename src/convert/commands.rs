//! From a picture's flat commands to a tree of μSkia commands.

use std::ops::Range;

use super::foreign::{Seen, Surface};
use super::node::{NodeId, Nodes, Role};
use super::phrase::{PhraseId, Sort, numbers};
use super::placed::Moved;
use super::symbol::{Key, Symbols};
use crate::facts::{Edge, Facts, Nested, Survey};
use crate::picture::{ClipOp, Command, Matrix, Picture, Reach, Spelling};

pub const LISTED: &str = "the survey has listed it";

pub struct Converter<'a> {
    pub picture: &'a Picture,
    pub facts: &'a Facts,
    pub survey: &'a Survey,
    pub seen: Seen,
    pub moved: &'a Moved,
    pub nodes: &'a mut Nodes,
    pub symbols: &'a mut Symbols,
}

impl Converter<'_> {
    pub fn convert(&mut self) -> Vec<NodeId> {
        let mut list = Vec::new();
        let mut rest = 0..self.picture.commands.len();
        // A Restore with nothing to close does nothing.
        while !rest.is_empty() {
            list.extend(self.commands(&mut rest));
        }
        list
    }

    /// Ends the picture with a symbol for its header, which no draw can hide, and no clip reach.
    /// That of a picture with a flaw equals no other, since it names its `position` in the trace.
    pub fn with_header(&mut self, commands: Vec<NodeId>, position: usize) -> Vec<NodeId> {
        let flawed_at = self.picture.resources.audit().flaw.as_ref().map_or(0, |_| position + 1);
        let header = self.foreign(|key| _ = key.text("header").word(flawed_at as u32).header());
        vec![self.node(Role::Save, "save", &[], commands), header]
    }

    pub fn symbol(&mut self, role: &str, fill: impl FnOnce(&mut Key)) -> usize {
        self.symbols.name(self.picture, role, fill)
    }

    /// Converts up to the next Restore that closes nothing among them.
    fn commands(&mut self, rest: &mut Range<usize>) -> Vec<NodeId> {
        let mut list = Vec::new();
        while let Some(index) = rest.next() {
            if let Some(run) = self.survey.unlisted(index) {
                rest.start = run.end;
                list.push(match Nested::at(self.picture, self.survey, run) {
                    Some(nested) => self.nested(&nested, &self.picture.commands[index]),
                    None => self.unlisted(run),
                });
                continue;
            }
            let (command, depth) = (&self.picture.commands[index], self.seen.state.len());
            list.push(match *command {
                Command::Restore => break,
                Command::Save => {
                    let body = self.commands(rest);
                    self.seen.state.truncate(depth);
                    self.node(Role::Save, "save", &[], body)
                }
                Command::SaveLayer(layer) => {
                    let outer =
                        std::mem::replace(&mut self.seen.surface, Surface::starting_at(index));
                    self.seen.state.push((index, None));
                    let body = self.commands(rest);
                    self.seen.state.truncate(depth);
                    self.seen.surface = outer;
                    self.layer(&layer, index..rest.start, body)
                }
                Command::Transform { matrix, spelling } => {
                    let matrix = self.picture.matrix(matrix);
                    if spelling.replaces() || *matrix != Matrix::IDENTITY {
                        self.seen.state.push((index, None));
                    }
                    self.transform(matrix, spelling)
                }
                Command::Clip { shape, op, anti_alias } => {
                    self.seen.state.push((index, None));
                    let figure = self.facts.figure(self.picture, shape, Edge::of_clip(anti_alias));
                    let shape = self.shape(figure.expect(LISTED), command, None);
                    let is_difference = op == ClipOp::Difference;
                    let words = if is_difference { "clipOut" } else { "clip" };
                    self.node(Role::Clip { is_difference }, words, &[shape], Vec::new())
                }
                Command::DrawPaint(_) | Command::Draw { .. } | Command::DrawContent { .. } => {
                    self.draw(index)
                }
                Command::Other { reach: Reach::Nothing | Reach::Annotation, .. } => continue,
                Command::Other { .. } | Command::SaveBehind(_) => {
                    unreachable!("it is never listed")
                }
            });
        }
        list
    }

    pub fn node(
        &mut self,
        role: Role,
        words: impl Into<String>,
        arguments: &[PhraseId],
        body: Vec<NodeId>,
    ) -> NodeId {
        let head = self.nodes.phrases.call(Sort::Cmd, words, arguments);
        self.nodes.add(role, head, body)
    }

    pub fn transform(&mut self, matrix: &Matrix, spelling: Spelling) -> NodeId {
        let entries @ [sx, kx, tx, ky, sy, ty] = matrix.as_affine().expect(LISTED);
        let words = match [sx, kx, ky, sy] {
            _ if spelling.replaces() => format!("setMatrix {}", numbers(&entries)),
            [1.0, 0.0, 0.0, 1.0] => format!("translate {}", numbers(&[tx, ty])),
            _ => format!("concat {}", numbers(&entries)),
        };
        self.node(Role::Transform, words, &[], Vec::new())
    }
}
