//! Nested pictures that are on the allow-list.

use super::commands::Converter;
use super::foreign::Seen;
use super::node::{NodeId, Role};
use super::phrase::numbers;
use crate::facts::Nested;
use crate::picture::{Blend, Command, Matrix, Spelling};

impl Converter<'_> {
    pub fn nested(&mut self, nested: &Nested, command: &Command) -> NodeId {
        // Whether Skia draws what lies outside the cull rectangle depends on the clip.
        let state = self.state_symbol();
        let symbol = self.symbol("cull", |key| _ = key.word(state as u32).command(command));
        let mut body = Vec::new();
        if nested.matrix != Matrix::IDENTITY {
            body.push(self.transform(&nested.matrix, Spelling::Concat));
        }
        body.push(self.clip_to_at_least(symbol, nested.cull));
        let Nested { picture, facts, survey, .. } = nested;
        let (seen, nodes, symbols) = (Seen::inside(symbol), &mut *self.nodes, &mut *self.symbols);
        let moved = self.moved;
        body.extend(Converter { picture, facts, survey, seen, moved, nodes, symbols }.convert());
        let Some((bounds, alpha)) = nested.layer else {
            return self.node(Role::Save, "save", &[], body);
        };
        let head = format!("layer (box {})", numbers(&bounds.edges()));
        self.save_layer(&head, &Vec::from_iter(super::layer::fade(alpha)), Blend::SrcOver, body)
    }
}
