//! `[analysis]`, `[modal]` and `[output]`.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::check::Components;
use crate::code::ncsp07::LEAST_DAMPING;
use crate::solver::{self, CollapseLimits, Combination, Convergence};
use crate::study::form::{
    Choice, Key, Maybe, Number, Pair, Spot, Text, choices, key, non_negative, positive, whole, within,
};
use crate::words::Language;

choices!(enum Integrator: "newmark" => Newmark, "hht" => Hht);
choices!(enum Irregular: "reduce_q" => ReduceQ, "nonlinear" => Nonlinear);
choices!(Combination: "srss" => Srss, "cqc" => Cqc, "grouped" => Grouped);
choices!(Components: "srss" => Srss, "percent" => Percent);
choices!(Language = Language::NAMES);

#[derive(Deserialize, JsonSchema)]
pub struct Analysis {
    /// The time history steps by Newmark's method, or by that of Hilber, Hughes and Taylor.
    #[schemars(transform = key().default("newmark"))]
    pub integrator: Choice<Integrator>,
    /// This is Newmark's γ. Above 0.5 it damps the motion.
    #[schemars(transform = gamma().only(&["newmark"]))]
    pub gamma: Number,
    /// This is Newmark's β. Below γ/2, a step at which the frame would be unstable is refused.
    #[schemars(transform = within(0.05, 1.0).otherwise("(γ + ½)²/4").only(&["newmark"]))]
    pub beta: Maybe<Number>,
    /// This is HHT's α, which damps the highest modes. OpenSees' α is this plus 1.
    #[schemars(transform = alpha().only(&["hht"]))]
    pub alpha: Number,
    /// This is the time step.
    #[schemars(transform = within(1e-6, 1.0).unit("s").otherwise("At most 0.005 s and T₁/50"))]
    pub dt: Maybe<Number>,
    /// The structure vibrates freely for this long after the records end.
    #[schemars(transform = within(0.0, 10_000.0).unit("s").otherwise("0; for a building, 10 T₁ up to 20 s"))]
    pub tail: Maybe<Number>,
    /// Masses have weight. The `load` of a node acts either way.
    #[schemars(transform = key().default(true))]
    pub gravity: bool,
    /// Axial forces act on the displaced chords of the beams.
    #[schemars(transform = key().default(true))]
    pub p_delta: bool,
    /// Rayleigh's damping acts on all mass, and on the stiffness of beams and damped links.
    #[schemars(transform = key().optional())]
    pub damping: Damping,
    /// The results report this many modes.
    #[schemars(transform = whole(1, 500).default(12))]
    pub modes: usize,
    /// A time history ends as a collapse when it passes one of these limits.
    #[schemars(transform = key().optional())]
    pub collapse: Collapse,
    /// A step is in equilibrium when its relative error is below this.
    #[schemars(transform = within(1e-12, 1e-3).default(Convergence::default().tolerance))]
    pub tolerance: Number,
    /// A step is halved if it needs more iterations than this.
    #[schemars(transform = whole(1, 1000).default(Convergence::default().max_iterations))]
    pub max_iterations: usize,
    #[schemars(skip)]
    pub spot: Spot,
}

fn gamma() -> Key {
    let usual = solver::Integrator::AVERAGE_ACCELERATION.gamma;
    within(0.5, 1.0).hint(": below 0.5 the method creates energy").default(usual)
}

/// Leaves room for -1/3 rounded to a few decimals.
fn alpha() -> Key {
    within(-0.33334, 0.0).wanted("from -1/3 to 0: OpenSees' alpha less 1").default(-0.1)
}

#[derive(Deserialize, JsonSchema)]
pub struct Damping {
    /// The damping is this share of critical: 0.05 for 5 %.
    #[schemars(transform = damping_ratio().otherwise("By the code's table, or 0.05"))]
    pub ratio: Maybe<Number>,
    /// The ratio holds exactly at these two periods.
    #[schemars(transform = within(1e-4, 1000.0).unit("s").otherwise("From the structure's modes"))]
    pub periods: Maybe<[Number; 2]>,
}

fn damping_ratio() -> Key {
    non_negative().below(1.0).wanted("a share of critical damping below 1: 0.05 for 5 %")
}

#[derive(Deserialize, JsonSchema)]
pub struct Collapse {
    /// No beam's chord may turn by more than this.
    #[schemars(transform = drift().default(CollapseLimits::default().drift))]
    pub drift: Number,
    /// No node may move further than this along an axis.
    #[schemars(transform = positive().unit("m"))]
    pub displacement: Maybe<Number>,
}

fn drift() -> Key {
    within(1e-6, 1.0).hint(", as a share of a beam's length: 0.05 for 5 %")
}

#[derive(Deserialize, JsonSchema)]
pub struct Modal {
    /// The behaviour factor divides the forces along X and along Y. For a bridge it is a limit on the code's.
    #[schemars(transform = within(1.0, 8.0).only(&["bridge", "frame"]))]
    pub q: Maybe<Pair>,
    /// The modes have this share of critical damping.
    #[schemars(transform = modal_damping().otherwise("By the code's table, or 0.05"))]
    pub damping: Maybe<Number>,
    /// The modes have this share of critical damping under the frequent earthquake.
    #[schemars(transform = modal_damping().otherwise("By NCSP-07 table 4.2").only(&["bridge"]))]
    pub frequent_damping: Maybe<Number>,
    /// The modes are combined by the root of their squares, by the complete quadratic rule, or with close modes added
    /// first.
    #[schemars(transform = key().otherwise("The code's rule"))]
    pub combination: Maybe<Choice<Combination>>,
    /// The directions are combined by the root of their squares, or each with 30 % of the others.
    #[schemars(transform = key().default("srss").only(&["bridge", "frame"]))]
    pub components: Choice<Components>,
    /// An irregular bridge lowers its q, or keeps it and leaves the proof to its nonlinear analyses.
    #[schemars(transform = key().default("reduce_q").only(&["bridge"]))]
    pub irregular: Choice<Irregular>,
    #[schemars(skip)]
    pub spot: Spot,
}

fn modal_damping() -> Key {
    within(LEAST_DAMPING, 0.3).hint(", as a share of critical: 0.05 for 5 %")
}

#[derive(Deserialize, JsonSchema)]
pub struct Output {
    /// Quantities whose paths match these patterns get peaks. `*` matches any text, and `"default"` is the usual
    /// selection.
    #[schemars(transform = key().otherwise(r#"`["default"]`"#))]
    pub peaks: Maybe<Vec<Text>>,
    /// Quantities whose paths match these patterns get histories.
    #[schemars(transform = key().otherwise(r#"`["default"]`"#))]
    pub histories: Maybe<Vec<Text>>,
    /// The report is written in this language.
    #[schemars(transform = key().default("en"))]
    pub language: Choice<Language>,
}
