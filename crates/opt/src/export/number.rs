//! Numbers as `skp_parser` spells them.

/// C's `%.*g`.
pub fn general(value: f64, digits: usize) -> String {
    if !value.is_finite() {
        let sign = if value.is_sign_negative() { "-" } else { "" };
        return format!("{sign}{}", if value.is_nan() { "nan" } else { "inf" });
    }
    if value.fract() == 0.0 && value.abs() < 1e6 {
        return value.to_string();
    }
    let trimmed = |text: &str| match text.contains('.') {
        true => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => text.to_owned(),
    };
    let scientific = format!("{value:.*e}", digits - 1);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    if (-4..digits as i32).contains(&exponent) {
        trimmed(&format!("{value:.*}", (digits as i32 - 1 - exponent) as usize))
    } else {
        format!("{}e{exponent:+03}", trimmed(mantissa))
    }
}

/// With six digits, or as many more as it takes to read back as the same `f32`.
pub fn exact_scalar(value: f32) -> String {
    let reads_back = |text: &String| text.parse::<f64>().is_ok_and(|read| read as f32 == value);
    let spelled = |digits| general(value.into(), digits);
    (6..9).map(spelled).find(reads_back).unwrap_or_else(|| spelled(9))
}

/// With more digits than any of Skia's integers or floats has, but not so many that the parser's
/// error in the last bits of an `f64` would show.
pub fn exact_number(value: f64) -> String {
    general(value, 12)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn general_agrees_with_c() {
        let cases = [
            (0.0, "0"),
            (-0.0, "-0"),
            (10.666_666, "10.6667"),
            (999_999.5, "1e+06"),
            (1_234_567.0, "1.23457e+06"),
            (0.000_1, "0.0001"),
            (0.000_012_5, "1.25e-05"),
            (100_000.0, "100000"),
            (f64::NEG_INFINITY, "-inf"),
            (f64::NAN, "nan"),
        ];
        for (value, expected) in cases {
            assert_eq!(general(value, 6), expected);
        }
    }

    #[test]
    fn every_kind_of_scalar_reads_back() {
        let finite = (0..u32::MAX).step_by(214_741).map(f32::from_bits).filter(|x| x.is_finite());
        for value in finite {
            let read: f64 = serde_json::from_str(&exact_scalar(value)).unwrap();
            assert_eq!((read as f32).to_bits(), value.to_bits());
        }
    }
}
