//! What the solver and the checks need to know of a law without driving it.
//!
//! An `axis` counts the directions that the law couples.

use super::{Backbone, Friction, Gap, Law, Viscous, coupled_takeda, imk, takeda};

impl Law {
    /// None for a law without a yield point of its own.
    pub fn backbone(&self, axis: usize) -> Option<Backbone> {
        match *self {
            Self::Bilinear(backbone)
            | Self::CoupledBilinear(backbone)
            | Self::Takeda { backbone, .. }
            | Self::MenegottoPinto(backbone)
            | Self::BoucWen { backbone, .. }
            | Self::Imk(backbone, _) => Some(backbone),
            Self::EllipticBilinear(backbones) | Self::CoupledTakeda { backbones, .. } => Some(backbones[axis]),
            _ => None,
        }
    }

    /// The stiffness of the law's spring.
    pub fn stiffness(&self, axis: usize) -> f64 {
        match self {
            Self::Gap(gap) | Self::ShearKey(gap) | Self::Backfill(gap) => gap.stiffness,
            Self::Viscous(viscous) => viscous.stiffness,
            Self::Friction(friction) if axis < 2 => friction.stiffness,
            Self::Friction(friction) => friction.vertical_stiffness,
            Self::Fibre(hinge) => hinge.stiffness(axis),
            _ => self.backbone(axis).map_or(0.0, |backbone| backbone.stiffness),
        }
    }

    /// The steepest that the law gets.
    pub fn stiffest(&self, axis: usize) -> f64 {
        match self {
            Self::BoucWen { shape, .. } => 2.0 * shape.beta * self.stiffness(axis),
            _ => self.stiffness(axis),
        }
    }

    /// The static stiffness at zero deformation: none for an open gap or a damper.
    pub fn initial_stiffness(&self, axis: usize) -> f64 {
        match self {
            Self::Gap(gap) | Self::ShearKey(gap) | Self::Backfill(gap) if gap.gap > 0.0 => 0.0,
            Self::Viscous(_) => 0.0,
            _ => self.stiffness(axis),
        }
    }

    /// The stiffness left once it yields or slides, under a `compression` that only friction feels.
    pub fn yielded_stiffness(&self, axis: usize, compression: f64) -> Option<f64> {
        match self {
            Self::Friction(friction) if axis < 2 => Some(compression * friction.curvature),
            _ => self.backbone(axis).map(|backbone| backbone.stiffness * backbone.hardening),
        }
    }

    /// The stiffness with which `force` would unload; it sets the energy that the link stores.
    pub fn unloading_stiffness(&self, axis: usize, memory: &[f64], force: f64) -> f64 {
        let stiffness = self.stiffness(axis);
        match self {
            Self::Takeda { .. } => stiffness - takeda::softening(memory, force),
            Self::CoupledTakeda { .. } => stiffness * (1.0 - memory[coupled_takeda::SOFTENING]),
            Self::Imk(..) => stiffness * (1.0 - memory[imk::RELEASE_SOFTENING]),
            _ => self.stiffest(axis),
        }
    }

    /// The work lost between two memories, where the law knows it exactly.
    pub fn dissipated(&self, before: &[f64], after: &[f64]) -> Option<f64> {
        let (Self::Gap(gap) | Self::ShearKey(gap)) = self else {
            return None;
        };
        let widening = after.iter().sum::<f64>() - before.iter().sum::<f64>();
        Some(if widening > 0.0 { gap.strength * widening } else { 0.0 })
    }

    pub fn has_symmetric_tangent(&self) -> bool {
        self.width() == 1 || matches!(self, Self::CoupledBilinear(_) | Self::Fibre(_))
    }

    /// The law in two directions alike, if it has such a form.
    pub fn coupled(&self) -> Option<Self> {
        match *self {
            Self::Bilinear(backbone) => Some(Self::CoupledBilinear(backbone)),
            Self::Takeda { backbone, unloading } => Some(Self::CoupledTakeda { backbones: [backbone; 2], unloading }),
            Self::BoucWen { backbone, shape, .. } => Some(Self::BoucWen { backbone, shape, coupled: true }),
            _ => (self.width() == 2).then(|| self.clone()),
        }
    }

    /// The law with its forces times `factor`. For a slider, that is its friction alone.
    pub fn scaled(&self, factor: f64) -> Self {
        let mut law = self.clone();
        let scale = |Backbone { stiffness, strength, .. }: &mut Backbone| {
            (*stiffness, *strength) = (*stiffness * factor, *strength * factor)
        };
        match &mut law {
            Self::Bilinear(backbone)
            | Self::CoupledBilinear(backbone)
            | Self::Takeda { backbone, .. }
            | Self::MenegottoPinto(backbone)
            | Self::BoucWen { backbone, .. }
            | Self::Imk(backbone, _) => scale(backbone),
            Self::EllipticBilinear(backbones) | Self::CoupledTakeda { backbones, .. } => {
                backbones.iter_mut().for_each(scale)
            }
            Self::Gap(Gap { stiffness: first, strength: second, .. })
            | Self::ShearKey(Gap { stiffness: first, strength: second, .. })
            | Self::Backfill(Gap { stiffness: first, strength: second, .. })
            | Self::Viscous(Viscous { stiffness: first, coefficient: second, .. })
            | Self::Friction(Friction { fast: first, slow: second, .. }) => {
                (*first, *second) = (*first * factor, *second * factor)
            }
            Self::Fibre(hinge) => hinge.fibres_mut().for_each(|fibre| fibre.area *= factor),
        }
        law
    }
}
