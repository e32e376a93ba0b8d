//! Which tariffs a fragment asks for.

use tapbill_core::{Code, Date, Error, Summary, in_force, newest};

use crate::fragment::Fragment;

/// The site's tariffs.
#[derive(Clone, Copy)]
pub struct Catalog<'a> {
    pub tariffs: &'a [Summary],
    pub default: &'a str,
}

/// The day in `on`, or the error for a field that holds something else.
pub fn day(fragment: &Fragment) -> Result<Option<Date>, Box<Error>> {
    let read = |text| Date::parse(text).ok_or_else(|| Error::new(Code::NotADate, "on", text));
    fragment.filled("on").map(read).transpose()
}

impl<'a> Catalog<'a> {
    pub fn find(self, id: &str) -> Option<&'a Summary> {
        self.tariffs.iter().find(|summary| summary.id == id)
    }

    /// The tariff that an id or a series names. Of a series it is the one in force on the day asked for,
    /// failing that the newest.
    fn named(self, name: &str, fragment: &Fragment) -> Option<&'a Summary> {
        let dated = day(fragment).ok().flatten().and_then(|day| in_force(self.tariffs, name, day));
        dated.or_else(|| self.find(name)).or_else(|| newest(self.tariffs, name))
    }

    /// The id of the tariff to bill with, which the catalog may lack.
    pub fn main_id(self, fragment: &'a Fragment) -> &'a str {
        let default_series = || self.find(self.default).filter(|_| fragment.filled("on").is_some());
        let name =
            fragment.filled("tariff").or_else(|| Some(&default_series()?.series)).unwrap_or(self.default);
        self.named(name, fragment).map_or(name, |summary| &summary.id)
    }

    /// The newest tariff of each series.
    pub fn current(self) -> Vec<&'a Summary> {
        let mut current: Vec<&Summary> = Vec::new();
        for summary in self.tariffs {
            match current.iter_mut().find(|known| known.series == summary.series) {
                Some(known) if known.dates.order() < summary.dates.order() => *known = summary,
                Some(_) => {}
                None => current.push(summary),
            }
        }
        current
    }

    /// The tariffs that pass `wanted`, newest first.
    fn newest_first(self, wanted: &dyn Fn(&Summary) -> bool) -> Vec<&'a Summary> {
        // Inserting keeps the standard sort, and its size, out of the download.
        let mut found: Vec<&Summary> = Vec::new();
        for summary in self.tariffs.iter().filter(|summary| wanted(summary)) {
            let place = found.iter().take_while(|known| known.dates.order() >= summary.dates.order()).count();
            found.insert(place, summary);
        }
        found
    }

    pub fn series(self, series: &str) -> Vec<&'a Summary> {
        self.newest_first(&|summary| summary.series == series)
    }

    /// What a view can set beside `main`, newest first: the utility's other tariffs of the same service
    /// for `compare`, and of its other services for `with`.
    pub fn partners(self, key: &str, main: &Summary) -> Vec<&'a Summary> {
        self.newest_first(&|other| {
            let same_series = other.series == main.series;
            let same_service = same_series || other.service("") == main.service("");
            other.id != main.id
                && (same_series || other.utility("") == main.utility(""))
                && same_service == (key == "compare")
        })
    }

    /// The tariff that the open view sets beside `main`, and the key that names it.
    pub fn partner(self, fragment: &'a Fragment, main: &Summary) -> Option<(&'static str, &'a str)> {
        let key = match fragment.get("view")? {
            "compare" => "compare",
            "together" => "with",
            _ => return None,
        };
        let likeliest = || {
            let first = *self.partners(key, main).first()?;
            Some(if key == "with" { &first.series } else { &first.id }.as_str())
        };
        let name = fragment.filled(key).or_else(likeliest)?;
        Some((key, self.named(name, fragment).map_or(name, |summary| &summary.id)))
    }
}
