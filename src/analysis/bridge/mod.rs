//! A bridge's analyses: its frames, its modal-spectral reference, and its checks.

mod variant;

pub use variant::{Assessed, Brief, Variant};

use super::moving::Moving;
use super::pushover::{Extent, Pushover};
use super::run::{Integration, measures};
use super::{ModalSpectral, diagnosis, prepared};
use crate::check::bridge::{Compared, HingeDesign, is_of_link};
use crate::check::{self, Check, Design, History};
use crate::code::Site;
use crate::error::Result;
use crate::notes::Notes;
use crate::solver::{Ending, Outcome, Requests, Standing};
use crate::structure::Quantity;
use crate::structure::bridge::{Bound, Ductility};

/// What a run finds of a bridge, besides its checks.
pub struct Findings {
    pub ductility: Ductility,
    pub isolated: bool,
    pub spectral: ModalSpectral,
    pub hinges: Vec<HingeDesign>,
    pub comparison: Vec<Compared>,
    pub pushover: Vec<Pushover>,
    pub bounds: Vec<Bounded>,
}

impl Findings {
    /// In a ductile bridge, the most that a hinge's probable moment is over M_o.
    pub fn beyond_overstrength(&self) -> Option<f64> {
        let ratios = self.hinges.iter().filter_map(HingeDesign::beyond_overstrength);
        ratios.reduce(f64::max).filter(|_| self.ductility == Ductility::Ductile)
    }
}

/// The time history with one bound of the properties, or with the seismic links alone.
pub struct Bounded {
    pub bound: Bound,
    /// The fundamental ones of the modal-spectral analysis, along X and Y.
    pub effective_periods: [f64; 2],
    pub outcomes: Vec<Outcome>,
    pub messages: Vec<Option<String>>,
    pub design: Option<Design>,
}

/// The bridge with its nominal properties and with each bound, ready for the time history.
pub struct Cases<'a> {
    pub nominal: &'a Variant<'a>,
    pub assessed: Assessed,
    bounds: Vec<(Variant<'a>, Assessed, Moving)>,
}

impl<'a> Cases<'a> {
    /// `ratio` is the time history's damping.
    pub fn new(
        nominal: &'a Variant<'a>,
        moving: impl Iterator<Item = (Variant<'a>, Moving)>,
        site: &Site,
        ratio: f64,
        notes: &mut Notes,
    ) -> Result<Self> {
        let (assessed, mut bounds) = (nominal.assess(site, notes)?, Vec::new());
        for (variant, moving) in moving {
            let assessed = variant.assess(site, notes)?;
            bounds.push((variant, assessed, moving));
        }
        if nominal.brief.drawings.bridge.has_aided_links() && !nominal.brief.is_frequent() {
            let variant = nominal.with(Bound::LinksAlone)?;
            let mut assessed = variant.assess_as(false, site, &mut Notes::default())?;
            assessed.criteria.retain(is_of_link);
            assessed.gauges = check::gauges_of(assessed.criteria.iter().map(|criterion| &criterion.demand));
            let moving = Moving::of(&variant.structure, nominal.brief.analysis, site, ratio)?;
            bounds.push((variant, assessed, moving));
        }
        Ok(Self { nominal, assessed, bounds })
    }

    /// The time histories of each set.
    pub fn count(&self) -> usize {
        1 + self.bounds.len()
    }

    /// How it moves with its lower and its upper properties.
    pub fn bounds_moving(&self) -> impl Iterator<Item = &Moving> {
        self.bounds.iter().filter(|bound| bound.0.bound != Bound::LinksAlone).map(|bound| &bound.2)
    }

    /// Runs the bounds and the pushover. `outcomes` are the nominal ones, with the `peaks` of these quantities.
    pub fn conclude(
        self,
        standing: &Standing,
        integration: &Integration,
        outcomes: &[Outcome],
        peaks: &[Quantity],
        notes: &mut Notes,
    ) -> Result<(Findings, Vec<Check>)> {
        let (brief, rule) = (self.nominal.brief, &integration.rule);
        let (bridge, mut checks, mut bounds) = (&brief.drawings.bridge, Vec::new(), Vec::new());
        for (variant, assessed, moving) in &self.bounds {
            let model = prepared::model(&variant.structure, brief.analysis);
            let standing = prepared::stand(&model, &variant.structure, brief.analysis, notes)?;
            let requests = Requests { peaks: measures(peaks), gauges: assessed.gauges.clone(), ..Requests::default() };
            let periods = || moving.damping_periods(moving.modes.vertical_period);
            let damped = integration.damped_at(brief.analysis.damping_periods.unwrap_or_else(periods));
            let outcomes = damped.run(&standing, &requests, notes);
            let collapse = Check { bound: Some(variant.bound), ..check::collapse(rule, &outcomes) };
            checks.extend((variant.bound != Bound::LinksAlone).then_some(collapse));
            bounds.push(Bounded {
                bound: variant.bound,
                effective_periods: assessed.periods(),
                messages: diagnosis::endings(&outcomes, integration.settings.dt, &variant.structure),
                design: Design::of(rule, &outcomes),
                outcomes,
            });
        }
        let nominal = History { rule, gauges: &self.assessed.gauges, outcomes };
        let others = self.bounds.iter().zip(&bounds).map(|((_, assessed, _), Bounded { bound, outcomes, .. })| {
            (&assessed.criteria[..], History { rule, gauges: &assessed.gauges, outcomes }, Some(*bound))
        });
        checks.extend(check::judge(
            [(&self.assessed.criteria[..], nominal, bridge.has_bounds().then_some(Bound::Nominal))]
                .into_iter()
                .chain(others),
        ));

        checks.extend_from_slice(&self.assessed.checks);

        let mut pushover = Vec::new();
        if brief.is_frequent() {
            checks.push(Check::not_made(
                "ultimate",
                "NCSP-07 §5.3",
                "the checks under the ultimate earthquake".into(),
                "site.earthquake = \"ultimate\"",
            ));
        } else if bridge.ductility != Ductility::Elastic {
            pushover = self.nominal.push(standing, &self.assessed, Extent::default());
            let checked = pushover.iter().filter(|_| bridge.ductility == Ductility::Ductile);
            checks.extend(checked.map(|push| push.check(self.assessed.forced_drift)));
        }
        let finished = outcomes.iter().all(|outcome| outcome.ending == Ending::Ok);
        let comparison = self.assessed.comparisons.iter().map(|row| row.made(nominal, finished)).collect();
        let Assessed { spectral, capacities, .. } = self.assessed;
        let findings = Findings {
            ductility: bridge.ductility,
            isolated: bridge.is_isolated(),
            spectral,
            hinges: capacities.hinges.concat(),
            comparison,
            pushover,
            bounds,
        };
        Ok((findings, checks))
    }
}
