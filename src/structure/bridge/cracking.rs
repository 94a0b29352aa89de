//! From the gross frame to the nonlinear one: cracked columns, and a hinge at each end that can yield.
//!
//! A hinge has the flexibility of its own length of column. The beam next to it is made rigid in
//! return, so that the column stays as flexible as its cracked section makes it.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use super::{Bridge, End, Expansion, HingeModel, Pier, Substructure};
use crate::law::{Backbone, Imk, Law};
use crate::section::MomentCurvature;
use crate::structure::{Behaviour, Frame, Link, Spring};

/// The rigid length's stiffness over the column's.
const RIGID: f64 = 1e3;
/// The springs, evenly turned, that couple an `imk` hinge's two moments to within 2 %.
const FAN: usize = 6;

impl Expansion {
    /// `curves` gives the section's moment-curvature along each axis at a hinge.
    pub fn cracked<'a>(&self, bridge: &Bridge, curves: impl Fn(&End) -> &'a [MomentCurvature; 2]) -> Self {
        let mut cracked = self.clone();
        for (index, (support, parts)) in bridge.supports.iter().zip(&self.anatomy.supports).enumerate() {
            for (pier, column) in
                support.pier.iter().flat_map(|pier| parts.columns.iter().map(move |column| (pier, column)))
            {
                let mut section = pier.section.gross();
                let [iy, iz] = curves(&column.ends[0])
                    .each_ref()
                    .map(|curve| curve.idealised.moment / curve.idealised.curvature / section.young);
                // Cracks soften it in torsion much as in bending.
                (section.j, section.iy, section.iz) = (section.j * (iy + iz) / (section.iy + section.iz), iy, iz);
                cracked.frame.beams[column.beams.clone()].iter_mut().for_each(|beam| beam.section = section);
                for end in &column.ends {
                    let rigid = &mut cracked.frame.beams[end.beam].section;
                    (rigid.iy, rigid.iz) = (RIGID * iy, RIGID * iz);
                    if let HingeModel::Fibre = bridge.hinges {
                        rigid.area *= RIGID;
                    }
                    hinge(&mut cracked.frame, end, bridge.hinges, (support, pier), curves(end));
                }
            }
            cracked.claim(Some(index));
        }
        cracked
    }
}

fn hinge(
    frame: &mut Frame,
    end: &End,
    model: HingeModel,
    (support, pier): (&Substructure, &Pier),
    curves: &[MomentCurvature; 2],
) {
    let length = support.modelled_hinge(pier)[0];
    // Bending along axis 1 turns the hinge about x, which comes first in a link.
    let backbones = |hardening| [1, 0].map(|axis| curves[axis].idealised.backbone(length, hardening));
    let (directions, law) = match model {
        HingeModel::Fibre => (vec![2, 3, 4], Law::Fibre(Box::new(pier.section.fibre_hinge(length)))),
        HingeModel::Takeda { unloading, hardening } if pier.section.concrete().is_some() => {
            (vec![3, 4], Law::CoupledTakeda { backbones: backbones(hardening), unloading })
        }
        // Steel keeps its stiffness.
        HingeModel::Takeda { hardening, .. } => (vec![3, 4], Law::EllipticBilinear(backbones(hardening))),
        HingeModel::Imk { decay, hardening } => {
            let capacities = [1, 0].map(|axis| support.rotation_capacity(pier, axis, &curves[axis]));
            frame.links[end.link].rigid[3..5].fill(false);
            frame.links.extend((0..FAN).map(|k| fan_spring(end, k, backbones(hardening), capacities, decay)));
            return;
        }
    };
    let link = &mut frame.links[end.link];
    directions.iter().for_each(|&direction| link.rigid[direction] = false);
    link.springs.push(Spring { directions, behaviour: Behaviour::Nonlinear(law) });
}

/// One of the springs of Wada and Hirose's multiple-spring model. They are evenly turned in units
/// of each axis's yield point, and start to lose strength at the `capacities` of plastic rotation.
fn fan_spring(end: &End, k: usize, backbones: [Backbone; 2], capacities: [f64; 2], decay: Imk) -> Link {
    let [work_x, work_y] = backbones.map(|backbone| backbone.strength.powi(2) / backbone.stiffness);
    let work = (work_x * work_y).sqrt();
    let (sin, cos) = libm::sincos(PI * k as f64 / FAN as f64);
    let [x, y] = [cos * backbones[0].strength / work, sin * backbones[1].strength / work];
    let size = libm::hypot(x, y);
    let share = work / FAN as f64;
    let backbone =
        Backbone { stiffness: 2.0 * share * size * size, strength: FRAC_PI_2 * share * size, ..backbones[0] };
    let pre_capping = (1.0 - FRAC_PI_4 + libm::hypot(x * capacities[0], y * capacities[1])) / size;
    let spring = Spring {
        directions: vec![3],
        behaviour: Behaviour::Nonlinear(Law::Imk(backbone, Imk { pre_capping, ..decay })),
    };
    Link {
        springs: vec![spring],
        ..Link::new(format!("{}.spring{}", end.id, k + 1), end.nodes, end.angle + libm::atan2(y, x))
    }
}

impl Substructure {
    /// θ_p,u of its `pier` along an axis.
    pub fn rotation_capacity(&self, pier: &Pier, axis: usize, curve: &MomentCurvature) -> f64 {
        pier.rotation_capacity
            .map_or_else(|| pier.section.rotation_capacity(axis, &self.hinge(pier, axis), curve), |given| given[axis])
    }
}
