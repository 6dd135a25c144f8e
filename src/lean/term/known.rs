//! What the checker knows at each place in a picture, worked out here to state lemmas with.
//! It follows `Known` in `Check/Patch.lean`.

use std::fmt;

use super::node::Role;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Known {
    upright: bool,
    at_origin: bool,
    fresh: bool,
}

impl Known {
    pub const START: Self = Self { upright: true, at_origin: true, fresh: false };

    pub fn after(self, passage: Passage) -> Self {
        Self {
            upright: self.upright && passage.keeps_upright,
            at_origin: self.at_origin && passage.keeps_matrix,
            fresh: passage.leaves_fresh.unwrap_or(self.fresh),
        }
    }

    pub fn inside(self, role: Role) -> Self {
        match role {
            Role::Layer { .. } => Self { fresh: true, ..self },
            Role::Foreign => Self { upright: false, at_origin: false, fresh: false },
            _ => self,
        }
    }
}

impl fmt::Display for Known {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "⟨{}, {}, {}⟩", self.upright, self.at_origin, self.fresh)
    }
}

/// What a run of commands does to what is known.
#[derive(Clone, Copy)]
pub struct Passage {
    keeps_upright: bool,
    keeps_matrix: bool,
    leaves_fresh: Option<bool>,
}

impl Passage {
    pub const NOTHING: Self = Self { keeps_upright: true, keeps_matrix: true, leaves_fresh: None };

    pub fn of(role: Role) -> Self {
        match role {
            Role::Transform { is_upright } => {
                Self { keeps_upright: is_upright, keeps_matrix: false, ..Self::NOTHING }
            }
            Role::Clip => Self::NOTHING,
            Role::Draw { clears, .. } => Self { leaves_fresh: Some(clears), ..Self::NOTHING },
            _ => Self { leaves_fresh: Some(false), ..Self::NOTHING },
        }
    }

    pub fn then(self, next: Self) -> Self {
        Self {
            keeps_upright: self.keeps_upright && next.keeps_upright,
            keeps_matrix: self.keeps_matrix && next.keeps_matrix,
            leaves_fresh: next.leaves_fresh.or(self.leaves_fresh),
        }
    }
}
