//! The commands that a step changed, as the lines of a diff.

use std::time::{Duration, Instant};

use serde::Serialize;
use similar::{Algorithm, ChangeTag};

use crate::listing;
use crate::picture::Picture;

#[derive(Default, Serialize)]
pub struct Changes {
    /// The first places that changed, with a command of context on each side.
    hunks: Vec<Vec<Line>>,
    lines_left_out: usize,
}

#[derive(Serialize)]
struct Line {
    kind: &'static str,
    before: Option<usize>,
    after: Option<usize>,
    text: String,
}

impl Changes {
    pub fn between(before: &Picture, after: &Picture) -> Self {
        const MOST_LINES: usize = 40;
        let [before, after] = [before, after].map(|picture| {
            (0..picture.commands.len())
                .map(|index| listing::describe(picture, index))
                .collect::<Vec<_>>()
        });
        // Past the deadline the diff is still correct, but longer than it need be.
        let deadline = Instant::now() + Duration::from_secs(2);
        let edits = similar::capture_diff_slices_deadline(
            Algorithm::Myers,
            &before,
            &after,
            Some(deadline),
        );
        let (mut changes, mut room) = (Self::default(), MOST_LINES);
        for group in similar::group_diff_ops(edits, 1) {
            let mut lines =
                group.iter().flat_map(|edit| edit.iter_changes(&before, &after)).map(|line| Line {
                    kind: match line.tag() {
                        ChangeTag::Equal => "kept",
                        ChangeTag::Delete => "removed",
                        ChangeTag::Insert => "added",
                    },
                    before: line.old_index(),
                    after: line.new_index(),
                    text: line.value(),
                });
            let hunk: Vec<Line> = lines.by_ref().take(room).collect();
            room -= hunk.len();
            changes.hunks.extend((!hunk.is_empty()).then_some(hunk));
            changes.lines_left_out += lines.filter(|line| line.kind != "kept").count();
        }
        changes
    }
}
