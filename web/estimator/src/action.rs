//! Everything that can happen to the page.

use tapbill_core::Date;
use tapbill_ui::Entry;

/// One change to the state. A name is a key of the fragment.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// A keystroke in a text box.
    TypeText(Entry),
    /// A keystroke in a box for a figure, whose marks are those of the paper bill.
    TypeNumber(Entry),
    /// The person has left the box, or paused.
    Settle,
    /// A pick from a list, or an offered correction.
    Choose(Entry),
    /// A tick or untick of a fee.
    ToggleFee(String),
    /// Gives a volume another way, by emptying it and opening the fields of these parts.
    GiveBy { volume: String, parts: Vec<String> },
    /// Takes the figure typed for a volume as the meter's later reading.
    TakeAsReading { volume: String },
    /// Corrects a name that a link misspelt.
    Rename { from: String, to: String },
    /// Removes a name and its parts.
    Remove(String),
    /// Goes on with what could be read of a damaged link.
    AcceptLink,
    /// Opens a view, or closes the open one.
    Show(Option<View>),
    /// Opens or closes a part of the page that isn't worth a place in a link.
    Toggle(Fold),
    /// Moves the focus to the element with this id, once the page has been drawn.
    Focus(String),
    /// The address changed from outside: back, forward, a link, or the page around a frame.
    Arrive(String),
    /// A load has ended, or the host has learnt something about the visit.
    Refresh,
    /// The first bill has had the connection to itself, so a large site's catalog may load.
    LoadCatalog,
    /// The device's date has changed.
    NewDay(Date),
}

impl Action {
    pub fn choose(name: &str, value: &str) -> Self {
        Self::Choose(Entry { name: name.to_owned(), value: value.to_owned() })
    }
}

/// What the fragment's `view` can open.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum View {
    Check,
    Why,
    Compare,
    Years,
    Save,
    Together,
    Rates,
}

impl View {
    pub const ALL: [Self; 7] =
        [Self::Check, Self::Why, Self::Compare, Self::Years, Self::Save, Self::Together, Self::Rates];

    /// Its name in a link, which is also its section of the phrases.
    pub fn name(self) -> &'static str {
        match self {
            Self::Check => "check",
            Self::Why => "why",
            Self::Compare => "compare",
            Self::Years => "years",
            Self::Save => "save",
            Self::Together => "together",
            Self::Rates => "rates",
        }
    }

    pub fn parse(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|view| view.name() == name)
    }

    /// The key that names the second tariff, for a view that has one.
    pub fn partner_key(self) -> Option<&'static str> {
        match self {
            Self::Compare => Some("compare"),
            Self::Together => Some("with"),
            _ => None,
        }
    }
}

/// A part of the page that starts folded away.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fold {
    Fees,
    OtherRates,
    BillDates,
    ChartTable,
}
