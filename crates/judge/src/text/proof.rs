//! The proof of one step, from its hints.

use std::collections::BTreeSet;

use muskv_model::Guarantee;
use muskv_model::term::{Printer, TermId, snapshot_name};
use serde_json::{Value, json};

use super::{Claim, render};
use crate::hint::{Lemma, Method, Passed, Patch, Proof};

/// Gives the step's lemmas and its theorem.
pub fn proof(claim: Claim, proof: &Proof, printer: &Printer, snapshots: &[TermId]) -> [String; 2] {
    let (step, guarantee) = (claim.after, proof.guarantee);
    let relation = if claim.rounds() { "Rounded" } else { "Agree" };
    let fresh = claim.rounds().then(|| format!("step{step}_newPaints"));
    let by = |patch: &Patch| {
        let patch = patch_term(patch, "", &mut || ".changed".to_owned());
        match &fresh {
            None => format!("Patch.agree {patch} (by run_checker)"),
            Some(paints) => format!("Patch.rounded {paints} {patch} (by run_checker)"),
        }
    };

    let (places, word) = match proof.method {
        Method::Lemmas(places, _) => (&places[..], "lemma"),
        Method::Grind(places, _) => (&places[..], "place"),
        _ => (&[][..], ""),
    };
    let lemma_name = |number: usize| format!("step{step}_{word}{number}");
    let lemma = |(place, number): (&Lemma, usize)| {
        json!({
            "name": lemma_name(number),
            "relation": if claim.rounds() { format!("{relation} .{guarantee}") } else { relation.to_owned() },
            "known": known(guarantee, &place.way, printer),
            "last": place.is_last,
            "before": printer.name(place.terms[0]),
            "after": printer.name(place.terms[1]),
            "proof": by(&place.patch),
        })
    };
    let lemmas: Vec<Value> = places.iter().zip(1..).map(lemma).collect();

    let agreement = |term: Option<String>| ("step", json!({ "agreement": term }));
    let (template, mut values) = match proof.method {
        Method::Reflexivity => agreement(None),
        Method::Checker(patch) => agreement(Some(format!("({})", by(patch)))),
        Method::Lemmas(_, patch) => {
            let mut names = (1..).map(lemma_name);
            agreement(Some(patch_term(patch, relation, &mut || names.next().unwrap_or_default())))
        }
        Method::Grind(_, around) => {
            // A snapshot that repeats an earlier one is defined as that one.
            let is_repeat = |&at: &usize| printer.name(snapshots[at]) != snapshot_name(at);
            let repeats =
                [claim.before, claim.after].into_iter().filter(is_repeat).map(snapshot_name);
            let names = around.iter().map(|&term| printer.name(term).to_owned());
            let unfold: BTreeSet<String> = names.chain(repeats).collect();
            ("grind", json!({ "lemmas": lemmas, "unfold": unfold }))
        }
    };
    values["name"] = json!(claim.name());
    values["statement"] = json!(claim.statement("", ""));
    values["guarantee"] = json!(guarantee);
    values["relation"] = json!(relation);

    let paints: Vec<String> =
        proof.rounded.into_iter().flatten().map(|&it| printer.value(it)).collect();
    let lemmas = render("lemmas", json!({ "lemmas": lemmas, "fresh": fresh, "paints": paints }));
    [lemmas, render(template, values)]
}

/// What holds at the end of the way.
fn known(guarantee: Guarantee, way: &[Passed], printer: &Printer) -> String {
    let pass = |passed: &Passed| match *passed {
        Passed::Commands(term) => format!(" |>.after {}", printer.name(term)),
        Passed::SaveLayer(layer) => format!(" |>.inLayer {}", printer.name(layer)),
        Passed::Under([a, b]) => format!(" |>.under {} {}", printer.name(a), printer.name(b)),
        Passed::Over(term) => format!(" |>.over {}", printer.name(term)),
    };
    format!("(Known.{guarantee}{})", way.iter().map(pass).collect::<String>())
}

/// A patch, or with a `relation` the congruences of the same names.
fn patch_term(patch: &Patch, relation: &str, changed: &mut dyn FnMut() -> String) -> String {
    match patch {
        Patch::Same => format!("{relation}.same"),
        Patch::Changed => changed(),
        Patch::Seq(halves) | Patch::Under(halves) => {
            let word = if matches!(patch, Patch::Seq(_)) { "seq" } else { "under" };
            let [first, second] = halves.each_ref().map(|it| patch_term(it, relation, changed));
            format!("({relation}.{word} {first} {second})")
        }
        Patch::Inside { is_layer, body } => {
            let word = if *is_layer { "saveLayer" } else { "save" };
            format!("({relation}.{word} {})", patch_term(body, relation, changed))
        }
        Patch::Dissolved { has_clip, body } => {
            let bounds = if *has_clip { "(some _)" } else { "none" };
            format!("({relation}.dissolved {bounds} {})", patch_term(body, relation, changed))
        }
    }
}
