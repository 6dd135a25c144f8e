//! Points, rectangles, matrices, colours and the like, from JSON and back.

use super::error::{Invalid, Parsed};
use super::value::{Json, entry};
use crate::picture::{ClipOp, Color, Matrix, Point, RRect, Rect};
use crate::skp::Sampling;

const CLIP_OPS: [&str; 2] = ["difference", "intersect"];
pub const POINT_MODES: [&str; 3] = ["points", "lines", "polygon"];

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

    pub fn packed_color(&self) -> Parsed<u32> {
        let byte = |value: &Self| value.word()?.try_into().map_err(|_| Invalid::expected("a byte"));
        self.fixed(byte).map(u32::from_be_bytes)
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

    pub fn from_3x3(entries: &[f32; 9]) -> Self {
        Self::array(entries.chunks(3).map(|row| Self::row(row.iter().copied())))
    }

    pub fn from_color(color: Color) -> Self {
        Self::row([color.alpha, color.red, color.green, color.blue].map(|channel| {
            let scaled = f64::from(channel) * 255.0;
            let is_whole = (scaled.round() / 255.0) as f32 == channel;
            Self::Number(if is_whole { scaled.round() } else { scaled })
        }))
    }

    pub fn from_packed_color(argb: u32) -> Self {
        Self::row(argb.to_be_bytes().map(u32::from))
    }

    pub fn from_float_color([red, green, blue, alpha]: [f32; 4]) -> Self {
        Self::row([alpha, red, green, blue])
    }

    pub fn from_bytes(bytes: &[u8]) -> Self {
        let mut spelled = vec![None; 256];
        let spell = |&byte: &u8| -> Self {
            spelled[usize::from(byte)]
                .get_or_insert_with(|| Self::from(format!("{byte:02x}")))
                .clone()
        };
        Self::array(bytes.iter().map(spell))
    }
}

impl From<Point> for Json {
    fn from(point: Point) -> Self {
        Self::row([point.x, point.y])
    }
}

impl From<Rect> for Json {
    fn from(rect: Rect) -> Self {
        Self::row(rect.edges())
    }
}

impl From<RRect> for Json {
    fn from(rrect: RRect) -> Self {
        Self::row([Self::from(rrect.rect)].into_iter().chain(rrect.radii.map(Self::from)))
    }
}

impl From<Matrix> for Json {
    fn from(matrix: Matrix) -> Self {
        Self::array(matrix.0.map(Self::row))
    }
}

impl From<ClipOp> for Json {
    fn from(op: ClipOp) -> Self {
        CLIP_OPS[op as usize].into()
    }
}

impl From<Sampling> for Json {
    fn from(sampling: Sampling) -> Self {
        let [b, c] = sampling.cubic.unwrap_or_default();
        Self::object([
            entry("maxAniso", sampling.max_anisotropy),
            entry("useCubic", sampling.cubic.is_some()),
            entry("filter", sampling.filter),
            entry("mipmap", sampling.mipmap),
            entry("cubic.B", b),
            entry("cubic.C", c),
        ])
    }
}
