//! What makes a hinge ductile: its steel, its confinement and its compactness (NCSP-07 §5.2, §5.3.1.3, §6.2).
//!
//! §6.2 names its subjects and leaves the figures to the EHE. EN 1998-2 §6.2 stands in.

use super::hinge::WorkedHinge;
use super::layout::{SLIGHT, TAGS};
use super::{Case, Member};
use crate::check::Criterion;
use crate::check::criterion::part_of;
use crate::section::{Material, Rebar, Reinforced};
use crate::structure::bridge::Ductility;
use crate::words::{Message, say};
use crate::working::{Number, Worked};

const CONFINEMENT: &str = "NCSP-07 §6.2";
/// A hollow section's wall is no more slender than this,
const WALL_SLENDERNESS: f64 = 8.0;
/// and needs no confinement up to this η_k.
const LIGHTLY_LOADED: f64 = 0.2;
/// Between the legs of hoops, in m.
const LEG_SPACING: f64 = 0.2;
/// The least and the largest ratio of a yielding pier's longitudinal bars.
const BARS: [f64; 2] = [0.005, 0.06];
/// The high-ductility grades' least f_max over f_y.
const HARDENING: f64 = 1.15;

/// A concrete column.
struct Detailed<'a> {
    case: &'a Case<'a>,
    member: Member<'a>,
    section: Worked<'a, Reinforced>,
    /// At the base, which has the most compression.
    hinge: &'a WorkedHinge,
}

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (member, hinges) in case.columns() {
        let dissipates = case.layout.dissipates(member.support);
        match &member.pier.section.material {
            Material::Concrete(section) => {
                let column = Detailed { case, member, section: case.sheet.of(section), hinge: &hinges[0] };
                criteria.extend(column.of_bars());
                if dissipates {
                    criteria.extend(column.of_ratio());
                    criteria.extend(column.of_hoops());
                    criteria.extend((0..2).filter_map(|axis| column.of_legs(axis)).flatten());
                    criteria.extend(column.of_wall());
                }
            }
            Material::Steel(steel) if dissipates => {
                let subject = part_of(&member.support.id, say!(SubjectPlateSlenderness));
                let values = case.sheet.of(steel).slenderness();
                criteria.push(Criterion::fixed("compactness", "NCSP-07 §5.3.1.3", subject, values, "1"));
            }
            Material::Steel(_) => {}
        }
    }
    criteria
}

impl Detailed<'_> {
    fn rule(&self, kind: &'static str, what: Message, values: [Number; 2], units: &'static str) -> Criterion {
        Criterion::fixed(kind, CONFINEMENT, part_of(&self.member.support.id, what), values, units)
    }

    fn limit(&self, symbol: &'static str, value: f64, units: &'static str) -> Number {
        self.case.sheet.prescribed(symbol, value, units, say!(InputLimit))
    }

    /// §5.2 holds for every behaviour. The limits are the grades' own, which rounding must not fail.
    fn of_bars(&self) -> [Criterion; 2] {
        let rule = |what: Message, needed: Number, own: Number| {
            let is_at_limit =
                own.value() != needed.value() && (own.value() - needed.value()).abs() < 1e-3 * needed.value();
            let own = if is_at_limit { own.clamp(&needed, &needed) } else { own };
            Criterion::fixed(
                "steel_ductility",
                "NCSP-07 §5.2",
                part_of(&self.member.support.id, what),
                [needed, own],
                "1",
            )
        };
        let sheet = self.case.sheet;
        let ductile = sheet.prescribed("ε_max,k", Rebar::DUCTILE_STRAIN, "1", say!(InputDuctileStrain));
        let strain = sheet.given("ε_max", self.section.steel.eps_max, "1", say!(InputBarStrain));
        [
            rule(say!(SubjectBarStrain), Rebar::REDUCTION * ductile, strain),
            rule(
                say!(SubjectBarHardening),
                self.limit("k_min", HARDENING, "1"),
                self.section.fmax() / self.section.fym(),
            ),
        ]
    }

    fn bar_ratio(&self) -> Number {
        (self.section.bar_area() / self.case.section(self.member).area()).named("ρ_L", "1")
    }

    /// Too few bars leave one crack to take all the rotation, and too many crush the concrete first.
    fn of_ratio(&self) -> [Criterion; 2] {
        [
            self.rule(
                "detailing",
                say!(SubjectLeastBarRatio),
                [self.limit("ρ_min", BARS[0], "1"), self.bar_ratio()],
                "1",
            ),
            self.rule(
                "detailing",
                say!(SubjectLargestBarRatio),
                [self.bar_ratio(), self.limit("ρ_max", BARS[1], "1")],
                "1",
            ),
        ]
    }

    fn of_hoops(&self) -> Vec<Criterion> {
        let section = self.section;
        let mut rules = Vec::new();
        let is_confined = section.wall.is_none() || self.hinge.axial_ratio.value() > LIGHTLY_LOADED;
        if is_confined || self.member.pier.confinement.is_some() {
            rules.push(self.rule(
                "confinement",
                say!(SubjectHoopRatio),
                [self.needed_hoop_ratio(), self.hoop_ratio()],
                "1",
            ));
        }
        // Bars that harden less buckle sooner.
        let diameters = (2.5 * section.fmax() / section.fym() + 2.25).clamp(5.0, 6.0);
        let mut widest = diameters.named("δ", "1").citing("EN 1998-2 §6.2.2") * section.thinnest_bar();
        if section.wall.is_none() {
            widest = widest.min(section.least_core_size() / 5.0);
        }
        rules.push(self.rule("confinement", say!(SubjectHoopSpacing), [section.hoop_spacing(), widest], "m"));
        if let Some(length) = section.confined_length() {
            rules.push(self.rule("confinement", say!(SubjectConfinedLength), [self.length_to_confine(), length], "m"));
        }
        rules
    }

    /// None in a solid circle.
    fn of_legs(&self, axis: usize) -> Option<[Criterion; 2]> {
        let section = self.section;
        let sheet = self.case.sheet;
        let spacing = sheet.measured("s_T", section.leg_spacing(axis)?, "m", say!(InputLegSpacing));
        let restrained = sheet.measured("ΣA_s", section.restrained_area(axis)?, "m^2", say!(InputRestrainedArea));
        let legs = match section.wall {
            Some(_) => say!(SubjectWallTies),
            None if axis == 0 => say!(SubjectLongitudinalLegs),
            None => say!(SubjectTransverseLegs),
        };
        // A wall without ties has nothing to hold its bars.
        let has_legs = section.wall.is_none() || section.hoops.tie_spacing.is_some();
        let leg = if has_legs { section.hoop_area(axis) / section.legs(axis) } else { Number::default() };
        let needed = 1e6 * (restrained * section.fym() / (1.6 * section.hoop_fym()));
        let areas = [needed.named("a_t,min", "mm^2/m").citing("EN 1998-2 eq. 6.10"), 1e6 * (leg / &spacing)];
        Some([
            self.rule(
                "confinement",
                part_of(&legs, say!(SubjectLegSpacing)),
                [spacing, self.limit("s_T,max", LEG_SPACING, "m")],
                "m",
            ),
            self.rule("confinement", part_of(legs, say!(SubjectAgainstBarBuckling)), areas, "mm^2/m"),
        ])
    }

    fn of_wall(&self) -> Option<Criterion> {
        let wall = self.section.wall_thickness(self.section.wall?);
        let clear = self.section.size(0).max(self.section.size(1)) - 2.0 * &wall;
        let values = [clear / wall, self.limit("λ_max", WALL_SLENDERNESS, "1")];
        Some(self.rule("compactness", say!(SubjectWallSlenderness), values, "1"))
    }

    /// f_yd over f_cd, from a `mean` yield stress.
    fn over_concrete(&self, mean: Number) -> Number {
        let factors = self.case.layout.rules.factors;
        mean / Rebar::MEAN / factors.on_steel(self.case.sheet) / self.section.fcd(factors)
    }

    fn needed_hoop_ratio(&self) -> Number {
        const CLAUSE: &str = "EN 1998-2 §6.2.1.4";
        let Self { case, member, section, hinge } = *self;
        if let Some(given) = member.pier.confinement {
            return case.sheet.given("ω_wd,req", given, "1", say!(InputNeededConfinement));
        }
        let (slope, least) =
            if case.layout.bridge.ductility == Ductility::Ductile { (0.37, 0.18) } else { (0.28, 0.12) };
        let needed = slope * &hinge.axial_ratio * case.section(member).area() / section.core_area()
            + 0.13 * self.over_concrete(section.fym()) * (self.bar_ratio() - 0.01);
        let needed = needed.named("ω_w,req", "1").citing(CLAUSE);
        let needed = if section.has_round_core() { (1.4 * needed).max(least) } else { needed.max(least / 1.5) };
        needed.named("ω_wd,req", "1").citing(CLAUSE)
    }

    fn hoop_ratio(&self) -> Number {
        let [first, second] = self.section.hoop_ratios();
        let least = if self.section.has_round_core() { first } else { first.min(second) };
        (least * self.over_concrete(self.section.hoop_fym())).named("ω_wd", "1")
    }

    /// L_h of figure 5.1, and no less than EN 1998-2 §6.2.1.5 asks.
    fn length_to_confine(&self) -> Number {
        let Self { case, member, section, hinge } = *self;
        let along = |axis: usize| {
            let span = &hinge.geometry[axis].shear_span;
            let factor = if hinge.axial_ratio.value() > 0.3 { 1.5 } else { 1.0 };
            let least =
                (factor * section.size(axis).max(0.2 * span)).named("L_h,min", "m").citing("EN 1998-2 §6.2.1.5");
            let yielded = span * (1.0 - &hinge.design_moment[axis] / hinge.overstrength_moment[axis].guarded(1e-9));
            least.max(yielded).named("L_h", "m").citing("NCSP-07 §5.3.1.3").tagged(TAGS[axis])
        };
        let held = (0..2).filter(|&axis| member.support.held_share(axis) > SLIGHT);
        Number::governing(held.map(along)).min(member.height(case.sheet))
    }
}
