//! The facts of a study on which it hangs whether a requirement applies.

use super::status::Status::{self, NotApplicable, NotMade, Outside};
use crate::code::Code;
use crate::words::{Message, say};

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
    pub(super) fn unmet(self) -> (Status, Message) {
        match self {
            Self::Bridge | Self::Building => (Outside, say!(ReasonGeneralFrame)),
            Self::Ultimate => (NotMade, "site.earthquake = \"ultimate\"".into()),
            Self::Finished => (NotApplicable, say!(ReasonConstructionStage)),
            Self::OwnSpectrum => (NotApplicable, say!(ReasonCodeSpectrum)),
            Self::LongPlateau => (NotApplicable, say!(ReasonShortPlateau)),
            Self::Artificial => (Outside, say!(ReasonJudgement)),
            Self::Isolated => (NotApplicable, say!(ReasonNotIsolated)),
            Self::Ductile => (NotApplicable, say!(ReasonNotDuctile)),
            Self::Limited => (NotApplicable, say!(ReasonNotLimited)),
            Self::Elastic => (NotApplicable, say!(ReasonNotElastic)),
            Self::Prestressed => (NotApplicable, say!(ReasonNotPrestressed)),
            Self::Piers => (NotApplicable, say!(ReasonNoPiers)),
            Self::ConcretePiers => (NotApplicable, say!(ReasonNoConcretePiers)),
            Self::SteelPiers => (NotApplicable, say!(ReasonNoSteelPiers)),
            Self::ElasticPiers => (NotApplicable, say!(ReasonNoElasticPiers)),
            Self::Hinges => (NotApplicable, say!(ReasonNoHinges)),
            Self::ConcreteHinges => (NotApplicable, say!(ReasonNoConcreteHinges)),
            Self::SteelHinges => (NotApplicable, say!(ReasonNoSteelHinges)),
            Self::HollowHinges => (NotApplicable, say!(ReasonNoHollowHinges)),
            Self::Bents => (NotApplicable, say!(ReasonNoBents)),
            Self::Submerged => (NotApplicable, say!(ReasonNoWater)),
            Self::MovingJoints => (NotApplicable, say!(ReasonNoMovingEnds)),
            Self::LonePier => (NotApplicable, say!(ReasonNoLonePier)),
            Self::FixedBearings => (NotApplicable, say!(ReasonNoFixedBearings)),
            Self::MovingBearings => (NotApplicable, say!(ReasonNoMovingBearings)),
            Self::BearingLaws => (NotApplicable, say!(ReasonNoBearingLaws)),
            Self::Links => (NotApplicable, say!(ReasonNoLinks)),
            Self::IsolatingRubber => (NotApplicable, say!(ReasonNoPlainElastomer)),
            Self::SpecialDevices => (NotApplicable, say!(ReasonNoDevices)),
            Self::RetainsEarth => (NotApplicable, say!(ReasonNoEarth)),
            Self::FixedAbutments => (NotApplicable, say!(ReasonNoFixedAbutment)),
            Self::Long => (NotApplicable, say!(ReasonNotLong)),
            Self::StiffOnSoft => (NotApplicable, say!(ReasonNotStiffOnSoft)),
            Self::Members => (Outside, say!(ReasonStoreyModel)),
            Self::Concrete => (NotApplicable, say!(ReasonNotConcrete)),
            Self::Steel => (NotApplicable, say!(ReasonNotSteel)),
            Self::Masonry => (NotApplicable, say!(ReasonNotMasonry)),
            Self::System => (Outside, say!(ReasonNoSystem)),
            Self::Lines => (Outside, say!(ReasonStoreyTotals)),
            Self::BasicFrom008 => (NotApplicable, say!(ReasonBasicBelow008)),
            Self::From008 => (NotApplicable, say!(ReasonDesignBelow008)),
            Self::From012 => (NotApplicable, say!(ReasonDesignBelow012)),
            Self::From016 => (NotApplicable, say!(ReasonDesignBelow016)),
            Self::InSpace => (NotMade, "building.bays.y".into()),
            Self::HighDuctility => (NotApplicable, say!(ReasonLowDuctility)),
            Self::Neighbours => (NotApplicable, say!(ReasonDetached)),
            Self::OwnCode => (NotMade, "code".into()),
            Self::GroundVaries => (NotMade, say!(RegisterNeedsWave)),
            Self::FineDeck => (NotMade, say!(RegisterNeedsFinerDeck)),
            Self::AbutmentSprings => (NotMade, "bridge.abutments.foundation.stiffness".into()),
            Self::SoilSprings => (NotMade, "bridge.*.foundation.stiffness".into()),
        }
    }
}

impl Facts {
    pub(super) fn scope(&self) -> Message {
        let holds = |fact| self.held.contains(&fact);
        if holds(Fact::Bridge) && !holds(Fact::Finished) {
            say!(VerdictScopeConstruction)
        } else if holds(Fact::Bridge) {
            say!(VerdictScopeBridge)
        } else if holds(Fact::Members) {
            say!(VerdictScopeMembers)
        } else if holds(Fact::Building) {
            say!(VerdictScopeStoreys)
        } else {
            say!(VerdictScopeFrame)
        }
    }
}
