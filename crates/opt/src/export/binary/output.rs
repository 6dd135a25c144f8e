//! Writing the values that [`Cursor`](crate::skp::Cursor) reads.

use crate::picture::{RRect, Rect};
use crate::skp::Sampling;
use crate::skp::op::LONG;

pub trait Output {
    fn word(&mut self, value: u32);
    fn set_word(&mut self, position: usize, value: u32);
    fn packed(&mut self, value: u32);
    /// Bytes, then zeros up to a multiple of four.
    fn padded(&mut self, bytes: &[u8]);
    /// Writes a word that holds the length of what `write` then adds.
    fn sized<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T;

    #[inline]
    fn scalars(&mut self, values: &[f32]) {
        for value in values {
            self.word(value.to_bits());
        }
    }

    fn rect(&mut self, rect: &Rect) {
        self.scalars(&rect.edges());
    }

    fn rrect(&mut self, rrect: &RRect) {
        self.rect(&rrect.rect);
        for radius in rrect.radii {
            self.scalars(&[radius.x, radius.y]);
        }
    }

    fn byte_array(&mut self, bytes: &[u8]) {
        self.word(bytes.len() as u32);
        self.padded(bytes);
    }

    fn string(&mut self, text: &str) {
        self.word(text.len() as u32);
        self.padded(&[text.as_bytes(), &[0]].concat());
    }

    /// In the layout of the newest versions.
    fn sampling(&mut self, sampling: &Sampling) {
        self.word(sampling.max_anisotropy as u32);
        if sampling.max_anisotropy != 0 {
            return;
        }
        self.word(sampling.cubic.is_some().into());
        if let Some(cubic) = sampling.cubic {
            self.scalars(&cubic);
        } else {
            self.word(sampling.filter);
            self.word(sampling.mipmap);
        }
    }
}

impl Output for Vec<u8> {
    #[inline]
    fn word(&mut self, value: u32) {
        self.extend_from_slice(&value.to_le_bytes());
    }

    #[inline]
    fn set_word(&mut self, position: usize, value: u32) {
        self[position..position + 4].copy_from_slice(&value.to_le_bytes());
    }

    fn packed(&mut self, value: u32) {
        match value {
            ..=0xFD => self.push(value as u8),
            0xFE..=0xFFFF => self.extend([0xFE, value as u8, (value >> 8) as u8]),
            _ => {
                self.push(0xFF);
                self.word(value);
            }
        }
    }

    fn padded(&mut self, bytes: &[u8]) {
        self.extend_from_slice(bytes);
        self.extend_from_slice(&[0; 3][..bytes.len().wrapping_neg() % 4]);
    }

    fn sized<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let position = self.len();
        self.word(0);
        let result = write(self);
        self.set_word(position, (self.len() - position - 4) as u32);
        result
    }
}

/// Writes a command: the word with its op and its size, then its operands.
#[inline]
pub fn write_op(out: &mut Vec<u8>, op: u8, operands: impl FnOnce(&mut Vec<u8>)) {
    let start = out.len();
    out.word(0);
    operands(out);
    let size = (out.len() - start) as u32;
    out.set_word(start, u32::from(op) << 24 | size.min(LONG));
    if size >= LONG {
        out.splice(start + 4..start + 4, (size + 1).to_le_bytes());
    }
}
