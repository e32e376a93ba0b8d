//! How a run went, and what was assumed along the way.

use serde::Serialize;
use tapbill_core::{Language, Wording};

use crate::layout::Layout;
use crate::tally::{BadRow, ClassTally, Occurrences, Tally};

/// How a run went.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Report {
    /// The rows read, not counting empty ones.
    pub rows: u64,
    /// The rows with an error.
    pub failed: u64,
    /// The first ten of those.
    pub bad_rows: Vec<BadRow>,
    /// What was assumed, left out or restored. None of it stopped a row.
    pub warnings: Vec<String>,
}

impl Report {
    pub(crate) fn new(layout: &Layout, tally: &Tally, encoding_warning: Option<String>) -> Self {
        let mut all = layout.warnings.clone();
        all.extend(encoding_warning);
        all.extend((tally.rows == 0).then(|| "there are no rows below the header".to_owned()));
        all.extend(in_rows(tally.furniture, "rows of totals or dashes were left out"));
        all.extend(in_rows(tally.short, "cells missing from the end of a row were taken as blank"));
        all.extend(in_rows(
            tally.restored,
            "sizes that a spreadsheet had turned into dates were read as sizes",
        ));
        let english = Language::english();
        if let Some(calendar) = &layout.calendar {
            let rows = |tallies: &[ClassTally]| tallies.iter().map(|tally| tally.rated).sum::<u64>();
            let sides = layout.sides[..layout.own].iter().zip(&tally.sides);
            let used: Vec<String> = sides
                .filter(|(_, tallies)| rows(tallies) > 0)
                .map(|(side, _)| side.tariff.id.clone())
                .collect();
            if used.iter().any(|id| id != &layout.tariff.id) {
                all.push(format!(
                    "by their dates, rows were billed under {}",
                    english.list(&used, "form.and")
                ));
            }
            if let Some((_, day, side)) = tally.first_uncertain {
                let why = Wording::new(layout.sides[side].tariff, &english).on_date(&calendar.summaries, day);
                let rows = in_rows(tally.uncertain, "the rates of some days are not certain");
                all.extend(rows.zip(why).map(|(rows, why)| format!("{rows}. {why}")));
            }
        }
        for (side, tallies) in layout.sides.iter().zip(&tally.sides) {
            let wording = Wording::new(side.tariff, &english);
            if side.tariff.proposed && tallies.iter().any(|tally| tally.rated > 0) {
                all.push(format!("the rates of {} are proposed, not adopted", side.tariff.id));
            }
            let classes = side.tariff.classes.iter().zip(&side.plans).zip(tallies);
            for ((class, plan), _) in classes.filter(|(_, tally)| tally.rated > 0) {
                let name = format!("{} {}", side.tariff.id, class.id);
                all.extend(plan.warnings.iter().cloned());
                all.extend(class.no_total.map(|why| format!("{name} has no total. {}", wording.text(why))));
                all.extend(class.doubts.iter().map(|doubt| {
                    format!("{name} has a doubtful figure, billed as printed. {}", wording.text(doubt.why))
                }));
            }
        }
        let mut warnings = Vec::new();
        for warning in all {
            if !warnings.contains(&warning) {
                warnings.push(warning);
            }
        }
        Self { rows: tally.rows, failed: tally.failed, bad_rows: tally.bad_rows.clone(), warnings }
    }
}

fn in_rows(occurrences: Occurrences, what: &str) -> Option<String> {
    let line = occurrences.first_line?;
    Some(match occurrences.count {
        1 => format!("{what} (line {line})"),
        count => format!("{what} ({count} rows, the first on line {line})"),
    })
}
