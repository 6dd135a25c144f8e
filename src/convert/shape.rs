//! Shapes, as Lean text.

use super::commands::Converter;
use super::phrase::numbers;
use crate::facts::downcast::filled_rrect;
use crate::picture::{ContentId, Point, RRect, Rect, Shape, Subject};

impl Converter<'_> {
    /// A stroke depends on where an outline starts and which way it runs, so only a fill is downcast.
    pub fn shape(&mut self, shape: Shape, is_filled: bool) -> String {
        let known = match shape {
            Shape::Rect(rect) => boxed("rect", rect),
            Shape::Oval(rect) => boxed("oval", rect),
            Shape::RRect(id) => self.rrect(self.picture.rrect(id), is_filled),
            Shape::Path(id) => {
                let path = self.picture.resources.path(id);
                match filled_rrect(&path).filter(|_| is_filled) {
                    Some(rrect) => self.rrect(&rrect, is_filled),
                    None => path.hull().and_then(|hull| {
                        let symbol = self.symbol("outline", |key| _ = key.shape(shape));
                        boxed(&format!("path {symbol}"), hull)
                    }),
                }
            }
        };
        known.unwrap_or_else(|| {
            format!("unbounded {}", self.symbol("outline", |key| _ = key.shape(shape)))
        })
    }

    fn rrect(&mut self, rrect: &RRect, is_filled: bool) -> Option<String> {
        let name = if is_filled && rrect.radii == [Point::default(); 4] {
            "rect".to_owned()
        } else if is_filled && *rrect == RRect::oval(rrect.rect) {
            "oval".to_owned()
        } else {
            format!("rrect {}", self.symbol("radii", |key| _ = key.radii(rrect)))
        };
        boxed(&name, rrect.rect)
    }

    /// What an image or an outline other than a path covers.
    pub fn content_shape(&mut self, content: ContentId) -> String {
        let symbol = self.symbol("coverage", |key| _ = key.subject(Subject::Content(content)));
        let extent = self.picture.resources.extent(content);
        let known = extent.and_then(|extent| boxed(&format!("path {symbol}"), extent));
        known.unwrap_or_else(|| format!("unbounded {symbol}"))
    }
}

pub fn boxed(name: &str, rect: Rect) -> Option<String> {
    rect.is_in_range().then(|| format!("{name} {}", numbers(&rect.sorted().edges())))
}
