//! The directions of a node, and axes that are turned in plan.

/// The six directions of a node, in the order of every `[_; 6]`.
pub const DIRECTIONS: [&str; 6] = ["ux", "uy", "uz", "rx", "ry", "rz"];

/// The global directions that make up a direction of axes turned about Z, with their weights.
pub fn turned(angle: f64, direction: usize) -> impl Iterator<Item = (usize, f64)> + Clone {
    let x = direction - direction % 3;
    let (sin, cos) = libm::sincos(angle);
    let parts = match direction % 3 {
        0 if angle != 0.0 => [Some((x, cos)), Some((x + 1, sin))],
        1 if angle != 0.0 => [Some((x, -sin)), Some((x + 1, cos))],
        _ => [Some((direction, 1.0)), None],
    };
    parts.into_iter().flatten()
}
