//! Time and memory of a whole run of a 20-storey moment frame in space, with 1,600 hinges.
//!
//!     cargo bench --bench building

mod process;

fn main() -> process::Result<()> {
    let edits = [
        ("y = [5.0, 5.0]", "y = [5.0, 5.0, 5.0]"),
        ("count = 3", "count = 19"),
        ("depth = 0.5\nwidth = 0.5", "depth = 0.9\nwidth = 0.9"),
        ("count = 12, diameter_mm = 20", "count = 20, diameter_mm = 25"),
        ("depth = 0.55", "depth = 0.7"),
        ("count = 8, diameter_mm = 16", "count = 8, diameter_mm = 20"),
    ];
    let example = include_str!("../examples/frame-building.toml").to_string();
    let folder = tempfile::tempdir()?;
    let study = folder.path().join("study.toml");
    let out = folder.path().display().to_string();
    std::fs::write(&study, edits.iter().fold(example, |study, (old, new)| study.replacen(old, new, 1)))?;
    let (seconds, megabytes) = process::measure(&["run", &study.display().to_string(), "--out", &out])?;
    let summary: serde_json::Value = serde_json::from_slice(&std::fs::read(folder.path().join("summary.json"))?)?;
    let eccentric = summary["building"]["eccentricities"].as_array().ok_or("the summary has no eccentricities")?;
    let sets: Vec<_> =
        eccentric.iter().chain([&summary]).filter_map(|case| case["sets"].as_array()).flatten().collect();
    let finished = sets.iter().filter(|set| set["status"] == "ok").count();
    let steps = &summary["sets"][0]["steps"];
    println!(
        "{finished} of {} time histories finished {steps} steps: {seconds:.0} s and {megabytes:.0} MB",
        sets.len()
    );
    Ok(())
}
