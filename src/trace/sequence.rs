//! Puts the files of a folder in the order of a trace, by their names alone.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::file::pages::PAGE;

/// The words for the two ends of a pair, as in `before.skp` or `site-before.skp`.
const ENDS: [(&str, &str); 5] = [
    ("before", "after"),
    ("old", "new"),
    ("input", "output"),
    ("original", "optimized"),
    ("src", "opt"),
];
const SEPARATORS: [char; 4] = ['.', '-', '_', ' '];

/// The name of a picture, taken apart.
pub struct Candidate<'a> {
    path: &'a Path,
    pub stem: String,
    /// Empty if it has none of those that pictures have.
    extension: &'static str,
}

/// A name such as `site.01`, taken apart.
#[derive(PartialEq)]
struct Numbered<'a> {
    series: &'a str,
    number: u64,
}

impl<'a> Candidate<'a> {
    pub fn new(path: &'a Path) -> Self {
        let name = name(path);
        let split = |end: &'static str| {
            let (stem, rest) = name.split_at_checked(name.len().checked_sub(end.len() + 1)?)?;
            rest.strip_prefix('.')?.eq_ignore_ascii_case(end).then_some((stem, end))
        };
        let known = ["skp", "json", "skp.gz", "json.gz"].into_iter().find_map(split);
        let unzipped = split("gz").map_or(&*name, |(stem, _)| stem);
        let other =
            unzipped.rsplit_once('.').filter(|(stem, end)| !stem.is_empty() && is_ending(end));
        let (stem, extension) = known.unwrap_or((other.map_or(unzipped, |(stem, _)| stem), ""));
        Self { path, stem: stem.to_owned(), extension }
    }

    /// Its position, if it is called `src` or `optN`.
    pub fn standard_position(&self) -> Option<u64> {
        standard_position(&self.stem)
    }

    pub fn is_json(&self) -> bool {
        self.extension.starts_with("json")
    }

    pub fn is_skp(&self) -> bool {
        self.extension.starts_with("skp")
    }

    /// Whether it is named as Chromium names each layer of a page, like `site__layer_3`, or as muskv
    /// names the pages of a document.
    fn is_captured_layer(&self) -> bool {
        let series = self.stem.trim_end_matches(|c: char| c.is_ascii_digit());
        series != self.stem
            && (series == "layer_" || ["__layer_", PAGE].iter().any(|it| series.ends_with(it)))
    }
}

impl<'a> Numbered<'a> {
    fn by_last(stem: &'a str) -> Option<Self> {
        let through_number = stem.trim_end_matches(|c: char| !c.is_ascii_digit());
        let series = through_number.trim_end_matches(|c: char| c.is_ascii_digit());
        Some(Self { series, number: through_number[series.len()..].parse().ok()? })
    }

    fn by_first(stem: &'a str) -> Option<Self> {
        let (series, rest) = stem.split_at(stem.find(|c: char| c.is_ascii_digit())?);
        let digits = rest.split(|c: char| !c.is_ascii_digit()).next()?;
        Some(Self { series, number: digits.parse().ok()? })
    }

    fn either_way(stem: &'a str) -> impl Iterator<Item = Self> {
        [Self::by_last(stem), Self::by_first(stem)].into_iter().flatten()
    }
}

pub fn standard_position(stem: &str) -> Option<u64> {
    let digits = |text: &&str| text.bytes().all(|byte| byte.is_ascii_digit());
    if stem == "src" { Some(0) } else { stem.strip_prefix("opt").filter(digits)?.parse().ok() }
}

/// Whether the word names one end of a pair.
pub fn is_end(word: &str) -> bool {
    ENDS.iter().any(|&(before, after)| word == before || word == after)
}

/// Whether the last part of a name says what kind of file it is, and not where it stands in a trace.
fn is_ending(word: &str) -> bool {
    word.chars().all(char::is_alphabetic) && !is_end(word)
}

/// Whether a picture of this stem would be in one trace with one of `others`. The numbers of
/// `pictures` are taken: `site.01.stats` only tells of `site.01`.
pub fn has_place<'a>(
    stem: &str,
    mut others: impl Iterator<Item = &'a str>,
    pictures: &[&str],
) -> bool {
    /// A number that is further off is a date, or the like.
    const MAX_GAP: u64 = 100;
    let number = Numbered::by_last(stem);
    let is_free = pictures.iter().all(|picture| Numbered::by_last(picture) != number);
    let in_one_series = |other| {
        Numbered::either_way(stem).zip(Numbered::either_way(other)).any(|(one, other)| {
            one.series == other.series && (1..MAX_GAP).contains(&one.number.abs_diff(other.number))
        })
    };
    others.any(|other| {
        comes_before(stem, other)
            || comes_before(other, stem)
            || (is_free && in_one_series(other))
            || starts_series(stem, other)
            || (pictures.len() < 2 && starts_series(other, stem))
    })
}

/// Whether `source` comes right before a series that begins with `first`.
fn starts_series(source: &str, first: &str) -> bool {
    let begins = |stem| Numbered::either_way(stem).any(|it| it.number <= 1);
    match standard_position(first) {
        Some(position) => source == "src" && position > 0,
        None if source != "src" && ENDS.iter().any(|&(before, _)| source == before) => {
            begins(first)
        }
        None => first.strip_prefix(source).is_some_and(begins),
    }
}

/// The snapshots among these pictures, in order. A picture whose name gives it no place is left out.
///
/// Where a snapshot is there in two formats, `preferred` is taken, or else the `.skp`.
pub fn order(pictures: &[PathBuf], preferred: &BTreeSet<&str>) -> Result<Vec<PathBuf>, String> {
    let mut candidates: Vec<Candidate> = pictures.iter().map(|file| Candidate::new(file)).collect();
    candidates.sort_by_cached_key(|file| {
        (
            file.stem.clone(),
            !preferred.contains(&*name(file.path)),
            !file.is_skp(),
            file.extension.len(),
        )
    });
    candidates.dedup_by(|later, earlier| later.stem == earlier.stem);
    let standard: Members =
        candidates.iter().filter_map(|file| Some((file.standard_position()?, file))).collect();
    match &candidates[..] {
        [one, other] | [other, one] if comes_before(&one.stem, &other.stem) => {
            Ok(vec![one.path.to_owned(), other.path.to_owned()])
        }
        [first, ..] if candidates.iter().all(Candidate::is_captured_layer) => Err(format!(
            "this is a folder of captures, not a trace: {} is a layer or a page, and no snapshot of \
             another picture. `muskv trace FOLDER --prove` optimizes and proves each",
            name(first.path)
        )),
        _ if standard.is_empty() => order_series(&candidates.iter().collect::<Vec<_>>()),
        _ if standard.iter().all(|&(position, _)| position > 0) => {
            Err("the first snapshot, src, is missing".to_owned())
        }
        _ => consecutive(standard),
    }
}

/// Whether the names differ in one word, which says that they are before and after.
fn comes_before(one: &str, other: &str) -> bool {
    let [one, other]: [Vec<&str>; 2] = [one, other].map(|stem| stem.split(SEPARATORS).collect());
    let differing: Vec<(&str, &str)> =
        one.iter().copied().zip(other.iter().copied()).filter(|(a, b)| a != b).collect();
    match (&differing[..], other.len().wrapping_sub(one.len())) {
        ([pair], 0) => ENDS.contains(pair),
        ([], 1) => ENDS.iter().any(|(_, after)| other.last() == Some(after)),
        _ => false,
    }
}

fn order_series(candidates: &[&Candidate]) -> Result<Vec<PathBuf>, String> {
    // `site.skp` comes before `site.01.skp`, also if its own name ends in a number.
    let shortest = candidates.iter().min_by_key(|file| file.stem.len());
    let goes_on = |first: &Candidate, file: &Candidate| {
        file.stem
            .strip_prefix(&first.stem)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with(SEPARATORS))
    };
    let source = shortest.filter(|first| candidates.iter().all(|file| goes_on(first, file)));
    let rest: Vec<&Candidate> = candidates
        .iter()
        .copied()
        .filter(|file| source.is_none_or(|it| it.stem != file.stem))
        .collect();
    let Some((series, members)) = one_series(&rest, Numbered::by_last)
        .or_else(|problem| one_series(&rest, Numbered::by_first).or(Err(problem)))?
    else {
        return Ok(Vec::new());
    };
    let is_source = |file: &&&Candidate| {
        file.stem == series.trim_end_matches(SEPARATORS)
            || ENDS.iter().any(|(before, _)| file.stem == *before)
    };
    let source = source.or(candidates.iter().find(is_source)).map(|file| file.path.to_owned());
    Ok(source.into_iter().chain(consecutive(members)?).collect())
}

type Members<'a> = Vec<(u64, &'a Candidate<'a>)>;

fn one_series<'a>(
    candidates: &[&'a Candidate<'a>],
    split: fn(&'a str) -> Option<Numbered<'a>>,
) -> Result<Option<(&'a str, Members<'a>)>, String> {
    let mut all = BTreeMap::<&str, Members>::new();
    for &file in candidates {
        if let Some(Numbered { series, number }) = split(&file.stem) {
            all.entry(series).or_default().push((number, file));
        }
    }
    match (all.pop_first(), all.pop_first()) {
        (Some((_, one)), Some((_, other))) => Err(format!(
            "{} and {} are not numbered as one series. Give each trace a folder of its own, \
             or run `muskv trace` on pictures that are not traces yet",
            name(one[0].1.path),
            name(other[0].1.path),
        )),
        (only, _) => Ok(only),
    }
}

fn consecutive(mut members: Members) -> Result<Vec<PathBuf>, String> {
    members.sort_by_key(|&(number, _)| number);
    if let Some((2.., first)) = members.first() {
        return Err(format!("the numbering starts at {}, not at 0 or 1", name(first.path)));
    }
    for ((low, one), (high, other)) in members.iter().zip(members.iter().skip(1)) {
        let (one, other) = (name(one.path), name(other.path));
        match high - low {
            0 => return Err(format!("{one} and {other} have the same number")),
            1 => {}
            _ => return Err(format!("there is a gap in the numbering between {one} and {other}")),
        }
    }
    Ok(members.into_iter().map(|(_, file)| file.path.to_owned()).collect())
}

pub fn name(path: &Path) -> std::borrow::Cow<'_, str> {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ordered(names: &str) -> Result<String, String> {
        let files: Vec<PathBuf> = names.split(' ').map(PathBuf::from).collect();
        let order = order(&files, &BTreeSet::new())?;
        Ok(order.iter().map(|file| name(file)).collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn snapshots_are_in_natural_order() {
        let eleven: Vec<String> = (1..=11).map(|number| format!("s-{number}.json")).collect();
        let mut shuffled = eleven.clone();
        shuffled.sort();
        assert_eq!(ordered(&shuffled.join(" ")), Ok(eleven.join(" ")));
        for (names, expected) in [
            ("opt1.skp src.skp other2.skp", "src.skp opt1.skp"),
            ("opt1.json src.json src.skp opt1.skp", "src.skp opt1.skp"),
            ("opt1.JSON.gz src.json", "src.json opt1.JSON.gz"),
            ("m143.02.skp m143.01.skp m143.01.json", "m143.01.skp m143.02.skp"),
            ("a_5.02.skp a_5.skp a_5.01.skp", "a_5.skp a_5.01.skp a_5.02.skp"),
            ("1-fold.skp 2-cull.skp input.skp", "input.skp 1-fold.skp 2-cull.skp"),
            ("a-after.skp a-before.skp", "a-before.skp a-after.skp"),
            ("site.opt.skp site.skp", "site.skp site.opt.skp"),
            ("opt1 src", "src opt1"),
            ("opt1.dump src.dump opt2.txt.gz opt3.gz", "src.dump opt1.dump opt2.txt.gz opt3.gz"),
            ("1-fold.bin input.bin", "input.bin 1-fold.bin"),
            ("site.01.pic site.pic", "site.pic site.01.pic"),
            ("site.opt site", "site site.opt"),
            ("site.01.skp site.02.skp site.skp", "site.skp site.01.skp site.02.skp"),
            ("1-fold2.skp 0-input.skp", "0-input.skp 1-fold2.skp"),
            ("名前.skp other.json", ""),
        ] {
            assert_eq!(ordered(names).as_deref(), Ok(expected));
        }
    }

    #[test]
    fn a_broken_series_is_an_error() {
        for (names, problem) in [
            ("src.skp opt1.skp opt3.skp", "gap in the numbering between opt1.skp and opt3.skp"),
            ("src.skp opt2.skp", "gap"),
            ("opt1.skp opt2.skp", "src, is missing"),
            ("a.02.skp a.03.skp", "starts at a.02.skp"),
            ("src.skp opt1.skp opt01.skp", "the same number"),
            ("a.1.skp a.2.skp b.1.skp", "a.1.skp and b.1.skp are not numbered as one series"),
        ] {
            let error = ordered(names).unwrap_err();
            assert!(error.contains(problem), "{names}: {error}");
        }
    }
}
