//! The elastic range and the yield point that most laws share.

parameters! {
    Backbone {
        stiffness,
        strength,
        /// Post-yield stiffness as a share of `stiffness`.
        hardening,
    }
}
