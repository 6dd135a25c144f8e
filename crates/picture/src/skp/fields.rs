//! The payload of a flattenable, as the typed values that Skia wrote it with.

use std::borrow::Cow;
use std::sync::Arc;

use super::color_space::ColorSpace;
use super::container::read_embedded;
use super::contents::Contents;
use super::cursor::{Cursor, Sampling, Span, floats, words};
use super::error::{Result, SkpError};
use super::kind::Kind;
use super::scope::Scope;
use super::{paint, path, tables, version};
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

/// What comes next in a payload, and what Skia requires of it.
#[derive(Clone, Copy)]
pub enum Part {
    Bool,
    /// With its largest value.
    Int(u32),
    UInt(u32),
    /// That many, each a field of its own.
    Scalars(usize),
    Color,
    FloatColor,
    Point,
    Rect,
    ValidRect,
    Matrix,
    Sampling,
    Array,
    ArrayOf(i64),
    Colors,
    Bytes,
    BytesOf(u64),
    ColorSpace,
    Text,
    /// It may be absent.
    Effect(Kind),
    AnyEffect,
    RequiredEffect(Kind),
    Image,
    Path,
    Paint,
    Picture,
    /// The start of nearly every image filter, with the number of inputs that it must have.
    Inputs(u32),
    /// A boolean says whether it follows.
    Optional(&'static Part),
    /// Only from that version on.
    Since(u32, &'static Part),
    Before(u32, &'static Part),
    /// No picture may get this far.
    Refuse,
}

/// In place of a largest value, or of a number of inputs.
pub const ANY: u32 = u32::MAX;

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

    pub fn all(&mut self, parts: &[Part]) -> Result<()> {
        parts.iter().try_for_each(|&part| self.read(part))
    }

    pub fn when(&mut self, is_present: bool, part: Part) -> Result<()> {
        if is_present { self.read(part) } else { Ok(()) }
    }

    /// Reads a part and gives its first word, which is its value or its count, or 0 if it is absent.
    pub fn word(&mut self, part: Part) -> Result<u32> {
        let start = self.cursor.position();
        self.read(part)?;
        Ok(words(self.cursor.since(start)).next().unwrap_or(0))
    }

    pub fn read(&mut self, part: Part) -> Result<()> {
        /// Only a merge of thousands of filters comes near, and each field takes 50 bytes.
        const MAX_FIELDS: usize = 1 << 16;
        let (cursor, scope) = (&mut self.cursor, self.scope);
        let field = match part {
            Part::Bool => Field::Bool(cursor.bool()?),
            Part::Int(last) => Field::Int(cursor.up_to(last)? as i32),
            Part::UInt(last) => Field::UInt(cursor.up_to(last)?),
            Part::Scalars(1) => Field::Scalar(cursor.scalar()?),
            Part::Scalars(count) => {
                return (0..count).try_for_each(|_| self.read(Part::Scalars(1)));
            }
            Part::Color => Field::Color(cursor.word()?),
            Part::FloatColor => Field::FloatColor(cursor.scalars()?),
            Part::Point => Field::Point(cursor.point()?),
            Part::Rect => Field::Rect(cursor.rect()?),
            Part::ValidRect => {
                let rect = cursor.rect()?;
                cursor.require(rect.is_valid(), "a rectangle is inside out or not finite")?;
                Field::Rect(rect)
            }
            Part::Matrix => Field::Matrix(cursor.scalars()?),
            Part::Sampling => Field::Sampling(cursor.sampling(scope.version)?),
            Part::Array => Field::Scalars(floats(cursor.array(4)?).collect()),
            Part::ArrayOf(count) => {
                let stated = { *cursor }.word()?;
                cursor.require(i64::from(stated) == count, "an array has the wrong length")?;
                return self.read(Part::Array);
            }
            Part::Colors => {
                let mut array = Cursor::new(cursor.array(16)?);
                Field::FloatColors(std::iter::from_fn(|| array.scalars().ok()).collect())
            }
            Part::Bytes => Field::Bytes(cursor.array(1)?.into()),
            Part::BytesOf(length) => Field::Bytes(cursor.array_of_length(length)?.into()),
            Part::ColorSpace => {
                let bytes = cursor.array(1)?;
                cursor.require(ColorSpace::read(bytes).is_some(), "a colour space is not valid")?;
                Field::Bytes(bytes.into())
            }
            Part::Text => Field::String(cursor.string()?.into()),
            Part::Effect(kind) => Field::Effect(scope.effect(cursor, Some(kind))?),
            Part::AnyEffect => Field::Effect(scope.effect(cursor, None)?),
            Part::RequiredEffect(kind) => {
                cursor.require({ *cursor }.word()? != 0, "a part is missing")?;
                return self.read(Part::Effect(kind));
            }
            Part::Image => Field::Image(cursor.span(tables::image)?),
            Part::Path => Field::Path(cursor.span(path::read)?),
            Part::Paint => Field::Paint(Box::new(paint::read(cursor, scope)?)),
            Part::Picture => Field::Picture(read_embedded(cursor, self.file, scope, 1)?),
            Part::Inputs(wanted) => return self.inputs(wanted),
            Part::Optional(part) => {
                let is_present = self.word(Part::Bool)? == 1;
                return self.when(is_present, *part);
            }
            Part::Since(version, part) => return self.when(!self.is_before(version), *part),
            Part::Before(version, part) => return self.when(self.is_before(version), *part),
            Part::Refuse => {
                Err(cursor.malformed("the layout is not that of the picture's version"))?
            }
        };
        self.fields.push(field);
        self.ends.push(self.cursor.position());
        let is_too_long = self.fields.len() > MAX_FIELDS;
        if is_too_long { Err(SkpError::Unsupported("an effect of too many parts")) } else { Ok(()) }
    }

    fn inputs(&mut self, wanted: u32) -> Result<()> {
        let count = self.word(Part::Int(ANY))?;
        self.cursor.require(wanted == ANY || wanted == count, "the number of inputs is wrong")?;
        (0..count).try_for_each(|_| self.read(Part::Optional(&Part::Effect(Kind::ImageFilter))))?;
        self.read(Part::Before(version::NO_FILTER_CROP, &Part::ValidRect))?;
        let cropped_edges = self.word(Part::Before(version::NO_FILTER_CROP, &Part::UInt(ANY)))?;
        self.cursor.require(matches!(cropped_edges, 0 | 15), "a crop lacks some of its edges")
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
