//! Colours as Lean text. Each spelling stands for the very float that the picture holds.

use super::phrase::number;
use crate::picture::{Color, fraction_digits};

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
    fn level(&self, value: f32) -> Option<u8> {
        let level = (value * 255.0).round() as u8;
        ((self.float)(level.into()) == value).then_some(level)
    }
}

pub fn channel(value: f32) -> String {
    // A short decimal for a float with more digits than this is never halfway between two floats.
    const SHORT: u32 = 12;
    let as_level = |scale: &Scale| Some(format!("({} {})", scale.channel, scale.level(value)?));
    match SCALES.iter().find_map(as_level) {
        _ if fraction_digits(value) <= SHORT || !(0.001..=1.0).contains(&value) => number(value),
        Some(level) => level,
        None => format!("(f32 {value})"),
    }
}

pub fn channels(values: &[f32]) -> String {
    values.iter().map(|&value| channel(value)).collect::<Vec<_>>().join(" ")
}

/// A paint that is nothing but this colour.
pub fn paint(color: Color) -> String {
    let as_hex = |scale: &Scale| {
        let [red, green, blue, alpha] = color.channels().map(|value| scale.level(value));
        Some(format!("{} {:#010x}", scale.paint, u32::from_be_bytes([red?, green?, blue?, alpha?])))
    };
    SCALES
        .iter()
        .find_map(as_hex)
        .unwrap_or_else(|| format!("rgba {}", channels(&color.channels())))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::convert::phrase::numbers;
    use crate::lean::{Limits, Workspace};
    use crate::toolchain::{Choice, Library};

    #[test]
    fn lean_reads_each_spelling_as_the_very_float() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut source =
            "import Muskia\nopen Muskia Muskia.Notation\nset_option maxRecDepth 9999\n".to_owned();
        let mut colors: Vec<[f32; 4]> = Vec::new();
        for scale in &SCALES {
            colors.extend(
                (0..64).map(|first| [0, 1, 2, 3].map(|at| (scale.float)((4 * first + at) as f32))),
            );
        }
        colors.extend((0..64).map(|_| [0, 1, 2, 3].map(|power| random.f32() / 10_f32.powi(power))));
        colors.extend([
            [0.001, 0.6, 1_f32.next_down(), 0.5_f32.next_down()],
            [0.5, 0.25_f32.next_up(), 0.0, 1.0],
        ]);
        for values @ [red, green, blue, alpha] in colors {
            let (whole, parts) = (paint(Color { red, green, blue, alpha }), channels(&values));
            source += &format!(
                "example : [{whole}, rgba {parts}].all (rgba {}).same := by decide +kernel\n",
                numbers(&values)
            );
        }
        let library = Library::standard(Choice::Managed, &|_| {}).unwrap();
        let output = Workspace::new(&library, Limits::default())
            .unwrap()
            .run(&source, &[])
            .unwrap()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    }
}
