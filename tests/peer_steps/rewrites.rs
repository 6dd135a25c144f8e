//! Each kind of rewrite, at a draw of a real picture. Where the draw alone gives a rewrite nothing to
//! do, the source gets what it needs.

use fastrand::Rng;
use muskv_model::facts::{DrawKind, Survey};
use muskv_picture::picture::Command::{self, Restore, Save};
use muskv_picture::picture::{
    Blend, ClipOp, Color, Layer, Matrix, Paint, PaintId, Picture, Point, RRect, Rect, Shape,
    Spelling,
};

const KINDS: usize = 12;

/// Both sides of a step with 1 to 50 rewrites. One of them may be wrong.
pub fn step(
    capture: &Picture,
    survey: &Survey,
    random: &mut Rng,
    is_wrong: bool,
) -> Option<[Picture; 2]> {
    let (commands, mut tables) = (&capture.commands, capture.clone());
    // Nothing may change below a command that is not listed and reads its surface back.
    let mut places: Vec<usize> = (survey.end_of_read_backs()..commands.len())
        .filter(|&at| survey.draw_kind(at).is_some())
        .collect();
    random.shuffle(&mut places);
    let (wanted, mut edits) = (random.usize(1..=50), Vec::new());
    for at in places {
        let (kind, hull) = survey.draw(at, true)?;
        let is_src_over = capture.paint_or_default(commands[at].paint()).blend == Blend::SrcOver;
        if edits.len() == wanted || !is_src_over || hull.is_empty() || !hull.is_below(3e4) {
            continue;
        }
        let around = survey.state(at).space.unmap(hull.outset([2.0; 2])).rounded_out().to_rect();
        let is_wrong = is_wrong && edits.is_empty();
        let mut place =
            Place { picture: &mut tables, random, draw: commands[at], kind, around, is_wrong };
        edits.extend(place.rewrite().map(|sides| (at, sides)));
    }
    edits.sort_by_key(|&(at, _)| std::cmp::Reverse(at));
    let side = |side: usize| {
        let mut picture = tables.clone();
        for (at, sides) in &edits {
            picture.commands.splice(at..=at, sides[side].iter().copied());
        }
        picture
    };
    (!edits.is_empty()).then(|| [0, 1].map(side))
}

struct Place<'a> {
    picture: &'a mut Picture,
    random: &'a mut Rng,
    draw: Command,
    kind: DrawKind,
    /// Whole numbers, clear of all that the draw touches.
    around: Rect,
    is_wrong: bool,
}

fn clip(shape: Shape, op: ClipOp) -> Command {
    Command::Clip { shape, op, anti_alias: true }
}

fn keep(rect: Rect) -> Command {
    clip(Shape::Rect(rect), ClipOp::Intersect)
}

fn layer(paint: Option<PaintId>) -> Command {
    Command::SaveLayer(Layer { bounds: None, paint, extras: None })
}

fn shifted(rect: Rect, x: f32, y: f32) -> Rect {
    Rect::new(rect.left + x, rect.top + y, rect.right + x, rect.bottom + y)
}

impl Place<'_> {
    fn level(&mut self, levels: std::ops::Range<u8>) -> f32 {
        f32::from(self.random.u8(levels)) / 255.0
    }

    fn paint(&mut self, alpha: f32, blend: Blend) -> PaintId {
        let [red, green, blue] = [(); 3].map(|()| self.level(0..255));
        let color = Color { red, green, blue, alpha };
        self.picture.add_paint(Paint { color, blend, anti_alias: true, ..Paint::DEFAULT })
    }

    fn plain_layer(&mut self, alpha: f32, blend: Blend) -> Command {
        let color = Color { alpha, ..Color::BLACK };
        layer(Some(self.picture.add_paint(Paint { color, blend, ..Paint::DEFAULT })))
    }

    fn fill(&mut self, shape: Shape, alpha: f32) -> Command {
        Command::Draw { shape, paint: self.paint(alpha, Blend::SrcOver) }
    }

    fn either<T>(&self, right: T, wrong: T) -> T {
        if self.is_wrong { wrong } else { right }
    }

    fn with_alpha(&mut self, alpha: f32) -> Option<Command> {
        let Command::Draw { shape, paint } = self.draw else { return None };
        let mut paint = *self.picture.paint(paint);
        paint.color.alpha = alpha;
        Some(Command::Draw { shape, paint: self.picture.add_paint(paint) })
    }

    fn moved(&mut self, x: f32, y: f32) -> Option<Command> {
        let Command::Draw { shape, paint } = self.draw else { return None };
        self.picture.paint(paint).shader.is_none().then_some(())?;
        let shape = match shape {
            Shape::Rect(rect) => Shape::Rect(shifted(rect, x, y)),
            Shape::Oval(rect) => Shape::Oval(shifted(rect, x, y)),
            Shape::RRect(id) => {
                let RRect { rect, radii } = self.picture.rrect(id);
                Shape::RRect(self.picture.add_rrect(RRect { rect: shifted(rect, x, y), radii }))
            }
            Shape::Path(_) => return None,
        };
        Some(Command::Draw { shape, paint })
    }

    /// What stands for the draw before, and after.
    fn rewrite(&mut self) -> Option<[Vec<Command>; 2]> {
        let (draw, all) = (self.draw, self.around);
        let middle = ((all.left + all.right) / 2.0).floor();
        let (left, right) = (Rect { right: middle, ..all }, Rect { left: middle, ..all });
        let beside = shifted(all, 2.0 * (all.right - all.left), 0.0);
        Some(match self.random.usize(..KINDS) {
            // Clipped out
            0 => [vec![Save, keep(self.either(beside, left)), draw, Restore], Vec::new()],
            // Transparent
            1 => [vec![draw, self.fill(Shape::Oval(all), self.either(0.0, 0.3))], vec![draw]],
            // Hidden
            2 => {
                let cover = self.fill(Shape::Rect(self.either(all, left)), 1.0);
                [vec![draw, cover], vec![cover]]
            }
            // Reordered
            3 => {
                let other = self.fill(Shape::Oval(self.either(beside, all)), 1.0);
                [vec![draw, other], vec![other, draw]]
            }
            // Joined
            4 => {
                let paint = self.paint(0.5, Blend::SrcOver);
                let part = |rect| Command::Draw { shape: Shape::Rect(rect), paint };
                [vec![draw, part(left), part(self.either(right, all))], vec![draw, part(all)]]
            }
            // Moved
            5 => {
                let [x, y] = [(); 2].map(|()| f32::from(self.random.i8(8..40)));
                let matrix = self.picture.add_matrix(Matrix::affine([1.0, 0.0, x, 0.0, 1.0, y]));
                let translate = Command::Transform { matrix, spelling: Spelling::Translate };
                [vec![Save, translate, draw, Restore], vec![self.moved(x, self.either(y, 0.0))?]]
            }
            // An idle clip
            6 => [vec![Save, keep(self.either(all, left)), draw, Restore], vec![draw]],
            // Clip and fill
            7 => {
                let radius = ((all.right - all.left).min(all.bottom - all.top) / 3.0).floor();
                let radii = [Point { x: radius, y: radius }; 4];
                let shape = Shape::RRect(self.picture.add_rrect(RRect { rect: all, radii }));
                let paint = self.paint(0.5, Blend::SrcOver);
                let filled = Command::Draw { shape: self.either(shape, Shape::Oval(all)), paint };
                [
                    vec![
                        draw,
                        Save,
                        clip(shape, ClipOp::Intersect),
                        Command::DrawPaint(paint),
                        Restore,
                    ],
                    vec![draw, filled],
                ]
            }
            // Alpha into a colour
            8 if self.kind <= DrawKind::PaintsOnce => {
                let [outer, own] = [(); 2].map(|()| self.level(70..230));
                let product = self.either((outer * own * 255.0).round() / 255.0, own);
                [
                    vec![self.plain_layer(outer, Blend::SrcOver), self.with_alpha(own)?, Restore],
                    vec![self.with_alpha(product)?],
                ]
            }
            // Alpha onto two layers
            9 => {
                let faded = self.plain_layer(0.5, Blend::SrcOver);
                let first = [draw, self.fill(Shape::Oval(all), 1.0), Restore];
                let far = self.either(beside, all);
                let second =
                    [self.fill(Shape::Rect(far), 1.0), self.fill(Shape::Oval(far), 1.0), Restore];
                [
                    [&[faded, layer(None)], &first[..], &[layer(None)], &second, &[Restore]]
                        .concat(),
                    [&[faded], &first[..], &[faded], &second].concat(),
                ]
            }
            // A SrcIn mask
            10 => {
                let (mask, over) =
                    (self.fill(Shape::Rect(left), 1.0), self.fill(Shape::Oval(all), 0.5));
                [
                    vec![
                        layer(None),
                        mask,
                        self.plain_layer(1.0, Blend::SrcIn),
                        draw,
                        over,
                        Restore,
                        Restore,
                    ],
                    vec![Save, keep(self.either(left, all)), draw, over, Restore],
                ]
            }
            // A DstOut mask
            11 => {
                let (shape, over) = (Shape::Rect(left), self.fill(Shape::Oval(all), 0.5));
                let hole = Command::Draw { shape, paint: self.paint(1.0, Blend::DstOut) };
                let op = self.either(ClipOp::Difference, ClipOp::Intersect);
                [
                    vec![layer(None), draw, over, hole, Restore],
                    vec![Save, clip(shape, op), draw, over, Restore],
                ]
            }
            _ => return None,
        })
    }
}
