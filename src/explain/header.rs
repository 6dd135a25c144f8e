//! Causes that lie in the files as wholes, and in no command.

use super::difference::Difference;
use crate::file::{Document, Format, Reading};
use crate::listing;
use crate::picture::{Picture, Rect};

pub fn loading(pictures: [&Picture; 2]) -> Option<Difference> {
    let [before, after] = pictures.map(|picture| picture.resources.audit());
    let pinned = |picture: &Picture| -> Vec<String> {
        let count = picture.resources.audit().may_stop_within;
        (0..count).map(|index| listing::describe(picture, index)).collect()
    };
    let sentence = match (&before.flaw, &after.flaw) {
        (Some(flaw), _) => format!("The picture before is damaged. {flaw}"),
        (_, Some(flaw)) => format!("The picture after is damaged. {flaw}"),
        _ if before.unchecked != after.unchecked => {
            "The pictures differ in a part that muskv cannot check, such as SkSL or an unknown effect. \
             Skia may refuse a file for such a part, even where it is hidden"
                .to_owned()
        }
        _ if pinned(pictures[0]) != pinned(pictures[1]) => {
            "The pictures differ at or before an unknown command, where Skia may stop loading"
                .to_owned()
        }
        _ => return None,
    };
    Some(Difference { sentence, commands: [Some(0); 2], rule: None })
}

pub fn sizes([before, after]: [&Picture; 2]) -> Option<Difference> {
    let (before, after) = before.cull.zip(after.cull).filter(|(a, b)| a != b)?;
    let size = |cull: Rect| match [cull.left, cull.top] {
        [0.0, 0.0] => format!("{}×{}", cull.right, cull.bottom),
        _ => listing::rect(&cull),
    };
    let sentence = format!(
        "The pictures have different sizes: {} before and {} after",
        size(before),
        size(after)
    );
    Some(Difference { sentence, commands: [Some(0); 2], rule: None })
}

/// A pair of which one side is an `.skp` and the other a dump.
pub struct Formats {
    is_skp_first: bool,
    /// `None` if the dump of the `.skp` is past a limit.
    pub as_dumps: Option<[Document; 2]>,
}

impl Formats {
    pub fn of([before, after]: [&Document; 2]) -> Option<Self> {
        let dump =
            |side: &Document| Document::from_bytes(side.to_json().into(), Reading::default()).ok();
        (before.format() != after.format()).then(|| Self {
            is_skp_first: before.format() == Format::Skp,
            as_dumps: dump(before).zip(dump(after)).map(Into::into),
        })
    }

    /// `found` is what still differs once both are dumps.
    pub fn explain(&self, found: Option<Difference>) -> Difference {
        let [skp, json] = if self.is_skp_first { ["before", "after"] } else { ["after", "before"] };
        let cause = format!(
            "The picture {skp} is an .skp and the one {json} is JSON, which rounds numbers and holds no fonts or \
             images. Give both as .skp, or make JSON of the .skp with `muskv dump`"
        );
        match found {
            None => Difference { sentence: cause, commands: [Some(0); 2], rule: None },
            Some(found) => Difference {
                sentence: format!("{cause}. They differ as JSON too. {}", found.sentence),
                ..found
            },
        }
    }
}
