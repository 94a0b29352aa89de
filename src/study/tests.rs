use super::*;
use crate::testing::with_study;

const PIER: &str = include_str!("../../examples/pier.toml");

#[test]
fn a_study_can_be_shared_between_threads() {
    fn is_shareable<T: Clone + Send + Sync + 'static>() {}
    is_shareable::<Study>();
}

#[test]
fn every_example_is_read_by_the_schema_whose_references_all_resolve() {
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples")).unwrap() {
        with_study(&std::fs::read_to_string(entry.unwrap().path()).unwrap(), |study, notes| {
            crate::analysis::Run::new(study, notes)?;
            study.has_batch().then(|| study.batch(notes).map(drop)).transpose()
        });
    }
    let schema = schema();
    let text = schema.to_string();
    for rest in text.split("#/definitions/").skip(1) {
        assert!(schema["definitions"][rest.split('"').next().unwrap()].is_object(), "{rest:.40}");
    }
    assert!(!text.contains("x-optional"));
}

#[test]
fn a_fault_stops_only_what_needs_its_table() {
    let unfinished = "[bridge]\nspan = 3\n[sections.draft]\nshape = 'oval'\n[checks]\nshear_factor = 9";
    with_study(&format!("{PIER}{unfinished}"), |study, notes| {
        let code = study.seismic(notes)?.code;
        assert!(study.description(notes).is_err() && study.section("draft", notes).is_err());
        study.fit_rule(code, notes)
    });
}

#[test]
fn a_sample_reads_anew_only_the_tables_that_it_varies() {
    let vary = "[batch]\nvary = [{ key = 'laws.hinge.strength', distribution = 'normal', cov = 0.1 }]";
    with_study(&format!("{PIER}{vary}"), |study, notes| {
        let batch = study.batch(notes)?;
        let sample = batch.drawn(&[1234.0]);
        assert!(std::ptr::eq(batch.study.root.frame.get()?, sample.root.frame.get()?));
        assert!(batch.refuse_unused(&sample).is_err());
        let frame = frame::build(&sample.root, notes)?.frame;
        assert_eq!(frame.links[0].springs[0].behaviour.backbone(0).unwrap().strength, 1234.0);
        batch.refuse_unused(&sample)
    });
}

#[test]
fn a_template_is_its_example_with_the_declarations_words() {
    let template = template(PIER).unwrap();
    assert!(Gist::of(&template) == Gist::of(PIER));
    assert!(template.contains("# This is Young's modulus. In MPa.\ne_mpa = "), "{template}");
}
