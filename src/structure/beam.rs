//! The elastic Euler-Bernoulli beam.
//!
//! An array of twelve holds the six directions of the first end, then those of the second.

use nalgebra::{SMatrix, Vector3};

use crate::section::Elastic;

#[derive(Clone, Debug)]
pub struct Beam {
    pub id: String,
    pub nodes: [usize; 2],
    pub section: Elastic,
    pub length: f64,
    /// Local x, y and z, in global components.
    pub axes: [[f64; 3]; 3],
}

/// The forces that set all twelve end forces: N, T, My at each end, then Mz at each end.
pub const BASIC_FORCES: usize = 6;

/// The local axes of a beam along `chord`, or none if `local_z` lies along it.
pub fn axes(chord: [f64; 3], local_z: Option<[f64; 3]>) -> Option<[[f64; 3]; 3]> {
    let x = Vector3::from(chord).normalize();
    let vertical = x.z.abs() > 0.999;
    let default = if vertical { Vector3::x() } else { Vector3::z() };
    let hint = local_z.map_or(default, Vector3::from).try_normalize(0.0)?;
    let y = hint.cross(&x).try_normalize(1e-6)?;
    Some([x.into(), y.into(), x.cross(&y).into()])
}

impl Beam {
    /// With the default local axes. The two `ends`, among `nodes`, must lie apart.
    pub fn between(id: String, ends: [usize; 2], nodes: &[super::Node], section: Elastic) -> Self {
        let chord = Vector3::from(nodes[ends[1]].at) - Vector3::from(nodes[ends[0]].at);
        let axes = axes(chord.into(), None).expect("the default local z lies across any beam");
        Self { id, nodes: ends, section, length: chord.norm(), axes }
    }

    /// EA/L, GJ/L, 2EIy/L and 2EIz/L.
    pub fn rigidities(&self) -> [f64; 4] {
        let s = &self.section;
        [s.young * s.area, s.shear * s.j, 2.0 * s.young * s.iy, 2.0 * s.young * s.iz]
            .map(|rigidity| rigidity / self.length)
    }

    /// The local end forces that a unit of each basic force brings, by equilibrium.
    pub fn equilibrium(&self) -> [[f64; 12]; BASIC_FORCES] {
        let v = 1.0 / self.length;
        let entries: [&[(usize, f64)]; BASIC_FORCES] = [
            &[(0, -1.0), (6, 1.0)],
            &[(3, -1.0), (9, 1.0)],
            &[(4, 1.0), (2, -v), (8, v)],
            &[(10, 1.0), (2, -v), (8, v)],
            &[(5, 1.0), (1, v), (7, -v)],
            &[(11, 1.0), (1, v), (7, -v)],
        ];
        entries.map(|entries| {
            let mut forces = [0.0; 12];
            for &(place, force) in entries {
                forces[place] = force;
            }
            forces
        })
    }

    /// The elastic stiffness on global axes.
    pub fn stiffness(&self) -> SMatrix<f64, 12, 12> {
        let [axial, torsion, about_y, about_z] = self.rigidities();
        let mut basic = SMatrix::<f64, BASIC_FORCES, BASIC_FORCES>::zeros();
        basic[(0, 0)] = axial;
        basic[(1, 1)] = torsion;
        for (first, bending) in [(2, about_y), (4, about_z)] {
            let block = nalgebra::Matrix2::new(2.0, 1.0, 1.0, 2.0) * bending;
            basic.fixed_view_mut::<2, 2>(first, first).copy_from(&block);
        }
        let spread = SMatrix::<f64, 12, BASIC_FORCES>::from(self.equilibrium().map(|forces| self.to_global(forces)));
        spread * basic * spread.transpose()
    }

    /// The global end forces of a unit shear along local y and z that keeps the chord leaning.
    pub fn lean(&self) -> [[f64; 12]; 2] {
        [1, 2].map(|axis| {
            let mut forces = [0.0; 12];
            (forces[axis], forces[6 + axis]) = (-1.0, 1.0);
            self.to_global(forces)
        })
    }

    /// The chord's P-delta stiffness under a tension `axial`, on global axes.
    pub fn geometric_stiffness(&self, axial: f64) -> SMatrix<f64, 12, 12> {
        let lean = SMatrix::<f64, 12, 2>::from(self.lean());
        lean * lean.transpose() * (axial / self.length)
    }

    /// The local forces on the held ends of a beam that carries its weight under gravity `g`.
    pub fn fixed_end_forces(&self, g: f64) -> [f64; 12] {
        let half_weight = 0.5 * g * self.section.mass_per_length * self.length;
        let [n, vy, vz] = self.axes.map(|axis| half_weight * axis[2]);
        let my = -vz * self.length / 6.0;
        let mz = vy * self.length / 6.0;
        [n, vy, vz, 0.0, my, mz, n, vy, vz, 0.0, -my, -mz]
    }

    pub fn to_global(&self, local: [f64; 12]) -> [f64; 12] {
        std::array::from_fn(|place| {
            let triple = &local[place - place % 3..];
            (0..3).map(|k| triple[k] * self.axes[k][place % 3]).sum()
        })
    }
}
