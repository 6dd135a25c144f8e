//! Rounded shapes that a step may turn from draws into clips, or back.
//!
//! One such change moves an edge by as much as an exact step may. So where several meet, their draws get
//! a symbol that no clip has.

use foldhash::{HashMap, HashSet};

use super::Source;
use super::symbol::Namer;
use crate::facts::{Boxes, Figure, Hull, Space};
use crate::picture::{Command, Digest};

/// The pixels around a shape.
type Place = [i64; 4];

fn place(hull: Hull) -> Place {
    let Hull { low, high } = hull.rounded_out();
    [low[0], low[1], high[0], high[1]].map(|it| it as i64)
}

#[derive(Default)]
pub struct Reshaped(HashSet<Place>);

impl Reshaped {
    pub fn add_step(&mut self, sides: [(Source, &Namer); 2]) {
        let mut clips = HashSet::<Place>::default();
        let mut gains = HashMap::<(Place, Digest), (isize, Figure, Space)>::default();
        for ((source, namer), gain) in sides.into_iter().zip([-1, 1]) {
            for (index, command) in source.picture.commands.iter().enumerate() {
                let has_figure = matches!(command, Command::Draw { .. } | Command::Clip { .. })
                    && source.survey.unlisted(index).is_none();
                let figure = has_figure.then(|| source.figure(index)).flatten();
                let Some(figure) = figure.filter(Figure::is_softly_rounded) else { continue };
                let space = source.survey.state(index).space;
                let place = place(figure.hull(&space));
                match command.paint() {
                    None => _ = clips.insert(place),
                    Some(paint) => {
                        let ink = namer.digest("ink", |key| key.ink(source.picture.paint(paint)));
                        gains.entry((place, ink)).or_insert((0, figure, space)).0 += gain;
                    }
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
