//! How the strength of an artificial earthquake grows and fades. Times are shares of its duration.

const RISE: f64 = 0.1;
const STATIONARY: f64 = 0.5;
/// The share of its full strength that a decaying envelope keeps at the end.
const REMNANT: f64 = 0.04;
/// The time over which that remnant is faded out.
const FADE: f64 = 0.04;
/// When Saragoni and Hart's envelope peaks.
const CREST: f64 = 0.3;
/// It has no level part: it counts as stationary while above this share of its peak.
const STRONG: f64 = 0.75;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Envelope {
    /// A straight rise, a stationary part and a straight fall.
    Trapezoidal,
    /// A quadratic rise, a stationary part and an exponential decay (Jennings, Housner and Tsai, 1968).
    JenningsHousner,
    /// A power of time under an exponential decay (Saragoni and Hart, 1974).
    SaragoniHart,
}

impl Envelope {
    pub const NAMES: [(&str, Self); 3] = [
        ("trapezoidal", Self::Trapezoidal),
        ("jennings_housner", Self::JenningsHousner),
        ("saragoni_hart", Self::SaragoniHart),
    ];

    /// The share of the duration at full strength.
    pub fn stationary_share(self) -> f64 {
        match self {
            Self::SaragoniHart => {
                self.sample(1000).iter().filter(|&&strength| strength >= STRONG).count() as f64 / 1000.0
            }
            _ => STATIONARY,
        }
    }

    pub(super) fn sample(self, samples: usize) -> Vec<f64> {
        (0..samples).map(|k| self.at(k as f64 / (samples - 1) as f64)).collect()
    }

    fn at(self, time: f64) -> f64 {
        let risen = (time / RISE).min(1.0);
        let decayed = ((time - RISE - STATIONARY) / (1.0 - RISE - STATIONARY)).clamp(0.0, 1.0);
        let fade = ((1.0 - time) / FADE).min(1.0);
        match self {
            Self::Trapezoidal => risen * (1.0 - decayed),
            Self::JenningsHousner => risen * risen * libm::pow(REMNANT, decayed) * fade,
            Self::SaragoniHart => {
                let hump = |time: f64| time / CREST * libm::exp(1.0 - time / CREST);
                libm::pow(hump(time), libm::log(REMNANT) / libm::log(hump(1.0))) * fade
            }
        }
    }
}
