//! Elastic response spectra, in m/s².

use super::REFERENCE_DAMPING;

#[derive(Clone, Debug)]
pub enum Spectrum {
    /// The largest of one or more soils' horizontal and vertical shapes.
    Shapes(Vec<[Shape; 2]>),
    /// A user's own horizontal and vertical ordinates, for 5 % damping only; and the plateau of each by the code, if
    /// the study describes the site too.
    Table([Ordinates; 2], Option<[[f64; 2]; 2]>),
}

/// The four branches that all the codes share: a rise, a plateau, then 1/T and 1/T².
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The ordinate at a period of zero.
    pub ground: f64,
    /// The plateau over `ground`, at 5 % damping.
    pub plateau: f64,
    /// The periods at which the first three branches end. An infinite one never does.
    pub corners: [f64; 3],
    /// The factor on the plateau, for a damping ratio.
    pub correction: fn(f64) -> f64,
}

/// Periods that rise, each with its ordinate. Straight lines join them.
#[derive(Clone, Debug)]
pub struct Ordinates(pub Vec<(f64, f64)>);

/// NCSE-02 §2.6, NCSP-07 §3.5.1.2.
const VERTICAL_SHARE: f64 = 0.7;

/// ν of NCSE-02 §2.5.
pub(super) fn nu(damping: f64) -> f64 {
    libm::pow(REFERENCE_DAMPING / damping, 0.4)
}

impl Shape {
    /// NCSE-02 §2.3, NCSP-07 eq. 3.5, EN 1998-1 §3.2.2.2.
    fn at(&self, period: f64, damping: f64) -> f64 {
        let plateau = self.plateau * (self.correction)(damping);
        let [first, second, third] = self.corners;
        if period < first {
            return self.ground * (1.0 + (plateau - 1.0) * period / first);
        }
        self.ground * plateau * (second / period).min(1.0) * (third / period).min(1.0)
    }

    /// With the Spanish codes' vertical component.
    pub(super) fn into_spanish_spectrum(self) -> Spectrum {
        Spectrum::Shapes(vec![[self, Self { ground: VERTICAL_SHARE * self.ground, ..self }]])
    }
}

impl Ordinates {
    /// Beyond the table's ends, which fitting and checks keep within, the end's ordinate.
    fn at(&self, period: f64) -> f64 {
        let after = self.0.partition_point(|row| row.0 < period).clamp(1, self.0.len() - 1);
        let (short, low) = self.0[after - 1];
        let (long, high) = self.0[after];
        low + (high - low) * ((period - short) / (long - short)).clamp(0.0, 1.0)
    }

    pub fn vertical_by_share(&self) -> Self {
        Self(self.0.iter().map(|&(period, ordinate)| (period, VERTICAL_SHARE * ordinate)).collect())
    }
}

impl Spectrum {
    /// Along an axis; Z is axis 2.
    pub fn at(&self, axis: usize, period: f64, damping: f64) -> f64 {
        match self {
            Self::Shapes(soils) => soils.iter().map(|shapes| shapes[axis / 2].at(period, damping)).fold(0.0, f64::max),
            Self::Table(ordinates, _) => ordinates[axis / 2].at(period),
        }
    }

    /// What records along an axis must fit.
    pub fn target(&self, axis: usize, period: f64) -> f64 {
        self.at(axis, period, REFERENCE_DAMPING)
    }

    /// The shortest and the longest period that have an ordinate.
    pub fn periods(&self) -> [f64; 2] {
        match self {
            Self::Shapes(_) => [0.0, f64::INFINITY],
            Self::Table([Ordinates(rows), _], _) => [rows[0].0, rows[rows.len() - 1].0],
        }
    }

    /// Periods from 0.02 s to the `longest` that matters, and the target at each along X, Y and Z.
    pub fn drawn(&self, longest: f64) -> [Vec<f64>; 2] {
        const STEPS: u32 = 143;
        let last = self.periods()[1].min(longest.clamp(4.0, 20.0));
        let first = self.periods()[0].max(0.02).min(0.5 * last);
        let periods: Vec<_> =
            (0..=STEPS).map(|k| first * libm::pow(last / first, f64::from(k) / f64::from(STEPS))).collect();
        let targets = (0..3).flat_map(|axis| periods.iter().map(move |&period| self.target(axis, period))).collect();
        [periods, targets]
    }

    /// The peak ground acceleration, unless a table leaves it out.
    pub fn ground(&self, axis: usize) -> Option<f64> {
        (self.periods()[0] == 0.0).then(|| self.target(axis, 0.0))
    }

    /// The first and the last corner at which the ordinate is about its largest. A table's hump is no T_A, which
    /// NCSE-02 §3.6.2.2 takes from §2.3; and its T_B, which lengthens displacements, is never short of the code's.
    pub fn plateau(&self, axis: usize) -> [f64; 2] {
        let corners = self.corners(axis);
        let largest = corners.iter().map(|&period| self.target(axis, period)).fold(0.0, f64::max);
        let level = corners.into_iter().filter(|&period| self.target(axis, period) >= 0.98 * largest);
        let own = level.fold([f64::INFINITY, 0.0], |[first, last], period| [first.min(period), last.max(period)]);
        match self {
            Self::Table(_, Some(by_code)) => [by_code[axis / 2][0], by_code[axis / 2][1].max(own[1])],
            _ => own,
        }
    }

    /// Gives a table the plateau of the code's spectrum for the same site.
    pub fn take_plateau_of(&mut self, by_code: &Self) {
        if let Self::Table(_, plateau) = self {
            *plateau = Some([by_code.plateau(0), by_code.plateau(2)]);
        }
    }

    /// The periods at which the spectrum along an axis bends.
    pub fn corners(&self, axis: usize) -> Vec<f64> {
        match self {
            Self::Shapes(soils) => {
                soils.iter().flat_map(|shapes| shapes[axis / 2].corners).filter(|corner| corner.is_finite()).collect()
            }
            Self::Table(ordinates, _) => ordinates[axis / 2].0.iter().map(|row| row.0).collect(),
        }
    }
}
