//! Printing an `.skp` as `skp_parser` would, but with its commands as they stand in the file,
//! before Skia's own rewrites.

mod content;
mod effect;
mod outline;
mod text;

use std::io::{self, Write};

use super::command::{self, Source, named};
use super::print::{Digits, Printer};
use super::rename::Renamer;
use crate::export::spell;
use crate::json::flattenable::Flattenable;
use crate::json::value::{Entry, Json, entry};
use crate::picture::{
    Color, Command, ContentId, Digest, EffectId, Matrix, Paint, PaintId, PathId, Picture, Reach,
    Rect, Spelling,
};
use crate::skp::op::{self, layer};
use crate::skp::{self, CHECKED, Cursor, SkpResources, ops};

struct Dumper<'a> {
    resources: &'a SkpResources,
    picture: &'a Picture,
}

/// Nested pictures are printed in line, so their SetM44s need the matrix that they start from.
struct Playback<'a> {
    printer: Printer<'a>,
    matrix: Matrix,
    saved: Vec<Matrix>,
}

pub fn dump(out: &mut dyn Write, resources: &SkpResources, picture: &Picture) -> io::Result<()> {
    let printer = Printer::start(out, Digits::Six, Renamer::default())?;
    let mut playback = Playback { printer, matrix: Matrix::IDENTITY, saved: Vec::new() };
    Dumper { resources, picture }.play(&mut playback, None)?;
    playback.printer.finish(&[])
}

fn product(left: &Matrix, right: &Matrix) -> Matrix {
    let entry = |row: [f32; 4], column: usize| (0..4).map(|k| row[k] * right.0[k][column]).sum();
    Matrix(left.0.map(|row| [0, 1, 2, 3].map(|column| entry(row, column))))
}

fn mapped(rect: Rect, matrix: &Matrix) -> Rect {
    let corner = |x: f32, y: f32| {
        let [x, y, _, w] = matrix.0.map(|row| row[0] * x + row[1] * y + row[3]);
        Rect::new(x / w, y / w, x / w, y / w)
    };
    let Rect { left, top, right, bottom } = rect;
    corner(left, top)
        .union(&corner(right, top))
        .union(&corner(left, bottom))
        .union(&corner(right, bottom))
}

/// The printer turns each distinct one into a `data/N`.
fn data_name(digest: Digest) -> String {
    blake3::Hash::from(digest).to_string()
}

impl Playback<'_> {
    fn save(&mut self, command: &Json) -> io::Result<()> {
        self.saved.push(self.matrix);
        self.printer.command(command)
    }

    fn restore(&mut self) -> io::Result<()> {
        self.matrix = self.saved.pop().unwrap_or(self.matrix);
        self.printer.command(&named("Restore", []))
    }

    fn concat(&mut self, matrix: &Matrix) -> io::Result<()> {
        self.matrix = product(&self.matrix, matrix);
        self.printer.command(&command::transform(matrix, Spelling::Concat44))
    }
}

impl Dumper<'_> {
    /// `base` is the matrix that a nested picture starts from.
    fn play(&self, playback: &mut Playback, base: Option<Matrix>) -> io::Result<()> {
        let depth = playback.saved.len();
        for command in &self.picture.commands {
            match *command {
                Command::Save | Command::SaveLayer(_) | Command::SaveBehind(_) => {
                    playback.save(&command::write(self, command))?;
                }
                Command::Restore if playback.saved.len() == depth => {}
                Command::Restore => playback.restore()?,
                Command::Transform { matrix, spelling } if spelling.replaces() => {
                    let matrix = self.picture.matrix(matrix);
                    playback.matrix = base.map_or(*matrix, |base| product(&base, matrix));
                    playback
                        .printer
                        .command(&command::transform(&playback.matrix, Spelling::SetM44))?;
                }
                Command::Transform { matrix, .. } => {
                    playback.concat(self.picture.matrix(matrix))?
                }
                Command::Other { reach: Reach::Nothing, .. } => {}
                Command::Other { content, .. } => self.play_other(playback, content)?,
                _ => playback.printer.command(&command::write(self, command))?,
            }
        }
        (depth..playback.saved.len()).try_for_each(|_| playback.restore())
    }

    fn play_other(&self, playback: &mut Playback, id: ContentId) -> io::Result<()> {
        let (op, mut operands) = self.resources.op(id);
        match op {
            op::ROTATE => {
                let (sin, cos) = operands.scalar().expect(CHECKED).to_radians().sin_cos();
                playback.concat(&Matrix::affine([cos, -sin, 0.0, sin, cos, 0.0]))
            }
            op::DRAW_PICTURE | op::DRAW_PICTURE_MATRIX_PAINT => {
                let (paint, matrix, index) = picture_operands(op, operands).expect(CHECKED);
                self.play_nested(playback, paint, matrix, index)
            }
            _ => playback.printer.command(&self.content(id)),
        }
    }

    fn play_nested(
        &self,
        playback: &mut Playback,
        paint: Option<PaintId>,
        matrix: Matrix,
        index: usize,
    ) -> io::Result<()> {
        let resources = self.resources.nested(&self.resources.contents.pictures[index]);
        let picture = resources.picture().expect(CHECKED);
        playback.printer.command(&named("BeginDrawPicture", []))?;
        playback.save(&paint.map_or(named("Save", []), |paint| {
            let bounds = entry("bounds", spell::rect(mapped(resources.contents.cull, &matrix)));
            named("SaveLayer", [bounds, entry("paint", self.paint(paint))])
        }))?;
        if matrix != Matrix::IDENTITY {
            playback.concat(&matrix)?;
        }
        Dumper { resources: &resources, picture: &picture }
            .play(playback, Some(playback.matrix))?;
        playback.restore()?;
        playback.printer.command(&named("EndDrawPicture", []))
    }

    /// The paint whose index comes next, for a command that only needs one effect from it.
    fn carrier(&self, operands: &mut Cursor) -> skp::Result<&Paint> {
        Ok(self.picture.paint(PaintId(operands.word()? - 1)))
    }

    fn named_effect(&self, id: EffectId) -> Flattenable {
        effect::with_data(self.resources, id, self.effect(id))
    }
}

fn picture_operands(op: u8, mut operands: Cursor) -> skp::Result<(Option<PaintId>, Matrix, usize)> {
    let (paint, matrix) = match op {
        op::DRAW_PICTURE => (None, Matrix::IDENTITY),
        _ => (operands.word()?.checked_sub(1).map(PaintId), Matrix::from_3x3(operands.scalars()?)),
    };
    Ok((paint, matrix, operands.word()? as usize - 1))
}

/// With the colour rounded to eight bits a channel.
fn coarse(paint: &Paint) -> Paint {
    let round = |channel: f32| f32::from((channel * 255.0 + 0.5) as u8) / 255.0;
    let [red, green, blue, alpha] = paint.color.channels().map(round);
    Paint { color: Color { red, green, blue, alpha }, ..*paint }
}

impl Source for Dumper<'_> {
    fn picture(&self) -> &Picture {
        self.picture
    }

    fn stored_effect(&self, id: u32) -> Flattenable {
        effect::dump(self.resources, id, 0)
    }

    fn path(&self, id: PathId) -> Json {
        outline::dump(&self.resources.stored_path(id))
    }

    fn paint(&self, id: PaintId) -> Json {
        spell::paint(&coarse(self.picture.paint(id)), |id| self.named_effect(id))
    }

    fn layer_extras(&self, id: ContentId) -> Vec<Entry> {
        let (has, mut extras) = ops::layer_extras(self.resources.op(id).1).expect(CHECKED);
        let carrier =
            (has & layer::BACKDROP != 0).then(|| self.carrier(&mut extras).expect(CHECKED));
        let backdrop = carrier.and_then(|paint| paint.image_filter);
        backdrop.map(|id| entry("backdrop", self.named_effect(id).write())).into_iter().collect()
    }

    fn content(&self, id: ContentId) -> Json {
        let (op, mut operands) = self.resources.op(id);
        self.operands(op, &mut operands).expect(CHECKED)
    }
}
