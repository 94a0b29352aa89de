//! The seismic action at the site.

use crate::check::Hazard;
use crate::code::{Code, Site};
use crate::notes::Notes;
use crate::text::figure;
use crate::words::say;

/// The seismic action, but for what depends on the structure.
pub struct Seismic {
    pub code: Code,
    /// Whether it is of a building of moderate importance (NCSE-02 §1.2.2).
    pub is_moderate: bool,
    pub hazard: Hazard,
    /// The site on the first of its soils, and on any others under its supports.
    pub(super) first: Site,
    pub(super) others: Vec<Site>,
    pub(super) long_plateau: Option<bool>,
    /// The same site under NCSP-07's frequent earthquake.
    pub(super) frequent: Option<Box<Self>>,
    /// d_c by the code, where the site's own spectrum replaces the code's.
    pub(super) ground_displacement: Option<f64>,
}

impl Seismic {
    pub(super) fn new(code: Code, first: Site, long_plateau: Option<bool>) -> Self {
        Self {
            code,
            is_moderate: false,
            hazard: Hazard::default(),
            first,
            others: Vec::new(),
            long_plateau,
            frequent: None,
            ground_displacement: None,
        }
    }

    /// The site as it acts on a structure of this fundamental period, if there is one.
    pub fn site(&self, fundamental_period: Option<f64>, notes: &mut Notes) -> Site {
        let mut on_soil = |site: &Site| self.with_plateau(site.clone(), fundamental_period, notes);
        let first = on_soil(&self.first);
        self.others.iter().map(on_soil).fold(first, Site::envelope)
    }

    /// Whether it is NCSP-07's frequent earthquake.
    pub fn is_frequent(&self) -> bool {
        self.first.earthquake == Some("frequent")
    }

    pub fn is_construction(&self) -> bool {
        self.first.earthquake == Some("construction")
    }

    pub fn frequent(&self) -> Option<&Self> {
        self.frequent.as_deref()
    }

    /// Whether its spectrum hangs on the structure's period.
    pub fn is_soft(&self) -> bool {
        self.long_plateau.is_none() && self.others.iter().chain([&self.first]).any(|site| site.asks_long_plateau(None))
    }

    /// d_c of NCSP-07 eq. 3.9b, which is also EN 1998-1's eq. 3.12.
    pub fn ground_displacement(&self, site: &Site) -> Option<f64> {
        site.dc.or(self.ground_displacement).or_else(|| Some(0.025 * site.ac? * site.tc? * site.td?))
    }

    fn with_plateau(&self, mut site: Site, fundamental_period: Option<f64>, notes: &mut Notes) -> Site {
        let Some(tb) = site.tb.map(figure) else {
            return site;
        };
        let asked = site.asks_long_plateau(fundamental_period);
        let clause = if self.code == Code::Ncse02 { "NCSE-02 §2.4" } else { "NCSP-07 §3.5.1.1" };
        match self.long_plateau {
            None if asked => notes.warn(say!(PlateauHeldOnSoftSoil { tb, clause })),
            None if site.asks_long_plateau(None) => {
                notes.assume("site.long_plateau", say!(AssumedShortPlateau { tb }), clause);
            }
            Some(false) if asked => notes.warn(say!(PlateauDeclined { clause })),
            _ => {}
        }
        if self.long_plateau.unwrap_or(asked) {
            site.hold_plateau();
        }
        site
    }
}
