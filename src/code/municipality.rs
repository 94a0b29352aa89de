//! Annex 1 of NCSE-02 and NCSP-07: a_b and K by municipality. `docs/site.md` gives its source.

use std::sync::LazyLock;

use serde::Deserialize;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

#[derive(Debug, Deserialize)]
pub struct Municipality {
    pub ine_code: String,
    #[serde(rename = "municipality")]
    pub name: String,
    pub province: String,
    pub ab_g: f64,
    pub k: f64,
    other_names: String,
}

pub(super) static ANNEX: LazyLock<Vec<Municipality>> = LazyLock::new(|| {
    let rows = csv::Reader::from_reader(include_str!("municipalities.csv").as_bytes()).into_deserialize();
    rows.collect::<Result<_, _>>().expect("the built-in annex is well formed")
});

/// The plain forms of each row's names.
static SPELLINGS: LazyLock<Vec<Vec<String>>> =
    LazyLock::new(|| ANNEX.iter().map(|row| spellings(&format!("{}|{}", row.name, row.other_names))).collect());

fn rows() -> impl Iterator<Item = (&'static Municipality, &'static Vec<String>)> {
    ANNEX.iter().zip(SPELLINGS.iter())
}

/// Castilian, Catalan, Balearic and Galician.
const ARTICLES: [&str; 14] = ["el", "la", "los", "las", "l", "els", "les", "es", "sa", "ses", "a", "o", "as", "os"];

const OTHER_PROVINCE_NAMES: [(&str, &str); 9] = [
    ("A Coruña", "La Coruña|Coruña"),
    ("Álava", "Araba/Álava"),
    ("Girona", "Gerona"),
    ("Guipúzcoa", "Gipuzkoa"),
    ("Illes Balears", "Islas Baleares|Baleares|Balears|Balears, Illes"),
    ("Lleida", "Lérida"),
    ("Navarra", "Nafarroa"),
    ("Ourense", "Orense"),
    ("Santa Cruz de Tenerife", "Tenerife"),
];

/// Why a name gives no single municipality.
#[derive(Debug)]
pub enum Unplaced {
    /// With the closest names.
    Unknown(Vec<&'static Municipality>),
    Homonym(Vec<&'static Municipality>),
    /// With those of that name in other provinces.
    Elsewhere(Vec<&'static Municipality>),
}

impl Municipality {
    /// By name or INE code.
    pub fn find(name: &str, province: Option<&str>) -> Result<&'static Self, Unplaced> {
        let wanted = plain(name);
        let named: Vec<_> = rows()
            .filter(|(row, names)| row.ine_code == wanted || names.contains(&wanted))
            .map(|(row, _)| row)
            .collect();
        let placed: Vec<_> =
            named.iter().copied().filter(|row| province.is_none_or(|province| row.is_in(province))).collect();
        match placed[..] {
            [only] => Ok(only),
            [] if named.is_empty() => Err(Unplaced::Unknown(closest(&wanted))),
            [] => Err(Unplaced::Elsewhere(named)),
            _ => Err(Unplaced::Homonym(placed)),
        }
    }

    /// What is uncertain in this row, if anything.
    pub fn doubt(&self) -> Option<&'static str> {
        match self.ine_code.as_str() {
            "08122" => {
                Some("NCSE-02 also lists its seat, Sant Joan de Mediona, for which one transcription reads 0.05 g")
            }
            "31905" | "31907" | "20906" => Some("only the copy of NCSP-07's annex lists it"),
            "11901" => Some("the Instituto Geográfico Nacional's map gives K = 1.4 for it"),
            _ => None,
        }
    }

    fn is_in(&self, province: &str) -> bool {
        let others = OTHER_PROVINCE_NAMES.iter().find(|(name, _)| *name == self.province);
        let names = [self.province.as_str(), others.map_or("", |(_, others)| others)];
        names.into_iter().flat_map(spellings).any(|name| name == plain(province))
    }
}

/// Lower-case words without accents or punctuation.
fn plain(name: &str) -> String {
    let bare: String = name.nfkd().filter(|&c| !is_combining_mark(c)).collect();
    let words = bare.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(" ").to_lowercase()
}

/// The plain forms of `|`-separated names: each language's, with its article first and last.
fn spellings(names: &str) -> Vec<String> {
    let mut forms = Vec::new();
    for name in names.split('|').filter(|name| !name.is_empty()) {
        let languages: Vec<String> = name.split('/').map(plain).collect();
        let mut article_first = languages.clone();
        for form in &mut article_first {
            let is_article = |word| ARTICLES.contains(&word);
            if let Some((noun, article)) = form.rsplit_once(' ').filter(|split| is_article(split.1)) {
                *form = format!("{article} {noun}");
            } else if let Some((article, noun)) = form.split_once(' ').filter(|split| is_article(split.0)) {
                forms.push(format!("{noun} {article}"));
            }
        }
        for mut names in [languages, article_first] {
            forms.push(names.join(" "));
            names.reverse();
            forms.push(names.join(" "));
            forms.append(&mut names);
        }
    }
    forms
}

fn closest(wanted: &str) -> Vec<&'static Municipality> {
    let likeness = |name: &String| {
        let within = format!(" {name} ").contains(&format!(" {wanted} "));
        let spelling = strsim::normalized_damerau_levenshtein(wanted, name);
        if within { 0.8 + 0.2 * spelling } else { spelling }
    };
    let best = |(row, names): (_, &Vec<String>)| (names.iter().map(likeness).fold(0.0, f64::max), row);
    let mut scored: Vec<_> = rows().map(best).filter(|(likeness, _)| *likeness >= 0.65).collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    scored.into_iter().take(4).map(|(_, row)| row).collect()
}
