//! The facts of a study on which it hangs whether a requirement applies.

use super::Status::{self, NotApplicable, NotMade, Outside};
use crate::code::Code;

/// [`Fact::unmet`] says what each means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fact {
    OwnCode,
    Ultimate,
    Finished,
    OwnSpectrum,
    LongPlateau,
    Artificial,
    GroundVaries,
    Isolated,
    Bridge,
    Ductile,
    Limited,
    Elastic,
    Prestressed,
    Piers,
    ConcretePiers,
    SteelPiers,
    ElasticPiers,
    Hinges,
    ConcreteHinges,
    SteelHinges,
    HollowHinges,
    LonePier,
    Bents,
    Submerged,
    MovingJoints,
    FixedBearings,
    MovingBearings,
    BearingLaws,
    Links,
    IsolatingRubber,
    SpecialDevices,
    RetainsEarth,
    FixedAbutments,
    AbutmentSprings,
    FineDeck,
    Long,
    StiffOnSoft,
    SoilSprings,
    Building,
    Members,
    Concrete,
    Steel,
    Masonry,
    System,
    Lines,
    BasicFrom008,
    From008,
    From012,
    From016,
    InSpace,
    HighDuctility,
    Neighbours,
}

pub struct Facts {
    /// The one whose requirements the structure is held to.
    pub code: Code,
    pub held: Vec<Fact>,
}

impl Fact {
    /// What becomes of a requirement where this does not hold, with the reason or the key that it needs.
    pub(super) fn unmet(self) -> (Status, &'static str) {
        match self {
            Self::Bridge | Self::Building => (Outside, "a [frame] does not say what its members are"),
            Self::Ultimate => (NotMade, "site.earthquake = \"ultimate\""),
            Self::Finished => (NotApplicable, "the study is of a construction stage"),
            Self::OwnSpectrum => (NotApplicable, "the spectrum is the code's"),
            Self::LongPlateau => {
                (NotApplicable, "C is within 1.8, the period within T_B, or the site has its own spectrum")
            }
            Self::Artificial => (Outside, "the engineer's or the owner's judgement"),
            Self::Isolated => (NotApplicable, "it is not isolated"),
            Self::Ductile => (NotApplicable, "the bridge is not ductile"),
            Self::Limited => (NotApplicable, "the bridge is not of limited ductility"),
            Self::Elastic => (NotApplicable, "the bridge is not essentially elastic"),
            Self::Prestressed => (NotApplicable, "the deck is not prestressed"),
            Self::Piers => (NotApplicable, "there are no piers"),
            Self::ConcretePiers => (NotApplicable, "there are no concrete piers"),
            Self::SteelPiers => (NotApplicable, "there are no steel piers"),
            Self::ElasticPiers => (NotApplicable, "no pier has to stay elastic"),
            Self::Hinges => (NotApplicable, "no pier is meant to yield"),
            Self::ConcreteHinges => (NotApplicable, "no concrete pier is meant to yield"),
            Self::SteelHinges => (NotApplicable, "no steel pier is meant to yield"),
            Self::HollowHinges => (NotApplicable, "no hollow pier is meant to yield"),
            Self::Bents => (NotApplicable, "no pier has several columns"),
            Self::Submerged => (NotApplicable, "no pier has a `water_depth`"),
            Self::MovingJoints => (NotApplicable, "no end of a deck can move"),
            Self::LonePier => (NotApplicable, "no deck is held across by one column alone"),
            Self::FixedBearings => (NotApplicable, "no bearing is fixed"),
            Self::MovingBearings => (NotApplicable, "no bearing moves"),
            Self::BearingLaws => (NotApplicable, "no bearing has a law"),
            Self::Links => (NotApplicable, "there are no seismic links"),
            Self::IsolatingRubber => (NotApplicable, "no plain elastomer isolates it"),
            Self::SpecialDevices => (NotApplicable, "there are no special devices"),
            Self::RetainsEarth => (NotApplicable, "no abutment retains earth"),
            Self::FixedAbutments => (NotApplicable, "no abutment is fixed to the deck"),
            Self::Long => (NotApplicable, "no continuous deck is long for its soil"),
            Self::StiffOnSoft => (NotApplicable, "it is not a stiff bridge on soft soil"),
            Self::Members => (Outside, "a storey model has no members"),
            Self::Concrete => (NotApplicable, "it is not of concrete"),
            Self::Steel => (NotApplicable, "it is not of steel"),
            Self::Masonry => (NotApplicable, "it is not of masonry"),
            Self::System => (Outside, "`building.system` does not say whether it is of masonry"),
            Self::Lines => (Outside, "a storey given by its totals does not say what resists"),
            Self::BasicFrom008 => (NotApplicable, "a_b is below 0.08 g"),
            Self::From008 => (NotApplicable, "a_c is below 0.08 g"),
            Self::From012 => (NotApplicable, "a_c is below 0.12 g"),
            Self::From016 => (NotApplicable, "a_c is below 0.16 g"),
            Self::InSpace => (NotMade, "building.bays.y"),
            Self::HighDuctility => (NotApplicable, "the declared ductility is 2 at most"),
            Self::Neighbours => (NotApplicable, "the building is detached"),
            Self::OwnCode => (NotMade, "code"),
            Self::GroundVaries => (NotMade, "records.wave along the deck (or a set's supports)"),
            Self::FineDeck => (NotMade, "bridge.deck.elements, of 4 or more"),
            Self::AbutmentSprings => (NotMade, "bridge.abutments.foundation.stiffness"),
            Self::SoilSprings => (NotMade, "bridge.*.foundation.stiffness"),
        }
    }
}

impl Facts {
    pub(super) fn scope(&self) -> &'static str {
        let holds = |fact| self.held.contains(&fact);
        match () {
            _ if holds(Fact::Bridge) && !holds(Fact::Finished) => {
                "The verdict is of a construction stage alone. The finished bridge needs a study of its own."
            }
            _ if holds(Fact::Bridge) => {
                "The verdict is of the bridge as the study describes it, with the resistances that the study gives."
            }
            _ if holds(Fact::Members) => "The frame's members are checked only in part, so it cannot pass yet.",
            _ if holds(Fact::Building) => {
                "The verdict covers only the action, the records and the motion of the storeys. No member, joint or foundation is checked."
            }
            _ => {
                "The verdict covers only the action, the records and collapse. The members of a [frame] are not checked for strength or rotation."
            }
        }
    }
}
