//! The sizes, bars and hoops of concrete beams and columns (NCSE-02 §4.5.2.1, §4.5.3.1).

use crate::code::Site;
use crate::section::{Bars, Outline, Reinforced};
use crate::words::{Message, say};
use crate::working::{Number, Sheet, Worked};

pub(super) struct Rule {
    pub what: Message,
    /// The demand and the capacity.
    pub values: [Number; 2],
    pub units: &'static str,
}

fn of_length(what: Message, demand: Number, capacity: Number) -> Rule {
    Rule { what, values: [demand, capacity], units: "m" }
}

fn limit(sheet: Sheet, symbol: &'static str, value: f64, units: &'static str) -> Number {
    sheet.prescribed(symbol, value, units, say!(InputLimit))
}

pub(super) fn of_beam(section: Worked<Reinforced>, ductility: f64) -> Vec<Rule> {
    let (width, diameters) = match ductility {
        ..=2.0 => return Vec::new(),
        ..=3.0 => (0.20, 8.0),
        _ => (0.25, 6.0),
    };
    let sheet = section.sheet;
    let depth = section.size(0);
    let widest = (0.25 * &depth).min(diameters * section.thinnest_bar()).min(0.15);
    let mut rules = vec![
        of_length(say!(SubjectLeastWidth), limit(sheet, "b_min", width, "m"), section.size(1)),
        of_length(say!(SubjectHoopDiameter), limit(sheet, "d_w,min", 6e-3, "m"), section.hoop_diameter()),
        of_length(say!(SubjectHoopSpacing), section.hoop_spacing(), widest),
    ];
    if let Some(length) = section.confined_length() {
        rules.push(of_length(say!(SubjectConfinedLength), 2.0 * &depth, length));
        rules.push(of_length(say!(SubjectOtherHoopSpacing), section.widest_hoop_spacing(), 0.5 * depth));
    }
    rules
}

/// What a column must have at a site's acceleration. Lengths are in m.
struct ColumnLimits {
    size: f64,
    hoop_diameter: f64,
    bar_spacing: f64,
    /// Its least size over its hoops' spacing.
    hoops_to_size: f64,
    hoops_round_thin_bars: f64,
    hoops_round_thick_bars: f64,
}

const FROM_012: ColumnLimits = ColumnLimits {
    size: 0.25,
    hoop_diameter: 6e-3,
    bar_spacing: 0.20,
    hoops_to_size: 3.0,
    hoops_round_thin_bars: 0.10,
    hoops_round_thick_bars: 0.15,
};
const FROM_016: ColumnLimits = ColumnLimits {
    size: 0.30,
    hoop_diameter: 8e-3,
    bar_spacing: 0.15,
    hoops_to_size: 4.0,
    hoops_round_thin_bars: 0.07,
    hoops_round_thick_bars: 0.10,
};

pub(super) fn of_column(section: Worked<Reinforced>, site: &Site) -> Vec<Rule> {
    if !site.reaches(0.12) {
        return Vec::new();
    }
    let limits = if site.reaches(0.16) { FROM_016 } else { FROM_012 };
    let sheet = section.sheet;
    let least_size = section.outline.least_size_on(sheet);
    let by_bars =
        if section.bar_diameters()[0] > 15e-3 { limits.hoops_round_thick_bars } else { limits.hoops_round_thin_bars };
    let widest = limit(sheet, "s_max", by_bars, "m").min(&least_size / limits.hoops_to_size);
    let mut rules = vec![
        of_length(say!(SubjectLeastSize), limit(sheet, "b_min", limits.size, "m"), least_size),
        Rule { what: say!(SubjectLeastBarCount), values: bar_count(section), units: "bars" },
        of_length(say!(SubjectBarSpacing), bar_spacing(section), limit(sheet, "s_b,max", limits.bar_spacing, "m")),
        of_length(
            say!(SubjectHoopDiameter),
            limit(sheet, "d_w,min", limits.hoop_diameter, "m"),
            section.hoop_diameter(),
        ),
        of_length(say!(SubjectHoopSpacing), section.hoop_spacing(), widest),
    ];
    if let Some(length) = section.confined_length() {
        rules.push(of_length(say!(SubjectConfinedLength), 2.0 * section.size(0).max(section.size(1)), length));
    }
    if site.reaches(0.16) {
        let area = sheet.measured("A_c", section.outline.area(), "m^2", say!(InputGrossArea));
        let ratio = (section.bar_area() / area).named("ρ_L", "1");
        rules.push(Rule {
            what: say!(SubjectLeastBarRatio),
            values: [limit(sheet, "ρ_min", 0.01, "1"), ratio.clone()],
            units: "1",
        });
        rules.push(Rule {
            what: say!(SubjectLargestBarRatio),
            values: [ratio, limit(sheet, "ρ_max", 0.06, "1")],
            units: "1",
        });
    }
    rules
}

/// The least, and that of its fullest layer: in all if it is round, and else on a face.
fn bar_count(section: Worked<Reinforced>) -> [Number; 2] {
    let is_round = matches!(section.outline, Outline::Circle(_));
    let of_layer =
        |bars: &Bars| if is_round { bars.count } else { bars.along_depth.min(bars.count / 2 + 2 - bars.along_depth) };
    let count = section.bars.iter().map(of_layer).max().unwrap_or(0);
    [
        limit(section.sheet, "n_min", if is_round { 6.0 } else { 3.0 }, "bars"),
        section.sheet.measured("n", count as f64, "bars", say!(InputBarCount)),
    ]
}

/// The widest, in the layer that has them closest.
fn bar_spacing(section: Worked<Reinforced>) -> Number {
    let of_layer = section.bars.iter().map(|bars| match section.outline.inset(bars.inset) {
        Outline::Circle(diameter) => std::f64::consts::PI * diameter / bars.count as f64,
        Outline::Rectangle([depth, width]) => {
            (depth / (bars.along_depth - 1) as f64).max(width / (bars.count / 2 + 1 - bars.along_depth) as f64)
        }
    });
    section.sheet.measured("s_b", of_layer.fold(f64::INFINITY, f64::min), "m", say!(InputBarSpacing))
}
