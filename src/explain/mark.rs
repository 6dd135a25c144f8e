//! A picture as what it draws, each thing with the matrix and the clips that apply to it.

use std::rc::Rc;

use crate::facts::downcast::filled_rrect;
use crate::facts::fills;
use crate::listing;
use crate::picture::{
    Blend, ClipOp, Command, Layer, Matrix, Paint, Picture, Point, RRect, Reach, Rect, Shape,
    Subject,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Draw,
    LayerStart,
    LayerEnd,
}

pub struct Mark {
    pub kind: Kind,
    pub index: usize,
    /// How many draws outside masks come before it.
    pub rank: usize,
    pub subject: String,
    pub paint: String,
    pub matrix: Matrix,
    /// The last command that changed the matrix.
    pub moved_by: Option<usize>,
    /// A box on the surface around what it draws.
    pub hull: Option<Rect>,
    clips: Option<Rc<Clip>>,
}

/// One clip, or the bounds of a layer, linked to those before it.
pub struct Clip {
    pub index: usize,
    pub subject: String,
    pub matrix: Matrix,
    /// A box on the surface that holds all that it keeps, and whether it keeps all of that.
    pub hull: Option<Rect>,
    pub is_box: bool,
    earlier: Option<Rc<Clip>>,
}

impl Drop for Clip {
    /// A long chain would overflow the stack if each link dropped the next.
    fn drop(&mut self) {
        let mut earlier = self.earlier.take();
        while let Some(mut clip) = earlier.and_then(Rc::into_inner) {
            earlier = clip.earlier.take();
        }
    }
}

impl Mark {
    pub fn clips(&self) -> impl Iterator<Item = &Clip> {
        std::iter::successors(self.clips.as_deref(), |clip| clip.earlier.as_deref())
    }
}

#[derive(Clone)]
struct State {
    matrix: Matrix,
    moved_by: Option<usize>,
    clips: Option<Rc<Clip>>,
    is_in_mask: bool,
}

impl State {
    fn clip(&mut self, picture: &Picture, index: usize, shape: Shape, op: ClipOp) {
        let (subject, hull) = outline(picture, shape);
        let hull = hull
            .filter(|_| op == ClipOp::Intersect)
            .and_then(|hull| on_surface(&self.matrix, hull));
        let (is_box, earlier) = (hull.is_some() && subject.starts_with("Rect"), self.clips.take());
        let subject = format!("{op:?} {subject}");
        self.clips =
            Some(Rc::new(Clip { index, subject, matrix: self.matrix, hull, is_box, earlier }));
    }

    fn mark(&self, kind: Kind, index: usize, rank: usize, subject: String, paint: String) -> Mark {
        let Self { matrix, moved_by, clips, .. } = self.clone();
        Mark { kind, index, rank, subject, paint, matrix, moved_by, hull: None, clips }
    }
}

pub fn all(picture: &Picture) -> Vec<Mark> {
    let mut state =
        State { matrix: Matrix::IDENTITY, moved_by: None, clips: None, is_in_mask: false };
    let (mut marks, mut saved, mut rank) = (Vec::new(), Vec::new(), 0);
    for (index, command) in picture.commands.iter().enumerate() {
        let paint = picture.paint_or_default(command.paint());
        let described = || {
            listing::paint::describe(picture, &Paint { anti_alias: false, dither: false, ..*paint })
        };
        match *command {
            Command::Save | Command::SaveBehind(_) => saved.push((state.clone(), false)),
            Command::SaveLayer(layer) => {
                saved.push((state.clone(), true));
                let subject =
                    layer.extras.map(|_| listing::describe(picture, index)).unwrap_or_default();
                let mut mark = state.mark(Kind::LayerStart, index, rank, subject, described());
                enter(picture, &mut state, &mut mark, layer);
                marks.push(mark);
            }
            Command::Restore => {
                let Some((outer, is_layer)) = saved.pop() else { continue };
                state = outer;
                let end = || Mark {
                    clips: None,
                    ..state.mark(Kind::LayerEnd, index, rank, String::new(), String::new())
                };
                marks.extend(is_layer.then(end));
            }
            Command::Transform { matrix, spelling } => {
                let base = if spelling.replaces() { Matrix::IDENTITY } else { state.matrix };
                let product = multiply(&base, picture.matrix(matrix));
                if product != state.matrix {
                    (state.matrix, state.moved_by) = (product, Some(index));
                }
            }
            Command::Clip { shape, op, .. } => state.clip(picture, index, shape, op),
            Command::Other { reach: Reach::Nothing | Reach::Annotation, .. } => {}
            _ => {
                let (subject, hull) = match *command {
                    Command::Draw { shape, .. } => outline(picture, shape),
                    Command::DrawContent { content, .. } => (
                        listing::fingerprint(picture, Subject::Content(content)),
                        picture.resources.extent(content),
                    ),
                    Command::Other { content, .. } => {
                        (listing::fingerprint(picture, Subject::Content(content)), None)
                    }
                    _ => (String::new(), None),
                };
                let hull = hull.filter(|_| fills(paint));
                let hull = hull.and_then(|hull| on_surface(&state.matrix, hull));
                marks.push(Mark {
                    hull,
                    ..state.mark(Kind::Draw, index, rank, subject, described())
                });
                rank += usize::from(!state.is_in_mask);
            }
        }
    }
    marks
}

/// The clips around an ordinary layer count as clips on what it holds.
fn enter(picture: &Picture, state: &mut State, mark: &mut Mark, layer: Layer) {
    let paint = picture.paint_or_default(layer.paint);
    let is_mask = paint.blend == Blend::DstIn;
    if is_mask || paint.image_filter.is_some() {
        state.clips = None;
    } else if paint.blend == Blend::SrcOver && paint.color_filter.is_none() {
        mark.clips = None;
    }
    if paint.image_filter.is_none() {
        (mark.matrix, mark.moved_by) = (Matrix::IDENTITY, None);
    }
    if let Some(bounds) = layer.bounds.filter(|_| !is_mask) {
        state.clip(picture, mark.index, Shape::Rect(bounds), ClipOp::Intersect);
    }
    state.is_in_mask |= is_mask;
}

/// A name that all spellings of a shape share, and a box around it.
fn outline(picture: &Picture, shape: Shape) -> (String, Option<Rect>) {
    let rrect = match shape {
        Shape::Rect(rect) => RRect { rect: rect.sorted(), radii: [Point::default(); 4] },
        Shape::Oval(rect) => RRect::oval(rect.sorted()),
        Shape::RRect(id) => picture.rrect(id),
        Shape::Path(id) => {
            let path = picture.resources.path(id);
            let Some(rrect) = filled_rrect(&path) else {
                return (format!("{path:?}"), path.hull());
            };
            rrect
        }
    };
    let is_square = rrect.radii == [Point::default(); 4];
    (if is_square { format!("{:?}", rrect.rect) } else { format!("{rrect:?}") }, Some(rrect.rect))
}

fn multiply(left: &Matrix, right: &Matrix) -> Matrix {
    let entry = |row: [f32; 4], column: usize| (0..4).map(|at| row[at] * right.0[at][column]).sum();
    Matrix(left.0.map(|row| [0, 1, 2, 3].map(|column| entry(row, column))))
}

fn on_surface(matrix: &Matrix, rect: Rect) -> Option<Rect> {
    let [sx, 0.0, tx, 0.0, sy, ty] = matrix.as_affine()? else { return None };
    let Rect { left, top, right, bottom } = rect;
    Some(Rect::new(sx * left + tx, sy * top + ty, sx * right + tx, sy * bottom + ty).sorted())
}
