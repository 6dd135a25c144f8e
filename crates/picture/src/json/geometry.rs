//! Points, rectangles, matrices, colours and the like, from JSON.

use super::error::{Invalid, Parsed};
use super::value::Json;
use crate::picture::{ClipOp, Color, Matrix, Point, RRect, Rect};
use crate::skp::Sampling;

pub const CLIP_OPS: [&str; 2] = ["difference", "intersect"];

impl Json {
    pub fn point(&self) -> Parsed<Point> {
        self.scalars().map(|[x, y]| Point { x, y })
    }

    pub fn rect(&self) -> Parsed<Rect> {
        self.scalars().map(|[left, top, right, bottom]| Rect { left, top, right, bottom })
    }

    pub fn rrect(&self) -> Parsed<RRect> {
        let [rect, a, b, c, d] = self.tuple()?;
        let radii = [a.point()?, b.point()?, c.point()?, d.point()?];
        Ok(RRect { rect: rect.rect()?, radii })
    }

    pub fn matrix_3x3(&self) -> Parsed<[f32; 9]> {
        let rows: [[f32; 3]; 3] = self.fixed(Self::scalars)?;
        Ok(std::array::from_fn(|index| rows[index / 3][index % 3]))
    }

    pub fn matrix_4x4(&self) -> Parsed<Matrix> {
        self.fixed(Self::scalars).map(Matrix)
    }

    /// ARGB, out of 255. Only muskv writes fractions, where a pass has made a finer colour.
    pub fn color(&self) -> Parsed<Color> {
        let channel = |value: &Self| value.number().map(|value| (value / 255.0) as f32);
        self.fixed(channel).map(|[alpha, red, green, blue]| Color { red, green, blue, alpha })
    }

    /// From ARGB to RGBA.
    pub fn float_color(&self) -> Parsed<[f32; 4]> {
        self.scalars().map(|[alpha, red, green, blue]| [red, green, blue, alpha])
    }

    pub fn bytes(&self) -> Parsed<Vec<u8>> {
        self.list(|byte| {
            u8::from_str_radix(byte.text()?, 16).map_err(|_| Invalid::expected("a byte"))
        })
    }

    pub fn clip_op(&self) -> Parsed<ClipOp> {
        Ok([ClipOp::Difference, ClipOp::Intersect][self.one_of(&CLIP_OPS)?])
    }

    pub fn sampling(&self) -> Parsed<Sampling> {
        let word = |key| Ok(self.optional(key, Self::word)?.unwrap_or(0));
        let cubic = || {
            Ok([self.required("cubic.B", Self::scalar)?, self.required("cubic.C", Self::scalar)?])
        };
        let (filter, mipmap) = (word("filter")?, word("mipmap")?);
        if filter > 1 || mipmap > 2 {
            return Err(Invalid::expected("a known filter and mipmap mode"));
        }
        let cubic = self.flag("useCubic")?.then(cubic).transpose()?;
        Ok(Sampling { max_anisotropy: word("maxAniso")? as i32, cubic, filter, mipmap })
    }
}
