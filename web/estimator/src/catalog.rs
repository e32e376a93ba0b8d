//! Which tariffs a fragment asks for.

use std::cmp::Reverse;

use tapbill_core::{Code, Date, Error, Standing, Summary, current, in_force, newest, next_change};
use tapbill_ui::Shared;

use crate::action::View;
use crate::fragment::Fragment;

/// The site's tariffs, as seen on one day.
#[derive(Clone, PartialEq)]
pub struct Catalog {
    pub tariffs: Shared<Vec<Summary>>,
    /// Whether `tariffs` is all of them.
    pub complete: bool,
    /// A series or an id.
    pub default: String,
    /// `None` for a plain page, which is read on any day.
    pub today: Option<Date>,
}

/// The keys of a bill's two dates.
pub const FIRST_DAY: &str = "on.from";
pub const LAST_DAY: &str = "on.to";

/// The day in the field `name`, or the error for a field that holds something else.
pub fn day(fragment: &Fragment, name: &str) -> Result<Option<Date>, Box<Error>> {
    let read = |text| Date::parse(text).ok_or_else(|| Error::new(Code::NotADate, name, text));
    fragment.filled(name).map(read).transpose()
}

/// The day whose rates the fragment asks for, if it isn't today. Of a bill's two dates it is the last.
pub fn day_asked(fragment: &Fragment) -> Option<Date> {
    ["on", LAST_DAY].into_iter().find_map(|name| day(fragment, name).ok().flatten())
}

/// Whether the fragment has either of a bill's two dates.
pub fn has_bill_dates(fragment: &Fragment) -> bool {
    [FIRST_DAY, LAST_DAY].into_iter().any(|name| fragment.filled(name).is_some())
}

/// Orders tariffs, oldest first. A proposal comes after the rates of its day, or after all if it has no day.
pub fn age(summary: &Summary) -> impl Ord + use<> {
    let order = summary.dates.order();
    (summary.proposed && order.0.is_none(), order, summary.proposed)
}

impl Catalog {
    pub fn find(&self, id: &str) -> Option<&Summary> {
        self.tariffs.iter().find(|summary| summary.id == id)
    }

    /// The tariff that a series means today.
    pub fn current(&self, series: &str) -> Option<&Summary> {
        match self.today {
            Some(today) => current(&self.tariffs, series, today),
            None => newest(&self.tariffs, series),
        }
    }

    pub fn next_change(&self, series: &str) -> Option<&Summary> {
        next_change(&self.tariffs, series, self.today?)
    }

    pub fn standing(&self, summary: &Summary) -> Standing {
        match self.today {
            Some(today) => summary.standing(&self.tariffs, today),
            None if summary.proposed => Standing::Proposed,
            None => Standing::Current,
        }
    }

    /// What a link calls a tariff that was picked as today's. With a change ahead that is its series, so that
    /// the link changes over too.
    pub fn link_name<'a>(&self, summary: &'a Summary) -> &'a str {
        let changes = self.next_change(&summary.series).is_some_and(|next| !next.proposed);
        if changes { &summary.series } else { &summary.id }
    }

    /// The tariff that an id or a series names. Of a series it is the one in force on the day asked for,
    /// failing that today's.
    fn named(&self, name: &str, fragment: &Fragment) -> Option<&Summary> {
        let dated = day_asked(fragment).and_then(|day| in_force(&self.tariffs, name, day));
        dated.or_else(|| self.current(name)).or_else(|| self.find(name))
    }

    /// The id of the tariff to bill with, which the catalog may lack.
    pub fn main_id<'a>(&'a self, fragment: &'a Fragment) -> &'a str {
        let given = fragment.filled("tariff");
        let name = given.unwrap_or(&self.default);
        // A day picks within the default's series, and a bill's two dates within any tariff's.
        let by_date = has_bill_dates(fragment) || (given.is_none() && day_asked(fragment).is_some());
        let name = self.find(name).filter(|_| by_date).map_or(name, |summary| &summary.series);
        self.named(name, fragment).map_or(name, |summary| &summary.id)
    }

    /// Today's tariff of each series.
    pub fn services(&self) -> Vec<&Summary> {
        let mut services: Vec<&Summary> = Vec::new();
        for summary in self.tariffs.iter() {
            if services.iter().all(|known| known.series != summary.series) {
                services.extend(self.current(&summary.series));
            }
        }
        services
    }

    fn newest_first(&self, wanted: &dyn Fn(&Summary) -> bool) -> Vec<&Summary> {
        let mut found: Vec<&Summary> = self.tariffs.iter().filter(|summary| wanted(summary)).collect();
        found.sort_by_key(|summary| Reverse(age(summary)));
        found
    }

    /// The tariffs of a series, newest first.
    pub fn series(&self, series: &str) -> Vec<&Summary> {
        self.newest_first(&|summary| summary.series == series)
    }

    /// The tariffs that the rate sheet of `main` sets side by side: the steps of its own source, and whatever
    /// has not been replaced by `day`.
    pub fn schedule(&self, main: &Summary, day: Date) -> Vec<&Summary> {
        self.newest_first(&|other| {
            other.series == main.series
                && (other.source("") == main.source("")
                    || other.standing(&self.tariffs, day) != Standing::Past)
        })
    }

    /// The day whose year the year view shows, each period under its own rates. There is none for rates that
    /// were picked by their id and aren't today's: that year is all under them.
    pub fn year_day(&self, main: &Summary, fragment: &Fragment) -> Option<Date> {
        let day = day_asked(fragment).or(self.today.filter(|_| self.standing(main) == Standing::Current))?;
        in_force(&self.tariffs, &main.series, day).filter(|tariff| tariff.id == main.id).map(|_| day)
    }

    /// What a view can set beside `main`, newest first: the utility's other tariffs of the same service
    /// to compare with, or those of its other services.
    pub fn partners(&self, view: View, main: &Summary) -> Vec<&Summary> {
        self.newest_first(&|other| {
            let same_series = other.series == main.series;
            let same_service = same_series || other.service("") == main.service("");
            other.id != main.id
                && (same_series || other.utility("") == main.utility(""))
                && same_service == (view == View::Compare)
        })
    }

    /// The id of the tariff that `view` sets beside `main`. A comparison starts from today and the next change.
    pub fn partner<'a>(&'a self, view: View, main: &Summary, fragment: &'a Fragment) -> Option<&'a str> {
        let likeliest = || {
            let first = *self.partners(view, main).first()?;
            if view == View::Together {
                return Some(first.series.as_str());
            }
            let today = self.current(&main.series).filter(|today| today.id != main.id);
            Some(&today.or_else(|| self.next_change(&main.series)).unwrap_or(first).id)
        };
        let name = fragment.filled(view.partner_key()?).or_else(likeliest)?;
        // A series may have the name of one of its tariffs, and a comparison is with a tariff.
        let exact = self.find(name).filter(|_| view == View::Compare);
        Some(exact.or_else(|| self.named(name, fragment)).map_or(name, |summary| &summary.id))
    }
}
