//! How a run went, and what was assumed along the way.

use serde::{Deserialize, Serialize};
use tapbill_core::{Language, Wording};

use crate::layout::Layout;
use crate::refusal::Cause;
use crate::summary::BillingCheck;
use crate::tally::{BadRow, ClassTally, Occurrences, Tally};
use crate::voice::Voice;

/// How a run went.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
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

/// A [`Report`], and what else any run finds out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// How the run went.
    #[serde(flatten)]
    pub report: Report,
    /// The rows with an error, by cause; the most common first.
    pub failures: Vec<Failures>,
    /// Where the mapping has a column of amounts billed.
    pub check: Option<BillingCheck>,
}

/// The rows that failed for one cause.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Failures {
    /// What they share.
    pub cause: Cause,
    /// How many there are.
    pub rows: u64,
    /// The first of them.
    pub first: BadRow,
}

impl Outcome {
    /// `None` if a sum is too large.
    pub(crate) fn new(layout: &Layout, tally: &Tally, encoding_warning: Option<String>) -> Option<Self> {
        let group = |(cause, (rows, first)): (&Cause, &(u64, BadRow))| Failures {
            cause: cause.clone(),
            rows: *rows,
            first: BadRow { line: first.line, reason: layout.names.spoken(&first.reason, layout.voice) },
        };
        let mut failures: Vec<Failures> = tally.causes.iter().map(group).collect();
        failures.sort_by_key(|group| std::cmp::Reverse(group.rows));
        let check = if layout.billed.is_some() { Some(BillingCheck::new(layout, tally)?) } else { None };
        Some(Self { report: Report::new(layout, tally, encoding_warning), failures, check })
    }
}

impl Report {
    fn new(layout: &Layout, tally: &Tally, encoding_warning: Option<String>) -> Self {
        let mut all = layout.warnings.clone();
        all.extend(encoding_warning);
        all.extend((tally.rows == 0).then(|| "there are no rows below the header".to_owned()));
        all.extend(in_rows(tally.furniture, "rows of totals or dashes were left out"));
        all.extend(in_rows(tally.summed, "rows were added to the bill of their account’s first row"));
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
                .map(|(side, _)| layout.voice.tariff(side.tariff))
                .collect();
            if used.iter().any(|id| *id != layout.voice.tariff(layout.tariff)) {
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
            if side.tariff.proposed
                && layout.voice == Voice::Command
                && tallies.iter().any(|tally| tally.rated > 0)
            {
                all.push(format!("the rates of {} are proposed, not adopted", side.tariff.id));
            }
            let classes = side.tariff.classes.iter().zip(&side.plans).zip(tallies);
            for ((class, plan), _) in classes.filter(|(_, tally)| tally.rated > 0) {
                let name = format!(
                    "{} {}",
                    layout.voice.tariff(side.tariff),
                    layout.voice.pick(&*class.id, wording.text(class.label))
                );
                all.extend(plan.warnings.iter().cloned());
                all.extend(class.no_total.map(|why| format!("{name} has no total. {}", wording.text(why))));
                all.extend(class.doubts.iter().map(|doubt| {
                    format!("{name} has a doubtful figure, billed as printed. {}", wording.text(doubt.why))
                }));
            }
        }
        let mut warnings = Vec::new();
        for warning in all.iter().map(|warning| layout.names.spoken(warning, layout.voice)) {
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
