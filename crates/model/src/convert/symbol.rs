//! Symbols for what is not interpreted. Two are equal only if all that went into their keys is.

use std::cell::RefCell;

use crate::interner::Interner;
use crate::picture::{
    Blend, Command, Digest, EffectId, Layer, Naming, Paint, Picture, Point, Rect, Shape, Subject,
};
use crate::term::Symbol;

pub struct Symbols {
    naming: Naming,
    keys: RefCell<Interner<Digest>>,
}

impl Symbols {
    pub fn for_snapshots(snapshots: &[&Picture]) -> Self {
        // Where no image or typeface comes or goes, a shifted `data/N` is still the same one.
        let mut counts = snapshots.iter().map(|picture| picture.resources.ranked_blobs());
        let is_steady =
            counts.next().flatten().is_some_and(|first| counts.all(|it| it == Some(first)));
        let naming = if is_steady { Naming::ByRank } else { Naming::AsPrinted };
        Self { naming, keys: RefCell::default() }
    }
}

/// Gives symbols to what one picture holds.
pub struct Namer<'a> {
    pub picture: &'a Picture,
    pub symbols: &'a Symbols,
}

impl<'a> Namer<'a> {
    /// `role` keeps apart the keys of different kinds of thing.
    pub fn name(
        &mut self,
        role: &str,
        fill: impl for<'k> FnOnce(&'k mut Key<'a>) -> &'k mut Key<'a>,
    ) -> Symbol {
        let position = self.symbols.keys.borrow_mut().add(self.digest(role, fill));
        // 0 stands for none.
        Symbol::try_from(1 + position).expect("there are fewer symbols than bytes")
    }

    /// The same, for what needs no symbol yet.
    pub fn digest(
        &self,
        role: &str,
        fill: impl for<'k> FnOnce(&'k mut Key<'a>) -> &'k mut Key<'a>,
    ) -> Digest {
        let (picture, naming) = (self.picture, self.symbols.naming);
        let mut key = Key { picture, naming, hasher: blake3::Hasher::new() };
        fill(key.text(role)).hasher.finalize().into()
    }
}

/// Each method writes its own length or kind first, so different contents never run together.
pub struct Key<'a> {
    picture: &'a Picture,
    naming: Naming,
    hasher: blake3::Hasher,
}

impl Key<'_> {
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.word(text.len() as u32).hasher.update(text.as_bytes());
        self
    }

    pub fn word(&mut self, word: u32) -> &mut Self {
        self.hasher.update(&word.to_le_bytes());
        self
    }

    pub fn floats(&mut self, values: &[f32]) -> &mut Self {
        // Adding zero turns -0 into 0.
        values
            .iter()
            .fold(self.word(values.len() as u32), |key, value| key.word((value + 0.0).to_bits()))
    }

    pub fn doubles(&mut self, values: &[f64]) -> &mut Self {
        self.word(values.len() as u32);
        for value in values {
            self.hasher.update(&(value + 0.0).to_le_bytes());
        }
        self
    }

    pub fn digest(&mut self, digest: Digest) -> &mut Self {
        self.hasher.update(&digest);
        self
    }

    pub fn subject(&mut self, subject: Subject) -> &mut Self {
        self.digest(self.picture.resources.digest(subject, self.naming))
    }

    /// All that holds of the picture as a whole, and that no step may change.
    pub fn header(&mut self) -> &mut Self {
        let picture = self.picture;
        let audit = picture.resources.audit();
        self.hasher.update(&picture.resources.unknown_header().unwrap_or_default());
        self.word(audit.unchecked.len() as u32).hasher.update(audit.unchecked.as_flattened());
        self.commands(&picture.commands[..audit.may_stop_within]).rect(picture.cull)
    }

    pub fn effect(&mut self, effect: Option<EffectId>) -> &mut Self {
        match effect {
            None => self.word(0),
            Some(EffectId::Stored(index)) => self.word(1).subject(Subject::Effect(index)),
            Some(EffectId::Composed(index)) => {
                let parts = self.picture.compositions[index as usize];
                self.word(2).effect(Some(parts.outer)).effect(Some(parts.inner))
            }
        }
    }

    pub fn blend(&mut self, blend: Blend) -> &mut Self {
        let custom = if let Blend::Custom(effect) = blend { Some(effect) } else { None };
        self.word(blend.skia_number().unwrap_or(u32::MAX)).effect(custom)
    }

    pub fn pen(&mut self, paint: &Paint) -> &mut Self {
        self.word(paint.style as u32).floats(&[paint.stroke_width, paint.stroke_miter]);
        self.word(paint.stroke_cap.into()).word(paint.stroke_join.into())
    }

    pub fn paint(&mut self, paint: &Paint) -> &mut Self {
        self.pen(paint).ink(paint)
    }

    /// All of the paint but its pen.
    pub fn ink(&mut self, paint: &Paint) -> &mut Self {
        self.floats(&paint.color.channels()).blend(paint.blend);
        self.word(paint.anti_alias.into()).word(paint.dither.into());
        self.effect(paint.path_effect).effect(paint.shader).effect(paint.mask_filter);
        self.effect(paint.color_filter).effect(paint.image_filter)
    }

    pub fn rect(&mut self, rect: Option<Rect>) -> &mut Self {
        self.floats(rect.map(|rect| rect.edges()).as_slice().as_flattened())
    }

    pub fn radii(&mut self, radii: [Point; 4]) -> &mut Self {
        self.floats(radii.map(|radius| [radius.x, radius.y]).as_flattened())
    }

    pub fn shape(&mut self, shape: Shape) -> &mut Self {
        match shape {
            Shape::Rect(rect) => self.word(0).rect(Some(rect)),
            Shape::Oval(rect) => self.word(1).rect(Some(rect)),
            Shape::RRect(id) => {
                let rrect = self.picture.rrect(id);
                self.word(2).rect(Some(rrect.rect)).radii(rrect.radii)
            }
            Shape::Path(id) => self.word(3).subject(Subject::Path(id)),
        }
    }

    /// The commands exactly as they are spelled.
    pub fn commands(&mut self, commands: &[Command]) -> &mut Self {
        commands.iter().fold(self.word(commands.len() as u32), Self::command)
    }

    pub fn command(&mut self, command: &Command) -> &mut Self {
        let picture = self.picture;
        match *command {
            Command::Save => self.word(0),
            Command::Restore => self.word(1),
            Command::SaveLayer(Layer { bounds, extras: None, .. }) => self.word(2).rect(bounds),
            Command::SaveLayer(Layer { bounds, extras: Some(extras), .. }) => {
                self.word(3).rect(bounds).subject(Subject::Content(extras))
            }
            Command::SaveBehind(content) => self.word(4).subject(Subject::Content(content)),
            Command::Transform { matrix, spelling } => {
                self.word(5).word(spelling as u32).floats(picture.matrix(matrix).0.as_flattened())
            }
            Command::Clip { shape, op, anti_alias } => {
                self.word(6).shape(shape).word(op as u32).word(anti_alias.into())
            }
            Command::DrawPaint(_) => self.word(7),
            Command::Draw { shape, .. } => self.word(8).shape(shape),
            Command::DrawContent { content, .. } => self.word(9).subject(Subject::Content(content)),
            Command::Other { content, .. } => self.word(10).subject(Subject::Content(content)),
        };
        match command.paint() {
            Some(paint) => self.word(1).paint(picture.paint(paint)),
            None => self.word(0),
        }
    }
}
