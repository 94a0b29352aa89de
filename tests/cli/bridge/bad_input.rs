use super::*;

/// The example, what to replace, with what, and words that the error must have.
const MISTAKES: &[(&str, &str, &str, &str)] = &[
    (DUCTILE, "\"circular\"", "\"circle\"", "did you mean `circular`?"),
    (DUCTILE, "shape =", "shap =", "did you mean `shape`?"),
    (DUCTILE, "diameter = 1.8", "diameter = 1800", "from 0.05 to 40 m"),
    (DUCTILE, "diameter_mm = 32", "diameter_mm = 0.032", "in millimetres"),
    (DUCTILE, "cover = 0.05", "cover = 50", "in m"),
    (DUCTILE, "spacing = 0.10", "spacing = 100", "to 2 m"),
    (DUCTILE, "count = 56", "count = 420", "under 10 %"),
    (DUCTILE, "fck_mpa = 35", "fck_mpa = 35000", "from 12 to 90 MPa"),
    (DUCTILE, "\"B500SD\"", "\"B500S\"", "fym_mpa"),
    (DUCTILE, "section = \"pier\"", "section = \"deck\"", "elastic properties alone"),
    (DUCTILE, "mass_per_length = 16.0", "", "without mass"),
    (DUCTILE, "mass_per_length = 16.0", "mass_per_length = 1600.0", "no strength left"),
    (DUCTILE, "30.0, 38.0, 38.0", "30.0, 38.0", "has 3 spans, but there are 3 piers"),
    (DUCTILE, "spans =", "radius = 20\nspans =", "turns back on itself"),
    (
        DUCTILE,
        "spans =",
        "hinge = { model = 'fibre', unloading = 0.4 }\nspans =",
        "unknown key `bridge.hinge.unloading`",
    ),
    (DUCTILE, "spans =", "hinge = 'imk'\nspans =", "lacks `post_capping`"),
    (DUCTILE, "\"P2\"", "\"P1\"", "duplicate"),
    (DUCTILE, "\"P2\"", "\"A1\"", "two parts of the bridge would be named `A1`"),
    (DUCTILE, "top = \"pinned\"", "top = \"monolithic\"", "has no effect on a monolithic pier"),
    (DUCTILE, "top = \"pinned\"", "top = \"bearings\"", "lacks `longitudinal`"),
    (DUCTILE, "top = \"pinned\"", "top = \"pinned\"\nseat_length = 1", "without a `joint`"),
    (DUCTILE, "top = \"pinned\"", "top = \"pinned\"\ncolumns = 2\ncolumn_spacing = 1", "a column's width"),
    (DUCTILE, "count = 2, spacing = 6.0", "count = 2", "lacks `spacing`"),
    (DUCTILE, "{ depth = 2.0", "{ dashpots = [1, 1, 1, 1, 1, 1], depth = 2.0", "on a fixed foundation"),
    (DUCTILE, "[bridge]", "[frame]\n[bridge]", "cannot go with `frame`"),
    (DUCTILE, "[bridge]", "[analysis]\ngravity = false\n[bridge]", "depend on their load"),
    (DUCTILE, "scale = 1 ", "supports.P4.x = 'gone.AT2' ", "cannot read"),
    (DUCTILE, "set = [", "wave.velocity = 2\nset = [", "m/s"),
    (IRREGULAR, "count = 72", "count = 71", "is odd"),
    (ISOLATED, "law = \"pier_bearing\"", "law = \"damper\"", "others go in `devices`"),
    (ISOLATED, "joint = 0.3", "joint = 0.3\nlongitudinal = 'fixed'", "would never act"),
    (ISOLATED, "[0.85, 1.2]", "[1.2, 0.85]", "does not enclose"),
    (ISOLATED, "lead_diameter = 0.16", "lead_diameter = 0.8", "little rubber"),
    (ISOLATED, "wall = 0.45", "wall = 1.2", "below 1.100"),
];

#[test]
fn each_mistake_in_a_bridge_exits_2_with_its_line_and_its_remedy() {
    let scratch = Scratch::new();
    for (example, old, new, words) in MISTAKES {
        let ran = scratch.run(&quick(example, 1.0, &[(old, new)]), &[]);
        assert!(
            ran.status == 2 && ran.err.contains("study.toml, line ") && ran.err.contains(words),
            "{new}: status {}\n{}",
            ran.status,
            ran.err
        );
    }
    let loose = [("top = \"pinned\"", "top = 'bearings'\nlongitudinal = 'free'\ntransverse = 'fixed'"); 3];
    let ran = scratch.run(&quick(DUCTILE, 1.0, &loose), &[]);
    assert!(ran.status == 2 && ran.err.contains("the bridge is a mechanism"), "{}", ran.err);
}

#[test]
fn the_section_command_needs_only_its_section() {
    let scratch = Scratch::new();
    let section = &DUCTILE[DUCTILE.find("[sections.pier]").unwrap()..DUCTILE.find("[bridge]").unwrap()];
    scratch.write("s.toml", section.to_string() + "[sections.unread]\nshape = 'blob'");
    let found =
        scratch.rotula(&["section", "s.toml", "pier", "--axial", "9000", "--shear-span", "12", "--json"]).json();
    for (value, expected) in [
        (&found["confined"]["strength_mpa"], 62.8),
        (&found["idealised"]["moment"], 23280.0),
        (&found["hinge"]["length"], 1.44),
    ] {
        crate::support::assert_close(value.as_f64().unwrap(), expected, 1e-3);
    }
    for (name, axial, words) in [
        ("peir", "0", "did you mean `pier`?"),
        ("pier", "9e6", "it is in kN"),
        ("pier", "-9e4", "compression is positive"),
    ] {
        let ran = scratch.rotula(&["section", "s.toml", name, "--axial", axial]);
        assert!(ran.status == 2 && ran.err.contains(words), "{}", ran.err);
    }
}
