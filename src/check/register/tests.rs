//! `docs/clauses.md` and the Spanish report follow the register. `ROTULA_REWRITE=1` writes the page anew.

use super::codes::requirements;
use super::coverage::distinct;
use super::requirement::Way;
use super::status::Status;
use super::*;
use crate::check::Check;
use crate::code::Code;
use crate::words::Names;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/clauses.md");
/// What stands above this line is prose.
const MARK: &str = "<!-- The tables are written from src/check/register. -->\n";

/// Empty for one that only says which key is lacking.
fn label(fact: Fact) -> &'static str {
    match fact {
        Fact::Finished => "the finished bridge",
        Fact::OwnSpectrum => "a site's own spectrum",
        Fact::LongPlateau => "C over 1.8 and a period over T_B",
        Fact::Artificial => "artificial records",
        Fact::Isolated => "isolation",
        Fact::Ductile => "ductile",
        Fact::Limited => "limited ductility",
        Fact::Elastic => "essentially elastic",
        Fact::Prestressed => "a prestressed deck",
        Fact::Piers => "piers",
        Fact::ConcretePiers => "concrete piers",
        Fact::SteelPiers => "steel piers",
        Fact::ElasticPiers => "piers that must not yield",
        Fact::Hinges => "hinges",
        Fact::ConcreteHinges => "concrete hinges",
        Fact::SteelHinges => "steel hinges",
        Fact::HollowHinges => "hollow hinges",
        Fact::Bents => "several columns",
        Fact::Submerged => "piers in water",
        Fact::MovingJoints => "ends that move",
        Fact::LonePier => "a deck held across by one column",
        Fact::FixedBearings => "fixed bearings",
        Fact::MovingBearings => "moving bearings",
        Fact::BearingLaws => "bearings with a law",
        Fact::Links => "seismic links",
        Fact::IsolatingRubber => "isolation on plain elastomers",
        Fact::SpecialDevices => "special devices",
        Fact::RetainsEarth => "abutments that retain earth",
        Fact::FixedAbutments => "abutments fixed to the deck",
        Fact::Long => "a continuous deck over 400, 333, 267 or 200 m on soils I to IV",
        Fact::StiffOnSoft => "C over 1.8 and a period under T_B",
        Fact::Members => "a moment frame",
        Fact::Concrete => "concrete",
        Fact::Steel => "steel",
        Fact::Masonry => "masonry",
        Fact::BasicFrom008 => "a_b from 0.08 g",
        Fact::From008 => "a_c from 0.08 g",
        Fact::From012 => "a_c from 0.12 g",
        Fact::From016 => "a_c from 0.16 g",
        Fact::HighDuctility => "μ over 2",
        Fact::Neighbours => "neighbours",
        Fact::Bridge => "a bridge",
        Fact::Building => "a building",
        Fact::OwnCode
        | Fact::Ultimate
        | Fact::InSpace
        | Fact::GroundVaries
        | Fact::AbutmentSprings
        | Fact::FineDeck
        | Fact::System
        | Fact::Lines
        | Fact::SoilSprings => "",
    }
}

fn how(way: &Way) -> String {
    let named = |kinds: &[&str]| {
        let kinds = distinct(kinds.iter().filter_map(|named| named.split(' ').next()));
        kinds.iter().map(|kind| format!("`{kind}`")).collect::<Vec<_>>().join(", ")
    };
    match way {
        Way::Checked(kinds) => named(kinds),
        Way::Followed([]) => "Followed".into(),
        Way::Followed(kinds) => format!("Followed; {}", named(kinds)),
        Way::Given(_, fact) => format!("Followed, once the study gives `{}`", fact.unmet().1),
        Way::Wanting(_) => "**Not made**".into(),
        Way::Outside(reason) => format!("Outside: {reason}"),
        Way::Foreign(reason) => format!("Not applicable: {reason}"),
    }
}

fn table(code: Code) -> String {
    let mut text = format!("\n## {}\n\n| Clause | Requirement | Applies to | How |\n|---|---|---|---|\n", code.name());
    for row in requirements(code) {
        let labels: Vec<_> = row.premises.iter().map(|&fact| label(fact)).filter(|label| !label.is_empty()).collect();
        // Any further premise says already that it is a bridge or a building.
        let is_plain = matches!(row.premises, [Fact::Bridge | Fact::Building, ..]) && labels.len() > 1;
        let applies = if labels.is_empty() { "every study".into() } else { labels[usize::from(is_plain)..].join("; ") };
        text += &format!("| {} | {} | {applies} | {} |\n", row.clause, row.text, how(&row.way));
    }
    text
}

#[test]
fn the_page_of_clauses_is_the_register() {
    let page = std::fs::read_to_string(PAGE).unwrap();
    let expected = [page.split(MARK).next().unwrap(), MARK, &table(Code::Ncsp07), &table(Code::Ncse02)].concat();
    if std::env::var_os("ROTULA_REWRITE").is_some() {
        return std::fs::write(PAGE, expected).unwrap();
    }
    assert!(page == expected, "run this test with ROTULA_REWRITE=1");
}

/// Its requirements and reasons are phrases, so the tests of `words` ask for their Spanish, as for that of these names.
#[test]
fn every_kind_of_check_has_its_name_in_the_report() {
    let mut kinds = vec!["clause", "limit", "any"];
    for row in Code::NAMES.iter().flat_map(|(_, code)| requirements(*code)) {
        match row.way {
            Way::Checked(named) | Way::Followed(named) => {
                kinds.extend(named.iter().filter_map(|named| named.split(' ').next()));
            }
            Way::Given(kind, _) | Way::Wanting(kind) => kinds.push(kind),
            Way::Outside(_) | Way::Foreign(_) => {}
        }
    }
    kinds.retain(|kind| Names::Kind.get(kind).is_none());
    assert!(kinds.is_empty(), "locales/*/names.ftl lack {kinds:?}");
}

#[test]
fn a_requirement_that_applies_and_has_no_check_is_not_made() {
    let facts = Facts { code: Code::Ncsp07, held: vec![Fact::OwnCode, Fact::Ultimate, Fact::Bridge, Fact::Links] };
    let mut checks = vec![Check::new("collapse", "NCSP-07 §4.3.3", "".into(), [0.0; 2], "sets")];
    let coverage = Coverage::of(&facts, &mut checks);
    let status = |clause: &str| coverage.entries.iter().find(|entry| entry.clause == clause).unwrap().status;
    assert_eq!(
        ["NCSP-07 §2.1", "NCSP-07 §7.5", "NCSP-07 §7.6", "NCSP-07 §8.3"].map(status),
        [Status::Checked, Status::NotMade, Status::NotApplicable, Status::Outside]
    );
    assert!(checks.iter().any(|check| check.clause == "NCSP-07 §7.5" && check.passed.is_none()));
}
