//! `rotula section`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde_json::json;

use super::Exit;
use super::terminal::{self, list_figures, table};
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::section::{MPA, Reinforced, Zone};
use crate::study::{self, Study};
use crate::text::figure;

/// Give a section's moment-curvature, its resistances, and its hinge
#[derive(clap::Args)]
#[command(after_help = "Example: rotula section examples/ductile-bridge.toml pier --axial 9000 --shear-span 12")]
pub struct Arguments {
    /// The study file. It needs only this section
    study: PathBuf,
    /// The section's name
    name: String,
    /// The axial force in kN; compression is positive
    #[arg(long, value_name = "KN", value_parser = force, allow_negative_numbers = true)]
    axial: Option<f64>,
    /// The way in which the member bends
    #[arg(long, value_enum, default_value_t = Along::Depth, ignore_case = true)]
    along: Along,
    /// From the hinge to the point of zero moment, in m. The hinge's length and rotation capacity need it
    #[arg(long, value_name = "M", value_parser = length)]
    shear_span: Option<f64>,
    /// Print JSON, with the whole curve
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Along {
    Depth,
    Width,
}

fn force(text: &str) -> std::result::Result<f64, String> {
    text.trim().parse().ok().filter(|force: &f64| force.abs() < 1e12).ok_or("an axial force is a number of kN".into())
}

fn length(text: &str) -> std::result::Result<f64, String> {
    text.trim()
        .parse()
        .ok()
        .filter(|length| (0.05..=500.0).contains(length))
        .ok_or("a shear span is in m, from 0.05 to 500".into())
}

pub fn run(arguments: &Arguments, notes: &mut Notes) -> Result<Exit> {
    let study = Study::open(&arguments.study)?;
    let (section, place) = study.section(&arguments.name, notes)?;
    let factors = study.factors(notes)?;
    let axis = arguments.along as usize;
    let gross = section.gross();
    let axial = arguments.axial.unwrap_or_else(|| {
        notes.warn("no --axial is given, so the section is in pure bending");
        0.0
    });
    let curve = section.moment_curvature(axis, axial).ok_or_else(|| {
        let problem = format!("section `{}` has no strength left for bending under {axial} kN", section.name);
        Error::input(problem, "check --axial: it is in kN, and compression is positive").at(&place)
    })?;
    let hinge = arguments.shear_span.map(|span| section.hinge(span, None));
    study::assume_resistances(&section, hinge.is_some(), notes);
    let rotation = hinge.map(|hinge| section.rotation_capacity(axis, &hinge, &curve));
    let limits = hinge.map(|hinge| section.rotation_limits(axis, &hinge, &curve)).unwrap_or_default();
    let governing = limits.iter().min_by(|a, b| a.1.total_cmp(&b.1)).map(|limit| limit.0);
    let effectiveness = section.concrete().map(Reinforced::effectiveness);
    let squash = section.axial_resistance(factors);
    let confined = section.concrete().map(|concrete| (concrete.confined(), concrete.hoop_ratios()));
    let moment = section.design_moment(axis, axial, factors);
    let inertia = [gross.iy, gross.iz][axis];
    let shears = [Zone::Hinge, Zone::Protected].map(|zone| section.shear_resistance(axis, zone, factors));
    let stiffness = curve.idealised.moment / curve.idealised.curvature;
    let axial_ratio = section.concrete().map(|_| section.axial_ratio(axial));
    let ductility = curve.ultimate.curvature / curve.idealised.curvature;

    if arguments.json {
        let printed = json!({
            "name": section.name,
            "axial": axial,
            "axial_ratio": axial_ratio,
            "gross": { "e_mpa": gross.young / MPA, "area": gross.area, "inertia": inertia, "mass_per_length": gross.mass_per_length },
            "confined": confined.map(|((core, ultimate), ratios)| {
                json!({ "strength_mpa": core.strength / MPA, "peak_strain": core.peak_strain, "ultimate_strain": ultimate, "hoop_ratios": ratios, "effectiveness": effectiveness })
            }),
            "first_yield": curve.first_yield,
            "idealised": curve.idealised,
            "ultimate": curve.ultimate,
            "limit": curve.limit,
            "curvature_ductility": ductility,
            "effective_stiffness": stiffness,
            "peak_moment": curve.peak_moment(),
            "design_moment": moment,
            "axial_resistance": squash,
            "shear_resistance": { "hinge": shears[0], "elsewhere": shears[1] },
            "hinge": hinge.map(|hinge| json!({
                "shear_span": hinge.shear_span,
                "length": hinge.length,
                "rotation_capacity": rotation,
                "governing_limit": governing,
                "rotation_limits": limits.iter().copied().collect::<BTreeMap<_, _>>(),
            })),
            "curve": curve.curve,
        });
        terminal::print_json(printed, notes)?;
        return Ok(Exit::Finished);
    }
    let core = confined.map(|(confined, _)| confined);
    let lines = [
        list_figures(&[
            ("N", Some(axial), " kN"),
            ("eta_k", axial_ratio, ""),
            ("A", Some(gross.area), " m^2"),
            ("I", Some(inertia), " m^4"),
            ("E", Some(gross.young / MPA), " MPa"),
        ]),
        list_figures(&[
            ("alpha", effectiveness, ""),
            ("f_cm,c", core.map(|core| core.0.strength / MPA), " MPa"),
            ("eps_c1,c", core.map(|core| core.0.peak_strain), ""),
            ("eps_cu,c", core.map(|core| core.1), ""),
        ]),
        list_figures(&[
            ("EI_eff", Some(stiffness), " kN m^2"),
            ("EI_eff/EI", Some(stiffness / (gross.young * inertia)), ""),
            ("mu_phi", Some(ductility), ""),
        ]),
        list_figures(&[
            ("N_Rd", Some(squash), " kN"),
            ("M_Rd", Some(moment), " kN m"),
            ("V_Rd", Some(shears[0]), " kN in a hinge"),
            ("V_Rd", Some(shears[1]), " kN elsewhere"),
        ]),
        list_figures(&[("L_p", hinge.map(|hinge| hinge.length), " m"), ("theta_p,u", rotation, " rad")]),
    ];
    let ultimate = format!("Ultimate ({})", curve.limit.replace('_', " "));
    let points = [("First yield", curve.first_yield), ("Idealised", curve.idealised), (&ultimate, curve.ultimate)];
    let rows = points.map(|(name, point)| vec![name.into(), figure(point.curvature), figure(point.moment)]);
    let lines: Vec<_> = lines.into_iter().filter(|line| !line.is_empty()).collect();
    let mut parts = vec![
        format!("Section {}\n  {}", section.name, lines.join("\n  ")),
        table(&["Point", ">Curvature, 1/m", ">Moment, kN m"], rows),
    ];
    let limit = |&(name, rotation): &(&str, f64)| {
        let mark = if Some(name) == governing { " (governs)" } else { "" };
        vec![format!("{}{mark}", name.replace('_', " ")), figure(rotation)]
    };
    parts.push(match hinge {
        Some(_) => table(&["Limit of theta_p,u", ">Rotation, rad"], limits.iter().map(limit)),
        None => "--shear-span adds the hinge's length and rotation capacity.".into(),
    });
    parts.extend(terminal::describe_assumptions(notes));
    terminal::print(&parts.join("\n\n"))?;
    Ok(Exit::Finished)
}
