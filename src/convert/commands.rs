//! From a picture's flat commands to a tree of μSkia commands.

use std::ops::Range;

use super::node::{NodeId, Nodes, Role};
use super::phrase::{PhraseId, Sort, numbers};
use super::symbol::{Key, Symbols};
use crate::facts::Facts;
use crate::picture::{ClipOp, Command, Matrix, Picture, Reach, Spelling};

pub struct Converter<'a> {
    pub picture: &'a Picture,
    pub facts: &'a Facts,
    pub nodes: &'a mut Nodes,
    pub symbols: &'a mut Symbols,
}

impl Converter<'_> {
    /// `with_cull` is for snapshots that do not all claim the same area.
    pub fn convert(mut self, with_cull: bool) -> Vec<NodeId> {
        let mut list = Vec::new();
        if with_cull {
            let cull = self.picture.cull;
            list.push(self.foreign(|key| _ = key.text("cull").rect(cull), Vec::new()));
        }
        let mut rest = 0..self.picture.commands.len();
        // A Restore with nothing to close does nothing.
        while !rest.is_empty() {
            list.extend(self.block(&mut rest, true).0);
        }
        list
    }

    pub fn symbol(&mut self, role: &str, fill: impl FnOnce(&mut Key)) -> usize {
        self.symbols.name(self.picture, role, fill)
    }

    /// Converts up to the Restore that closes the block, and gives the index of that Restore.
    fn block(&mut self, rest: &mut Range<usize>, is_top: bool) -> (Vec<NodeId>, usize) {
        let mut list = Vec::new();
        while let Some(index) = rest.next() {
            let command = &self.picture.commands[index];
            list.push(match *command {
                Command::Restore => return (list, index),
                Command::Save => {
                    let (body, _) = self.block(rest, false);
                    self.node(Role::Save, "save", &[], body)
                }
                Command::SaveLayer(layer) => {
                    let (body, end) = self.block(rest, false);
                    self.layer(&layer, index..end, body)
                }
                Command::Transform { matrix, spelling } => {
                    self.transform(self.picture.matrix(matrix), spelling)
                }
                Command::Clip { shape, op, .. } => {
                    let shape = self.shape(shape, true);
                    let shape = self.nodes.phrases.call(Sort::Shape, shape, &[]);
                    let words = if op == ClipOp::Intersect { "clip" } else { "clipOut" };
                    self.node(Role::Clip, words, &[shape], Vec::new())
                }
                Command::DrawPaint(_) | Command::Draw { .. } | Command::DrawContent { .. } => {
                    self.draw(command)
                }
                Command::Other { reach: Reach::Nothing | Reach::Annotation, .. } => continue,
                Command::Other { reach: Reach::Matrix, .. } => {
                    let symbol = self.symbol("warp", |key| _ = key.command(command));
                    self.node(
                        Role::Transform { is_upright: false },
                        format!("warp {symbol}"),
                        &[],
                        Vec::new(),
                    )
                }
                Command::Other { reach: Reach::Pixels, .. } => {
                    self.foreign(|key| _ = key.command(command), Vec::new())
                }
                // A shader clip, say, blends each draw by itself. So what follows counts as it is
                // spelled, and not by its meaning.
                Command::Other { reach: Reach::Anything, .. } => {
                    let end = if is_top { rest.end } else { self.picture.end_of_block(index) };
                    rest.start = end;
                    self.verbatim(index..end)
                }
                Command::SaveBehind(_) => {
                    let end = self.picture.end_of_block(index + 1);
                    rest.start = end + 1;
                    self.verbatim(index..end)
                }
            });
        }
        (list, rest.end)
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

    pub fn foreign(&mut self, fill: impl FnOnce(&mut Key), body: Vec<NodeId>) -> NodeId {
        let symbol = self.symbol("foreign", fill);
        self.node(Role::Foreign, format!("foreign {symbol}"), &[], body)
    }

    fn verbatim(&mut self, commands: Range<usize>) -> NodeId {
        let commands = &self.picture.commands[commands];
        self.foreign(|key| _ = key.text("verbatim").commands(commands), Vec::new())
    }

    fn transform(&mut self, matrix: &Matrix, spelling: Spelling) -> NodeId {
        let Some(entries @ [sx, kx, tx, ky, sy, ty]) = matrix.as_affine_in_range() else {
            let symbol =
                self.symbol("warp", |key| _ = key.text("matrix").floats(matrix.0.as_flattened()));
            let role = Role::Transform { is_upright: false };
            let words = if spelling.replaces() { "setWarp" } else { "warp" };
            return self.node(role, format!("{words} {symbol}"), &[], Vec::new());
        };
        let words = match [sx, kx, ky, sy] {
            _ if spelling.replaces() => format!("setMatrix {}", numbers(&entries)),
            [1.0, 0.0, 0.0, 1.0] => format!("translate {}", numbers(&[tx, ty])),
            _ => format!("concat {}", numbers(&entries)),
        };
        let is_upright = kx == 0.0 && ky == 0.0 && sx > 0.0 && sy > 0.0;
        self.node(Role::Transform { is_upright }, words, &[], Vec::new())
    }
}
