//! What a page shows, or will show, that its pictures lack.

use std::collections::BTreeMap;
use std::time::Duration;

use serde_json::{Value, json};

use super::CaptureError;
use super::tab::{Tab, without_secrets};

/// Chromium hands these to its compositor as textures, which are in no picture.
const TEXTURES: [&str; 4] = ["canvas", "video", "embed", "object"];
/// How far the page's clock is wound on, to see whether it redirects.
const LOOK_AHEAD: Duration = Duration::from_secs(30);

/// It is for a page that has been recorded: it winds the page on.
pub fn find(tab: &mut Tab) -> Vec<String> {
    let mut warnings = Vec::new();
    for search in [textures, missing_frames, late_redirect] {
        match search(tab) {
            Ok(found) => warnings.extend(found),
            Err(error) => {
                warnings
                    .push(format!("muskv could not find out all that the capture lacks: {error}"));
                break;
            }
        }
    }
    warnings
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn textures(tab: &mut Tab) -> Result<Vec<String>, CaptureError> {
    let snapshot =
        tab.browser.call("DOMSnapshot.captureSnapshot", json!({"computedStyles": []}))?;
    let at =
        |list: &Value, index: &Value| list[index.as_u64().unwrap_or(u64::MAX) as usize].clone();
    let mut counts = BTreeMap::<&str, usize>::new();
    for document in items(&snapshot["documents"]) {
        let layout = &document["layout"];
        for (node, bounds) in items(&layout["nodeIndex"]).iter().zip(items(&layout["bounds"])) {
            let name = at(&snapshot["strings"], &at(&document["nodes"]["nodeName"], node));
            let tag = TEXTURES
                .iter()
                .find(|tag| name.as_str().is_some_and(|it| it.eq_ignore_ascii_case(tag)));
            if let Some(tag) =
                tag.filter(|_| [2, 3].iter().all(|&side| bounds[side].as_f64() > Some(0.0)))
            {
                *counts.entry(tag).or_default() += 1;
            }
        }
    }
    let warning = |(tag, count)| {
        format!(
            "it has {count} <{tag}>, whose content may be missing: Chromium keeps that outside its pictures"
        )
    };
    Ok(counts.into_iter().map(warning).collect())
}

fn missing_frames(tab: &mut Tab) -> Result<Vec<String>, CaptureError> {
    let tree = tab.frames()?;
    let (mut pending, mut warnings) = (vec![&tree], Vec::new());
    while let Some(node) = pending.pop() {
        pending.extend(items(&node["childFrames"]));
        let missing = node["frame"]["unreachableUrl"].as_str();
        warnings.extend(
            missing.map(|_| format!("the frame {} did not load", without_secrets(missing))),
        );
    }
    // A policy, or a flag in a wrapper script, can still put a frame in another process.
    let targets = tab.browser.call("Target.getTargets", json!({}))?;
    let apart = items(&targets["targetInfos"]).iter().filter(|target| target["type"] == "iframe");
    warnings.extend(apart.map(|frame| {
        format!(
            "the frame {} is missing: it ran in another process",
            without_secrets(frame["url"].as_str())
        )
    }));
    Ok(warnings)
}

fn late_redirect(tab: &mut Tab) -> Result<Vec<String>, CaptureError> {
    const PATIENCE: usize = 40;
    let main = tab.frames()?["frame"]["id"].take();
    let is_leaving = |event: &&Value| {
        event["method"] == "Page.frameRequestedNavigation" && event["params"]["frameId"] == main
    };
    // A request that no document has followed yet is still under way.
    let has_arrived = |event: &Value| {
        event["method"] == "Page.frameNavigated" && event["params"]["frame"]["id"] == main
    };
    let arrived = tab.browser.events.iter().rposition(has_arrived).unwrap_or(0);
    tab.browser.events.drain(..arrived);
    // The page may go on running, but must not act on a server for time that has not passed.
    tab.browser.go_offline()?;
    let winding = json!({"policy": "advance", "budget": LOOK_AHEAD.as_millis() as u64});
    tab.browser.call("Emulation.setVirtualTimePolicy", winding)?;
    for _ in 0..PATIENCE {
        if let Some(event) = tab.browser.events.iter().find(is_leaving) {
            let target = without_secrets(event["params"]["url"].as_str());
            return Ok(vec![format!(
                "it redirects later, to {target}. This capture is of the page before that; capture that \
                 address, or raise --settle"
            )]);
        } else if tab
            .browser
            .events
            .iter()
            .any(|it| it["method"] == "Emulation.virtualTimeBudgetExpired")
        {
            break;
        }
        tab.browser.wait(Duration::from_millis(50))?;
    }
    Ok(Vec::new())
}
