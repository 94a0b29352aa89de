//! Setting tables.

use maud::{Markup, html};

use super::stored::Stored;
use crate::words::{Message, say};

/// This keeps the page small. `summary.json` has everything.
pub const MOST_ROWS: usize = 400;
/// A word longer than this may be broken.
const LONG_WORD: usize = 32;

impl Stored {
    /// `header` parts its columns with `|`. Those that begin with `>` are set to the right.
    pub(super) fn table(&self, header: Message, rows: impl Iterator<Item = Vec<String>>) -> Markup {
        self.marked_table(header, rows.map(|row| (None, row)), MOST_ROWS)
    }

    /// Each row may have a class.
    pub(super) fn marked_table<'a>(
        &self,
        header: Message,
        mut rows: impl Iterator<Item = (Option<&'a str>, Vec<String>)>,
        most: usize,
    ) -> Markup {
        let shown: Vec<_> = rows.by_ref().take(most).collect();
        let more = rows.count();
        let header = self.words(header);
        let columns: Vec<_> = header.split('|').map(str::trim).collect();
        let class = |column: &str, cell: &str| {
            if column.starts_with('>') {
                Some("n")
            } else {
                cell.split(' ').any(|word| word.len() > LONG_WORD).then_some("long")
            }
        };
        html! {
            @if !shown.is_empty() {
                table {
                    thead { tr { @for column in &columns { th class=[class(column, "")] { (column.trim_start_matches('>')) } } } }
                    tbody {
                        @for (mark, row) in &shown {
                            tr class=[mark] { @for (column, cell) in columns.iter().zip(row) { td class=[class(column, cell)] { (cell) } } }
                        }
                    }
                }
            }
            @if more > 0 { p { (self.words(say!(ReportMoreRows { more }))) } }
        }
    }
}
