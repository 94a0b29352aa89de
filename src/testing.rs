//! What the unit tests share. Structures are written as in a study.

use std::sync::Arc;

use crate::error::Source;
use crate::notes::Notes;
use crate::section::Section;
use crate::structure::Frame;
use crate::study::{Description, Study};

pub const COUNTERPARTS: &str = include_str!("../tests/opensees/counterparts.json");

pub const PIER_SECTION: &str = "[sections.pier]
shape = 'circular'
diameter = 1.8
cover = 0.05
concrete = { fck_mpa = 35 }
steel = 'B500SD'
bars = { count = 56, diameter_mm = 32 }
hoops = { diameter_mm = 25, spacing = 0.10 }
";

pub fn with_study<T>(text: &str, read: impl FnOnce(&Study, &mut Notes) -> crate::error::Result<T>) -> T {
    let source = Arc::new(Source { path: "test".into(), text: text.into(), sha256: String::new() });
    read(&Study::parse(&source).unwrap(), &mut Notes::default())
        .map_err(|error| format!("{error}: {}", error.remedy))
        .unwrap()
}

pub fn frame(text: &str) -> Frame {
    let Description::Frame(structure) = with_study(text, Study::description) else {
        panic!("the study has no [frame]");
    };
    Arc::unwrap_or_clone(structure.frame)
}

/// The section `pier`.
pub fn section(text: &str) -> Arc<Section> {
    with_study(text, |study, notes| study.section("pier", notes)).0
}

#[track_caller]
pub fn assert_close(value: f64, expected: f64, share: f64) {
    assert!((value - expected).abs() <= share * expected.abs(), "{value}, not {expected}");
}
