//! The editor's screens.

use crate::phrases::say;

/// One screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Page {
    /// The ways to begin, or to add rates to the open work.
    #[default]
    Start,
    /// The plain questions that begin a rate file.
    Questions,
    /// The cookbook's and the built-in tariffs.
    Examples,
    /// Whose rates they are, and from when.
    Utility,
    /// The charges.
    Rates,
    /// Real bills that prove them.
    Bills,
    /// A rise from a later date.
    NextYear,
    /// What new rates will do, and a customer file.
    Impact,
    /// The site's name, logo, colour, contact and languages.
    Look,
    /// The downloads.
    Publish,
    /// A file's own text.
    Text,
}

/// The tasks, in their usual order.
pub const TASKS: [Page; 5] = [Page::Utility, Page::Rates, Page::Bills, Page::Look, Page::Publish];

const ADDRESSES: [(Page, &str); 11] = [
    (Page::Start, "#start"),
    (Page::Questions, "#questions"),
    (Page::Examples, "#examples"),
    (Page::Utility, "#utility"),
    (Page::Rates, "#rates"),
    (Page::Bills, "#bills"),
    (Page::NextYear, "#next-year"),
    (Page::Impact, "#impact"),
    (Page::Look, "#look"),
    (Page::Publish, "#publish"),
    (Page::Text, "#text"),
];

impl Page {
    /// The page that a link to `fragment` opens.
    pub fn at(fragment: &str) -> Self {
        ADDRESSES.iter().find(|(_, href)| *href == fragment).map_or(Self::Start, |(page, _)| *page)
    }

    /// The `href` of a link to it.
    pub fn href(self) -> &'static str {
        ADDRESSES.iter().find(|(page, _)| *page == self).map_or("#", |(_, href)| href)
    }

    /// Its heading, which is also the text of links to it.
    pub fn title(self) -> String {
        say(&format!("page.{}", self.name()))
    }

    /// Its name in the keys of phrases.
    pub fn name(self) -> &'static str {
        &self.href()[1..]
    }

    /// The task that usually comes after it.
    pub fn next(self) -> Option<Self> {
        TASKS.iter().copied().skip_while(|task| *task != self).nth(1)
    }

    /// Whether it is about the current rate file, rather than the whole work.
    pub fn shows_one_file(self) -> bool {
        matches!(self, Self::Utility | Self::Rates | Self::Bills | Self::NextYear | Self::Text)
    }

    /// Whether it has anything to show before there are rates.
    pub fn begins_work(self) -> bool {
        matches!(self, Self::Start | Self::Questions | Self::Examples)
    }
}
