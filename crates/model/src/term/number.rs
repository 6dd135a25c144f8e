//! Numbers and colours in Lean. Each spelling stands for the very float that the picture holds.

use std::fmt::{self, Display, Formatter};

use crate::picture::fraction_digits;

/// A float that is finite and within the range of Lean's `Num`. It is printed with every digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Number(u32);

impl Number {
    pub fn new(value: f32) -> Self {
        assert!(value.abs() < 1e18, "{value} is uninterpreted");
        // Adding zero turns -0 into 0.
        Self((value + 0.0).to_bits())
    }

    pub fn value(self) -> f32 {
        f32::from_bits(self.0)
    }
}

impl Display for Number {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let (size, digits) = (self.value().abs(), fraction_digits(self.value()).max(1) as usize);
        match self.value() < 0.0 {
            true => write!(out, "(neg {size:.digits$})"),
            false => write!(out, "{size:.digits$}"),
        }
    }
}

/// The two ways to turn a level from 0 to 255 into a float, by their names in `Spec/Notation.lean`.
struct Scale {
    channel: &'static str,
    paint: &'static str,
    float: fn(f32) -> f32,
}

const SCALES: [Scale; 2] = [
    Scale { channel: "byte", paint: "color", float: |level| level / 255.0 },
    Scale { channel: "skByte", paint: "skColor", float: |level| level * (1.0 / 255.0) },
];

impl Scale {
    fn level(&self, channel: Number) -> Option<u8> {
        let level = (channel.value() * 255.0).round() as u8;
        ((self.float)(level.into()) == channel.value()).then_some(level)
    }
}

/// A channel of a colour, which often has a shorter spelling than its digits.
pub struct Channel(pub Number);

impl Display for Channel {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        // A short decimal for a float with more digits than this is never halfway between two floats.
        const SHORT: u32 = 12;
        let value = self.0.value();
        match SCALES.iter().find_map(|scale| Some((scale.channel, scale.level(self.0)?))) {
            _ if fraction_digits(value) <= SHORT || !(0.001..=1.0).contains(&value) => {
                self.0.fmt(out)
            }
            Some((word, level)) => write!(out, "({word} {level})"),
            None => write!(out, "(f32 {value})"),
        }
    }
}

/// A word and `0xRRGGBBAA`, if all four channels are levels on one scale.
pub fn as_hex(color: [Number; 4]) -> Option<(&'static str, u32)> {
    SCALES.iter().find_map(|scale| {
        let [red, green, blue, alpha] = color.map(|channel| scale.level(channel));
        Some((scale.paint, u32::from_be_bytes([red?, green?, blue?, alpha?])))
    })
}

#[test]
fn numbers_are_exact() {
    let number = |value| Number::new(value).to_string();
    assert_eq!([0.0, -0.0, 8.0, -52.5].map(number), ["0.0", "0.0", "8.0", "(neg 52.5)"]);
    assert_eq!(number(0.1), "0.100000001490116119384765625");
    let smallest = number(f32::from_bits(1));
    assert!(smallest.len() == 151 && smallest.ends_with("203125"), "{smallest}");
}
