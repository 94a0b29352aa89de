//! From a check's two numbers to its list of steps. Only a check that is written out comes here.

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;
use serde::{Serialize, Serializer};

use super::formula::{Tags, Token, tokens};
use super::number::{Entry, Number, Source};
use crate::words::{Message, say};

/// The symbols of the last two steps.
const DEMAND: &str = "E_d";
const CAPACITY: &str = "R_d";

/// How a check's demand and capacity were found.
#[derive(Clone, Debug, Default)]
pub struct Working {
    pub demand: Option<Number>,
    pub capacity: Option<Number>,
    pub units: &'static str,
}

#[derive(Clone, Debug, Serialize)]
pub struct Step {
    pub symbol: String,
    /// Of earlier steps' symbols; or, for an input, what it is and where it comes from.
    pub formula: Message,
    pub value: f64,
    pub units: &'static str,
    pub input: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clause: Option<&'static str>,
}

/// A step before its symbol is settled. Two that are equal are one, however often the formula was computed.
#[derive(PartialEq, Eq, Hash)]
struct Draft {
    symbol: String,
    formula: Formula,
    value_bits: u64,
    units: &'static str,
    clause: Option<&'static str>,
}

#[derive(PartialEq, Eq, Hash)]
enum Formula {
    Expression(Vec<Token>),
    Input { meaning: Message, origin: Message, rests_on: Vec<usize> },
}

#[derive(Default)]
struct Drafts {
    /// Each with the tags that all its uses share.
    steps: IndexMap<Draft, Tags>,
    seen: HashMap<(*const Entry, Tags), usize>,
}

impl Working {
    pub fn is_empty(&self) -> bool {
        !self.demand.iter().chain(&self.capacity).any(Number::is_recorded)
    }

    /// Each comes after those that it needs, and the last are the demand and the capacity.
    pub fn steps(&self) -> Vec<Step> {
        let mut drafts = Drafts::default();
        let mut ends = Vec::new();
        for (symbol, number) in [(DEMAND, &self.demand), (CAPACITY, &self.capacity)] {
            if let Some(number) = number {
                let formula = Formula::Expression(drafts.expression(number, &Tags::new()));
                let value_bits = number.value.to_bits();
                ends.push(Draft { symbol: symbol.into(), formula, value_bits, units: self.units, clause: None });
            }
        }
        let mut symbols = drafts.symbols();
        symbols.extend(ends.iter().map(|end| end.symbol.clone()));
        let all = drafts.steps.keys().chain(&ends);
        all.zip(&symbols).map(|(draft, symbol)| draft.step(symbol, &symbols)).collect()
    }
}

impl Serialize for Working {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.steps().serialize(serializer)
    }
}

impl Drafts {
    fn expression(&mut self, number: &Number, tags: &Tags) -> Vec<Token> {
        tokens(number, tags, &mut |entry, tags| self.place(entry, tags))
    }

    fn place(&mut self, entry: &Entry, tags: &Tags) -> usize {
        let visit = (std::ptr::from_ref(entry), tags.clone());
        if let Some(&place) = self.seen.get(&visit) {
            return place;
        }
        let formula = match &entry.source {
            Source::Formula(number) => Formula::Expression(self.expression(number, tags)),
            Source::Input(description, origin) => Formula::Input {
                meaning: description.meaning.clone(),
                origin: origin.clone(),
                rests_on: self.places(&description.rests_on, tags),
            },
        };
        let symbol = subscripted(entry.symbol, entry.subscript);
        let draft =
            Draft { symbol, formula, value_bits: entry.value.to_bits(), units: entry.units, clause: entry.clause };
        let slot = self.steps.entry(draft);
        let place = slot.index();
        slot.or_insert_with(|| tags.clone()).retain(|tag| tags.contains(tag));
        self.seen.insert(visit, place);
        place
    }

    /// Of the steps in some `numbers`, each once.
    fn places(&mut self, numbers: &[Number], tags: &Tags) -> Vec<usize> {
        let mut places = Vec::new();
        for token in numbers.iter().flat_map(|number| self.expression(number, tags)) {
            if let Token::Step(place) = token
                && !places.contains(&place)
            {
                places.push(place);
            }
        }
        places
    }

    /// A symbol that would mean several things takes the tags that tell them apart, or else a number.
    fn symbols(&self) -> Vec<String> {
        let tagged = |(draft, tags): (&Draft, &Tags)| {
            let namesakes = || self.steps.iter().filter(|(other, _)| other.symbol == draft.symbol);
            let telling = tags.iter().filter(|tag| namesakes().any(|(_, others)| !others.contains(tag)));
            subscripted(&draft.symbol, telling.copied())
        };
        let tagged: Vec<_> = self.steps.iter().map(tagged).collect();
        let mut taken = HashSet::from([DEMAND.to_string(), CAPACITY.to_string()]);
        let mut symbols = Vec::new();
        for symbol in &tagged {
            let is_shared = tagged.iter().filter(|other| *other == symbol).count() > 1;
            let mut own = symbol.clone();
            let mut count = 0;
            while (is_shared && count == 0) || !taken.insert(own.clone()) {
                count += 1;
                own = subscripted(symbol, [count.to_string().as_str()]);
            }
            symbols.push(own);
        }
        symbols
    }
}

impl Draft {
    fn step(&self, symbol: &str, symbols: &[String]) -> Step {
        let formula = match &self.formula {
            Formula::Expression(tokens) => tokens.iter().map(|token| text(token, symbols)).collect::<String>().into(),
            Formula::Input { meaning, origin, rests_on } if rests_on.is_empty() => {
                say!(WorkingInput { meaning, origin })
            }
            Formula::Input { meaning, origin, rests_on } => {
                let steps = Message::list("; ", rests_on.iter().map(|&place| &symbols[place]));
                say!(WorkingInputWithSteps { meaning, origin, steps })
            }
        };
        Step {
            symbol: symbol.into(),
            formula,
            value: f64::from_bits(self.value_bits),
            units: self.units,
            input: matches!(self.formula, Formula::Input { .. }),
            clause: self.clause,
        }
    }
}

fn text<'a>(token: &'a Token, symbols: &'a [String]) -> &'a str {
    match token {
        Token::Text(text) => text,
        Token::Figures(figures) => figures,
        Token::Step(place) => &symbols[*place],
    }
}

/// As the codes write them: V_Rd, and then V_Rd,s.
fn subscripted<'a>(symbol: &str, subscripts: impl IntoIterator<Item = &'a str>) -> String {
    let mut symbol = symbol.to_string();
    for subscript in subscripts {
        symbol.push(if symbol.contains('_') { ',' } else { '_' });
        symbol.push_str(subscript);
    }
    symbol
}
