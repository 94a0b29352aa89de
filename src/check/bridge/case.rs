//! All that a bridge's checks draw on.

use super::action::Action;
use super::hinge::WorkedHinge;
use super::{Capacities, Layout, Member, Statics};
use crate::check::Reference;
use crate::code::Site;
use crate::section::Section;
use crate::structure::bridge::Substructure;
use crate::words::{Message, say};
use crate::working::{Label, Number, Sheet, Worked};

/// For one bound of the properties.
pub struct Case<'a> {
    pub layout: Layout<'a>,
    pub site: &'a Site,
    pub reference: &'a Reference,
    pub capacities: &'a Capacities,
    /// Under the frequent earthquake, if the site has one.
    pub frequent: Option<&'a Reference>,
    /// d_c of eq. 3.9b, if the site has one.
    pub ground_displacement: Option<f64>,
    pub statics: &'a Statics,
    /// That of the `capacities` too.
    pub sheet: Sheet,
}

/// What gives a site its frequent earthquake and its ground displacement.
pub(super) const CODE_SITE: Message = say!(NeedsCodeSite);

impl<'a> Case<'a> {
    /// Each column, with its hinges.
    pub(super) fn columns(&self) -> impl Iterator<Item = (Member<'a>, &'a [WorkedHinge])> {
        self.layout.members().zip(self.capacities.worked.iter().map(Vec::as_slice))
    }

    pub(super) fn section(&self, member: Member<'a>) -> Worked<'a, Section> {
        self.sheet.of(&member.pier.section)
    }

    /// The earthquake on what must not yield at a support.
    pub(super) fn protected(&self, support: usize) -> Action<'a> {
        Action::by_capacity(self.reference, self.capacities.protected[support], self.sheet)
    }

    pub(super) fn elastic(&self) -> Action<'a> {
        Action::elastic(self.reference).horizontal()
    }

    pub(super) fn displaced(&self) -> Action<'a> {
        Action::for_displacements(self.reference, self.sheet)
    }

    /// A resistance that the study gives at `key` of a support's table.
    pub(super) fn resistance(
        &self,
        value: Option<f64>,
        units: &'static str,
        support: &Substructure,
        key: &str,
    ) -> Result<Number, Message> {
        given(&self.sheet.label("R", units, say!(InputGivenResistance)), value, support, key)
    }
}

/// What the study gives at `key` of a support's table; or else that key.
pub(super) fn given(label: &Label, value: Option<f64>, support: &Substructure, key: &str) -> Result<Number, Message> {
    let key = || key_of(support, key);
    Ok(label.input_from(value.ok_or_else(key)?, || say!(FoundAtKey { key: key() })))
}

pub(super) fn key_of(support: &Substructure, key: &str) -> Message {
    format!("{}.{key}", support.key).into()
}
