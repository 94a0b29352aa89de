//! An expression in plain notation, with the brackets that it needs.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_4, PI};

use super::number::{Entry, Node, Number, Operator};

/// The tags round a part of an expression, from the outside in.
pub(super) type Tags = Vec<&'static str>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Token {
    Text(&'static str),
    Figures(String),
    /// By its place in the working.
    Step(usize),
}

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Negative,
    Sum,
    Product,
    Power,
    Whole,
}

/// Constants that a checker knows better than their figures.
const KNOWN: [(f64, &str, Binding); 9] = [
    (PI, "π", Binding::Whole),
    (PI * PI, "π^2", Binding::Power),
    (FRAC_PI_4, "π / 4", Binding::Product),
    (FRAC_2_PI, "2 / π", Binding::Product),
    (180.0 / PI, "180 / π", Binding::Product),
    (1.732_050_807_568_877_2, "sqrt(3)", Binding::Whole),
    (1.0 / 12.0, "1 / 12", Binding::Product),
    (7.0 / 12.0, "7 / 12", Binding::Product),
    (2.0 / 3.0, "2 / 3", Binding::Product),
];

/// `place` enters a step in the working, after those that it needs, and says where.
pub(super) fn tokens(number: &Number, tags: &Tags, place: &mut dyn FnMut(&Entry, &Tags) -> usize) -> Vec<Token> {
    let mut writer = Writer { tokens: Vec::new(), tags: tags.clone(), place };
    writer.write(number, Binding::Negative);
    writer.tokens
}

struct Writer<'a> {
    tokens: Vec<Token>,
    tags: Tags,
    place: &'a mut dyn FnMut(&Entry, &Tags) -> usize,
}

impl Writer<'_> {
    fn text(&mut self, text: &'static str) {
        self.tokens.push(Token::Text(text));
    }

    /// In brackets, if it holds together less than is `needed`.
    fn write(&mut self, number: &Number, needed: Binding) {
        if binding(number) < needed {
            self.text("(");
            self.write(number, Binding::Negative);
            return self.text(")");
        }
        let Some(node) = number.node.as_deref() else {
            let token = known(number.value)
                .map_or_else(|| Token::Figures(figures(number.value)), |(text, _)| Token::Text(text));
            return self.tokens.push(token);
        };
        match node {
            Node::Step(entry) => self.tokens.push(Token::Step((self.place)(entry, &self.tags))),
            Node::Operation(operator, left, right) => self.operation(*operator, left, right),
            Node::Negated(inner) => {
                self.text("-");
                self.write(inner, Binding::Whole);
            }
            Node::Function(name, first, second) => {
                self.text(name);
                self.text("(");
                self.arguments(name, first, second.as_ref());
                self.text(")");
            }
            Node::Tagged(tag, inner) => {
                self.tags.push(tag);
                self.write(inner, needed);
                self.tags.pop();
            }
        }
    }

    fn operation(&mut self, operator: Operator, left: &Number, right: &Number) {
        let (before, sign, after) = match operator {
            Operator::Add => (Binding::Negative, " + ", Binding::Sum),
            Operator::Subtract => (Binding::Negative, " - ", Binding::Product),
            Operator::Multiply => (Binding::Product, " * ", Binding::Product),
            Operator::Divide => (Binding::Product, " / ", Binding::Power),
            Operator::Power => (Binding::Whole, "^", Binding::Whole),
        };
        self.write(left, before);
        self.text(sign);
        self.write(right, after);
    }

    /// The least of a least and another is the least of three.
    fn arguments(&mut self, name: &str, first: &Number, second: Option<&Number>) {
        match first.node.as_deref() {
            Some(Node::Function(inner, a, Some(b))) if *inner == name => self.arguments(name, a, Some(b)),
            _ => self.write(first, Binding::Negative),
        }
        if let Some(second) = second {
            self.text(", ");
            self.write(second, Binding::Negative);
        }
    }
}

fn binding(number: &Number) -> Binding {
    match number.node.as_deref() {
        None if number.value < 0.0 => Binding::Negative,
        None => known(number.value).map_or(Binding::Whole, |(_, binding)| binding),
        Some(Node::Step(_) | Node::Function(..)) => Binding::Whole,
        Some(Node::Negated(_)) => Binding::Negative,
        Some(Node::Operation(Operator::Add | Operator::Subtract, left, _)) => binding(left).min(Binding::Sum),
        Some(Node::Operation(Operator::Multiply | Operator::Divide, ..)) => Binding::Product,
        Some(Node::Operation(Operator::Power, ..)) => Binding::Power,
        Some(Node::Tagged(_, inner)) => binding(inner),
    }
}

fn known(value: f64) -> Option<(&'static str, Binding)> {
    KNOWN.iter().find(|known| known.0 == value).map(|&(_, text, binding)| (text, binding))
}

/// Fourteen at most, so that 1.3 − 1 prints as 0.3.
fn figures(value: f64) -> String {
    let rounded: f64 = format!("{value:.13e}").parse().unwrap_or(value);
    match rounded.abs() {
        0.0 => "0".into(),
        ..1e-6 => format!("{rounded:e}"),
        _ => rounded.to_string(),
    }
}
