//! The frame's linear response to static forces, on its stiffness under gravity.

use std::sync::Arc;

use super::assembly::Assembly;
use super::gravity::Standing;
use crate::structure::Effect;

/// What some static loads add to a frame under gravity.
pub struct LoadCase {
    assembly: Arc<Assembly>,
    state: Vec<f64>,
}

impl LoadCase {
    pub fn value(&self, effect: &Effect) -> f64 {
        self.assembly.effect_probe(effect).change(&self.state)
    }
}

impl Standing {
    /// Under `forces` along an axis, one for each node.
    pub fn under(&self, axis: usize, forces: &[f64]) -> LoadCase {
        self.load_case(self.assembly.equations.gather_along(axis, forces))
    }

    /// The same for `loads` in all six directions.
    pub fn under_loads(&self, loads: &[[f64; 6]]) -> LoadCase {
        self.load_case(self.assembly.equations.gather(loads))
    }

    fn load_case(&self, mut u: Vec<f64>) -> LoadCase {
        let equations = &self.assembly.equations;
        self.factor.solve(&equations.pattern, &mut u);
        equations.extend(&mut u);
        LoadCase { assembly: self.assembly.clone(), state: self.linear_state(&u) }
    }

    /// With the displacements `u`, and the nonlinear springs at their tangents under gravity.
    pub(super) fn linear_state(&self, u: &[f64]) -> Vec<f64> {
        let mut forces = Vec::new();
        for spring in &self.assembly.nonlinear_springs {
            let axes = &self.assembly.axes[spring.axes.clone()];
            let rows = self.tangents[spring.tangent.clone()].chunks(axes.len());
            forces
                .extend(rows.map(|row| row.iter().zip(axes).map(|(tangent, axis)| tangent * axis.of(u)).sum::<f64>()));
        }
        self.assembly.state_of(u, &forces)
    }
}
