//! Force-deformation laws of links, one file each.
//!
//! A law is a pure function: its committed memory and a deformation go in; force, tangent and
//! new memory come out. All-zero memory is the virgin state. Within a step, force is continuous.

/// Declares a law's parameters, and `map`, which converts each of them.
macro_rules! parameters {
    ($(#[$about:meta])* $name:ident { $($(#[$note:meta])* $field:ident),* $(,)? }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub struct $name<T = f64> { $($(#[$note])* pub $field: T),* }

        impl<T> $name<T> {
            pub(in crate::law) fn map<U>(self, convert: &mut impl FnMut(T) -> U) -> $name<U> {
                $name { $($field: convert(self.$field)),* }
            }
        }
    };
}

mod backbone;
mod backfill;
mod bilinear;
mod bouc_wen;
mod concrete;
mod coupled_bilinear;
mod coupled_takeda;
mod dual;
mod fibre;
mod friction;
mod gap;
mod imk;
mod menegotto_pinto;
mod properties;
mod response;
mod specimen;
mod takeda;
#[cfg(test)]
mod tests;
mod viscous;

pub use backbone::Backbone;
pub use bouc_wen::BoucWen;
pub use concrete::Concrete;
pub use fibre::{Fibre, FibreHinge};
pub use friction::Friction;
pub use gap::Gap;
pub use imk::Imk;
pub use response::Response;
pub use specimen::Specimen;
pub use viscous::Viscous;

use crate::lanes::*;
use response::recall;

/// `T` is `f64` in a model and [`Lanes`] in the solver, where each analysis holds its own values.
#[derive(Clone, Debug, PartialEq)]
pub enum Law<T = f64> {
    Bilinear(Backbone<T>),
    /// Two directions on a circular yield surface.
    CoupledBilinear(Backbone<T>),
    /// The same where the two differ in stiffness or strength.
    EllipticBilinear([Backbone<T>; 2]),
    Takeda {
        backbone: Backbone<T>,
        unloading: T,
    },
    CoupledTakeda {
        backbones: [Backbone<T>; 2],
        unloading: T,
    },
    MenegottoPinto(Backbone<T>),
    BoucWen {
        backbone: Backbone<T>,
        shape: BoucWen<T>,
        coupled: bool,
    },
    Imk(Backbone<T>, Imk<T>),
    Gap(Gap<T>),
    /// A gap on each side.
    ShearKey(Gap<T>),
    Backfill(Gap<T>),
    Viscous(Viscous<T>),
    /// Along x, y and z.
    Friction(Friction<T>),
    /// Along z, and about x and y.
    Fibre(Box<FibreHinge<T>>),
}

impl<T> Law<T> {
    /// The number of directions that the law couples.
    pub fn width(&self) -> usize {
        match self {
            Self::CoupledBilinear(_) | Self::EllipticBilinear(_) | Self::CoupledTakeda { .. } => 2,
            Self::BoucWen { coupled: true, .. } => 2,
            Self::Friction(_) | Self::Fibre(_) => 3,
            _ => 1,
        }
    }

    /// The number of values that the law remembers.
    pub fn memory(&self) -> usize {
        match self {
            Self::Bilinear(_) => bilinear::MEMORY,
            Self::CoupledBilinear(_) | Self::EllipticBilinear(_) => coupled_bilinear::MEMORY,
            Self::Takeda { .. } => takeda::MEMORY,
            Self::CoupledTakeda { .. } => coupled_takeda::MEMORY,
            Self::MenegottoPinto(_) => menegotto_pinto::MEMORY,
            Self::BoucWen { .. } => bouc_wen::MEMORY,
            Self::Imk(..) => imk::MEMORY,
            Self::Gap(_) => gap::MEMORY,
            Self::ShearKey(_) => 2 * gap::MEMORY,
            Self::Backfill(_) => backfill::MEMORY,
            Self::Viscous(_) => viscous::MEMORY,
            Self::Friction(_) => friction::MEMORY,
            Self::Fibre(hinge) => hinge.memory(),
        }
    }
}

impl Law {
    /// The same law in every lane.
    pub fn splat<S: Simd>(&self, simd: S) -> Law<Lanes<S>> {
        self.map(&mut |value| splat(simd, value))
    }
}

impl<T: Copy> Law<T> {
    /// With each of its numbers converted.
    pub fn map<U>(&self, all: &mut impl FnMut(T) -> U) -> Law<U> {
        match *self {
            Self::Bilinear(backbone) => Law::Bilinear(backbone.map(all)),
            Self::CoupledBilinear(backbone) => Law::CoupledBilinear(backbone.map(all)),
            Self::EllipticBilinear(backbones) => Law::EllipticBilinear(backbones.map(|each| each.map(all))),
            Self::Takeda { backbone, unloading } => {
                Law::Takeda { backbone: backbone.map(all), unloading: all(unloading) }
            }
            Self::CoupledTakeda { backbones, unloading } => {
                Law::CoupledTakeda { backbones: backbones.map(|each| each.map(all)), unloading: all(unloading) }
            }
            Self::MenegottoPinto(backbone) => Law::MenegottoPinto(backbone.map(all)),
            Self::BoucWen { backbone, shape, coupled } => {
                Law::BoucWen { backbone: backbone.map(all), shape: shape.map(all), coupled }
            }
            Self::Imk(backbone, decay) => Law::Imk(backbone.map(all), decay.map(all)),
            Self::Gap(gap) => Law::Gap(gap.map(all)),
            Self::ShearKey(gap) => Law::ShearKey(gap.map(all)),
            Self::Backfill(gap) => Law::Backfill(gap.map(all)),
            Self::Viscous(viscous) => Law::Viscous(viscous.map(all)),
            Self::Friction(friction) => Law::Friction(friction.map(all)),
            Self::Fibre(ref hinge) => Law::Fibre(Box::new(hinge.map(all))),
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
            Self::CoupledBilinear(law) => {
                out.set_all(coupled_bilinear::respond(law, recall(memory), recall(deformation)))
            }
            Self::Takeda { backbone, unloading } => out.set(takeda::respond(backbone, *unloading, recall(memory), d)),
            Self::Gap(law) => out.set(gap::respond(law, recall(memory), d)),
            _ => self.respond_apart(memory, deformation, dt, out),
        }
    }

    /// The longer laws, in a function of their own so that they do not slow the short ones.
    #[inline(never)]
    fn respond_apart(&self, memory: &[Lanes<S>], deformation: &[Lanes<S>], dt: f64, out: Response<S>) {
        let d = deformation[0];
        d.simd.vectorize(
            #[inline(always)]
            || match self {
                Self::EllipticBilinear(laws) => {
                    out.set_all(coupled_bilinear::respond_on_ellipse(laws, recall(memory), recall(deformation)))
                }
                Self::CoupledTakeda { backbones, unloading } => {
                    out.set_all(coupled_takeda::respond(backbones, *unloading, recall(memory), recall(deformation)));
                }
                Self::MenegottoPinto(law) => out.set(menegotto_pinto::respond(law, recall(memory), d)),
                Self::BoucWen { backbone, shape, coupled } => {
                    let across = if *coupled { deformation[1] } else { splat(d.simd, 0.0) };
                    let response @ (force, tangent, memory) =
                        bouc_wen::respond(backbone, shape, recall(memory), [d, across]);
                    if *coupled { out.set_all(response) } else { out.set((force[0], tangent[0][0], memory)) }
                }
                Self::Imk(backbone, decay) => out.set(imk::respond(backbone, decay, recall(memory), d)),
                Self::ShearKey(law) => out.set(gap::respond_on_both_sides(law, recall(memory), d)),
                Self::Backfill(law) => out.set(backfill::respond(law, recall(memory), d)),
                Self::Viscous(law) => out.set(viscous::respond(law, recall(memory), d, dt)),
                Self::Friction(law) => out.set_all(friction::respond(law, recall(memory), recall(deformation), dt)),
                Self::Fibre(hinge) => {
                    let (force, tangent) = hinge.respond(memory, recall(deformation), out.memory);
                    out.set_all((force, tangent, []));
                }
                Self::Bilinear(_) | Self::CoupledBilinear(_) | Self::Takeda { .. } | Self::Gap(_) => {
                    unreachable!("`respond` has these")
                }
            },
        );
    }
}
