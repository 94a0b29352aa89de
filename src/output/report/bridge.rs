//! What a bridge adds: its behaviour factors, the linear methods, and the pushover.

use maud::{Markup, html};
use serde_json::Value;

use super::Stored;
use super::page::{list, number, percent, shown, text, units};
use super::plot::{Ink, Plot};

const PUSHES_DRAWN: usize = 8;

impl Stored {
    pub(super) fn bridge_ductility(&self) -> Markup {
        let bridge = &self.summary["bridge"];
        let (behaviour, [x, y]) =
            (self.phrase(&bridge["behaviour"]), ["x", "y"].map(|axis| number(&bridge["modal_spectral"][axis]["q"])));
        html! {
            @if bridge.is_object() {
                p { (self.say(format!("The bridge's behaviour is {behaviour}, with q = {x:.2} along X and {y:.2} along Y."), format!("El comportamiento del puente es {behaviour}, con q = {x:.2} según X y {y:.2} según Y."))) }
            }
            @if let Some(ratio) = bridge["probable_over_overstrength"].as_f64().filter(|&ratio| ratio > 1.0) {
                p { (self.say(format!("Tests of columns suggest that the hinges may reach {ratio:.2} times the code's overstrength moment. The checks keep the code's, so what capacity design protects should have that margin."), format!("Los ensayos de pilas indican que las rótulas pueden alcanzar {ratio:.2} veces el momento de sobrerresistencia de la norma. Las comprobaciones mantienen el de la norma, por lo que conviene dar ese margen a lo protegido por capacidad."))) }
            }
        }
    }

    pub(super) fn bridge(&self) -> Markup {
        let (bridge, modal) = (&self.summary["bridge"], &self.summary["bridge"]["modal_spectral"]);
        let factors = ["x", "y"].into_iter().enumerate().map(|(axis, name)| {
            let figures =
                ["period", "table_q", "regular_q", "irregularity", "q", "mu"].map(|key| shown(&modal[name][key]));
            [name.to_uppercase(), percent(&modal["mass_share"][axis])].into_iter().chain(figures).collect()
        });
        let comparison = list(&bridge["comparison"]).iter().map(|row| {
            let [spectral, time, ratio] = ["modal_spectral", "time_history", "ratio"].map(|key| shown(&row[key]));
            vec![self.phrase(&row["subject"]), spectral, time, units(&text(&row["units"])), ratio]
        });
        let estimates = list(&modal["fundamental_mode"]["estimates"]).iter().map(|row| {
            let verdict = if row["model"] == "modal_spectral" { String::new() } else { self.applicability(row) };
            vec![text(&row["along"]), self.name(&row["model"]), shown(&row["period"]), shown(&row["force"]), verdict]
        });
        html! {
            @if bridge.is_object() {
                h3 { (self.say("Modal-spectral analysis (§4.2), on gross sections", "Cálculo modal espectral (§4.2), con secciones brutas")) }
                (self.table(self.say("Along|>Mass, %|>Period, s|>q of table 4.1|>q if regular|>p|>q|>μ", "Según|>Masa, %|>Período, s|>q de la tabla 4.1|>q si es regular|>p|>q|>μ"), factors))
                p { (self.say("Its forces are divided by q, so those of the time history are usually well above them.", "Sus esfuerzos están divididos por q, por lo que los del cálculo temporal suelen ser bastante mayores.")) }
                (self.table(self.say("Design value|>Modal-spectral|>Time history||>Ratio", "Valor de cálculo|>Modal espectral|>Temporal||>Cociente"), comparison))
                h3 { (self.say("Fundamental mode (annex 2)", "Modo fundamental (anejo 2)")) }
                (self.table(self.say("Along|Model|>Period, s|>Force, kN|", "Según|Modelo|>Período, s|>Fuerza, kN|"), estimates))
                @for wall in list(&modal["abutments"]) { (self.abutment(wall)) }
                @if !list(&bridge["pushover"]).is_empty() { h3 { (self.say("Pushover (§4.4)", "Empuje incremental (§4.4)")) } }
                @for push in list(&bridge["pushover"]).iter().take(PUSHES_DRAWN) { (self.pushover(push)) }
            }
        }
    }

    fn abutment(&self, wall: &Value) -> Markup {
        let pressures = &wall["pressures"];
        let thrusts = list(&pressures["thrusts"])
            .iter()
            .map(|thrust| vec![self.phrase(&thrust["name"]), shown(&thrust["force"]), shown(&thrust["height"])]);
        let totals = ["thrust", "raised_thrust", "inertia", "deck", "total"].map(|key| shown(&wall[key]));
        html! {
            h3 { (self.say("Abutment ", "Estribo ")) (text(&wall["id"])) (self.say(" (§8.5, annex 6)", " (§8.5, anejo 6)")) }
            p { "k_h = " (shown(&pressures["kh"])) ", k_v = " (shown(&pressures["kv"])) ", K_AE = " (shown(&pressures["active"][0])) ", K_AD = " (shown(&pressures["active"][1])) }
            (self.table(self.say("Thrust|>kN/m|>Height, m", "Empuje|>kN/m|>Altura, m"), thrusts))
            (self.table(self.say(">Earth and water, kN|>With 30 % more earth|>Inertia|>Deck|>Total", ">Tierras y agua, kN|>Con un 30 % más de tierras|>Inercia|>Tablero|>Total"), [totals.into()].into_iter()))
        }
    }

    fn pushover(&self, push: &Value) -> Markup {
        let [displacements, shears] = ["displacement", "shear"].map(|key| list(&push[key]).iter().map(number));
        let (peak, target) = (shears.clone().fold(0.0, f64::max), number(&push["target"]));
        let point = |event: &Value| (number(&event["displacement"]), number(&event["shear"]));
        let caption = format!("{}, {}", self.phrase(&push["subject"]), text(&push["direction"]));
        Plot::new(caption, self.say("Displacement, m", "Desplazamiento, m"), self.say("Shear, kN", "Cortante, kN"))
            .line(self.say("target", "objetivo"), Ink::Faint, [(target, 0.0), (target, peak)])
            .line("", Ink::Colour(0), displacements.zip(shears))
            .dots(
                self.say("a hinge forms", "se forma una rótula"),
                Ink::Colour(1),
                list(&push["hinges"]).iter().take(200).map(point),
            )
            .dots(self.say("ultimate", "agotamiento"), Ink::Black, [point(&push["ultimate"])])
            .figure()
    }
}
