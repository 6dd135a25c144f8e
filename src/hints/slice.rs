//! Places that fail by themselves, with only as much of the pictures as might make them right: a clip or
//! a mask around them, a draw that hides them, or the other end of a move.

use std::ops::Range;

use muskv_judge::Draft;
use muskv_model::term::TermId;

use super::change::Place;
use super::outline::{Item, Outline, Role};
use super::runs;
use crate::facts::Hull;

/// What overlaps less of a group than this is left out of its slice.
const LEAST_OVERLAP: f64 = 1.0 / 16.0;

/// The `failing` positions in `places`, with those together whose boxes meet.
pub fn groups(places: &[&Place], failing: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for place in failing {
        let meets = |other: &usize| !places[*other].hull.is_apart(places[place].hull);
        let met = groups.extract_if(.., |group| group.iter().any(meets));
        let group = met.flatten().chain([place]).collect();
        groups.push(group);
    }
    groups
}

/// Before and after. `group` has positions in `places`.
pub fn slice(
    draft: &mut Draft,
    outlines: [&Outline; 2],
    places: &[&Place],
    group: &[usize],
) -> [TermId; 2] {
    let hull = group.iter().fold(Hull::NOWHERE, |hull, &at| hull.join(places[at].hull));
    let hull = if hull.area().is_finite() { hull } else { hull.meet(outlines[0].cull) };
    [0, 1].map(|side| Slice { places, group, hull, side }.of(draft, &outlines[side].items))
}

struct Slice<'a> {
    places: &'a [&'a Place],
    group: &'a [usize],
    hull: Hull,
    side: usize,
}

impl Slice<'_> {
    fn of(&self, draft: &mut Draft, items: &[Item]) -> TermId {
        let terms: Vec<TermId> = items.iter().filter_map(|item| self.part(draft, item)).collect();
        runs::sequence(draft, &terms)
    }

    fn part(&self, draft: &mut Draft, item: &Item) -> Option<TermId> {
        let commands = |place: &Place| place.commands[self.side].clone();
        let holds = |outer: &Range<usize>, inner: &Range<usize>| {
            outer.start <= inner.start && inner.end <= outer.end
        };
        let whole = |draft: &mut Draft| runs::single(draft, item, runs::in_full);
        let next = self.places.partition_point(|it| commands(it).end <= item.commands.start);
        if let Some(place) = self.places.get(next).filter(|it| holds(&commands(it), &item.commands))
        {
            return (self.group.contains(&next) || self.overlaps(place.hull)).then(|| whole(draft));
        }
        let is_around = |&at: &usize| {
            let inner = commands(self.places[at]);
            item.commands.start < inner.start && inner.start < item.commands.end
        };
        match item.role {
            _ if self.group.iter().any(is_around) => {}
            Role::Transform | Role::Clip { .. } | Role::MASK => return Some(whole(draft)),
            _ if !self.overlaps(item.hull) => return None,
            _ => {}
        }
        Some(runs::single(draft, item, |draft, body| self.of(draft, body)))
    }

    fn overlaps(&self, other: Hull) -> bool {
        !self.hull.is_apart(other)
            && self.hull.meet(other).area() >= LEAST_OVERLAP * self.hull.area()
    }
}
