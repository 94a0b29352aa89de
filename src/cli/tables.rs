//! The tables of results that several commands print.

use super::terminal::table;
use crate::analysis::{ModalSpectral, Moving, Pushover, QuickMethods};
use crate::check::Condition;
use crate::solver::{Combination, Mode, Rayleigh, Spectral, Vectors};
use crate::structure::{self, Quantity};
use crate::text::figure;

/// The hinges that a row of the pushover names.
const HINGES_NAMED: usize = 6;

fn percent(share: f64) -> String {
    format!("{:.1}", 100.0 * share)
}

/// The first `shown`; the files have them all.
pub fn modes(modes: &[Mode], damping: impl Iterator<Item = f64>, shown: usize) -> String {
    let rows = modes.iter().zip(damping).take(shown).zip(1..).map(|((mode, damping), number)| {
        [number.to_string(), figure(mode.period)]
            .into_iter()
            .chain([damping].into_iter().chain(mode.mass_share).map(percent))
            .collect()
    });
    table(&[">Mode", ">Period, s", ">Damping, %", ">Mass X, %", ">Y", ">Z"], rows)
}

pub fn moving(moving: &Moving, rayleigh: Rayleigh) -> String {
    let rows = moving.main.iter().map(|main| {
        let shares = [main.mode.damping_ratio(rayleigh), main.device_damping].into_iter().chain(main.mode.mass_share);
        [figure(main.mode.period)].into_iter().chain(shares.map(percent)).collect()
    });
    let table = table(&[">Period, s", ">Viscous damping, %", ">Devices, %", ">Mass X, %", ">Y", ">Z"], rows);
    format!("The main modes as it moves, with any devices at their secant stiffness\n{table}")
}

/// The places of the quantities with the largest value of their kind.
pub fn largest_of_each_kind(quantities: &[Quantity], values: &[f64]) -> Vec<usize> {
    structure::largest_of_each_kind(
        quantities.iter().map(|quantity| (structure::kind_of(&quantity.path), quantity.measure.units())),
        values,
    )
}

pub fn behaviour(analysis: &ModalSpectral) -> String {
    let reference = &analysis.reference;
    let basis = &analysis.reference.spectral.basis;
    let rows = [0, 1].map(|axis| {
        let mut row =
            vec![["X", "Y"][axis].into(), figure(basis.fundamental(axis).period), percent(basis.mass_share[axis])];
        row.extend([reference.q[axis], reference.ductility(axis)].map(|value| format!("{value:.2}")));
        if let Some(factor) = analysis.factors.as_ref().map(|factors| &factors[axis]) {
            let regularity = factor
                .irregularity
                .map(|p| format!("{p:.2}, {}", if factor.regular { "regular" } else { "IRREGULAR" }));
            row.extend([
                format!("{}, {} %", factor.group.name(), percent(factor.shear_share)),
                regularity.unwrap_or_default(),
            ]);
        }
        row
    });
    let header = ["Along", ">Period, s", ">Mass, %", ">q", ">mu", "Most of the shear", "p"];
    let sections = if analysis.factors.is_some() { " on gross sections" } else { "" };
    let mut text = format!(
        "Modal-spectral analysis{sections}: {}\n{}",
        self::basis(&reference.spectral),
        table(&header[..rows[0].len()], rows)
    );
    text.extend(analysis.quick.as_ref().map(quick));
    text
}

pub fn basis(Spectral { basis, combination, .. }: &Spectral) -> String {
    let vectors = if basis.vectors == Vectors::Ritz { "Ritz vectors" } else { "modes" };
    format!(
        "{} {vectors}, by {}",
        basis.modes.len(),
        match combination {
            Combination::Srss => "SRSS",
            Combination::Cqc => "CQC",
            Combination::Grouped => "SRSS of groups of close modes",
        }
    )
}

pub fn optional(value: Option<f64>) -> String {
    value.map(figure).unwrap_or_default()
}

/// Whether a method may be used; if not, the first condition in the way.
pub fn verdict_on(applicable: Option<bool>, conditions: &[Condition]) -> String {
    let first = conditions
        .iter()
        .find(|condition| condition.met == applicable)
        .map_or_else(String::new, |condition| condition.text.to_string());
    match applicable {
        Some(true) => "applicable".into(),
        Some(false) => format!("NOT APPLICABLE, which needs: {first}"),
        None => format!("applicable if {first}"),
    }
}

fn quick(quick: &QuickMethods) -> String {
    let estimates = quick.estimates.iter().filter(|estimate| estimate.along != "Z").map(|estimate| {
        let verdict = if estimate.conditions.is_empty() {
            String::new()
        } else {
            verdict_on(estimate.applicable, &estimate.conditions)
        };
        vec![
            estimate.along.into(),
            estimate.model.replace('_', " "),
            figure(estimate.period),
            figure(estimate.force),
            verdict,
        ]
    });
    let mut text = format!("\n\n{}", table(&["Along", "Annex 2", ">Period, s", ">Force, kN", ""], estimates));
    let abutments = quick.abutments.iter().map(|wall| {
        [wall.id.clone()]
            .into_iter()
            .chain([wall.thrust, Some(wall.inertia), Some(wall.deck), wall.total].map(optional))
            .collect()
    });
    if !quick.abutments.is_empty() {
        text +=
            &format!("\n\n{}", table(&["Annex 6", ">Earth and water, kN", ">Inertia", ">Deck", ">Total"], abutments));
    }
    text
}

pub fn pushover(pushes: &[Pushover]) -> String {
    let row = |push: &Pushover| {
        let mut order: Vec<_> = push.hinges.iter().take(HINGES_NAMED).map(|hinge| hinge.id.to_string()).collect();
        order.extend((push.hinges.len() > HINGES_NAMED).then(|| "…".into()));
        let ultimate = push
            .ultimate
            .as_ref()
            .map_or_else(|| format!("over {}", figure(push.furthest())), |event| figure(event.displacement));
        let peak = push.shear.iter().copied().fold(0.0, f64::max);
        vec![
            format!("{} {}", push.subject, push.direction),
            figure(push.target),
            ultimate,
            figure(peak),
            order.join(", "),
        ]
    };
    table(
        &["Pushover", ">Target, m", ">Ultimate, m", ">Peak shear, kN", "Hinges, as they form"],
        pushes.iter().map(row),
    )
}
