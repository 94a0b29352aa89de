//! A study as an OpenSeesPy script: `model.py`, with its tables filled in, and its records.

mod exported;
mod notes;
mod tables;

pub use exported::Exported;

use serde_json::{Value, json};

use super::records::columns;
use super::{Folder, earlier};
use crate::error::Result;
use crate::motion::{AXES, Accelerogram};

const SCRIPT: &str = include_str!("model.py");
const MARKS: [&str; 2] = ["# rotula: tables\n", "# rotula: end\n"];

/// Returns the warnings: where OpenSees will differ, and what was kept aside.
pub fn export(mut folder: Folder, exported: &Exported) -> Result<Vec<String>> {
    let settings = &exported.analysis.settings;
    let frame = &exported.frame;
    let mut sets = Vec::new();
    for (index, set) in exported.sets.iter().enumerate() {
        let steps = settings.steps(set.duration());
        let mut write = |name: String, header, record: &Accelerogram| {
            folder.stage(&name, |path| Ok(std::fs::write(path, columns(header, ' ', record))?))?;
            Ok(json!({ "file": name, "dt": record.dt }))
        };
        let mut row = json!({ "steps": steps });
        for (axis, component) in set.components() {
            row[AXES[axis]] =
                write(format!("set{index}-{}.txt", AXES[axis]), super::records::TEXT_HEADER, &component.record)?;
        }
        let mut supports = Vec::new();
        for (k, values) in
            crate::solver::support_displacements(frame, set, settings.dt, steps + 1).into_iter().enumerate()
        {
            let node = &frame.nodes[frame.supports[k / 3].node];
            let axis = k % 3;
            if node.fixed[axis] && values.iter().any(|&value| value != 0.0) {
                let name = format!("set{index}-support{}-{}.txt", k / 3, AXES[axis]);
                let mut support =
                    write(name, "# time (s)  displacement (m)", &Accelerogram { dt: settings.dt, values })?;
                (support["node"], support["axis"]) = (node.id.as_str().into(), (axis + 1).into());
                supports.push(support);
            }
        }
        if !frame.supports.is_empty() {
            row["supports"] = supports.into();
        }
        sets.push(row);
    }
    let notes = notes::of(exported);
    let mut text = format!("TITLE = {}\n", python(&json!(exported.title)));
    for (name, table) in [("NOTES", json!(notes)), ("SETS", sets.into())].into_iter().chain(tables::of(exported)) {
        let (rows, [open, close]): (Vec<_>, _) = match &table {
            Value::Object(rows) => {
                (rows.iter().map(|(key, row)| format!("{}: {}", json!(key), python(row))).collect(), ['{', '}'])
            }
            _ => (table.as_array().into_iter().flatten().map(python).collect(), ['[', ']']),
        };
        text += &format!(
            "{name} = {open}\n{}{close}\n",
            rows.iter().map(|row| format!("    {row},\n")).collect::<String>()
        );
    }
    let [start, end] = MARKS.map(|mark| SCRIPT.find(mark).expect("the script has its marks"));
    let script = [&SCRIPT[..start], &text, &SCRIPT[end + MARKS[1].len()..]].concat();
    folder.stage("model.py", |path| Ok(std::fs::write(path, script)?))?;
    // The peaks of an earlier script would pass for this one's, and the records that it named for this one's too.
    let out = folder.path().to_owned();
    let earlier_script = std::fs::read_to_string(out.join("model.py")).unwrap_or_default();
    let written = folder.publish()?;
    let is_stale = |name: &str| {
        let was_named = name.starts_with("set") && earlier_script.contains(&format!("\"file\": \"{name}\""));
        name == "peaks.json" || (was_named && !written.iter().any(|own| own == name))
    };
    Ok(notes.into_iter().chain(earlier::keep_aside(&out, &earlier::named(&out, is_stale))?).collect())
}

/// JSON's numbers and strings are Python's too, so no text of the user's can become code.
fn python(value: &Value) -> String {
    match value {
        Value::Null => "None".into(),
        Value::Bool(flag) => if *flag { "True" } else { "False" }.into(),
        Value::Array(values) => format!("[{}]", values.iter().map(python).collect::<Vec<_>>().join(", ")),
        Value::Object(keys) => {
            let pairs = keys.iter().map(|(key, value)| format!("{}: {}", json!(key), python(value)));
            format!("{{{}}}", pairs.collect::<Vec<_>>().join(", "))
        }
        _ => value.to_string(),
    }
}
