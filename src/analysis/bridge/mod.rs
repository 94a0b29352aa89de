//! A bridge's analyses: its frames, its modal-spectral reference, and its checks.

mod variant;

pub use variant::{Assessed, Brief, Variant};

use super::pushover::{Extent, Pushover};
use super::run::{Integration, measures};
use super::{ModalSpectral, diagnosis, prepared};
use crate::check::bridge::{Compared, HingeDesign};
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

/// The time history with one bound of the properties.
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
    bounds: Vec<(Variant<'a>, Assessed)>,
}

impl<'a> Cases<'a> {
    pub fn new(nominal: &'a Variant<'a>, site: &Site, notes: &mut Notes) -> Result<Self> {
        let (assessed, mut bounds) = (nominal.assess(site, notes)?, Vec::new());
        for bound in [Bound::Lower, Bound::Upper].into_iter().filter(|_| nominal.brief.drawings.bridge.has_bounds()) {
            let mut variant = Variant::new(nominal.brief, bound)?;
            variant.structure.frame.supports = nominal.structure.frame.supports.clone();
            let assessed = variant.assess(site, notes)?;
            bounds.push((variant, assessed));
        }
        Ok(Self { nominal, assessed, bounds })
    }

    /// The time histories of each set.
    pub fn count(&self) -> usize {
        1 + self.bounds.len()
    }

    /// The longest effective period, if the bridge is isolated.
    pub fn isolated_period(&self) -> Option<f64> {
        let all = std::iter::once(&self.assessed).chain(self.bounds.iter().map(|bound| &bound.1));
        all.flat_map(Assessed::periods).reduce(f64::max).filter(|_| self.nominal.brief.drawings.bridge.is_isolated())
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
        for (variant, assessed) in &self.bounds {
            let model = prepared::model(&variant.structure, brief.analysis);
            let standing = prepared::stand(&model, &variant.structure, brief.analysis, notes)?;
            let requests = Requests { peaks: measures(peaks), gauges: assessed.gauges.clone(), ..Requests::default() };
            let outcomes = integration.run(&standing, &requests, notes);
            checks.push(Check { bound: Some(variant.bound), ..check::collapse(rule, &outcomes) });
            bounds.push(Bounded {
                bound: variant.bound,
                effective_periods: assessed.periods(),
                messages: diagnosis::endings(&outcomes, integration.settings.dt, &variant.structure),
                design: Design::of(rule, &outcomes),
                outcomes,
            });
        }
        let nominal = History { rule, gauges: &self.assessed.gauges, outcomes };
        let others = self.bounds.iter().zip(&bounds).map(|((_, assessed), Bounded { bound, outcomes, .. })| {
            (&assessed.criteria[..], History { rule, gauges: &assessed.gauges, outcomes }, Some(*bound))
        });
        checks.extend(check::judge(
            [(&self.assessed.criteria[..], nominal, bridge.has_bounds().then_some(Bound::Nominal))]
                .into_iter()
                .chain(others),
        ));

        checks.extend_from_slice(&self.assessed.wall_checks);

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
            checks.extend(pushover.iter().filter(|_| bridge.ductility == Ductility::Ductile).map(Pushover::check));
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
