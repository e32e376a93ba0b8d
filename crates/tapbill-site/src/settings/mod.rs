//! The settings file: how a utility's site differs from any other's.

mod address;
mod colour;
mod languages;
mod logo;

use std::path::{Path, PathBuf};

use serde::Serialize;
use tapbill_core::Tariff;
use toml::de::DeTable;

pub(crate) use colour::Colour;
pub(crate) use logo::Logo;

use crate::Problem;
use crate::document::{Document, any_text};
use crate::shelf::Shelf;
use languages::Languages;

const KEYS: &[&str] = &[
    "name",
    "logo",
    "accent",
    "default_tariff",
    "url",
    "language",
    "languages",
    "language_files",
    "decimal",
    "group",
    "embed_origins",
    "contact",
];

/// A site's name, look, contact and languages. Every setting has a default.
#[derive(Clone, Debug)]
pub struct Settings {
    pub(crate) name: Option<String>,
    pub(crate) logo: Option<Logo>,
    pub(crate) accent: Colour,
    /// A tariff or a series, and the place to blame if the site has no such thing.
    pub(crate) default_tariff: Option<(String, Problem)>,
    pub(crate) url: Option<String>,
    pub(crate) languages: Languages,
    pub(crate) embed_origins: Vec<String>,
    pub(crate) contact: Contact,
    /// The files that the settings name.
    pub files: Vec<PathBuf>,
    /// What is worth saying, but doesn't stop a site.
    pub warnings: Vec<Problem>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Contact {
    text: Option<String>,
    phone: Option<String>,
    email: Option<String>,
    url: Option<String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            name: None,
            logo: None,
            accent: Colour::DEFAULT,
            default_tariff: None,
            url: None,
            languages: Languages::default(),
            embed_origins: Vec::new(),
            contact: Contact::default(),
            files: Vec::new(),
            warnings: Vec::new(),
        }
    }
}

impl Settings {
    /// The most bytes that a logo may have.
    pub const LARGEST_LOGO: u64 = logo::LARGEST;

    /// Reads a settings file, and the logo and language files that it names.
    ///
    /// # Errors
    /// Everything wrong with any of them.
    pub fn read(path: &Path) -> Result<Self, Vec<Problem>> {
        Self::read_from(Shelf::Disk, path)
    }

    /// Like [`Settings::read`], where `files` stands in for the disk and gives each file's bytes.
    ///
    /// # Errors
    /// Everything wrong with any of them.
    pub fn read_among(files: &dyn Fn(&Path) -> Option<Vec<u8>>, path: &Path) -> Result<Self, Vec<Problem>> {
        Self::read_from(Shelf::Memory(files), path)
    }

    /// The ending that a logo's file should have, going by its content. `None` if no site can show it.
    pub fn logo_ending(picture: &[u8]) -> Option<&'static str> {
        logo::extension(picture)
    }

    /// The address of the site's folder, with its final `/`.
    pub fn url(&self) -> Option<&str> {
        self.url.as_deref()
    }

    /// The code and name of each language that the site offers.
    pub fn languages(&self) -> impl Iterator<Item = (&str, &str)> {
        self.languages.offered.iter().map(|language| (language.code.as_str(), language.name.as_str()))
    }

    fn read_from(shelf: Shelf, path: &Path) -> Result<Self, Vec<Problem>> {
        let text = shelf.text(path).map_err(|why| vec![Problem::at(path, why)])?;
        let (document, table) = Document::parse(path, &text)?;
        document.refuse_unknown_keys(&table, KEYS);

        let mut settings = Self {
            name: document.optional(&table, "name", any_text),
            accent: document.optional(&table, "accent", Colour::parse).unwrap_or(Colour::DEFAULT),
            default_tariff: table.get("default_tariff").and_then(|value| {
                Some((
                    document.checked("default_tariff", value, any_text)?,
                    document.problem(value.span(), ""),
                ))
            }),
            url: document.optional(&table, "url", address::site_url),
            embed_origins: document.list(&table, "embed_origins", address::origin),
            contact: read_contact(&document, &table).unwrap_or_default(),
            ..Self::default()
        };
        let folder = path.parent().unwrap_or(Path::new(""));
        settings.logo =
            document.optional(&table, "logo", |name| settings.read_logo(shelf, &folder.join(name)));
        document.list(&table, "language_files", |name| {
            settings.add_language(shelf, &folder.join(name), &document)
        });
        settings.languages.choose(&document, &table);
        document.finish(settings)
    }

    fn read_logo(&mut self, shelf: Shelf, path: &Path) -> Result<Logo, String> {
        let logo = Logo::read(shelf, path).map_err(|why| format!("names {}, which {why}", path.display()))?;
        self.files.push(path.to_owned());
        self.warnings.extend(logo.warning().map(|warning| Problem::at(path, warning)));
        Ok(logo)
    }

    fn add_language(&mut self, shelf: Shelf, path: &Path, document: &Document) -> Result<(), String> {
        self.warnings.extend(self.languages.add_file(shelf, path, document)?);
        self.files.push(path.to_owned());
        Ok(())
    }

    /// What is worth saying about a site of these tariffs, beyond [`Settings::warnings`]: a language
    /// that they aren't translated into, or one whose number marks aren't their country's.
    pub fn warnings_for(&self, tariffs: &[Tariff]) -> Vec<Problem> {
        self.languages.warnings(tariffs)
    }
}

fn read_contact<'a>(document: &Document<'a>, table: &DeTable<'a>) -> Option<Contact> {
    let table = document.section("contact", table.get("contact")?)?;
    document.refuse_unknown_keys(table, &["text", "phone", "email", "url"]);
    Some(Contact {
        text: document.optional(table, "text", any_text),
        phone: document.optional(table, "phone", any_text),
        email: document.optional(table, "email", address::email),
        url: document.optional(table, "url", address::web_url),
    })
}
