//! Makes a type of each message in `locales/en`, with a field for each of its variables, and lists the files.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};
use heck::ToUpperCamelCase;

/// Files whose phrases are found from stored results, and so need no types.
const LOOKED_UP: [&str; 2] = ["names", "earlier"];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=locales");
    let mut code = String::new();
    for (name, folder) in [("ENGLISH", "locales/en"), ("SPANISH", "locales/es")] {
        let included: Vec<_> = files(folder)?.iter().map(|path| format!("include_str!({path:?})")).collect();
        writeln!(code, "pub const {name}: &[&str] = &[{}];", included.join(", "))?;
    }
    let mut declared = BTreeMap::new();
    for path in files("locales/en")? {
        let file = path.file_stem().and_then(|stem| stem.to_str()).ok_or("a file of phrases has no name")?;
        let text = fs::read_to_string(&path)?;
        let resource = fluent_syntax::parser::parse(text.as_str())
            .map_err(|(_, errors)| format!("{}: {errors:?}", path.display()))?;
        for entry in resource.body {
            if let Entry::Message(message) = entry {
                let mut names = BTreeSet::new();
                message.value.iter().for_each(|pattern| variables(pattern, &mut names));
                if !LOOKED_UP.contains(&file) {
                    code += &declaration(message.id.name, &names);
                }
                let id = message.id.name;
                let row =
                    format!("Declared {{ id: {id:?}, file: {file:?}, variables: &{:?} }},", Vec::from_iter(names));
                if declared.insert(id.to_string(), row).is_some() {
                    return Err(format!("{}: `{id}` is the id of another phrase too", path.display()).into());
                }
            }
        }
    }
    writeln!(code, "pub static DECLARED: &[Declared] = &[{}];", declared.into_values().collect::<String>())?;
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("catalogue.rs"), code)?)
}

fn files(folder: &str) -> Result<Vec<PathBuf>, Box<dyn Error>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(Path::new(&env::var("CARGO_MANIFEST_DIR")?).join(folder))? {
        paths.push(entry?.path());
    }
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "ftl"));
    paths.sort();
    Ok(paths)
}

fn variables<'a>(pattern: &Pattern<&'a str>, names: &mut BTreeSet<&'a str>) {
    for element in &pattern.elements {
        let inline = match element {
            PatternElement::TextElement { .. } => continue,
            PatternElement::Placeable { expression: Expression::Inline(inline) } => inline,
            PatternElement::Placeable { expression: Expression::Select { selector, variants } } => {
                variants.iter().for_each(|variant| variables(&variant.value, names));
                selector
            }
        };
        if let InlineExpression::VariableReference { id } = inline {
            names.insert(id.name);
        }
    }
}

fn declaration(id: &str, variables: &BTreeSet<&str>) -> String {
    let name = id.to_upper_camel_case();
    if variables.is_empty() {
        return format!(
            "pub struct {name};\nimpl {name} {{ pub const fn message(self) -> Message {{ Message::Fixed({id:?}) }} }}\n"
        );
    }
    let fields: String = variables.iter().map(|variable| format!("pub {variable}: Message, ")).collect();
    let parts: String = variables.iter().map(|variable| format!("({variable:?}, self.{variable}), ")).collect();
    format!(
        "pub struct {name} {{ {fields} }}\nimpl {name} {{ pub fn message(self) -> Message {{ Message::Phrase({id:?}, [{parts}].into()) }} }}\n"
    )
}
