//! `[bridge]`.

mod deck;
mod fill;
mod idle;
mod seating;
mod support;

use std::collections::HashSet;
use std::f64::consts::PI;

use super::frame::Structure;
use super::item::{Item, Table};
use super::laws;
use super::names::Names;
use super::sections::{self, Defined};
use crate::code::ncsp07::RUBBER_BOUNDS;
use crate::error::{Error, Place, Result};
use crate::notes::{Notes, OWN_DEFAULT};
use crate::structure::bridge::{Bound, Bridge, Ductility, Expansion, HingeModel};
use crate::structure::{Behaviour, NOMINAL_RUBBER};

const KEYS: [&str; 9] =
    ["behaviour", "spans", "radius", "skew_deg", "deck", "piers", "abutments", "hinge", "accessible"];
const BEHAVIOURS: [(&str, Ductility); 5] = [
    ("ductile", Ductility::Ductile),
    ("limited", Ductility::Limited),
    ("limited_ductility", Ductility::Limited),
    ("elastic", Ductility::Elastic),
    ("essentially_elastic", Ductility::Elastic),
];
const MOST_SPANS: usize = 500;
/// Stands in for the maker's figures.
const DEVICE_BOUNDS: [f64; 2] = [0.8, 1.3];

/// A bridge, and where the study defines its parts.
pub struct Drawings {
    pub bridge: Bridge,
    pub place: Place,
    deck: Place,
    pub supports: Vec<Place>,
}

/// What the parts of a bridge refer to.
struct Context<'a> {
    sections: &'a Names<Defined>,
    laws: &'a Names<Behaviour>,
    skew: f64,
    notes: &'a mut Notes,
}

impl Drawings {
    pub fn structure(&self, expansion: &Expansion) -> Structure {
        let place = |owner: &Option<usize>| owner.map_or(&self.deck, |support| &self.supports[support]).clone();
        let places = expansion.owners.each_ref().map(|owners| owners.iter().map(place).collect());
        Structure {
            frame: expansion.frame.clone().into(),
            place: self.place.clone(),
            expanded_from: Some("bridge"),
            places,
        }
    }

    /// A pier's id could give one of its parts the name of another.
    fn refuse_shared_names(&self) -> Result<()> {
        let Expansion { frame, owners, .. } = self.bridge.expand(Bound::Nominal);
        let ids: [Vec<_>; 3] = [
            frame.nodes.iter().map(|node| &node.id).collect(),
            frame.beams.iter().map(|beam| &beam.id).collect(),
            frame.links.iter().map(|link| &link.id).collect(),
        ];
        for (ids, owners) in ids.iter().zip(owners) {
            let mut seen = HashSet::new();
            if let Some((id, owner)) = ids.iter().zip(owners).find(|(id, _)| !seen.insert(**id)) {
                let problem = format!("two parts of the bridge would be named `{id}`");
                return Err(Error::input(problem, "give the pier another id").at(&self.supports[owner.unwrap_or(0)]));
            }
        }
        Ok(())
    }
}

pub fn read(root: &Table, notes: &mut Notes) -> Result<Drawings> {
    let table = root.require("bridge")?.table(&KEYS)?;
    let sections = sections::read_all(root, notes)?;
    let laws = laws::read_all(root, &sections, notes)?;
    let skew = table.optional("skew_deg", skew)?.unwrap_or(0.0);
    let context = &mut Context { sections: &sections, laws: &laws, skew, notes };

    let list = table.require("spans")?;
    let spans = list.list()?.iter().map(|span| span.within(1.0..=3000.0, " m")).collect::<Result<Vec<_>>>()?;
    if !(1..=MOST_SPANS).contains(&spans.len()) {
        return Err(list.error(format!("has {} spans", spans.len()), format!("give from 1 to {MOST_SPANS}")));
    }
    let least = spans.iter().sum::<f64>() / PI;
    let wanted = format!(
        "at least {} m in size, or the deck turns back on itself; leave it out for a straight deck",
        least.ceil()
    );
    let radius = table.optional("radius", |item| item.such_that(|radius| radius.abs() >= least, wanted))?;
    let piers = table.list("piers")?;
    if piers.len() + 1 != spans.len() {
        let problem = format!("has {} spans, but there are {} piers", spans.len(), piers.len());
        return Err(list.error(problem, "a pier stands between each two spans"));
    }
    let abutments = table.require("abutments")?;
    let ends = if abutments.is_list() { abutments.list()? } else { vec![abutments.clone(); 2] };
    let [first, last] = &ends[..] else {
        return Err(
            abutments.error(format!("has {} abutments", ends.len()), "give one table for both, or a list of two")
        );
    };

    let mut supports = vec![support::abutment(first, 0, context)?];
    let mut ids = Names::new("pier");
    for item in &piers {
        supports.push(support::pier(item, &mut ids, context)?);
    }
    supports.push(support::abutment(last, 1, context)?);
    let deck = table.require("deck")?;
    let mut bridge = Bridge {
        ductility: table.require("behaviour")?.choice(&BEHAVIOURS)?,
        spans,
        curvature: radius.map_or(0.0, f64::recip),
        deck: deck::read(&deck, context)?,
        supports,
        hinges: hinges(&table, context.notes)?,
        accessible: table.optional("accessible", Item::flag)?.unwrap_or(true),
    };
    if bridge.must_stay_elastic() && bridge.ductility != Ductility::Elastic {
        notes.warn(format!(
            "{}: the bridge is isolated, so it is checked as essentially elastic, whatever `bridge.behaviour` says (NCSP-07 §7.6)",
            table.require("behaviour")?.place()
        ));
        bridge.ductility = Ductility::Elastic;
    }
    if bridge.ductility == Ductility::Ductile && table.get("accessible").is_none() {
        notes.assume("bridge.accessible", "true: the hinges can be inspected and repaired", OWN_DEFAULT);
    }
    assume_bounds(&mut bridge, notes);
    let items: Vec<_> = [first].into_iter().chain(&piers).chain([last]).collect();
    idle::warn(&bridge, root, &items, notes)?;
    sections.warn_of_unused(notes);
    laws.warn_of_unused(notes);
    let supports = items.into_iter().map(Item::place).collect();
    let drawings = Drawings { bridge, place: table.item.place(), deck: deck.place(), supports };
    drawings.refuse_shared_names()?;
    Ok(drawings)
}

fn skew(item: &Item) -> Result<f64> {
    Ok(item.within(-70.0..=70.0, " degrees from the deck's normal")?.to_radians())
}

fn hinges(bridge: &Table, notes: &mut Notes) -> Result<HingeModel> {
    const MODELS: [(&str, &[&str]); 3] = [
        ("takeda", &["unloading", "hardening"]),
        ("fibre", &[]),
        ("imk", &["hardening", "post_capping", "residual", "ultimate", "energy_capacity"]),
    ];
    let choices = MODELS.map(|model| (model.0, model));
    let (model, table) = bridge.choice_or_section("hinge", "model")?;
    let (name, keys) = model.map_or(Ok(MODELS[0]), |model| model.choice(&choices))?;
    table.allow(&[&["model"], keys].concat())?;
    if name == "fibre" {
        return Ok(HingeModel::Fibre);
    }
    let hardening = table.assumed("hardening", laws::hardening, (0.0, "", "NCSP-07 annex 4"), notes)?;
    if name == "imk" {
        return Ok(HingeModel::Imk { decay: laws::decay(&table, 0.0)?, hardening });
    }
    Ok(HingeModel::Takeda {
        unloading: table.assumed("unloading", laws::unloading, (0.5, "", OWN_DEFAULT), notes)?,
        hardening,
    })
}

/// §7.6 asks for both bounds of every part of the isolation.
fn assume_bounds(bridge: &mut Bridge, notes: &mut Notes) {
    let mut fill = |bounds: &mut Option<[f64; 2]>, law: &Behaviour, key| {
        let is_narrower = |[lower, upper]: [f64; 2]| lower > DEVICE_BOUNDS[0] || upper < DEVICE_BOUNDS[1];
        if matches!(law, Behaviour::Nonlinear(_)) && bounds.is_some_and(is_narrower) {
            notes.rest_on(key);
        }
        bounds.get_or_insert_with(|| {
            let ([lower, upper], nominal, what, origin) = match law {
                Behaviour::Elastic(_) => (RUBBER_BOUNDS, NOMINAL_RUBBER, "G", "NCSP-07 §7.6"),
                Behaviour::Nonlinear(_) => (DEVICE_BOUNDS, 1.0, "times the nominal forces", OWN_DEFAULT),
            };
            notes.assume(key, format!("{lower} and {upper} {what}"), origin);
            [lower / nominal, upper / nominal]
        });
    };
    let isolated: Vec<_> = bridge.lengths().into_iter().filter(|length| bridge.isolates(length)).flatten().collect();
    let supports = bridge.supports.iter_mut().enumerate().filter(|(index, _)| isolated.contains(index));
    for seating in supports.filter_map(|(_, support)| support.seating.as_mut()) {
        if let Some(law) = &seating.bearings.law {
            fill(&mut seating.bearings.bounds, law, "bridge.*.bearings.bounds");
        }
        for device in seating.devices.iter_mut().filter(|device| device.is_special()) {
            fill(&mut device.bounds, &device.law, "bridge.*.devices.bounds");
        }
    }
}
