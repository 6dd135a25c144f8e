//! The statements of the theorems.

use muskv_model::Guarantee;
use muskv_model::term::snapshot_name;
use serde_json::{Value, json};

use super::render;
use crate::hint::Proof;

/// That the snapshot `after` gives the image of `before`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Claim {
    pub(crate) before: usize,
    pub(crate) after: usize,
    guarantee: Guarantee,
    roundings: usize,
}

impl Claim {
    pub(crate) fn of_step(step: usize, proof: &Proof) -> Self {
        let roundings = proof.rounded.is_some().into();
        Self { before: step, after: step + 1, guarantee: proof.guarantee, roundings }
    }

    pub fn guarantee(self) -> Guarantee {
        self.guarantee
    }

    pub fn rounds(self) -> bool {
        self.roundings > 0
    }

    /// The name of its theorem under the loose guarantee.
    pub fn theorem(self) -> String {
        format!("{}_eq_{}", snapshot_name(self.before), snapshot_name(self.after))
    }

    /// The name under which [`audit`] restates it.
    pub(crate) fn audited(self, scope: &str) -> String {
        format!("Audit.{scope}{}", self.theorem())
    }

    fn under(self, guarantee: Guarantee) -> Self {
        Self { guarantee, ..self }
    }

    pub(super) fn name(self) -> String {
        self.theorem() + if self.guarantee == Guarantee::Exact { "_exactly" } else { "" }
    }

    /// `library` and `scope` go before the names of the library and of the snapshots.
    pub(super) fn statement(self, library: &str, scope: &str) -> String {
        let Self { guarantee, roundings, .. } = self;
        let [before, after] =
            [self.before, self.after].map(|it| scope.to_owned() + &snapshot_name(it));
        let meaning = if guarantee == Guarantee::Exact { "denoteExactly" } else { "denote" };
        match roundings {
            0 => format!("{library}{meaning} {before} = {library}{meaning} {after}"),
            _ => format!("{library}UpToRounding .{guarantee} {roundings} {before} {after}"),
        }
    }

    /// The theorem that an exact step is also a loose one.
    pub fn corollary(self) -> String {
        let loose = self.under(Guarantee::Loose);
        let rule = if self.rounds() { "UpToRounding.loosen" } else { "denote_eq_of_exactly" };
        let links =
            Vec::from_iter((self != loose).then(|| loose.link(format!("{rule} {}", self.name()))));
        render("chain", json!({ "links": links }))
    }

    fn link(self, proof: String) -> Value {
        json!({ "name": self.name(), "statement": self.statement("", ""), "proof": proof })
    }

    /// This claim and then `next`, and the theorem that joins them.
    fn join(self, next: Self) -> (Self, Value) {
        let whole = Self { after: next.after, roundings: self.roundings + next.roundings, ..self };
        let counted = |claim: Self| match claim.roundings {
            0 => format!("(.{}ly {})", claim.guarantee, claim.name()),
            _ => claim.name(),
        };
        let proof = match [self.roundings, next.roundings] {
            [0, 0] => format!("Eq.trans {} {}", self.name(), next.name()),
            [m, n] => format!("UpToRounding.trans {m} {n} {} {}", counted(self), counted(next)),
        };
        (whole, whole.link(proof))
    }
}

/// Joins as many steps as follow each other from `src` into `src_eq_opt2`, `src_eq_opt3`, … Each comes
/// with the last snapshot that is the same term as the one it leads to.
pub fn chain(steps: &[(Claim, usize)]) -> String {
    let Some(&(mut so_far, _)) = steps.first().filter(|(first, _)| first.before == 0) else {
        return String::new();
    };
    let mut links = Vec::new();
    for (&(_, reached), &(step, _)) in steps.iter().zip(&steps[1..]) {
        if step.before != reached {
            break;
        }
        let (before, weakest) = (so_far, so_far.guarantee.min(step.guarantee));
        for guarantee in
            [Guarantee::Loose, Guarantee::Exact].into_iter().filter(|it| *it <= weakest)
        {
            let link;
            (so_far, link) = before.under(guarantee).join(step.under(guarantee));
            links.push(link);
        }
    }
    render("chain", json!({ "links": links }))
}

/// Restates each claim in full, and asks for its axioms. `scope` is empty, or a namespace and a dot.
pub fn audit(scope: &str, claims: &[Claim]) -> String {
    let restated = |claim: &Claim| {
        json!({
            "name": claim.audited(scope),
            "statement": claim.statement("Muskia.", scope),
            "proof": format!("{scope}{}", claim.name()),
        })
    };
    render("audit", json!({ "claims": claims.iter().map(restated).collect::<Vec<_>>() }))
}
