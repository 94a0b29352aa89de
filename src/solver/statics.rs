//! The frame's linear response to static forces, on its stiffness under gravity.

use super::gravity::Standing;
use crate::structure::Effect;

impl<'a> Standing<'a> {
    /// What `forces` along an axis, one for each node, add to any effect.
    pub fn under(&self, axis: usize, forces: &[f64]) -> impl Fn(&Effect) -> f64 + use<'a> {
        self.response(self.model.equations.gather_along(axis, forces))
    }

    /// The same for `loads` in all six directions.
    pub fn under_loads(&self, loads: &[[f64; 6]]) -> impl Fn(&Effect) -> f64 + use<'a> {
        self.response(self.model.equations.gather(loads))
    }

    fn response(&self, mut u: Vec<f64>) -> impl Fn(&Effect) -> f64 + use<'a> {
        let equations = &self.model.equations;
        self.factor.solve(&equations.pattern, &mut u);
        equations.extend(&mut u);
        let (state, model) = (self.linear_state(&u), self.model);
        move |effect| model.effect_probe(effect).change(&state)
    }

    /// With the displacements `u`, and the nonlinear springs at their tangents under gravity.
    pub(super) fn linear_state(&self, u: &[f64]) -> Vec<f64> {
        let mut forces = Vec::new();
        for spring in &self.model.nonlinear_springs {
            let axes = &self.model.axes[spring.axes.clone()];
            let rows = self.tangents[spring.tangent.clone()].chunks(axes.len());
            forces
                .extend(rows.map(|row| row.iter().zip(axes).map(|(tangent, axis)| tangent * axis.of(u)).sum::<f64>()));
        }
        self.model.state_of(u, &forces)
    }
}
