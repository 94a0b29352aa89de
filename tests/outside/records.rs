//! The real records of `../shared/records`.

use serde_json::Value;

use crate::reference::{read_json, shared};
use crate::support::{Scratch, assert_close, number};

pub fn every_file_gives_its_expected_values() {
    ["records", "records/more"].into_iter().for_each(every_file_in);
}

fn every_file_in(folder: &str) {
    let scratch = Scratch::new();
    for entry in read_json(&shared(folder).join("expected.json")).as_array().unwrap() {
        // Under another name, so that only its content can tell its format.
        let name = entry["file"].as_str().unwrap();
        scratch.write("record", std::fs::read(shared(folder).join(name)).unwrap());
        let record = |flags: &[String]| {
            let flags: Vec<_> = flags.iter().map(String::as_str).collect();
            scratch.rotula(&[&["record", "record", "--json", "--periods", "0.1,0.2,0.5,1,2"], &flags[..]].concat())
        };
        let flag = |(key, value): (&String, &Value)| format!("--{key}={}", value.to_string().trim_matches('"'));
        let needs: Vec<_> = entry["needs"].as_object().into_iter().flatten().map(flag).collect();
        if let Some(reason) = entry["refuse"].as_str() {
            let ran = record(&needs);
            let kinds = ["velocity", "displacement", "spectrum", "uneven", "miniSEED"];
            assert!(
                ran.status == 2 && kinds.iter().any(|kind| reason.contains(kind) && ran.err.contains(kind)),
                "{name}"
            );
            continue;
        }
        for lacking in 0..needs.len() {
            assert_eq!(record(&[&needs[..lacking], &needs[lacking + 1..]].concat()).status, 2, "{name}");
        }
        let channel = &record(&needs).json()["channels"][entry["channel"].as_u64().unwrap() as usize];
        assert_eq!((&channel["dt"], &channel["points"]), (&entry["dt"], &entry["points"]), "{name}");
        assert_close(number(&channel["pga"]), number(&entry["pga"]), 1e-6);
        for (k, psa) in entry["psa_5pct"].as_object().into_iter().flat_map(|psa| psa.values()).enumerate() {
            assert_close(number(&channel["psa"][k]), number(psa), 1e-6);
        }
    }
}

pub fn a_table_in_hertz_is_read_as_one() {
    let scratch = Scratch::new();
    let file = shared("records/more/spectra/WUS_M7.5_R75_Frequencies.txt");
    scratch.write("study.toml", format!("code = 'NCSE-02'\nsite.spectrum.file = {file:?}"));
    let spectrum = scratch.rotula(&["spectrum", "study.toml", "--periods", "0.1,4", "--json"]).json();
    (0..2).for_each(|k| assert_close(number(&spectrum["horizontal"][k]), [17.26, 2.63][k], 2e-3));
}

pub fn two_trios_of_records_give_intervals_that_overlap() {
    let [first, second] = ["few0", "few1"].map(|name| {
        let scratch = Scratch::new();
        let study = shared(&format!("faults/batches/{name}.toml"));
        scratch.rotula(&["batch", study.to_str().unwrap(), "--out", "out"]).succeeded();
        let check = &scratch.summary()["checks"][1];
        [&check["interval"][0], &check["probability"], &check["interval"][1]].map(number)
    });
    assert!((first[0]..first[2]).contains(&second[1]) && (second[0]..second[2]).contains(&first[1]));
}

pub fn real_triplets_are_matched() {
    let triplets = [
        ("RSN1111_KOBE_NIS", ["000", "090", "-UP"]),
        ("RSN1158_KOCAELI_DZC", ["180", "270", "-UP"]),
        ("Rinaldi", ["228", "318", "UP"]),
    ];
    let set = |(stem, names): (&str, [&str; 3])| {
        let [x, y, z] = names.map(|name| shared(&format!("records/peer-at2/{stem}{name}.AT2")));
        format!("{{ x = {x:?}, y = {y:?}, z = {z:?} }}")
    };
    let scratch = Scratch::new();
    let sets = triplets.map(set).join(", ");
    scratch.write("study.toml", format!("code = 'NCSP-07'\nsite = {{ ab_g = 0.23, k = 1, soil = 'III' }}\nrecords = {{ source = 'files', scaling = 'match', set = [{sets}] }}"));
    let made = scratch.rotula(&["generate", "study.toml", "--out", ".", "--json"]).json();
    let records = made["sets"].as_array().unwrap().iter().flat_map(|set| set.as_object().unwrap().values());
    assert_eq!(records.filter(|record| record["fitted"] == true).count(), 9);
    let periods = ["--periods", "0.07,0.23,0.61,1.3,3.7", "--json"];
    let target = scratch.rotula(&[&["spectrum", "study.toml"], &periods[..]].concat()).json();
    for file in ["set0-x.txt", "set1-y.txt", "set2-x.txt"] {
        let channel = &scratch.rotula(&[&["record", file], &periods[..]].concat()).json()["channels"][0];
        (0..5).for_each(|k| assert_close(number(&channel["psa"][k]), number(&target["horizontal"][k]), 0.10));
    }
}
