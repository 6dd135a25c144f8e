//! What the checker knows at each place in a picture, worked out here to state lemmas with.
//! It follows `Known` in `Check/Patch.lean`.

use std::fmt;

use crate::convert::node::Role;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Known {
    upright: bool,
    at_origin: bool,
    on_transparent: bool,
}

impl Known {
    pub const START: Self = Self { upright: true, at_origin: true, on_transparent: false };

    pub fn after(self, change: Change) -> Self {
        Self {
            upright: self.upright && change.keeps_upright,
            at_origin: self.at_origin && change.keeps_matrix,
            on_transparent: change.leaves_transparent.unwrap_or(self.on_transparent),
        }
    }

    pub fn inside(self, role: Role) -> Self {
        match role {
            Role::Layer { .. } => Self { on_transparent: true, ..self },
            Role::Foreign => Self { upright: false, at_origin: false, on_transparent: false },
            _ => self,
        }
    }
}

impl fmt::Display for Known {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "⟨{}, {}, {}⟩", self.upright, self.at_origin, self.on_transparent)
    }
}

/// What a run of commands does to what is known.
#[derive(Clone, Copy)]
pub struct Change {
    keeps_upright: bool,
    keeps_matrix: bool,
    leaves_transparent: Option<bool>,
}

impl Change {
    pub const NOTHING: Self =
        Self { keeps_upright: true, keeps_matrix: true, leaves_transparent: None };

    pub fn of(role: Role) -> Self {
        match role {
            Role::Transform { is_upright } => {
                Self { keeps_upright: is_upright, keeps_matrix: false, ..Self::NOTHING }
            }
            Role::Clip => Self::NOTHING,
            Role::Draw { clears, .. } => Self { leaves_transparent: Some(clears), ..Self::NOTHING },
            _ => Self { leaves_transparent: Some(false), ..Self::NOTHING },
        }
    }

    pub fn then(self, next: Self) -> Self {
        Self {
            keeps_upright: self.keeps_upright && next.keeps_upright,
            keeps_matrix: self.keeps_matrix && next.keeps_matrix,
            leaves_transparent: next.leaves_transparent.or(self.leaves_transparent),
        }
    }
}
