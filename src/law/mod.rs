//! Force-deformation laws of links, one file each.
//!
//! A law is a pure function: its committed memory and a deformation go in; force, tangent and
//! new memory come out. All-zero memory is the virgin state. Within a step, force is continuous
//! and never falls as deformation grows, which the solver's line search relies on.

mod bilinear;
mod coupled_bilinear;
mod gap;
mod menegotto_pinto;
mod takeda;
#[cfg(test)]
mod tests;
mod viscous;

use crate::lanes::*;

/// `T` is `f64` in a model and [`Lanes`] in the solver, where each analysis holds its own values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Law<T = f64> {
    Bilinear(Backbone<T>),
    /// Two directions on a circular yield surface.
    CoupledBilinear(Backbone<T>),
    Takeda {
        backbone: Backbone<T>,
        unloading: T,
    },
    MenegottoPinto(Backbone<T>),
    Gap(Gap<T>),
    Viscous(Viscous<T>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Backbone<T = f64> {
    pub stiffness: T,
    pub strength: T,
    /// Post-yield stiffness as a share of `stiffness`.
    pub hardening: T,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gap<T = f64> {
    pub stiffness: T,
    /// Infinite if the contact never yields.
    pub strength: T,
    pub gap: T,
    /// +1 or -1: the sign of the deformation that closes the gap.
    pub side: T,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viscous<T = f64> {
    pub stiffness: T,
    pub coefficient: T,
    pub exponent: T,
}

/// What a law gives back, in slices that the caller owns.
pub struct Response<'a, S: Simd> {
    pub force: &'a mut [Lanes<S>],
    /// Row by row, `width` × `width`.
    pub tangent: &'a mut [Lanes<S>],
    pub memory: &'a mut [Lanes<S>],
}

impl<T: Copy> Law<T> {
    /// The number of directions that the law couples.
    #[inline(always)]
    pub fn width(&self) -> usize {
        match self {
            Self::CoupledBilinear(_) => 2,
            _ => 1,
        }
    }

    /// The number of values that the law remembers.
    #[inline(always)]
    pub fn memory(&self) -> usize {
        match self {
            Self::Bilinear(_) => bilinear::MEMORY,
            Self::CoupledBilinear(_) => coupled_bilinear::MEMORY,
            Self::Takeda { .. } => takeda::MEMORY,
            Self::MenegottoPinto(_) => menegotto_pinto::MEMORY,
            Self::Gap(_) => gap::MEMORY,
            Self::Viscous(_) => viscous::MEMORY,
        }
    }

    pub fn backbone(&self) -> Option<Backbone<T>> {
        match *self {
            Self::Bilinear(backbone)
            | Self::CoupledBilinear(backbone)
            | Self::Takeda { backbone, .. }
            | Self::MenegottoPinto(backbone) => Some(backbone),
            Self::Gap(_) | Self::Viscous(_) => None,
        }
    }

    /// The stiffness of the law's spring: no tangent exceeds it.
    pub fn stiffness(&self) -> T {
        match *self {
            Self::Bilinear(backbone)
            | Self::CoupledBilinear(backbone)
            | Self::Takeda { backbone, .. }
            | Self::MenegottoPinto(backbone) => backbone.stiffness,
            Self::Gap(gap) => gap.stiffness,
            Self::Viscous(viscous) => viscous.stiffness,
        }
    }
}

impl Law {
    /// The static stiffness at zero deformation: none for an open gap or a damper.
    pub fn initial_stiffness(&self) -> f64 {
        match self {
            Self::Gap(Gap { gap, .. }) if *gap > 0.0 => 0.0,
            Self::Viscous(_) => 0.0,
            _ => self.stiffness(),
        }
    }

    /// The same law in every lane.
    pub fn splat<S: Simd>(&self, simd: S) -> Law<Lanes<S>> {
        let all = |value| splat(simd, value);
        let all_of = |backbone: Backbone| Backbone {
            stiffness: all(backbone.stiffness),
            strength: all(backbone.strength),
            hardening: all(backbone.hardening),
        };
        match *self {
            Self::Bilinear(backbone) => Law::Bilinear(all_of(backbone)),
            Self::CoupledBilinear(backbone) => Law::CoupledBilinear(all_of(backbone)),
            Self::MenegottoPinto(backbone) => Law::MenegottoPinto(all_of(backbone)),
            Self::Takeda { backbone, unloading } => {
                Law::Takeda { backbone: all_of(backbone), unloading: all(unloading) }
            }
            Self::Gap(gap) => Law::Gap(Gap {
                stiffness: all(gap.stiffness),
                strength: all(gap.strength),
                gap: all(gap.gap),
                side: all(gap.side),
            }),
            Self::Viscous(viscous) => Law::Viscous(Viscous {
                stiffness: all(viscous.stiffness),
                coefficient: all(viscous.coefficient),
                exponent: all(viscous.exponent),
            }),
        }
    }
}

impl<S: Simd> Law<Lanes<S>> {
    /// The response to `deformation`, reached from `memory` in `dt` seconds (infinite if static).
    #[inline(always)]
    pub fn respond(&self, memory: &[Lanes<S>], deformation: &[Lanes<S>], dt: f64, out: Response<S>) {
        let d = deformation[0];
        match self {
            Self::Bilinear(law) => out.set(bilinear::respond(law, recall(memory), d)),
            Self::Takeda { backbone, unloading } => out.set(takeda::respond(backbone, *unloading, recall(memory), d)),
            Self::MenegottoPinto(law) => out.set(menegotto_pinto::respond(law, recall(memory), d)),
            Self::Gap(law) => out.set(gap::respond(law, recall(memory), d)),
            Self::Viscous(law) => out.set(viscous::respond(law, recall(memory), d, dt)),
            Self::CoupledBilinear(law) => {
                let (force, tangent, memory) = coupled_bilinear::respond(law, recall(memory), recall(deformation));
                out.force[..2].copy_from_slice(&force);
                out.tangent[..4].copy_from_slice(&tangent);
                out.memory[..memory.len()].copy_from_slice(&memory);
            }
        }
    }

    /// The stiffness with which `force` would unload; it sets the energy that the link stores.
    pub fn unloading_stiffness(&self, memory: &[Lanes<S>], force: Lanes<S>) -> Lanes<S> {
        match self {
            Self::Takeda { backbone, .. } => takeda::unloading_stiffness(backbone, recall(memory), force),
            _ => self.stiffness(),
        }
    }
}

/// Force, tangent and new memory of a law of one direction.
type Uniaxial<S, const N: usize> = (Lanes<S>, Lanes<S>, [Lanes<S>; N]);

impl<S: Simd> Response<'_, S> {
    #[inline(always)]
    fn set<const N: usize>(self, (force, tangent, memory): Uniaxial<S, N>) {
        self.force[0] = force;
        self.tangent[0] = tangent;
        self.memory[..N].copy_from_slice(&memory);
    }
}

#[inline(always)]
fn recall<T: Copy, const N: usize>(values: &[T]) -> [T; N] {
    let mut array = [values[0]; N];
    array.copy_from_slice(&values[..N]);
    array
}
