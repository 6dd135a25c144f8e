//! Reading little-endian values from a bounded part of a file.

use std::ops::Range;

use super::error::{Result, SkpError};
use super::version;
use crate::picture::{Point, RRect, Rect};

/// Positions count from the start of the file, whichever part of it the cursor is held to.
pub type Span = Range<usize>;

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    /// The file, cut off where this cursor must stop.
    bytes: &'a [u8],
    position: usize,
    whole_file: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sampling {
    pub max_anisotropy: i32,
    pub cubic: Option<[f32; 2]>,
    pub filter: u32,
    pub mipmap: u32,
}

impl Sampling {
    /// Whether it mixes the texels around a point.
    pub fn is_smoothed(self) -> bool {
        Self { mipmap: 0, ..self } != Self::default()
    }
}

impl<'a> Cursor<'a> {
    pub fn new(file: &'a [u8]) -> Self {
        Self::at(file, 0)
    }

    pub fn at(file: &'a [u8], position: usize) -> Self {
        Self { bytes: file, position: position.min(file.len()), whole_file: true }
    }

    pub fn within(file: &'a [u8], span: Span) -> Self {
        Self { bytes: &file[..span.end], position: span.start, whole_file: false }
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn remaining(&self) -> usize {
        self.bytes.len() - self.position
    }

    pub fn is_done(&self) -> bool {
        self.remaining() == 0
    }

    /// What was read since the cursor stood at `start`.
    pub fn since(&self, start: usize) -> &'a [u8] {
        &self.bytes[start..self.position]
    }

    #[cold]
    pub fn malformed(&self, what: &'static str) -> SkpError {
        SkpError::Malformed { offset: self.position, what }
    }

    #[inline]
    pub fn require(&self, condition: bool, otherwise: &'static str) -> Result<()> {
        if condition { Ok(()) } else { Err(self.malformed(otherwise)) }
    }

    #[cold]
    fn overrun(&self) -> SkpError {
        if self.whole_file {
            SkpError::Truncated { offset: self.position }
        } else {
            self.malformed("a value runs past the end of the record that holds it")
        }
    }

    #[inline]
    pub fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        let taken = self.bytes[self.position..].get(..length).ok_or_else(|| self.overrun())?;
        self.position += length;
        Ok(taken)
    }

    /// Takes `count` items of `size` bytes, and the padding up to a multiple of four.
    #[inline]
    pub fn items(&mut self, count: u32, size: usize) -> Result<&'a [u8]> {
        let length = (count as usize).saturating_mul(size);
        let taken = self.take(length)?;
        self.take(length.wrapping_neg() % 4)?;
        Ok(taken)
    }

    /// A count, then that many items.
    pub fn array(&mut self, size: usize) -> Result<&'a [u8]> {
        let count = self.word()?;
        self.items(count, size)
    }

    /// A byte array whose length is known beforehand.
    pub fn array_of_length(&mut self, length: u64) -> Result<&'a [u8]> {
        let bytes = self.array(1)?;
        self.require(bytes.len() as u64 == length, "an array has the wrong length")?;
        Ok(bytes)
    }

    pub fn string(&mut self) -> Result<&'a [u8]> {
        let length = self.word()?;
        match self.items(length.saturating_add(1), 1)? {
            [text @ .., 0] => Ok(text),
            _ => Err(self.malformed("a string has no terminator")),
        }
    }

    /// A cursor for the next `length` bytes, which this one then skips.
    #[inline]
    pub fn record(&mut self, length: usize) -> Result<Self> {
        let start = self.position;
        self.take(length)?;
        Ok(Self::within(self.bytes, start..self.position))
    }

    /// Runs `read` and tells which bytes it took.
    pub fn span<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<Span> {
        let start = self.position;
        read(self)?;
        Ok(start..self.position)
    }

    #[inline]
    pub fn word(&mut self) -> Result<u32> {
        Ok(word_at(self.take(4)?, 0))
    }

    /// An enumeration's value.
    #[inline]
    pub fn up_to(&mut self, last: u32) -> Result<u32> {
        let value = self.word()?;
        self.require(value <= last, "a mode or flag is out of range")?;
        Ok(value)
    }

    pub fn bool(&mut self) -> Result<bool> {
        Ok(self.up_to(1)? == 1)
    }

    /// An integer in one, three or five bytes.
    pub fn packed(&mut self) -> Result<u32> {
        match self.take(1)?[0] {
            0xFE => self.take(2).map(|bytes| u16::from_le_bytes([bytes[0], bytes[1]]).into()),
            0xFF => self.word(),
            small => Ok(small.into()),
        }
    }

    pub fn scalar(&mut self) -> Result<f32> {
        self.word().map(f32::from_bits)
    }

    #[inline]
    pub fn scalars<const N: usize>(&mut self) -> Result<[f32; N]> {
        let bytes = self.take(4 * N)?;
        Ok(std::array::from_fn(|index| f32::from_bits(word_at(bytes, 4 * index))))
    }

    pub fn point(&mut self) -> Result<Point> {
        self.scalars().map(|[x, y]| Point { x, y })
    }

    #[inline]
    pub fn rect(&mut self) -> Result<Rect> {
        self.scalars().map(|[left, top, right, bottom]| Rect { left, top, right, bottom })
    }

    pub fn rrect(&mut self) -> Result<RRect> {
        let rect = self.rect()?;
        let radii = [self.point()?, self.point()?, self.point()?, self.point()?];
        Ok(RRect { rect, radii })
    }

    pub fn sampling(&mut self, version: u32) -> Result<Sampling> {
        let max_anisotropy = if version >= version::ANISOTROPY { self.word()? as i32 } else { 0 };
        Ok(if max_anisotropy != 0 {
            Sampling { max_anisotropy, ..Sampling::default() }
        } else if self.bool()? {
            Sampling { cubic: Some(self.scalars()?), ..Sampling::default() }
        } else {
            Sampling { filter: self.up_to(1)?, mipmap: self.up_to(2)?, ..Sampling::default() }
        })
    }
}

#[inline]
pub fn word_at(bytes: &[u8], offset: usize) -> u32 {
    let word = &bytes[offset..offset + 4];
    u32::from_le_bytes([word[0], word[1], word[2], word[3]])
}

pub fn words(bytes: &[u8]) -> impl ExactSizeIterator<Item = u32> + '_ {
    bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word))
}

pub fn floats(bytes: &[u8]) -> impl ExactSizeIterator<Item = f32> + '_ {
    words(bytes).map(f32::from_bits)
}

pub fn points(bytes: &[u8]) -> impl ExactSizeIterator<Item = Point> + '_ {
    let coordinate = |pair: &[u8; 8], offset| f32::from_bits(word_at(pair, offset));
    let point = move |pair| Point { x: coordinate(pair, 0), y: coordinate(pair, 4) };
    bytes.as_chunks().0.iter().map(point)
}
