//! The same stretch of commands in each of several snapshots.

use std::ops::Range;

use muskv_model::term::{Blend, ImageFilter, LayerPaint, Term, TermId, Terms};

use super::align::Cut;
use super::change::Place;
use super::outline::{self, Item, Role};

/// In commands. Such a layer inside one that dissolves is a place of its own, such as one that Skia may fold.
const SMALL_LAYER: usize = 3;

/// Neighbouring commands of one snapshot.
#[derive(Clone, Copy)]
pub struct List<'a> {
    pub items: &'a [Item],
    /// Where it stands in the picture, even if it is empty.
    pub start: usize,
    pub snapshot: usize,
}

impl<'a> List<'a> {
    pub fn part(self, range: Range<usize>) -> Self {
        let start = self.items[..range.start].last().map_or(self.start, |it| it.commands.end);
        Self { items: &self.items[range], start, ..self }
    }

    /// Of its first command.
    pub fn body(self) -> Self {
        Self { items: &self.items[0].body, start: self.items[0].commands.start + 1, ..self }
    }

    pub fn commands(self) -> Range<usize> {
        let end = self.items.iter().map(|item| item.commands.end).max();
        self.items
            .first()
            .zip(end)
            .map_or(self.start..self.start, |(it, end)| it.commands.start..end)
    }
}

pub fn is_constant(lists: &[List]) -> bool {
    lists.windows(2).all(|pair| pair[0].items == pair[1].items)
}

/// Whether both are one block, of the same kind, whose inside can be checked by itself.
pub fn is_one_block(pair: &[List]) -> bool {
    let ([before], [after]) = (pair[0].items, pair[1].items) else { return false };
    before.role.has_body() && before.head == after.head && before.masks == after.masks
}

/// Splits all lists at each cut that every step allows, but not within an unchanged run.
pub fn pieces<'a>(
    lists: &[List<'a>],
    cuts: &[Vec<Cut>],
    is_allowed: fn(&&Cut) -> bool,
) -> Vec<Vec<List<'a>>> {
    let mut chains: Vec<Vec<usize>> = (0..=lists[0].items.len()).map(|at| vec![at]).collect();
    for step in cuts {
        let mut cuts: Vec<(usize, usize)> =
            step.iter().filter(is_allowed).map(|it| it.at).collect();
        cuts.dedup_by_key(|cut| cut.0);
        chains.retain_mut(|chain| {
            let found = cuts.binary_search_by_key(&chain[chain.len() - 1], |cut| cut.0);
            found.map(|at| chain.push(cuts[at].1)).is_ok()
        });
    }
    chains.push(lists.iter().map(|list| list.items.len()).collect());

    let between = |from: &[usize], to: &[usize]| -> Vec<List<'a>> {
        (0..lists.len()).map(|at| lists[at].part(from[at]..to[at])).collect()
    };
    let mut borders = vec![vec![0; lists.len()]];
    let mut was_constant = false;
    for chain in chains {
        let is_constant = is_constant(&between(&borders[borders.len() - 1], &chain));
        if is_constant && was_constant {
            borders.pop();
        }
        was_constant = is_constant;
        borders.push(chain);
    }
    borders.windows(2).map(|pair| between(&pair[0], &pair[1])).collect()
}

pub fn place(before: List, after: List) -> Place {
    let hull = outline::hull(before.items.iter().chain(after.items));
    let size = outline::size(before.items) + outline::size(after.items);
    Place { commands: [before.commands(), after.commands()], hull, size }
}

/// Lists that are each one block, which is a plain layer up to one step and a Save from then on.
pub struct Dissolving {
    pub step: usize,
    pub layer: TermId,
    /// The command that the Save starts with, in place of the layer's bounds.
    pub clip: Option<TermId>,
}

impl Dissolving {
    pub fn find(terms: &Terms, lists: &[List]) -> Option<Self> {
        let step = lists.windows(2).position(|pair| !is_one_block(pair))?;
        let ([layer], [save]) = (lists[step].items, lists[step + 1].items) else { return None };
        let (later, clips) = (&lists[step + 1..], added_clips(terms, layer, save)?);
        let keeps_clip = |list: &List| list.items[0].body.starts_with(clips);
        (later.windows(2).all(is_one_block) && later.iter().all(keeps_clip)).then_some(Self {
            step,
            layer: layer.head?,
            clip: clips.first().and_then(|it| it.head),
        })
    }
}

/// If the Save holds what the plain layer does, but for layers that dissolve too: the one clip that it
/// starts with besides, or none.
fn added_clips<'a>(terms: &Terms, layer: &Item, save: &'a Item) -> Option<&'a [Item]> {
    let Term::LayerPaint(LayerPaint {
        image_filter: ImageFilter::None,
        blend: Blend::SRC_OVER,
        filters,
        ..
    }) = &terms[layer.head?]
    else {
        return None;
    };
    let (added, content) = save.body.split_at(save.body.len().checked_sub(layer.body.len())?);
    let is_clip = matches!(added, [] | [Item { role: Role::Clip { is_difference: false }, .. }]);
    let is_kept = |(old, new): (&Item, &Item)| {
        let is_small_layer = old.size <= SMALL_LAYER
            && matches!(old.role, Role::Layer { .. })
            && new.role == Role::Save;
        old == new || is_small_layer || added_clips(terms, old, new).is_some()
    };
    (filters.is_empty()
        && save.role == Role::Save
        && is_clip
        && layer.body.iter().zip(content).all(is_kept))
    .then_some(added)
}
