//! Who bills, for what, from when and in what.

use super::item::{Control, Item, Style};
use crate::path::Path;
use crate::rates::Rates;

pub(super) const PERIODS: [&str; 7] =
    ["month", "two-months", "quarter", "four-months", "half-year", "year", "once"];

impl Rates {
    pub(super) fn utility(&self) -> Vec<Item> {
        let (top, at) = (Path::default(), |key| Path::of(&[key]));
        let is_combined = self.is_combined();
        // A combined bill takes from its services what it doesn't say.
        let name = |key, phrase| {
            if is_combined {
                self.words(&at(key), phrase)
            } else {
                self.needed(&at(key), phrase, Control::Words, self.scalar(&at(key)))
            }
        };
        let mut items = vec![
            name("utility", "utility.name"),
            name("service", "utility.service"),
            name("source", "utility.source"),
            self.words(&at("url"), "utility.url"),
        ];
        let changes = self.options("utility.changes", &["", "prorate", "first-day", "last-day"]);
        let mut more = vec![
            self.menu(&at("rate_change"), "utility.rate_change", changes),
            self.words(&at("country"), "utility.country"),
        ];
        if is_combined {
            items.push(self.menu(
                &at("period"),
                "utility.period",
                self.options("period", &[&[""], &PERIODS[..]].concat()),
            ));
        } else {
            items.extend([
                Item::row(vec![
                    self.day(&at("from"), "utility.from", true),
                    self.day(&at("until"), "utility.until", false),
                ]),
                self.tick(&at("proposed"), "utility.proposed"),
                self.menu(&at("period"), "utility.period", self.options("period", &PERIODS)),
                self.unit_menu(&top, "utility.unit", "measure.priced"),
            ]);
            more.extend([
                self.words(&at("currency"), "utility.currency"),
                Item::row(vec![
                    self.day(&at("adopted"), "utility.adopted", false),
                    self.day(&at("repealed"), "utility.repealed", false),
                ]),
                self.rounding(&at("rounding").key("lines"), "utility.round_lines"),
                self.rounding(&at("rounding").key("total"), "utility.round_total"),
                self.menu(
                    &at("count_days"),
                    "utility.count_days",
                    self.options("utility.counts", &["", "both-ends"]),
                ),
                self.optional_figure(&at("gallons_per_ccf"), "utility.gallons_per_ccf"),
            ]);
        }
        items.push(self.sentences(&at("leaves_out"), "utility.leaves_out"));
        items.push(self.group("utility.more", Style::Folded(false), more));
        items
    }
}
