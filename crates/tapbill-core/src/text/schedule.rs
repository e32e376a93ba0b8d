//! The rate sheet of a series, with its tariffs as columns.

use super::{SheetEntry, SheetTable, Wording};
use crate::Tariff;

/// One rate under several tariffs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RateRow {
    /// What it is called.
    pub label: String,
    /// Under each tariff that has it: its prices and any other terms that change; and where the source says so.
    pub cells: Vec<Option<(String, String)>>,
    /// The other terms, which every tariff has alike.
    pub shared: Vec<String>,
}

impl RateRow {
    /// Whether any tariff has it otherwise than the first.
    pub fn changes(&self) -> bool {
        let terms = |position: usize| self.cells[position].as_ref().map(|(terms, _)| terms);
        (1..self.cells.len()).any(|position| terms(position) != terms(0))
    }
}

impl Wording<'_> {
    /// One class's rates under each of `tariffs` that has it, oldest first. A row gives the prices, and any
    /// other terms that change; a fee has a row only if it changes.
    pub fn schedule(self, class: &str, tariffs: &[&Tariff]) -> SheetTable {
        let mut tariffs: Vec<&Tariff> =
            tariffs.iter().copied().filter(|tariff| tariff.class(class).is_ok()).collect();
        tariffs.sort_by_key(|tariff| (tariff.dates.order(), tariff.proposed));
        let cells = |row: RateRow| {
            let terms =
                row.cells.into_iter().map(|cell| cell.map_or_else(|| "—".to_owned(), |(terms, _)| terms));
            [row.label].into_iter().chain(terms).collect()
        };
        let rows = self.side_by_side(class, &tariffs).into_iter().map(cells).collect();
        let mut sources: Vec<&str> =
            tariffs.iter().map(|tariff| tariff.text(tariff.source, &self.language.code)).collect();
        sources.dedup();
        let starts = tariffs.iter().map(|tariff| self.language.start(&tariff.dates, tariff.proposed));
        SheetTable {
            head: [self.say("sheet.charge", &[])].into_iter().chain(starts).collect(),
            rows,
            cite: sources.join("; "),
        }
    }

    /// The rows of [`Wording::schedule`] with their citations, for `tariffs` in the order given.
    pub fn side_by_side(self, class: &str, tariffs: &[&Tariff]) -> Vec<RateRow> {
        let (rates, fees): (Vec<_>, Vec<_>) =
            tariffs.iter().map(|tariff| Wording::new(tariff, self.language).rates(class)).unzip();
        let symbol = &self.tariff.currency.symbol;
        let mut rows = rows_of(&rates, symbol);
        rows.extend(rows_of(&fees, symbol).into_iter().filter(RateRow::changes));
        rows
    }

    /// The class's charges, figures and cells of tables; and its fees.
    fn rates(self, class: &str) -> (Vec<SheetEntry>, Vec<SheetEntry>) {
        let Ok(class) = self.tariff.class(class) else { return Default::default() };
        let sheet = self.sheet(class);
        let mut rates = Vec::new();
        for (section, entries) in self.sheet_sections(class) {
            for mut entry in entries {
                if let Some(section) = section.as_ref().filter(|section| !entry.label.starts_with(*section)) {
                    entry.label = format!("{section}: {}", entry.label);
                }
                rates.push(entry);
            }
        }
        rates.extend(sheet.figures);
        for table in &sheet.tables {
            for (column, heading) in table.head.iter().enumerate().skip(1) {
                for row in &table.rows {
                    let label = format!("{heading}, {}", row[0]);
                    rates.push(SheetEntry {
                        label,
                        terms: vec![row[column].clone()],
                        cite: table.cite.clone(),
                    });
                }
            }
        }
        (rates, sheet.fees)
    }
}

fn rows_of(columns: &[Vec<SheetEntry>], symbol: &str) -> Vec<RateRow> {
    // Two rates of one tariff may share a name, so a row is the nth of its name.
    let mut names: Vec<(&str, usize)> = Vec::new();
    for rates in columns {
        let mut next = 0;
        for (position, SheetEntry { label, .. }) in rates.iter().enumerate() {
            let nth = rates[..position].iter().filter(|earlier| earlier.label == *label).count();
            next = 1 + names.iter().position(|known| *known == (label, nth)).unwrap_or_else(|| {
                names.insert(next, (label, nth));
                next
            });
        }
    }
    let row = |(name, nth): (&str, usize)| {
        let entries: Vec<Option<&SheetEntry>> =
            columns.iter().map(|rates| rates.iter().filter(|known| known.label == name).nth(nth)).collect();
        let is_common = |term: &String| entries.iter().flatten().all(|other| other.terms.contains(term));
        // The prices come first, so all that stands before the last term to change is kept with it.
        let kept = |own: &SheetEntry| {
            let prices = own.terms.iter().take_while(|term| term.contains(symbol)).count();
            own.terms.iter().rposition(|term| !is_common(term)).map_or(1, |last| last + 1).max(prices)
        };
        let cell = |own: &SheetEntry| Some((own.terms.get(..kept(own))?.join("; "), own.cite.clone()));
        let shared =
            entries.iter().flatten().take(1).flat_map(|own| own.terms.iter().skip(kept(own)).cloned());
        RateRow {
            label: name.to_owned(),
            cells: entries.iter().map(|entry| entry.and_then(cell)).collect(),
            shared: shared.collect(),
        }
    };
    names.into_iter().map(row).collect()
}
