//! Whether an integrator is stable at a step.

use super::gravity::Standing;
use super::scheme::{Integrator, Rayleigh};
use super::sparse::Factor;

impl Standing {
    /// Whether free vibration stays bounded at this step, with every link at its stiffest.
    ///
    /// It does if M + (γ − ½) Δt C − (γ/2 − β) Δt² K is positive definite (Hughes, The Finite
    /// Element Method, §9.2). Unknowns with neither mass nor damping follow the rest statically,
    /// and each adds one negative pivot.
    pub fn is_stable(&self, Integrator { beta, gamma, .. }: Integrator, rayleigh: Rayleigh, dt: f64) -> bool {
        if 2.0 * beta >= gamma {
            return true;
        }
        let assembly = &*self.assembly;
        let count = self.assembly.equations.count;
        let stiffness = assembly.stiffness(&self.axial, &assembly.stiffest_tangents());
        let mut matrix = assembly.equations.pattern.filled(0.0);
        matrix.add_scaled(&stiffness, (beta - 0.5 * gamma) * dt * dt);
        let damping = assembly.damping(rayleigh.stiffness);
        matrix.add_scaled(&damping, (gamma - 0.5) * dt);
        matrix.add_diagonal(&assembly.mass, 1.0 + (gamma - 0.5) * dt * rayleigh.mass);
        let pivots = Factor::of(&assembly.equations.pattern, &matrix, count).pivots;
        let idle = |&i: &usize| assembly.mass[i] == 0.0 && damping.0[i] == 0.0;
        pivots.iter().filter(|&&pivot| pivot > 0.0).count() + (0..count).filter(idle).count() == count
    }
}
