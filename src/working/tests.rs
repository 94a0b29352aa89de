use super::*;
use crate::words::Message;

fn input(symbol: &'static str, value: f64) -> Number {
    Sheet::Recording.given(symbol, value, "1", Message::from(symbol))
}

fn lines(demand: Number) -> Vec<String> {
    let steps = Working { demand: Some(demand), capacity: None, units: "1" }.steps();
    steps.iter().filter(|step| !step.input).map(|step| format!("{} = {}", step.symbol, step.formula)).collect()
}

#[test]
fn a_formula_has_the_brackets_that_it_needs() {
    let [a, b, c] = ["a", "b", "c"].map(|symbol| input(symbol, 2.0));
    for (number, text) in [
        (&a - (&b + &c), "a - (b + c)"),
        (&a / (&b * &c), "a / (b * c)"),
        ((&a + &b) * &c + &a / &b, "(a + b) * c + a / b"),
        ((&a * &b).pow(1.0 / &c), "(a * b)^(1 / c)"),
        (&a + (-b.clone() + &c) * -2.0, "a + (-b + c) * (-2)"),
        (a.min(&b).min(&c).max(0.0), "max(min(a, b, c), 0)"),
        ((1.3 - 1.0) * &a * 1.0 + 0.0 * &b, "0.3 * a"),
    ] {
        assert_eq!(lines(number), [format!("E_d = {text}")]);
    }
}

#[test]
fn a_symbol_means_one_thing() {
    let area = |depth| (input("b", 1.0) * input("h", depth)).named("A", "m^2");
    assert_eq!(lines(area(2.0) + area(2.0)), ["A = b * h", "E_d = A + A"]);
    assert_eq!(
        lines(area(2.0).tagged("L") + area(3.0).tagged("T")),
        ["A_L = b * h_L", "A_T = b * h_T", "E_d = A_L + A_T"]
    );
    assert_eq!(lines(area(2.0) + area(3.0)), ["A_1 = b * h_1", "A_2 = b * h_2", "E_d = A_1 + A_2"]);
}

#[test]
fn a_sheet_that_is_off_allocates_nothing() {
    let meaning = Message::from("depth");
    let counted = allocation_counter::measure(|| {
        let depth = Sheet::Off.given("h", 3.0, "m", meaning.clone());
        let diagonal = (depth.hypot(4.0) * 2.0).named("d", "m").citing("Pythagoras").tagged("L");
        let found = Sheet::Off.label("x", "m", meaning.clone()).resting_on([&diagonal]).input(1.0, meaning.clone());
        assert_eq!((diagonal + found).value(), 11.0);
    });
    assert_eq!(counted.count_total, 0);
}
