//! The rate sheet of a series, with its tariffs as columns.

use super::{SheetTable, Wording};
use crate::Tariff;

/// One rate of one tariff: its name, and what there is to say of it, a line each.
type Rate = (String, Vec<String>);

impl Wording<'_> {
    /// One class's rates under each of `tariffs` that has it, oldest first. A row gives the terms that change,
    /// or else the price; a fee has a row only if it changes.
    pub fn schedule(self, class: &str, tariffs: &[&Tariff]) -> SheetTable {
        let mut tariffs: Vec<&Tariff> =
            tariffs.iter().copied().filter(|tariff| tariff.class(class).is_ok()).collect();
        tariffs.sort_by_key(|tariff| (tariff.dates.order(), tariff.proposed));
        let columns: Vec<_> =
            tariffs.iter().map(|tariff| Wording::new(tariff, self.language).rates(class)).collect();
        let mut rows = side_by_side(&columns.iter().map(|(rates, _)| rates.as_slice()).collect::<Vec<_>>());
        let fees = side_by_side(&columns.iter().map(|(_, fees)| fees.as_slice()).collect::<Vec<_>>());
        rows.extend(fees.into_iter().filter(|row| row[1..].iter().any(|cell| *cell != row[1])));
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

    /// The class's charges, figures and cells of tables; and its fees.
    fn rates(self, class: &str) -> (Vec<Rate>, Vec<Rate>) {
        let Ok(class) = self.tariff.class(class) else { return Default::default() };
        let sheet = self.sheet(class);
        let mut rates = Vec::new();
        for (section, entries) in self.sheet_sections(class) {
            rates.extend(entries.into_iter().map(|entry| match &section {
                Some(section) if !entry.label.starts_with(section) => {
                    (format!("{section}: {}", entry.label), entry.terms)
                }
                _ => (entry.label, entry.terms),
            }));
        }
        rates.extend(sheet.figures.into_iter().map(|entry| (entry.label, entry.terms)));
        for table in &sheet.tables {
            for (column, heading) in table.head.iter().enumerate().skip(1) {
                rates.extend(
                    table
                        .rows
                        .iter()
                        .map(|row| (format!("{heading}, {}", row[0]), vec![row[column].clone()])),
                );
            }
        }
        (rates, sheet.fees.into_iter().map(|entry| (entry.label, entry.terms)).collect())
    }
}

fn side_by_side(columns: &[&[Rate]]) -> Vec<Vec<String>> {
    // Two rates of one tariff may share a name, so a row is the nth of its name.
    let mut names: Vec<(&str, usize)> = Vec::new();
    for rates in columns {
        let mut next = 0;
        for (position, (name, _)) in rates.iter().enumerate() {
            let nth = rates[..position].iter().filter(|(earlier, _)| earlier == name).count();
            next = 1 + names.iter().position(|known| *known == (name, nth)).unwrap_or_else(|| {
                names.insert(next, (name, nth));
                next
            });
        }
    }
    let row = |(name, nth): (&str, usize)| {
        let terms: Vec<&[String]> = (columns.iter())
            .map(|rates| {
                rates.iter().filter(|(known, _)| known == name).nth(nth).map_or(&[][..], |(_, terms)| terms)
            })
            .collect();
        let is_common = |term: &String| terms.iter().all(|other| other.is_empty() || other.contains(term));
        let cell = |own: &&[String]| {
            // The prices come first, so all that stands before the last term to change is kept with it.
            let kept = own.iter().rposition(|term| !is_common(term)).map_or(1, |last| last + 1);
            if own.is_empty() { "—".to_owned() } else { own[..kept].join("; ") }
        };
        [name.to_owned()].into_iter().chain(terms.iter().map(cell)).collect()
    };
    names.into_iter().map(row).collect()
}
