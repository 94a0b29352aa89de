//! What parts the cells of a table.

use super::lines::Lines;
use super::number::number;

const SAMPLED: usize = 500;

/// None for runs of blanks. It is judged from the lines that hold only numbers.
pub fn of(file: &Lines) -> Option<char> {
    let numeric = |line: &&String| {
        line.contains(|c: char| c.is_ascii_digit())
            && line.chars().all(|c| c.is_ascii_digit() || " \t,;|.+-eEdD\"'".contains(c))
    };
    // Quoted stretches hide their commas.
    let unquoted = |line: &String| line.split('"').step_by(2).collect::<Vec<_>>().join("0");
    let mut sample: Vec<String> = file.lines.iter().rev().filter(numeric).take(SAMPLED).map(unquoted).collect();
    let last = || file.lines.iter().rev().filter(|line| !line.trim().is_empty()).take(SAMPLED);
    // A remark on nearly every row leaves too few of them.
    if 10 * sample.len() < last().count() {
        let remarked = last().map(|line| without_words(&unquoted(line)));
        sample.extend(remarked.filter(|line| line.contains(|c: char| c.is_ascii_digit())));
    }
    let usual = |test: &dyn Fn(&str) -> bool| 2 * sample.iter().filter(|line| test(line)).count() > sample.len();
    if let Some(mark) = [';', '|'].into_iter().find(|&mark| usual(&|line| line.contains(mark))) {
        return Some(mark);
    }
    let decimal = |word: &str| !word.contains('.') && !word.ends_with(',') && number(word).is_some();
    let separates = |line: &str| line.split_whitespace().any(|word| word.contains(',') && !decimal(word));
    // `3,25` is one number, unless what precedes the commas counts the rows.
    let leading = |line: &String| line.split_once(',').and_then(|(first, _)| number(first.trim()));
    let counts = sample.len() > 2
        && sample
            .windows(2)
            .all(|pair| leading(&pair[1]).is_some_and(|earlier| Some(earlier + 1.0) == leading(&pair[0])));
    let quoted = file.lines.iter().rev().find(numeric).is_some_and(|line| line.contains('"'));
    if usual(&separates) || counts || (quoted && usual(&|line| line.contains(','))) {
        return Some(',');
    }
    // A lone tab parts cells, of which some may be empty; tabs among blanks only align.
    let parted_by_tabs = |line: &str| {
        line.contains('\t') && !line.trim().contains("\t\t") && line.split('\t').all(|cell| !cell.trim().contains(' '))
    };
    usual(&parted_by_tabs).then_some('\t')
}

fn without_words(line: &str) -> String {
    let is_mark = |c: char| " \t,;|".contains(c);
    let is_word = |part: &str| part.contains(char::is_alphabetic) && number(part).is_none();
    line.split_inclusive(is_mark)
        .map(
            |part| {
                if is_word(part.trim_end_matches(is_mark)) { part.trim_start_matches(|c| !is_mark(c)) } else { part }
            },
        )
        .collect()
}
