//! A section of reinforced concrete: its materials, its bars and its hoops.

use super::form::{Number, OneOrList, Placed, Plain, Text, WordOr, forbid, one_of};
use super::keys::{self, REBARS, STRONGEST_CONCRETE};
use crate::error::Result;
use crate::notes::{Notes, OWN_DEFAULT};
use crate::section::{Bars, Hoops, MEAN_MARGIN, MPA, Outline, PEAK_STRAIN, Rebar, Reinforced};
use crate::text::figure;
use crate::words::say;

/// Of the section's area.
const MOST_STEEL: f64 = 0.1;

pub fn build(table: &keys::Section, outline: Outline, wall: Option<f64>, notes: &mut Notes) -> Result<Reinforced> {
    let fcm = mean_strength(table.concrete.required()?)?;
    let steel = match table.steel.required()? {
        WordOr::Word(grade) => graded_rebar(grade, notes)?,
        WordOr::Other(own) => own_rebar(own)?,
    };
    let hoops = hoops(table.hoops.required()?, outline, wall.is_some(), steel, notes)?;
    let thickness = wall.unwrap_or(outline.least_size());
    let cover = cover(table.cover.required()?, 0.4 * thickness - hoops.diameter)?;
    // A hollow section's bars stay within its wall, and a solid one's short of its centre.
    let room = [cover + hoops.diameter, wall.map_or(0.5 * thickness, |wall| wall - cover)];
    let layers = table.bars.required()?.items();
    let bars = layers.iter().map(|layer| bars(layer, outline, room)).collect::<Result<Vec<_>>>()?;
    let section = Reinforced { outline, wall, cover, fcm, steel, bars, hoops };
    let area = outline.area() - wall.map_or(0.0, |wall| outline.inset(wall).area());
    if !(1e-9..MOST_STEEL * area).contains(&section.bar_area()) {
        return Err(table.bars.error(
            "must take some of the section's area, and under 10 %",
            "check `count`, `diameter_mm` and the section's size in m",
        ));
    }
    note_concrete(table.spot.name(), &section, notes);
    note_effectiveness(table.spot.name(), &section, notes);
    Ok(section)
}

fn mean_strength(table: &keys::Concrete) -> Result<f64> {
    one_of(&[&table.fck_mpa, &table.fcm_mpa])?;
    match table.fck_mpa.value() {
        Some(fck) => Ok(MPA * fck + MEAN_MARGIN),
        None => Ok(MPA * table.fcm_mpa.required()?.value()),
    }
}

fn cover(cover: &Number, most: f64) -> Result<f64> {
    let range = if cover.is_of_sample() { 1e-4..=most } else { 0.005..=most.min(0.3) };
    cover.such_that(|cover| range.contains(&cover), "in m, from 0.005 to 0.3, and leave room for a core")
}

fn note_concrete(name: &str, section: &Reinforced, notes: &mut Notes) {
    notes.assume("sections.*.concrete", say!(AssumedCoverCurve), say!(OriginCoverCurve));
    if section.unconfined().peak_strain > PEAK_STRAIN {
        notes.assume("sections.*.concrete.peak_strain", "r <= 0.8 + f_cm/17", say!(OriginPeakStrain));
    }
    if section.fck() > STRONGEST_CONCRETE * MPA {
        notes.warn(say!(ConcreteBeyondRules { section: name, strength: STRONGEST_CONCRETE }));
    }
}

fn note_effectiveness(name: &str, section: &Reinforced, notes: &mut Notes) {
    let derived = section.derived_effectiveness();
    match section.hoops.effectiveness {
        None => notes.assume(
            "sections.*.hoops.effectiveness",
            say!(AssumedEffectiveness),
            "EN 1998-1 §5.4.3.2.2; NCSP-07 §A3.4",
        ),
        // A value that was rounded to two places is not above it.
        Some(given) if given > derived + 0.005 => {
            notes.warn(say!(EffectivenessAboveDerived { section: name, given, derived: format!("{derived:.2}") }))
        }
        Some(_) => {}
    }
}

fn graded_rebar(grade: &Text, notes: &mut Notes) -> Result<Rebar> {
    let steel = grade.choice(&REBARS).map_err(|mut error| {
        error.remedy += "; for another steel, write { fym_mpa, fmax_mpa, eps_max }";
        error
    })?;
    let [fyk, fmax] = [steel.fym, steel.fmax].map(|stress| (stress / Rebar::MEAN / MPA).round());
    let values = format!("f_yk {fyk} MPa, f_max,k {fmax} MPa, eps_max,k {}", Rebar::DUCTILE_STRAIN);
    notes.assume("sections.*.steel", values, "Código Estructural");
    Ok(steel)
}

fn own_rebar(table: &keys::Steel) -> Result<Rebar> {
    table.spot.forbid_foreign("bars", "on bars, which take `fym_mpa`, `fmax_mpa` and `eps_max`")?;
    let fym = MPA * table.fym_mpa.required()?.value();
    let fmax = MPA * table.fmax_mpa.required()?.kept_within(fym / MPA..=2.0 * fym / MPA)?;
    Ok(Rebar { fym, fmax, eps_max: table.eps_max.required()?.value() })
}

/// The layer lies between the two distances of `room` from the outer face.
fn bars(table: &keys::Bars, outline: Outline, room: [f64; 2]) -> Result<Bars> {
    let count = *table.count;
    let diameter = 1e-3 * table.diameter_mm.value();
    let nearest = room[0] + 0.5 * diameter;
    let deepest = room[1] - 0.5 * diameter;
    if nearest > deepest {
        let remedy = "check the sizes: the section's are in m";
        return Err(table.spot.error("does not fit within the cover and the hoops", remedy));
    }
    let inset = table.inset.build(|given| inset(given, nearest, deepest))?.unwrap_or(nearest);
    let Outline::Rectangle([depth, width]) = outline.inset(inset) else {
        forbid(&[&table.along_depth], "in a round section")?;
        return Ok(Bars { count, diameter, inset, along_depth: 0 });
    };
    if count % 2 == 1 {
        return Err(table.count.error("is odd, and opposite faces must have the same bars", "give an even number"));
    }
    let along_depth = if table.along_depth.is_given() {
        table.along_depth.spot().whole(&(2..=count as u64 / 2))? as usize
    } else {
        (((count / 2) as f64 * depth / (depth + width)).round() as usize + 1).clamp(2, count / 2)
    };
    Ok(Bars { count, diameter, inset, along_depth })
}

fn inset(given: &Number, nearest: f64, deepest: f64) -> Result<f64> {
    let range = nearest - 1e-4..=deepest;
    if given.is_of_sample() {
        return given.kept_within(range);
    }
    let wanted = format!("from {} to {} m, from the outer face to the bars' centres", figure(nearest), figure(deepest));
    given.such_that(|inset| range.contains(&inset), wanted)
}

fn hoops(table: &keys::Hoops, outline: Outline, is_hollow: bool, steel: Rebar, notes: &mut Notes) -> Result<Hoops> {
    let diameter = 1e-3 * table.diameter_mm.value();
    let spacing = |given: &Number| given.kept_within(diameter..=2.0);
    let is_round = matches!(outline, Outline::Circle(_));
    match table.legs.get() {
        Some(OneOrList::List(_)) if is_round => {
            return Err(table.legs.error("must be a number, not a list", "a round section has the same legs each way"));
        }
        None if is_hollow || !is_round => notes.assume("sections.*.hoops.legs", say!(AssumedLegs), OWN_DEFAULT),
        _ => {}
    }
    if !is_hollow {
        forbid(&[&table.tie_spacing], "in a solid section, where `legs` counts the ties")?;
    } else if !table.tie_spacing.is_given() {
        notes.assume("sections.*.hoops.tie_spacing", say!(AssumedNoTies), OWN_DEFAULT);
    }
    let mut beyond = None;
    if table.confined_length.is_given() || table.spacing_beyond.is_given() {
        let length = table.confined_length.required()?.value();
        beyond = Some((length, spacing(table.spacing_beyond.required()?)?));
    }
    Ok(Hoops {
        diameter,
        spacing: spacing(&table.spacing)?,
        fym: table.fym_mpa.value().map_or(steel.fym, |fym| MPA * fym),
        legs: table.legs.value().unwrap_or([2; 2]),
        effectiveness: table.effectiveness.value(),
        tie_spacing: table.tie_spacing.build(spacing)?,
        beyond,
    })
}
