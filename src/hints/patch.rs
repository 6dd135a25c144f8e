//! One step for the checker alone: a patch, or if that is heavy, lemmas and the way to join them.

use muskv_judge::hint::{Method, Passed, Patch, Place};

use super::plan::{Change, Edit};

/// The kernel keeps all that it computes until a theorem ends, so each gets about this many commands.
const COMMANDS_PER_LEMMA: usize = 600;

pub fn by_checker(change: &Change) -> Method {
    if is_light(change) {
        return Method::Checker(patch(change));
    }
    let mut places = Vec::new();
    let joined = split(change, &mut Vec::new(), true, &mut places);
    Method::Lemmas(places, joined)
}

/// Adds a place for each part that is light or has no parts, and gives the patch down to those.
fn split(change: &Change, way: &mut Vec<Passed>, is_last: bool, places: &mut Vec<Place>) -> Patch {
    let length = way.len();
    let joined = match &change.edit {
        Edit::Same => Patch::Same,
        Edit::Seq(halves) if !is_light(change) => {
            let first = split(&halves[0], way, false, places);
            way.push(Passed::Commands(halves[0].before));
            Patch::Seq(Box::new([first, split(&halves[1], way, is_last, places)]))
        }
        Edit::Inside(layer, body) if !is_light(change) => {
            way.extend(layer.map(Passed::SaveLayer));
            Patch::Inside {
                is_layer: layer.is_some(),
                body: Box::new(split(body, way, true, places)),
            }
        }
        _ => {
            let terms = [change.before, change.after];
            places.push(Place { way: way.clone(), is_last, terms, patch: patch(change) });
            Patch::Changed
        }
    };
    way.truncate(length);
    joined
}

fn is_light(change: &Change) -> bool {
    change.size < COMMANDS_PER_LEMMA
}

fn patch(change: &Change) -> Patch {
    match &change.edit {
        Edit::Same => Patch::Same,
        Edit::Changed => Patch::Changed,
        Edit::Seq(halves) => Patch::Seq(Box::new(halves.each_ref().map(patch))),
        Edit::Inside(layer, body) => {
            Patch::Inside { is_layer: layer.is_some(), body: Box::new(patch(body)) }
        }
    }
}
