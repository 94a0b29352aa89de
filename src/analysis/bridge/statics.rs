//! The static analyses that a bridge's checks need beside the earthquake.

use super::frame::BridgeFrame;
use crate::analysis::equivalent::under_slow_movement;
use crate::analysis::gravity::first_order;
use crate::check::bridge::Statics;
use crate::code::Site;
use crate::error::Result;
use crate::solver::LoadCase;
use crate::structure::Frame;

impl BridgeFrame {
    /// `linear` is the frame of its modal-spectral analysis.
    pub(super) fn statics(&self, site: &Site, linear: &Frame) -> Result<Statics> {
        let slow = under_slow_movement(&self.structure.frame, &self.gross_standing);
        let thrusts = self.thrusts(site, &slow, linear)?;
        let slow = first_order(slow, &self.structure)?;
        let shortening = slow.under_loads(&self.gross.shortening());

        let mut without_traffic = None;
        if self.study.bridge().deck.traffic_load != 0.0 {
            let mut bridge = self.study.bridge().clone();
            bridge.deck.traffic_load = 0.0;
            without_traffic = Some(first_order(bridge.expand(self.bound).frame, &self.structure)?);
        }
        Ok(Statics { slow, shortening, thrusts, without_traffic })
    }

    /// The earth on each integral abutment in turn, on the frame as it resists `slow` movement. The backfill that the
    /// other one pushes into has its stiffness in the `linear` frame.
    fn thrusts(&self, site: &Site, slow: &Frame, linear: &Frame) -> Result<Option<[LoadCase; 2]>> {
        let layout = self.layout();
        let [Some(first), Some(last)] = [0, 1].map(|trailing| layout.earth_loads(site, trailing, slow.nodes.len()))
        else {
            return Ok(None);
        };
        let pushing_into = |leading: usize| {
            let mut frame = slow.clone();
            if layout.bridge.supports[leading].is_integral() {
                for link in layout.anatomy.supports[leading].contact_links() {
                    frame.links[link] = linear.links[link].clone();
                }
            }
            first_order(frame, &self.structure)
        };
        let forwards = pushing_into(layout.anatomy.supports.len() - 1)?.under_loads(&first);
        let backwards = pushing_into(0)?.under_loads(&last);
        Ok(Some([forwards, backwards]))
    }
}
