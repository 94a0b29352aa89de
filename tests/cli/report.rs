//! `report.html`. `scripts/check_report.py` opens it in a browser.

use std::fs;

use sha2::{Digest, Sha256};

use crate::support::Scratch;
use crate::{PIER, edited, with_wave};

fn page(scratch: &Scratch) -> String {
    fs::read_to_string(scratch.path("out/report.html")).unwrap()
}

/// The page's texts that have an English word.
fn english_in(page: &str) -> Vec<&str> {
    let shown =
        page.split('<').skip(1).filter(|tag| !tag.starts_with("style")).filter_map(|tag| Some(tag.split_once('>')?.1));
    let is_english = |text: &&str| {
        text.split([' ', '(', ')', ','])
            .any(|word| ["the", "of", "and", "with", "over", "for", "in", "at", "along", "is"].contains(&word))
    };
    shown.filter(is_english).collect()
}

#[test]
fn it_has_the_verdict_the_formulas_and_the_hashes_and_is_remade_from_the_results_alone() {
    let scratch = with_wave();
    scratch.run(PIER, &[]).succeeded();
    let first = page(&scratch);
    for file in ["study.toml", "wave.txt"] {
        let hash: String =
            Sha256::digest(fs::read(scratch.path(file)).unwrap()).iter().map(|byte| format!("{byte:02x}")).collect();
        assert!(first.contains(&hash), "{file}");
        fs::remove_file(scratch.path(file)).unwrap();
    }
    assert!(
        first.find("<b>FAILED</b>") < first.find("1.3/1.25 + 3.33 (1 × 0.2 − 0.1)") && first.contains("<b>FAILED</b>")
    );
    assert!(
        ["Hysteresis: link/base/ry", "Mode 1", "Energy", "Spectra at 5 %", "NCSP-07 §4.3.3"]
            .iter()
            .all(|part| first.contains(part))
    );
    assert!(!first.replace("http://www.w3.org/2000/svg", "").contains("http") && !first.contains("<script"));

    fs::rename(scratch.path("out/results.h5"), scratch.path("alone.h5")).unwrap();
    fs::remove_dir_all(scratch.path("out")).unwrap();
    scratch.rotula(&["report", "alone.h5", "--out", "out"]).succeeded();
    assert!(page(&scratch) == first);
    scratch.rotula(&["report", "alone.h5", "--out", "out/report.html", "--language", "ES"]).succeeded();
    assert!(page(&scratch).contains("Acciones sísmicas") && page(&scratch).contains("al conjunto 0 le falta y"));
    assert_eq!(scratch.rotula(&["report", "out/report.html"]).status, 2);
}

#[test]
fn results_without_the_parts_that_are_drawn_still_give_a_report() {
    let scratch = with_wave();
    scratch.run(PIER, &[]).succeeded();
    let file = hdf5::File::open_rw(scratch.path("out/results.h5")).unwrap();
    ["frame", "spectra", "energy"].iter().for_each(|group| file.unlink(group).unwrap());
    file.close().unwrap();
    scratch.rotula(&["report", "out"]).succeeded();
    assert!(page(&scratch).contains("Hysteresis: link/base/ry") && !page(&scratch).contains("Mode 1"));
}

#[test]
fn no_english_is_left_in_the_examples_spanish_reports() {
    let scratch = Scratch::new();
    let earth = "friction_deg = 40, water_depth = 1, saturated_unit_weight = 22";
    for study in [
        include_str!("../../examples/ductile-bridge.toml").replace("friction_deg = 35.0", earth),
        include_str!("../../examples/irregular-bridge.toml").into(),
        include_str!("../../examples/isolated-bridge.toml").into(),
        include_str!("../../examples/storey-building.toml").into(),
        include_str!("faults/bridges/link-slack.toml").into(),
        include_str!("faults/bridges/steel-joint.toml").into(),
        include_str!("faults/buildings/weak-spectrum.toml").replace("0.5,1.25,1.25,0.65,0.325,0.16", "3,7,7,4,2,1"),
        include_str!("faults/buildings/detailing.toml").replace("format = 1", "title"),
    ] {
        let lines = study.lines().map(|line| match line.split(' ').next() {
            Some("sets") => "sets = 1",
            Some("title") => "output.language = 'es'",
            _ => line,
        });
        scratch.run(&lines.collect::<Vec<_>>().join("\n"), &[]).succeeded();
        let page = page(&scratch);
        assert_eq!(english_in(&page), [""; 0]);
        assert!(page.len() < 5_000_000);
    }
}

#[test]
fn the_first_releases_results_give_a_report_in_either_language() {
    let scratch = Scratch::new();
    scratch.write("results.h5", include_bytes!("release/bridge.h5"));
    scratch.rotula(&["report", "results.h5", "--out", "out"]).succeeded();
    for part in ["<b>FAILED</b>", "hinge rotation", "independent horizontal pairs", "Hysteresis: link/P1"] {
        assert!(page(&scratch).contains(part), "{part}");
    }
    scratch.rotula(&["report", "results.h5", "--out", "out", "--language", "es"]).succeeded();
    let page = page(&scratch);
    for part in ["<b>NO CUMPLE</b>", "giro de rótula", "pares horizontales independientes", "Histéresis: link/P1"] {
        assert!(page.contains(part), "{part}");
    }
    // Its warnings alone stay as they were written.
    let (before, rest) = page.split_once(r#"(en inglés)</h3><ul class="warnings" lang="en">"#).unwrap();
    let (_, after) = rest.split_once("</ul>").unwrap();
    assert_eq!([english_in(before), english_in(after)].concat(), [""; 0]);
}

#[test]
fn warnings_are_stored_typed_and_a_name_that_is_also_a_phrase_stays() {
    const NAME: &str = "no sample fails";
    let scratch = with_wave();
    fs::rename(scratch.path("wave.txt"), scratch.path(NAME)).unwrap();
    let study = edited(&edited(PIER, "wave.txt", NAME), "m/s2", "mm/s2") + "[batch]\nsamples = 4\n";
    scratch.write("study.toml", study);
    let of_any = "no sample fails tiene un pico inverosímil";
    for (command, parts) in [("run", &[of_any][..]), ("batch", &[of_any, "el mismo conjunto de registros"])] {
        scratch.rotula(&[command, "study.toml", "--out", command]).succeeded();
        let summary = fs::read_to_string(scratch.path(command).join("summary.json")).unwrap();
        assert!(summary.contains("no sample fails has an implausible peak") && !summary.contains("$phrase"));
        scratch.rotula(&["report", command, "--out", "out", "--language", "es"]).succeeded();
        for part in parts {
            assert!(page(&scratch).contains(part), "{command}: {part}");
        }
    }
}

#[test]
fn the_users_text_stays_text_in_the_page_the_file_and_the_script() {
    const TEXT: &str = "<img src=x onerror=a()>&\"'''\\{}$(b)%s";
    let scratch = with_wave();
    let quoted = serde_json::to_string(TEXT).unwrap();
    let study = edited(
        PIER,
        "format = 1",
        &format!("title = {}", serde_json::to_string(&format!("{TEXT}</title>\nc()")).unwrap()),
    );
    scratch.run(&study.replace("\"base\"", &quoted).replace("\"top\"", &quoted), &[]).succeeded();
    assert!(
        !page(&scratch).contains("<img")
            && page(&scratch).contains("Hysteresis: link/&lt;img src=x onerror=a()&gt;&amp;&quot;")
    );
    assert!(
        hdf5::File::open(scratch.path("out/results.h5")).unwrap().dataset(&format!("sets/0/node/{TEXT}/ux")).is_ok()
    );
    scratch.rotula(&["export", "study.toml", "--opensees", "peer"]).succeeded();
    let script = fs::read_to_string(scratch.path("peer/model.py")).unwrap();
    assert!(
        script.matches("onerror").count() == script.matches(&quoted[..quoted.len() - 1]).count()
            && !script.contains("\nc()")
    );
}

#[test]
fn the_export_says_where_opensees_has_no_counterpart() {
    let scratch = with_wave();
    let export = |study: &str| {
        scratch.write("study.toml", study);
        scratch.rotula(&["export", "study.toml", "--opensees", "peer"]).succeeded().err
    };
    assert_eq!(export(PIER), "");
    assert!(export(&edited(PIER, "\"bilinear\"", "'takeda'\nunloading = 0.4")).contains("no coupled Takeda law"));
    assert!(fs::read_to_string(scratch.path("peer/model.py")).unwrap().contains("no coupled Takeda law"));
    assert_eq!(fs::read_to_string(scratch.path("peer/set0-x.txt")).unwrap().lines().count(), 602);
}
