//! Whom a message is for. The cause is the same for everyone, but the remedy is an option or a menu.

use tapbill_core::{Language, Tariff};

/// How messages say what to do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Voice {
    /// They name options of `tapbill batch`, and the tariff's ids.
    #[default]
    Command,
    /// They name the rate editor's menus, and the tariff's labels.
    Menus,
}

/// Fixed words, in each voice.
#[derive(Clone, Copy)]
pub struct Saying {
    pub command: &'static str,
    pub menus: &'static str,
}

impl Saying {
    pub const fn alike(words: &'static str) -> Self {
        Self { command: words, menus: words }
    }
}

impl Voice {
    pub(crate) fn pick<T>(self, command: T, menus: T) -> T {
        match self {
            Self::Command => command,
            Self::Menus => menus,
        }
    }

    pub(crate) fn say(self, saying: Saying) -> &'static str {
        self.pick(saying.command, saying.menus)
    }

    /// Where the unit of the file's volumes is given, to follow a verb.
    pub(crate) fn with_unit(self) -> &'static str {
        self.pick("with --unit", "under “Unit of water”")
    }

    /// The same thing, as a noun.
    pub(crate) fn unit(self) -> &'static str {
        self.pick("--unit", "“Unit of water”")
    }

    pub(crate) fn tariff(self, tariff: &Tariff) -> String {
        let start = || Language::english().start(&tariff.dates, tariff.proposed);
        match self {
            Self::Command => tariff.id.clone(),
            Self::Menus => format!("“{}: {}”", tariff.text(tariff.service, ""), start()),
        }
    }
}
