//! What a CI system sees: JUnit XML, annotations and the Action.

mod support;

use std::fs;
use std::path::Path;
use std::process::Command;

use support::machine::Machine;
use support::traces::{FLAT, LAYERED, RECOLOURED, picture, trace};
use support::{Finish, muskv, project, run};
use tempfile::tempdir;
use yaml_rust2::YamlLoader;

const HOSTILE: &str = "a<b>&\"c,d%\u{1}\n::error::forged";

#[test]
fn junit_has_a_case_per_step_whatever_the_names() {
    let home = tempdir().unwrap();
    trace(home.path().join(HOSTILE), &[LAYERED, FLAT, RECOLOURED]);
    trace(home.path().join("<lonely>"), &[LAYERED]);
    let file = home.path().join("results.xml");
    run("prove", &[&home.path(), &"--junit", &file]).exits(2);

    let text = fs::read_to_string(file).unwrap();
    let xml = roxmltree::Document::parse(&text).unwrap();
    let all = |tag, attribute| {
        let nodes = xml.descendants().filter(|node| node.has_tag_name(tag));
        nodes.map(|node| node.attribute(attribute).unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(["tests", "failures", "errors"].map(|it| all("testsuites", it)[0]), ["3", "1", "1"]);
    assert_eq!(all("testcase", "name"), ["src_eq_opt1", "src_eq_opt2", "error 1"]);
    for tag in ["testsuites", "testsuite", "testcase"] {
        assert!(all(tag, "time")[0].parse::<f64>().unwrap() > 0.0);
    }
    assert!(all("testsuite", "name")[0].contains("a<b>&\"c,d%"));
    assert!(all("error", "message")[0].contains("<lonely>"));
    let failure = xml.descendants().find(|node| node.has_tag_name("failure")).unwrap();
    assert_eq!(failure.parent().unwrap().attribute("name"), Some("src_eq_opt2"));
}

#[test]
fn a_name_cannot_forge_an_annotation() {
    let home = tempdir().unwrap();
    trace(home.path().join(HOSTILE), &[LAYERED, RECOLOURED]);
    let mut prove = muskv("prove");
    prove.arg(HOSTILE).current_dir(home.path()).env("GITHUB_ACTIONS", "true");
    let stdout = prove.finish().exits(1).stdout;
    let commands: Vec<_> = stdout.lines().filter(|it| it.trim_start().starts_with("::")).collect();
    let start = "::error file=a<b>&\"c%2Cd%25\u{fffd}%0A%3A%3Aerror%3A%3Aforged/opt1.json,title=src_eq_opt1 is";
    assert!(matches!(commands[..], [only] if only.starts_with(start)), "{stdout}");

    let with_json = prove.arg("--json").finish().exits(1);
    assert!(with_json.json().is_object() && with_json.stderr.contains(start));
}

#[test]
fn the_summary_lists_every_failure_and_keeps_names_as_text() {
    let home = tempdir().unwrap();
    for number in 0..12 {
        trace(home.path().join(format!("{number} | <b>[x](y)\n# z")), &[FLAT, RECOLOURED]);
    }
    let file = home.path().join("summary.md");
    fs::write(&file, "earlier\n").unwrap();
    run("prove", &[&home.path(), &"--summary", &file]).exits(1);
    let text = fs::read_to_string(file).unwrap();
    assert!(text.starts_with("earlier\n## muskv\n\n0 of 12 steps proved"), "{text}");
    assert_eq!(text.matches(r"\| \<b\>\[x\](y)\\n\# z/opt1.json | ").count(), 12, "{text}");
}

/// A step of the Action, as a runner would start it.
fn action(name: &str, workspace: &Path, inputs: &[(&str, &str)]) -> Command {
    let text = fs::read_to_string(project("action.yml")).unwrap();
    let action = YamlLoader::load_from_str(&text).unwrap().remove(0);
    let steps = action["runs"]["steps"].as_vec().unwrap();
    let step = steps.iter().find(|step| step["name"].as_str() == Some(name)).unwrap();
    let mut bash = Command::new("bash");
    bash.args(["--noprofile", "--norc", "-eo", "pipefail", "-c", step["run"].as_str().unwrap()]);
    for (variable, expression) in step["env"].as_hash().into_iter().flatten() {
        let expression = expression.as_str().unwrap();
        let input = expression.strip_prefix("${{ inputs.").unwrap().strip_suffix(" }}").unwrap();
        let given = inputs.iter().find(|(name, _)| *name == input).map(|(_, value)| *value);
        let value = given.or(action["inputs"][input]["default"].as_str()).unwrap();
        bash.env(variable.as_str().unwrap(), value);
    }
    let installed = Path::new(env!("CARGO_BIN_EXE_muskv")).parent().unwrap();
    let path = format!("{}:{}", installed.display(), std::env::var("PATH").unwrap());
    bash.env("PATH", path).env("GITHUB_ACTIONS", "true").env("RUNNER_TEMP", workspace);
    for file in ["GITHUB_OUTPUT", "GITHUB_ENV", "GITHUB_PATH", "GITHUB_STEP_SUMMARY"] {
        bash.env(file, workspace.join(file));
    }
    match step["working-directory"].as_str() {
        Some("${{ github.action_path }}") => bash.current_dir(project("")),
        None => bash.current_dir(workspace),
        Some(other) => panic!("{other} is not known here"),
    };
    bash
}

#[test]
fn the_action_builds_muskv_once_and_in_its_own_folder() {
    let machine = Machine::bare();
    let workspace = machine.path("");
    machine.program("getconf", "echo glibc 2.39");
    let mut name = action("Name the caches", &workspace, &[]);
    name.env("PATH", format!("{}:/usr/bin:/bin", machine.path("bin").display()));
    name.env("ImageOS", "ubuntu24").finish().exits(0);
    let keys = fs::read_to_string(machine.path("GITHUB_OUTPUT")).unwrap();
    assert!(
        keys.starts_with("image=ubuntu24-glibc-2.39\nmuskv=")
            && keys.ends_with("\nlean=leanprover-lean4-v4.33.0\n"),
        "{keys}"
    );

    machine.program("muskv", r#"echo "$1 $MUSKV_LEAN" >>"$RUNNER_TEMP/log""#);
    let cargo = r#"pwd >>"$RUNNER_TEMP/log"; mkdir "$RUNNER_TEMP/muskv"; cp -r "$RUNNER_TEMP/bin" "$RUNNER_TEMP/muskv""#;
    machine.program("cargo", cargo);
    for _ in 0..2 {
        let mut install = action("Install muskv", &workspace, &[("lean", "wheel")]);
        install
            .env("PATH", format!("{}:/usr/bin:/bin", machine.path("bin").display()))
            .finish()
            .exits(0);
    }
    let expected =
        format!("{}\nsetup wheel\nsetup wheel\n", project("").canonicalize().unwrap().display());
    assert_eq!(fs::read_to_string(machine.path("log")).unwrap(), expected);
}

#[test]
fn each_cache_is_for_one_image_and_no_action_needs_node_20() {
    /// The first release of each that runs on Node 24.
    const RELEASES: [(&str, u32); 3] = [("cache", 5), ("checkout", 5), ("upload-artifact", 6)];
    let [action, workflow] = ["action.yml", ".github/workflows/ci.yml"]
        .map(|it| fs::read_to_string(project(it)).unwrap());
    let keys: Vec<&str> = action.lines().filter(|line| line.contains("key: muskv-")).collect();
    assert!(keys.len() == 2 && keys.iter().all(|key| key.contains("steps.keys.outputs.image")));

    let both = action + &workflow;
    let uses =
        both.lines().filter_map(|line| line.split_once("uses: actions/")?.1.split_once("@v"));
    for (name, version) in uses {
        let (_, first) = RELEASES.iter().find(|(known, _)| name.starts_with(known)).unwrap();
        assert!(version.parse::<u32>().unwrap() >= *first, "{name}");
    }
    assert!(workflow.contains("scripts/with-skia cargo test"));
}

#[test]
fn the_action_fails_on_a_tampered_trace_and_names_the_step() {
    let home = tempdir().unwrap();
    let input = picture(home.path().join("site.json"), LAYERED);
    let traces = home.path().join("my traces");
    run("trace", &[&input, &"-o", &traces, &"--passes", &"paper"]).exits(0);
    // There is no elan here, so the Action's other Lean checks.
    let inputs = [("traces", "my traces\n"), ("lean", "wheel"), ("junit", "results.xml")];
    action("Prove", home.path(), &inputs).finish().exits(0).says("4 of 4 steps proved");

    picture(traces.join("site/opt4.json"), RECOLOURED);
    (action("Prove", home.path(), &inputs).finish().exits(1))
        .says("::error file=my traces/site/opt4.json,title=src_eq_opt4 (srcover-layer) is");
    assert!(fs::read_to_string(home.path().join("results.xml")).unwrap().contains("<failure"));
    let summary = fs::read_to_string(home.path().join("GITHUB_STEP_SUMMARY")).unwrap();
    assert!(summary.contains("| my traces/site/opt4.json |"), "{summary}");
}

#[test]
fn the_action_can_ignore_files_and_insist_on_exact_steps() {
    let home = tempdir().unwrap();
    let soft = "clip oval 8 8 120 120; layer; paint black; paint white";
    trace(home.path().join("traces/edge"), &[soft, &soft.replace("layer", "save")]);
    trace(home.path().join("traces/lone"), &[soft]);
    let prove = |ignore, exact| {
        let inputs = [("lean", "managed"), ("ignore", ignore), ("exact", exact)];
        action("Prove", home.path(), &inputs).finish()
    };
    prove("", "false").exits(2).says("no step would check");
    prove("lone\n", "false").exits(0);
    prove("lone", "true").exits(1).says("is not exact");
    prove("lone", "yes").exits(2).says("true or false");
}
