//! Works the forms by their labels, with the editor's own phrases.

use std::fs;
use std::path::{Path as Folder, PathBuf};
use std::sync::LazyLock;

use tapbill_core::{Account, Tariff};
use tapbill_edit::{Control, Document, Form, Item, Kind, Part, Path, Rates, Refusal};
use tapbill_read::{Report, Source, check_among, load_among};

pub fn repository() -> PathBuf {
    Folder::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub fn phrases(key: &str, values: &[(&str, &str)]) -> String {
    static PHRASES: LazyLock<Document> = LazyLock::new(|| {
        Document::parse(&fs::read_to_string(repository().join("web/editor/phrases/forms.toml")).unwrap())
            .unwrap()
    });
    let phrase =
        PHRASES.get(&Path::of(&key.split('.').collect::<Vec<_>>())).and_then(|phrase| phrase.scalar());
    values.iter().fold(phrase.unwrap_or(key).to_owned(), |said, (name, value)| {
        said.replace(&format!("{{{name}}}"), value)
    })
}

/// The files in a folder of the repository and those under it, named from there.
pub fn files_in(folder: &str) -> Vec<Source> {
    let mut paths: Vec<_> =
        fs::read_dir(repository().join(folder)).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let read = |path: PathBuf| {
        let name = format!("{folder}/{}", path.file_name().unwrap().display());
        if path.is_dir() {
            files_in(&name)
        } else {
            vec![Source { name, text: tapbill_read::decode(&fs::read(path).unwrap()) }]
        }
    };
    paths.into_iter().flat_map(read).collect()
}

pub fn all_parts(rates: &Rates) -> Vec<Part> {
    [rates.parts(), vec![Part::Utility, Part::Bills, Part::NextYear]].concat()
}

pub struct Clerk {
    pub rates: Rates,
    part: Part,
}

impl Clerk {
    pub fn new() -> Self {
        Self { rates: Rates::blank(&[], "rates", phrases).unwrap(), part: Part::First }
    }

    pub fn with(text: &str) -> Self {
        Self::among(&[Source { name: "water.toml".into(), text: text.into() }], "water.toml")
    }

    /// Opens a file of the repository, with those beside it.
    pub fn open(name: &str) -> Self {
        Self::among(&files_in(name.rsplit_once('/').unwrap().0), name)
    }

    pub fn among(files: &[Source], name: &str) -> Self {
        let rates = Rates::open(files, name, phrases).unwrap();
        Self { part: rates.parts()[0].clone(), rates }
    }

    pub fn go(&mut self, title: &str) -> &mut Self {
        self.part =
            all_parts(&self.rates).into_iter().find(|part| self.rates.title(part) == title).expect(title);
        self
    }

    pub fn report(&self) -> Report {
        check_among(self.rates.files(), self.rates.name())
    }

    pub fn form(&self) -> Form {
        self.rates.form(&self.part, &self.report())
    }

    /// The item with these labels, parted by ` > `, each inside the last. A button's is `Remove: Water`.
    pub fn item(&self, labels: &str) -> Item {
        let form = self.form();
        let (mut among, mut found) = (form.all(), None);
        for label in labels.split(" > ") {
            let is_it = |item: &&&Item| match (&item.kind, &item.hint) {
                (Kind::Text(_), _) => false,
                (Kind::Button(_), Some(name)) if format!("{}: {name}", item.label) == label => true,
                _ => item.label == label,
            };
            let item = *among.iter().find(is_it).unwrap_or_else(|| {
                panic!(
                    "no {label:?} among {:?}\n{}",
                    among.iter().map(|item| &item.label).collect::<Vec<_>>(),
                    self.rates.text()
                )
            });
            (among, found) = (item.all()[1..].to_vec(), Some(item));
        }
        found.unwrap().clone()
    }

    /// Types in a field, picks or ticks by label, presses a button, or pastes into a grid.
    pub fn try_to(&mut self, labels: &str, answers: &[&str]) -> Result<(), Refusal> {
        let item = self.item(labels);
        let (change, answers): (_, Vec<String>) = match &item.kind {
            Kind::Field { change, .. } => {
                (change, answers.iter().map(|answer| value_of(&item, answer)).collect())
            }
            Kind::Button(change) | Kind::Grid { paste: Some(change), .. } => {
                (change, answers.iter().map(|&answer| answer.into()).collect())
            }
            Kind::Ask(fields, change) => {
                let answer = |(position, field): (usize, &Item)| match (answers.get(position), &field.kind) {
                    (Some(answer), _) => value_of(field, answer),
                    (None, Kind::Field { value, .. }) => value.clone(),
                    _ => unreachable!(),
                };
                (change, fields.iter().enumerate().map(answer).collect())
            }
            _ => panic!("{labels} takes nothing"),
        };
        self.rates = change.apply(&self.rates, &answers.iter().map(String::as_str).collect::<Vec<_>>())?;
        Ok(())
    }

    pub fn give(&mut self, labels: &str, answers: &[&str]) -> &mut Self {
        self.try_to(labels, answers).unwrap_or_else(|refusal| panic!("{labels}: {refusal}"));
        self
    }

    pub fn fill(&mut self, labels: &str, answer: &str) -> &mut Self {
        self.give(labels, &[answer])
    }

    pub fn press(&mut self, labels: &str) -> &mut Self {
        self.give(labels, &[])
    }

    pub fn refusal(&mut self, labels: &str, answers: &[&str]) -> String {
        self.try_to(labels, answers).expect_err(labels).message
    }

    /// The texts inside an item.
    pub fn texts(&self, labels: &str) -> Vec<String> {
        let item = self.item(labels);
        let texts = item
            .all()
            .into_iter()
            .filter(|item| matches!(item.kind, Kind::Text(_)) && !item.label.is_empty());
        texts.map(|item| item.label.clone()).collect()
    }

    pub fn problems(&self, labels: &str) -> Vec<String> {
        self.item(labels).problems.into_iter().map(|problem| problem.message).collect()
    }

    pub fn tariffs(&self) -> Vec<Tariff> {
        let report = load_among(self.rates.files(), self.rates.name());
        assert!(!report.has_errors(), "{:?}\n{}", report.diagnostics, self.rates.text());
        report.tariffs().cloned().collect()
    }

    /// The total under each tariff of the file.
    pub fn totals(&self, class: &str, answers: &[(&str, &str)]) -> Vec<String> {
        let total = |tariff: &Tariff| {
            let mut account = Account::new(tariff, tariff.class(class).unwrap());
            account.answer(answers);
            account.total().unwrap().unwrap().to_string()
        };
        self.tariffs().iter().map(total).collect()
    }

    pub fn assert_clean(&self) {
        assert_eq!(self.report().diagnostics, [], "{}", self.rates.text());
    }
}

fn value_of(field: &Item, answer: &str) -> String {
    match &field.kind {
        Kind::Field {
            control: Control::Menu(choices) | Control::Radios(choices) | Control::Ticks(choices, _),
            ..
        } => choices
            .iter()
            .find(|(_, label)| label == answer)
            .unwrap_or_else(|| panic!("no {answer:?} in {choices:?}"))
            .0
            .clone(),
        _ => answer.to_owned(),
    }
}
