//! A bridge with its nominal properties and with each bound, ready for the time history.

use super::design::{Detail, SpectralDesign};
use super::frame::BridgeFrame;
use crate::analysis::case::{AnalysisCase, CaseName};
use crate::analysis::moving::{Moving, UnderEarthquake};
use crate::analysis::pushover::{Body, Extent, Pusher, Pushover, Yielding};
use crate::check;
use crate::check::bridge::is_of_link;
use crate::error::Result;
use crate::notes::Notes;
use crate::solver::Standing;
use crate::structure::bridge::{Bound, Segment};
use crate::words::say;
use crate::working::Sheet;

pub struct BridgeModel {
    pub nominal: BridgeFrame,
    pub design: SpectralDesign,
    pub(super) bounds: Vec<BoundModel>,
}

/// The bridge with one bound of its properties, or with its seismic links alone.
pub(super) struct BoundModel {
    pub frame: BridgeFrame,
    pub design: SpectralDesign,
    moving: Moving,
}

impl BridgeModel {
    /// `shaken` has the nominal frame and then the `bounds`. `ratio` is the time history's damping.
    pub fn new(
        nominal: BridgeFrame,
        bounds: Vec<BridgeFrame>,
        shaken: &UnderEarthquake,
        ratio: f64,
        notes: &mut Notes,
    ) -> Result<Self> {
        let site = &shaken.site;
        let design = SpectralDesign::new(&nominal, Detail::Full, Sheet::Recording, site, notes)?;
        let mut models = Vec::new();
        for (frame, moving) in bounds.into_iter().zip(&shaken.cases[1..]) {
            let design = SpectralDesign::new(&frame, Detail::Full, Sheet::Recording, site, notes)?;
            models.push(BoundModel { frame, design, moving: moving.clone() });
        }
        if nominal.study.bridge().has_aided_links() && !nominal.study.is_frequent() {
            let frame = nominal.with(Bound::LinksAlone)?;
            let mut design =
                SpectralDesign::new(&frame, Detail::TimeHistoryOnly, Sheet::Recording, site, &mut Notes::default())?;
            design.criteria.retain(is_of_link);
            design.gauges = check::gauges_of(design.criteria.iter().map(|criterion| &criterion.demand));
            let moving = Moving::of(&frame.structure, &nominal.study.analysis, site, ratio)?;
            models.push(BoundModel { frame, design, moving });
        }
        Ok(Self { nominal, design, bounds: models })
    }

    /// How it moves with its lower and its upper properties.
    pub fn bounds_moving(&self) -> impl Iterator<Item = &Moving> {
        self.bounds.iter().filter(|model| model.frame.bound != Bound::LinksAlone).map(|model| &model.moving)
    }

    pub fn has_bounds(&self) -> bool {
        !self.bounds.is_empty()
    }

    pub fn cases(&self) -> Vec<AnalysisCase> {
        let given = self.nominal.study.analysis.damping_periods;
        let case = |BoundModel { frame, design, moving }: &BoundModel| AnalysisCase {
            name: CaseName::Bound(frame.bound),
            structure: frame.structure.clone(),
            gauges: design.gauges.clone(),
            damping_periods: given.or_else(|| Some(moving.damping_periods(moving.modes.vertical_period))),
        };
        self.bounds.iter().map(case).collect()
    }

    /// Each length of deck. `standing` is that of the nominal structure.
    pub fn push(&self, standing: &Standing, extent: Extent) -> Vec<Pushover> {
        let layout = self.nominal.layout();
        let mut hinges = Vec::new();
        for (member, designs) in layout.members().zip(&self.design.capacities.hinges) {
            for (end, design) in member.column.ends.iter().zip(designs) {
                hinges.push(Yielding {
                    id: end.id.clone(),
                    yields: end.rotation_gauge(design.yield_rotation, 1.0),
                    exhausted: Some(end.rotation_gauge(design.allowed_rotation(layout.rules.rotation_factor), 1.0)),
                });
            }
        }
        let segments = &layout.anatomy.segments;
        let body = |segment: &Segment| {
            let first = &layout.bridge.supports[*segment.supports.start()].id;
            let last = &layout.bridge.supports[*segment.supports.end()].id;
            let name = if segments.len() > 1 { say!(PushedLength { first, last }) } else { say!(PushedDeck) };
            Body { name, nodes: segment.nodes.clone() }
        };
        let pusher = Pusher {
            standing,
            spectral: &self.design.spectral.reference.spectral,
            hinges,
            limits: self.nominal.study.analysis.collapse,
        };
        pusher.all(&segments.iter().map(body).collect::<Vec<_>>(), extent)
    }
}
