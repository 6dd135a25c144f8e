//! The payload of a flattenable, as the typed values that Skia wrote it with.

use std::borrow::Cow;
use std::sync::Arc;

use super::color_space::ColorSpace;
use super::container::read_embedded;
use super::contents::Contents;
use super::cursor::{Cursor, Sampling, Span, floats};
use super::error::{Result, SkpError};
use super::kind::Kind;
use super::scope::Scope;
use super::{paint, path, tables};
use crate::picture::{Paint, Point, Rect};

/// The types are those that `skp_parser` names in `values`.
pub enum Field<'a> {
    Bool(bool),
    Int(i32),
    UInt(u32),
    Scalar(f32),
    /// Eight bits a channel, as ARGB.
    Color(u32),
    /// As RGBA.
    FloatColor([f32; 4]),
    Point(Point),
    Rect(Rect),
    Matrix([f32; 9]),
    Sampling(Sampling),
    Scalars(Vec<f32>),
    FloatColors(Vec<[f32; 4]>),
    Bytes(Cow<'a, [u8]>),
    String(Cow<'a, [u8]>),
    /// Another flattenable, which has not been looked into.
    Effect(Option<u32>),
    Image(Span),
    Path(Span),
    Paint(Box<Paint>),
    Picture(Arc<Contents>),
}

/// Reads fields one at a time, and keeps them.
pub struct FieldReader<'a> {
    pub cursor: Cursor<'a>,
    pub fields: Vec<Field<'a>>,
    /// Where each field ends.
    pub ends: Vec<usize>,
    file: &'a [u8],
    scope: &'a Arc<Scope>,
}

impl<'a> FieldReader<'a> {
    pub fn new(file: &'a [u8], scope: &'a Arc<Scope>, payload: Span) -> Self {
        let cursor = Cursor::within(file, payload);
        Self { cursor, fields: Vec::with_capacity(8), ends: Vec::with_capacity(8), file, scope }
    }

    pub fn is_before(&self, version: u32) -> bool {
        self.scope.version < version
    }

    fn keep(&mut self, field: Field<'a>) -> Result<()> {
        /// Only a merge of thousands of filters comes near, and each field takes 50 bytes.
        const MAX_FIELDS: usize = 1 << 16;
        self.fields.push(field);
        self.ends.push(self.cursor.position());
        let is_too_long = self.fields.len() > MAX_FIELDS;
        if is_too_long { Err(SkpError::Unsupported("an effect of too many parts")) } else { Ok(()) }
    }

    fn read<T>(
        &mut self,
        read: impl FnOnce(&mut Cursor<'a>) -> Result<T>,
        field: impl FnOnce(T) -> Field<'a>,
    ) -> Result<()> {
        let value = read(&mut self.cursor)?;
        self.keep(field(value))
    }

    pub fn bool(&mut self) -> Result<bool> {
        let value = self.cursor.bool()?;
        self.keep(Field::Bool(value)).map(|()| value)
    }

    pub fn int_up_to(&mut self, last: u32) -> Result<u32> {
        let value = self.cursor.up_to(last)?;
        self.keep(Field::Int(value as i32)).map(|()| value)
    }

    pub fn int(&mut self) -> Result<u32> {
        self.int_up_to(u32::MAX)
    }

    pub fn uint_up_to(&mut self, last: u32) -> Result<u32> {
        let value = self.cursor.up_to(last)?;
        self.keep(Field::UInt(value)).map(|()| value)
    }

    pub fn uint(&mut self) -> Result<u32> {
        self.uint_up_to(u32::MAX)
    }

    pub fn scalars(&mut self, count: usize) -> Result<()> {
        (0..count).try_for_each(|_| self.read(Cursor::scalar, Field::Scalar))
    }

    pub fn color(&mut self) -> Result<()> {
        self.read(Cursor::word, Field::Color)
    }

    pub fn float_color(&mut self) -> Result<()> {
        self.read(Cursor::scalars, Field::FloatColor)
    }

    pub fn point(&mut self) -> Result<()> {
        self.read(Cursor::point, Field::Point)
    }

    pub fn rect(&mut self) -> Result<()> {
        self.read(Cursor::rect, Field::Rect)
    }

    pub fn valid_rect(&mut self) -> Result<()> {
        let rect = self.cursor.rect()?;
        self.cursor.require(rect.is_valid(), "a rectangle is inside out or not finite")?;
        self.keep(Field::Rect(rect))
    }

    pub fn matrix(&mut self) -> Result<()> {
        self.read(Cursor::scalars, Field::Matrix)
    }

    pub fn sampling(&mut self) -> Result<()> {
        let version = self.scope.version;
        self.read(|cursor| cursor.sampling(version), Field::Sampling)
    }

    pub fn scalar_array(&mut self) -> Result<()> {
        self.read(|cursor| cursor.array(4), |bytes| Field::Scalars(floats(bytes).collect()))
    }

    pub fn scalar_array_of(&mut self, count: i64) -> Result<()> {
        let stated = { self.cursor }.word()?;
        self.cursor.require(i64::from(stated) == count, "an array has the wrong length")?;
        self.scalar_array()
    }

    /// Returns their number.
    pub fn color_array(&mut self) -> Result<i64> {
        let mut array = Cursor::new(self.cursor.array(16)?);
        let colors: Vec<_> = std::iter::from_fn(|| array.scalars().ok()).collect();
        let count = colors.len() as i64;
        self.keep(Field::FloatColors(colors)).map(|()| count)
    }

    pub fn bytes(&mut self) -> Result<()> {
        self.read(|cursor| cursor.array(1), |bytes| Field::Bytes(bytes.into()))
    }

    pub fn bytes_of(&mut self, length: u64) -> Result<()> {
        self.read(|cursor| cursor.array_of_length(length), |bytes| Field::Bytes(bytes.into()))
    }

    pub fn color_space(&mut self) -> Result<()> {
        let bytes = self.cursor.array(1)?;
        self.cursor.require(ColorSpace::read(bytes).is_some(), "a colour space is not valid")?;
        self.keep(Field::Bytes(bytes.into()))
    }

    pub fn string(&mut self) -> Result<()> {
        self.read(Cursor::string, |text| Field::String(text.into()))
    }

    /// `kind` is `None` where a flattenable of any kind may stand.
    pub fn effect(&mut self, kind: impl Into<Option<Kind>>) -> Result<()> {
        let stored = self.scope.flattenable(&mut self.cursor, kind.into())?;
        self.keep(Field::Effect(stored.map(|stored| stored.id)))
    }

    pub fn required_effect(&mut self, kind: Kind) -> Result<()> {
        self.cursor.require({ self.cursor }.word()? != 0, "a part is missing")?;
        self.effect(kind)
    }

    pub fn image(&mut self) -> Result<()> {
        self.read(|cursor| cursor.span(tables::image), Field::Image)
    }

    pub fn path(&mut self) -> Result<()> {
        self.read(|cursor| cursor.span(path::read), Field::Path)
    }

    pub fn paint(&mut self) -> Result<()> {
        let paint = paint::read(&mut self.cursor, self.scope)?;
        self.keep(Field::Paint(Box::new(paint)))
    }

    pub fn picture(&mut self) -> Result<()> {
        let picture = read_embedded(&mut self.cursor, self.file, self.scope, 1)?;
        self.keep(Field::Picture(picture))
    }

    pub fn when(
        &mut self,
        present: bool,
        read: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        if present { read(self) } else { Ok(()) }
    }

    /// A boolean that says whether the field follows.
    pub fn optional(&mut self, read: fn(&mut Self) -> Result<()>) -> Result<()> {
        let present = self.bool()?;
        self.when(present, read)
    }
}

impl Field<'_> {
    pub fn type_name(&self) -> &'static str {
        match self {
            Self::Bool(_) => "bool",
            Self::Int(_) => "int",
            Self::UInt(_) => "uint",
            Self::Scalar(_) => "scalar",
            Self::Color(_) | Self::FloatColor(_) => "color",
            Self::Point(_) => "point",
            Self::Rect(_) => "rect",
            Self::Matrix(_) => "matrix",
            Self::Sampling(_) => "sampling",
            Self::Scalars(_) => "scalarArray",
            Self::FloatColors(_) => "colorArray",
            Self::Bytes(_) => "byteArray",
            Self::String(_) => "string",
            Self::Effect(_) => "flattenable",
            Self::Image(_) => "image",
            Self::Path(_) => "path",
            Self::Paint(_) => "paint",
            Self::Picture(_) => "picture",
        }
    }
}
