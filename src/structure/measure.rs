//! What a quantity measures.

/// Nodes, links and beams are given by their position in the frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Measure {
    /// Relative to the ground.
    Displacement {
        node: usize,
        direction: usize,
    },
    /// Absolute.
    Acceleration {
        node: usize,
        direction: usize,
    },
    /// The force of a support on the structure.
    Reaction {
        node: usize,
        direction: usize,
    },
    LinkDeformation {
        link: usize,
        direction: usize,
    },
    LinkForce {
        link: usize,
        direction: usize,
    },
    /// On local axes.
    EndForce {
        beam: usize,
        end: usize,
        direction: usize,
    },
    Sum {
        index: usize,
        nature: Nature,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Nature {
    Length,
    Rotation,
    Force,
    Acceleration,
}

impl Measure {
    pub fn units(self) -> &'static str {
        let (direction, units) = match self {
            Self::Acceleration { .. } | Self::Sum { nature: Nature::Acceleration, .. } => return "m/s^2",
            Self::Sum { nature: Nature::Length, .. } => return "m",
            Self::Sum { nature: Nature::Rotation, .. } => return "rad",
            Self::Sum { nature: Nature::Force, .. } => return "kN",
            Self::Displacement { direction, .. } | Self::LinkDeformation { direction, .. } => (direction, ["m", "rad"]),
            Self::Reaction { direction, .. } | Self::LinkForce { direction, .. } | Self::EndForce { direction, .. } => {
                (direction, ["kN", "kN m"])
            }
        };
        units[direction / 3]
    }

    pub fn has_peak_by_default(self) -> bool {
        !matches!(self, Self::Acceleration { .. } | Self::Reaction { .. })
    }

    pub fn has_history_by_default(self) -> bool {
        self.has_residual() || matches!(self, Self::LinkForce { .. } | Self::Sum { .. })
    }

    pub fn has_residual(self) -> bool {
        matches!(
            self,
            Self::Displacement { direction: 0..3, .. }
                | Self::LinkDeformation { .. }
                | Self::Sum { nature: Nature::Length, .. }
        )
    }

    pub fn is_motion(self) -> bool {
        matches!(self.units(), "m" | "rad")
    }
}
