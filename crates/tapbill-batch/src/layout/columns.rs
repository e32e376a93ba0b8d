//! The file's columns, under the names that they are read by.

use tapbill_core::leading_number;

use super::names::{CLASS, CLASS_LABELS, DATE_NAMES, Names, key};
use super::request::Request;
use crate::error::Error;
use crate::text::{Row, excerpt, starts_with_figure, words};
use crate::units::{Said, SizeSaid, size_in_header, volume_alone};
use crate::voice::Voice;

pub struct Column {
    /// As the file has it.
    pub header: String,
    /// Empty for a column that only passes through.
    pub key: String,
    /// The keys that `--column` gave it before `key`, where it answers several inputs.
    earlier_keys: Vec<String>,
    /// Its cell in a row of units under the header.
    pub below: String,
}

/// The columns, and the voice in which messages speak of them.
pub struct Columns(pub Vec<Column>, pub Voice);

impl Columns {
    pub fn new(header: &Row, names: &Names, request: Request) -> Result<Self, Error> {
        let options = request.options;
        let column = |header: &str| Column {
            header: header.to_owned(),
            key: names.read(header),
            earlier_keys: Vec::new(),
            below: String::new(),
        };
        let mut columns = Self(header.cells.iter().map(|header| column(header)).collect(), request.voice);
        let billed = request.mapping.billed.iter().map(|header| ("--billed", header));
        for (option, header) in options.pass.iter().map(|header| ("--pass", header)).chain(billed) {
            let position = columns.headed(option, header)?;
            columns.0[position].key.clear();
        }
        let mut chosen = Vec::new();
        for (name, header) in &options.columns {
            let name_key = key(name);
            if !names.has(&name_key) {
                if DATE_NAMES.map(key).contains(&name_key) {
                    continue;
                }
                return Err(Error::NoSuchInput { name: name.clone(), known: names.list() });
            }
            let position = columns.headed("--column", header)?;
            for column in &mut columns.0 {
                column.earlier_keys.retain(|earlier| *earlier != name_key);
                if column.key == name_key {
                    column.key.clear();
                }
            }
            let column = &mut columns.0[position];
            let earlier = std::mem::replace(&mut column.key, name_key);
            column.earlier_keys.extend(chosen.contains(&position).then_some(earlier));
            chosen.push(position);
        }
        Ok(columns)
    }

    pub fn headed(&self, option: &'static str, header: &str) -> Result<usize, Error> {
        let exactly = self.0.iter().position(|column| column.header.trim() == header.trim());
        let loosely = || self.0.iter().position(|column| key(&column.header) == key(header));
        exactly.or_else(loosely).ok_or_else(|| {
            let headers: Vec<String> = (0..self.0.len()).map(|column| self.quoted(column)).collect();
            Error::NoSuchColumn { option, header: header.to_owned(), columns: headers.join(", ") }
        })
    }

    /// A column's header for a message.
    pub fn quoted(&self, column: usize) -> String {
        format!("“{}”", excerpt(&self.0[column].header))
    }

    /// What to do so that a column is left unread.
    pub fn pass(&self, column: usize) -> String {
        let header = excerpt(&self.0[column].header);
        self.1.pick(format!("add --pass \"{header}\""), format!("set “{header}” to “Ignore”"))
    }

    /// Asks whether a column that nothing reads is meant to be `name`.
    pub fn question(&self, column: usize, name: &str) -> String {
        let (header, pass) = (excerpt(&self.0[column].header), self.pass(column));
        let read =
            self.1.pick(format!("add --column \"{name}={header}\""), "choose that in its menu".to_owned());
        format!("is the column “{header}” meant to be `{name}`? If so, {read}; if not, {pass}")
    }

    /// The columns whose cells are answers under `name`.
    pub fn giving(&self, name: &str) -> impl Iterator<Item = usize> {
        let wanted = key(name);
        (0..self.0.len()).filter(move |&at| {
            !wanted.is_empty() && (self.0[at].key == wanted || self.0[at].earlier_keys.contains(&wanted))
        })
    }

    /// The one column read under `name`.
    pub fn named(&self, name: &str) -> Result<Option<usize>, String> {
        let mut found = self.giving(name);
        match (found.next(), found.next()) {
            (Some(first), Some(second)) => Err(format!(
                "columns {} and {}, {} and {}, both give `{name}`. {}",
                first + 1,
                second + 1,
                self.quoted(first),
                self.quoted(second),
                self.1.pick("Rename one, or name it with --pass", "Set one of them to “Ignore”")
            )),
            (only, _) => Ok(only),
        }
    }

    pub fn class_column(&self) -> Result<Option<usize>, Error> {
        let mut found =
            [CLASS].into_iter().chain(CLASS_LABELS).filter_map(|name| self.named(name).transpose());
        found.next().transpose().map_err(Error::UnclearColumn)
    }

    /// If `row`, the first under the header, gives the columns' units, keeps them and says so.
    pub fn take_units(&mut self, row: &Row, next: Option<&Row>, names: &Names) -> bool {
        let is_unit = |position: usize| {
            let (key, cell) = (&self.0[position].key, row.cell(position));
            let is_size_unit =
                matches!(size_in_header(cell), (said, rest) if said != SizeSaid::Nothing && rest.is_empty());
            let has_word = cell.contains(|c: char| c.is_alphabetic() && !c.eq_ignore_ascii_case(&'e'));
            (names.is_volume(key) && (has_word || cell == "(000)") && volume_alone(cell) != Said::Nothing)
                || (names.is_size(key) && is_size_unit)
        };
        // `1000 gal` may be a customer's use, unless the row is nobody's and the next has a bare number there.
        let is_scale = |position: usize| {
            let is_bare = |cell: &str| leading_number(cell).is_ok_and(|(_, unit)| unit.is_empty());
            let is_nobodys = |next: &Row| {
                row.cell(0).is_empty() && !next.cell(0).is_empty() && is_bare(next.cell(position))
            };
            let words = words(row.cell(position));
            let is_zeros =
                matches!(&words[..], [zeros, s, ..] if zeros.is_in("00 000 100 1000") && s.text == "s");
            let is_round = words.first().is_some_and(|first| first.is_in("000 10 100 1000 10000"));
            is_unit(position) && (is_zeros || (is_round && next.is_some_and(is_nobodys)))
        };
        let fits = |position: usize| match row.cell(position) {
            cell if starts_with_figure(cell) => is_scale(position),
            cell => {
                !names.is_volume(&self.0[position].key)
                    || is_unit(position)
                    || volume_alone(cell) == Said::Nothing
            }
        };
        let is_only_signs =
            !row.raw.contains(char::is_alphanumeric) && row.raw.contains(['$', '€', '£', '¥', '%']);
        let taken = (0..self.0.len()).all(fits) && (is_only_signs || (0..self.0.len()).any(is_unit));
        if taken {
            for (position, column) in self.0.iter_mut().enumerate() {
                row.cell(position).clone_into(&mut column.below);
            }
        }
        taken
    }
}
