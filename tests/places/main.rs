//! Where a step fails, and how a team lives with a step that stays unknown.

mod known;
mod naming;
mod planted;
#[path = "../support/mod.rs"]
mod support;

use serde_json::Value;

/// A row of cards, each with a line below it that no step changes.
fn cards(cards: &[&str]) -> String {
    let card = |(at, card): (usize, &&str)| {
        format!(
            "save; translate {} 0; {card}; restore; rect {0} 130 {} 132 grey;",
            130 * at,
            130 * at + 120
        )
    };
    format!("size {} 140;", 130 * cards.len())
        + &cards.iter().enumerate().map(card).collect::<String>()
}

/// The first and the last command of each failing place, before and after.
fn failures(step: &Value) -> Vec<[i64; 4]> {
    let place = |place: &Value| {
        ["/before/first", "/before/last", "/after/first", "/after/last"]
            .map(|it| place.pointer(it).unwrap().as_i64().unwrap())
    };
    step["failures"].as_array().unwrap().iter().map(place).collect()
}
