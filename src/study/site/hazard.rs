//! The basic acceleration: from the annex, or as given.

use crate::code::{Municipality, Unplaced};
use crate::error::Result;
use crate::notes::Notes;
use crate::study::form::{Placed, Plain, forbid, one_of};
use crate::study::keys;
use crate::words::say;

/// The municipality if one is named, a_b over g, and K.
pub fn build(table: &keys::Site, notes: &mut Notes) -> Result<(Option<&'static Municipality>, f64, f64)> {
    one_of(&[&table.ab_g, &table.municipality])?;
    if let Some(ab_g) = table.ab_g.value() {
        forbid(&[&table.province], "without `municipality`")?;
        return Ok((None, ab_g, table.k.required()?.value()));
    }
    forbid(&[&table.k], "with `municipality`, whose K comes from the annex")?;
    let key = table.municipality.required()?;
    let name = key.as_str();
    let province = table.province.get().map(String::as_str);
    let listed = |rows: &[&Municipality]| {
        let rows = rows.iter().map(|row| format!("{} ({}, INE code {})", row.name, row.province, row.ine_code));
        rows.collect::<Vec<_>>().join(" or ")
    };
    let otherwise = "One that is not listed is not thereby below 0.04 g: give `ab_g` and `k` instead";
    let row = Municipality::find(name, province).map_err(|unplaced| match unplaced {
        Unplaced::Unknown(rows) => {
            let guess = if rows.is_empty() { String::new() } else { format!("did you mean {}? ", listed(&rows)) };
            key.error(format!("is `{name}`, which is not in the annex"), format!("{guess}{otherwise}"))
        }
        Unplaced::Homonym(rows) => key.error(
            format!("is `{name}`, which can be {}", listed(&rows)),
            "add `province`, or give the INE code as the municipality",
        ),
        Unplaced::Elsewhere(rows) => key.error(
            format!("is `{name}`, which the annex does not list in the province `{}`", province.unwrap_or_default()),
            format!("did you mean {}? {otherwise}", listed(&rows)),
        ),
    })?;
    if let Some(doubt) = row.doubt() {
        notes.warn(say!(MunicipalityInDoubt { municipality: &row.name, doubt }));
    }
    Ok((Some(row), row.ab_g, row.k))
}
