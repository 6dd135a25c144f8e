//! Regions: a box, and unless that is all, rows of intervals.

use super::cursor::{Cursor, words};
use super::error::Result;

/// In place of the length of its rows.
const EMPTY: u32 = u32::MAX;
/// Ends a row, and the list of rows.
const END: i32 = i32::MAX;

/// Only its length has been checked.
pub struct Region<'a> {
    /// The box. With any rows, also their number and that of all their intervals.
    header: &'a [u8],
    rows: &'a [u8],
}

pub fn read<'a>(cursor: &mut Cursor<'a>) -> Result<Region<'a>> {
    let (header, rows) = match cursor.word()? {
        EMPTY => (0, 0),
        0 => (4, 0),
        length => (6, length),
    };
    Ok(Region { header: cursor.items(header, 4)?, rows: cursor.items(rows, 4)? })
}

impl Region<'_> {
    /// As in `SkRegion::readFromMemory`.
    pub fn is_valid(&self) -> bool {
        let signed = |bytes| words(bytes).map(|word| word as i32).collect::<Vec<_>>();
        let [left, top, right, bottom, ref counts @ ..] = signed(self.header)[..] else {
            return true;
        };
        let has_length = |from: i32, to: i32| to.checked_sub(from).is_some_and(|it| it > 0);
        let has_area = has_length(left, right) && has_length(top, bottom);
        has_area
            && match *counts {
                [rows, intervals] => {
                    let stated = ([left, top, right, bottom], rows, intervals);
                    intervals >= 2 && measure(&signed(self.rows), bottom) == Some(stated)
                }
                _ => true,
            }
    }
}

/// The box, the number of rows and that of intervals, if all are in order and none ends below `last`.
fn measure(runs: &[i32], last: i32) -> Option<([i32; 4], i32, i32)> {
    let (&first, mut rest) = runs.split_first()?;
    let (mut top, mut rows, mut intervals) = (first, 0, 0);
    let mut bounds = [END, END, i32::MIN, i32::MIN];
    while let &[bottom, count, ref after @ ..] = rest {
        let (edges, after) = after.split_at_checked(usize::try_from(count).ok()? * 2)?;
        rest = after.strip_prefix(&[END])?;
        let is_ordered = edges.iter().chain([&END]).is_sorted_by(|a, b| a < b);
        if !is_ordered || bottom <= top || bottom > last || bottom == END {
            return None;
        }
        if let [left, .., right] = *edges {
            bounds = [bounds[0].min(left), bounds[1].min(top), bounds[2].max(right), bottom];
        }
        (top, rows, intervals) = (bottom, rows + 1, intervals + count);
    }
    (rest == [END] && first == bounds[1]).then_some((bounds, rows, intervals))
}
