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
    let (study, out) = (folder.path().join("study.toml"), folder.path().display().to_string());
    std::fs::write(&study, edits.iter().fold(example, |study, (old, new)| study.replacen(old, new, 1)))?;
    let (seconds, megabytes) = process::measure(&["run", &study.display().to_string(), "--out", &out])?;
    let summary: serde_json::Value = serde_json::from_slice(&std::fs::read(folder.path().join("summary.json"))?)?;
    let (steps, verdict) = (&summary["sets"][0]["steps"], &summary["verdict"]);
    println!("5 sets of {steps} steps, with each of 5 eccentricities: {seconds:.0} s and {megabytes:.0} MB; {verdict}");
    Ok(())
}
