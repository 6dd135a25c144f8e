//! Random changes to a dump that leave it JSON, as `skp_parser` spells it.

use fastrand::Rng;
use serde_json::{Value, json};

const NON_FINITE: [&str; 4] = ["nan", "-nan", "inf", "-inf"];
const NUMBERS: [f64; 12] =
    [0.0, -0.0, 1.0, -1.0, 0.5, 3.0, 255.0, 1e-45, 4_294_967_295.0, 3e38, 1e39, -1e300];

/// Changes, copies or removes one value.
pub fn scramble(mut dump: Value, random: &mut Rng) -> String {
    let donor = any_value(&mut dump, random).clone();
    let copies = random.bool();
    match any_value(&mut dump, random) {
        Value::Array(items) if !items.is_empty() => {
            let [from, to] = [(); 2].map(|()| random.usize(..items.len()));
            if copies { items.insert(to, items[from].clone()) } else { drop(items.remove(from)) }
        }
        Value::Object(entries) if !entries.is_empty() => match donor {
            Value::Object(others) if copies => entries.extend(random.choice(others)),
            _ => {
                let key = random.choice(entries.keys()).unwrap().clone();
                entries.retain(|other, _| *other != key);
            }
        },
        value if copies => *value = donor,
        Value::Bool(flag) => *flag = !*flag,
        value if random.u8(..4) == 0 => *value = json!(random.choice(NON_FINITE)),
        value => *value = json!(random.choice(NUMBERS)),
    }
    NON_FINITE.iter().fold(dump.to_string(), |text, word| text.replace(&format!("{word:?}"), word))
}

fn any_value<'a>(value: &'a mut Value, random: &mut Rng) -> &'a mut Value {
    let children = value.as_array().map(Vec::len).or(value.as_object().map(|it| it.len()));
    let Some(count) = children.filter(|&count| count > 0 && random.u8(..10) != 0) else {
        return value;
    };
    let index = random.usize(..count);
    let child = match value {
        Value::Object(entries) => entries.values_mut().nth(index).unwrap(),
        list => &mut list[index],
    };
    any_value(child, random)
}
