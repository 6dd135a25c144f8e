//! Rounded shapes that a step may turn from draws into clips, or back.
//!
//! One such change moves an edge by as much as an exact step may. So where several meet, their draws get
//! a symbol that no clip has.

use foldhash::{HashMap, HashSet};

use super::Source;
use super::symbol::{Namer, Symbols};
use crate::facts::{Boxes, Figure, Hull, Nested, Space};
use crate::picture::{Command, Digest};

/// The pixels around a shape.
type Place = [i64; 4];

fn place(hull: Hull) -> Place {
    let Hull { low, high } = hull.rounded_out();
    [low[0], low[1], high[0], high[1]].map(|it| it as i64)
}

/// A smooth rounded shape.
pub struct Rounded {
    figure: Figure,
    space: Space,
    /// The colours of a draw. A clip has none.
    ink: Option<Digest>,
}

impl Rounded {
    /// Those of a picture, and of the nested pictures that the converter looks into.
    pub fn all_in(source: Source, symbols: &Symbols) -> Vec<Self> {
        let mut all = Vec::new();
        Self::gather(source, symbols, &mut all);
        source.survey.forget_nested();
        all
    }

    fn gather(
        source @ Source { picture, survey, .. }: Source,
        symbols: &Symbols,
        all: &mut Vec<Self>,
    ) {
        let namer = Namer { picture, symbols };
        for (index, command) in picture.commands.iter().enumerate() {
            let has_figure = matches!(command, Command::Draw { .. } | Command::Clip { .. })
                && survey.unlisted(index).is_none();
            let figure = has_figure.then(|| source.figure(index)).flatten();
            let Some(figure) = figure.filter(Figure::is_softly_rounded) else { continue };
            let ink =
                command.paint().map(|it| namer.digest("ink", |key| key.ink(picture.paint(it))));
            all.push(Self { figure, space: survey.state(index).space, ink });
        }
        for nested in
            survey.unlisted_runs().iter().filter_map(|run| Nested::at(picture, survey, run))
        {
            let Nested { picture, facts, survey, .. } = &nested;
            Self::gather(Source { picture, facts, survey }, symbols, all);
        }
    }
}

#[derive(Default)]
pub struct Reshaped(HashSet<Place>);

impl Reshaped {
    pub fn add_step(&mut self, sides: [&[Rounded]; 2]) {
        let mut clips = HashSet::<Place>::default();
        let mut gains = HashMap::<(Place, Digest), (isize, Figure, Space)>::default();
        for (side, gain) in sides.into_iter().zip([-1, 1]) {
            for &Rounded { figure, space, ink } in side {
                let place = place(figure.hull(&space));
                match ink {
                    None => _ = clips.insert(place),
                    Some(ink) => gains.entry((place, ink)).or_insert((0, figure, space)).0 += gain,
                }
            }
        }
        gains.retain(|(place, _), (gain, ..)| *gain != 0 && clips.contains(place));
        let mut changed = Boxes::default();
        for (key, (_, figure, space)) in &gains {
            changed.add(figure.hull(space).rounded_out(), (key, figure, space));
        }
        for (key, (gain, figure, space)) in &gains {
            let own = figure.hull(space).rounded_out();
            let meets = |&(other_key, other, its_space): &(_, &Figure, &Space)| {
                let is_inside = figure.holds(space, other.hull(its_space).rounded_out());
                other_key != key && !is_inside && !other.holds(its_space, own)
            };
            if gain.abs() > 1 || changed.meeting(own).any(meets) {
                self.0.insert(key.0);
            }
        }
    }

    /// Whether a draw with this figure must differ from a clip.
    pub fn is_piled(&self, figure: &Figure, space: &Space) -> bool {
        figure.is_softly_rounded() && self.0.contains(&place(figure.hull(space)))
    }
}
