//! The basic acceleration: from the annex, or as given.

use crate::code::{Municipality, Unplaced};
use crate::error::Result;
use crate::notes::Notes;
use crate::study::item::{Item, Table};

pub fn acceleration(item: &Item) -> Result<f64> {
    item.usually(0.001..=1.0, 1e-6..=5.0, ", as a share of g: 0.23 for 0.23 g")
}

/// The municipality if one is named, a_b over g, and K.
pub fn read(table: &Table, notes: &mut Notes) -> Result<(Option<&'static Municipality>, f64, f64)> {
    let (key, item) = table.one_of(&["ab_g", "municipality"])?;
    if key == "ab_g" {
        table.forbid(&["province"], "without `municipality`")?;
        let ab_g = acceleration(&item)?;
        return Ok((None, ab_g, table.require("k")?.usually(1.0..=1.5, 0.3..=4.0, ", as on the codes' map")?));
    }
    table.forbid(&["k"], "with `municipality`, whose K comes from the annex")?;
    let name = item.name()?;
    let province = table.optional("province", Item::text)?;
    let listed = |rows: &[&Municipality]| {
        let rows = rows.iter().map(|row| format!("{} ({}, INE code {})", row.name, row.province, row.ine_code));
        rows.collect::<Vec<_>>().join(" or ")
    };
    let otherwise = "One that is not listed is not thereby below 0.04 g: give `ab_g` and `k` instead";
    let row = Municipality::find(&name, province).map_err(|unplaced| match unplaced {
        Unplaced::Unknown(rows) => {
            let guess = if rows.is_empty() { String::new() } else { format!("did you mean {}? ", listed(&rows)) };
            item.error(format!("is `{name}`, which is not in the annex"), format!("{guess}{otherwise}"))
        }
        Unplaced::Homonym(rows) => item.error(
            format!("is `{name}`, which can be {}", listed(&rows)),
            "add `province`, or give the INE code as the municipality",
        ),
        Unplaced::Elsewhere(rows) => item.error(
            format!("is `{name}`, which the annex does not list in the province `{}`", province.unwrap_or_default()),
            format!("did you mean {}? {otherwise}", listed(&rows)),
        ),
    })?;
    if let Some(doubt) = row.doubt() {
        notes.warn(format!("check the values of {} against the BOE: {doubt}", row.name));
    }
    Ok((Some(row), row.ab_g, row.k))
}
