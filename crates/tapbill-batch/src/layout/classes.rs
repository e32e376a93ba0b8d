//! The class of rows that name none, and columns that seem to say otherwise.

use tapbill_core::{Language, Tariff, Wording};

use super::context::Context;
use super::names::{CLASS, key};
use super::request::Request;
use super::watch::Watch;
use crate::error::Error;
use crate::text::{Word, excerpt, words};

const CLASS_WORDS: &str = "class cls classification tariff clase tarifa";
/// These mean a class only where they are a customer's or a rate's, or where the cells show it.
const SORT_WORDS: &str = "type category code schedule group kind sector plan rate use";
const OF_A_CUSTOMER: &str = "customer cust user rate";
const OF_AN_ACCOUNT: &str = "account acct acc service svc bill billing revenue water sewer property premise premises \
                             usage land name desc description id cd of de";

pub fn usual(request: Request, series: &[&Tariff], has_column: bool) -> Result<Option<String>, Error> {
    let (tariff, english) = (request.tariff, Language::english());
    match (&request.options.class, tariff.classes.as_slice()) {
        (Some(name), _) => match tariff.class(name) {
            Ok(class) => Ok(Some(class.id.clone())),
            Err(_) if series.iter().any(|other| other.class(name).is_ok()) => Ok(Some(name.clone())),
            Err(error) => Err(Error::UnknownClass(Wording::new(tariff, &english).error(&error))),
        },
        (None, _) if has_column => Ok(None),
        (None, [only]) if tariff.withheld.is_empty() => Ok(Some(only.id.clone())),
        (None, classes) => {
            let ids: Vec<String> = classes.iter().map(|class| class.id.clone()).collect();
            Err(Error::NoClass(english.list(&ids, "form.or")))
        }
    }
}

/// How much a header looks like a class's.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Heading {
    Unlike,
    /// `Type`, `Account category`.
    Like,
    /// `Account Class`, `Rate code`.
    Same,
}

impl Heading {
    fn of(header: &str) -> Self {
        let lists = [CLASS_WORDS, SORT_WORDS, OF_A_CUSTOMER, OF_AN_ACCOUNT];
        let known = || lists.iter().flat_map(|list| list.split(' '));
        // `CUSTTYPE` is two words.
        let parted = |word: Word| {
            let halves = known().find_map(|first| {
                Some([first, known().find(|&second| word.text.strip_prefix(first) == Some(second))?])
            });
            halves.map_or(vec![word.clone()], |halves| halves.into_iter().flat_map(words).collect())
        };
        let words: Vec<Word> = words(header).into_iter().flat_map(parted).collect();
        let count = |list| words.iter().filter(|word| word.is_in(list)).count();
        let is_all_known = words.iter().all(|word| lists.iter().any(|list| word.is_in(list)));
        // A customer code is an account number.
        let is_of_customers = count(OF_A_CUSTOMER) > 0 && count("type category schedule sector") > 0;
        let is_of_rates = count("rate") > 0 && count("code cd plan group id name") > 0;
        match () {
            _ if is_all_known && (count(CLASS_WORDS) > 0 || is_of_customers || is_of_rates) => Self::Same,
            _ if is_all_known && count(SORT_WORDS) > 0 => Self::Like,
            _ => Self::Unlike,
        }
    }
}

/// The keys of the ids and labels of the class that rows are billed as, and of the others.
#[derive(Clone)]
struct Known {
    usual: Vec<String>,
    others: Vec<String>,
}

impl Known {
    fn new(tariff: &Tariff, usual: &str) -> Self {
        let names = |wanted: bool| {
            let classes = tariff.classes.iter().filter(move |class| (class.id == usual) == wanted);
            classes.flat_map(|class| [key(&class.id), key(tariff.text(class.label, ""))])
        };
        let withheld = tariff.withheld.iter().map(|(id, _)| key(id));
        Self { usual: names(true).collect(), others: names(false).chain(withheld).collect() }
    }

    /// Whether the cell is one of `names`. Under a likely header it may be cut short, or go on.
    fn fits(names: &[String], cell: &str, heading: Heading) -> bool {
        let cell = key(cell);
        let is_word = cell.len() > 2 && cell.contains(char::is_alphabetic);
        let fits = |name: &String| match heading {
            Heading::Unlike => is_word && *name == cell,
            _ => {
                !cell.is_empty()
                    && (name.starts_with(&cell) || (name.len() > 2 && cell.starts_with(name.as_str())))
            }
        };
        names.iter().any(fits)
    }

    fn is_usual(&self, cell: &str, heading: Heading) -> bool {
        Self::fits(&self.usual, cell, heading) && !self.others.contains(&key(cell))
    }

    fn is_other(&self, cell: &str, heading: Heading) -> bool {
        Self::fits(&self.others, cell, heading) && !self.is_usual(cell, heading)
    }
}

/// Watches the columns that may say that a row is not of the class `usual`.
pub fn watches(context: &Context, usual: &str, warnings: &mut Vec<String>) -> Result<Vec<Watch>, Error> {
    let (known, sample) = (Known::new(context.request.tariff, usual), context.sample);
    if let Some(remark) =
        context.remarks.classes.iter().find(|remark| known.is_other(&remark.said, Heading::Same))
        && context.columns.class_column()?.is_none()
    {
        return Err(Error::UnclearColumn(format!(
            "{} names another class than {usual}. {}, or take out the line",
            remark.place,
            context.request.voice.pick("Give that class with --class", "Choose that kind of account")
        )));
    }
    let mut watches = Vec::new();
    for (position, column) in context.columns.0.iter().enumerate() {
        if column.key.is_empty() || context.names.knows(&column.key) {
            continue;
        }
        let (heading, known, kinds) = (Heading::of(&column.header), known.clone(), sample.kinds(position));
        let names_class = |cell: &str| known.is_usual(cell, heading) || known.is_other(cell, heading);
        let holds_classes = sample.mostly(position, names_class)
            || (heading > Heading::Unlike && kinds.iter().any(|cell| cell.len() > 2 && names_class(cell)));
        let question = context.columns.question(position, CLASS);
        if holds_classes {
            watches.push(Watch::new(sample, position, question, move |cell| {
                known.is_usual(cell, Heading::Like)
            }));
        } else if heading == Heading::Same && known.others.is_empty() {
            let quoted = context.columns.quoted(position);
            warnings.extend(
                (kinds.len() > 1).then(|| format!("the tariff has one class, so {quoted} was not read")),
            );
        } else if heading == Heading::Same {
            // One code throughout is the file's own name for the class that was given.
            let only = kinds.first().map(|cell| key(cell));
            let quoted = context.columns.quoted(position);
            warnings.extend(
                kinds
                    .first()
                    .map(|code| format!("“{}” under {quoted} was taken to mean {usual}", excerpt(code)))
                    .filter(|_| kinds.len() == 1),
            );
            let is_harmless = move |cell: &str| Some(key(cell)) == only || known.is_usual(cell, heading);
            watches.push(Watch::new(sample, position, question, is_harmless));
        } else if heading == Heading::Like {
            let is_harmless = move |cell: &str| !known.is_other(cell, Heading::Unlike);
            watches.extend(
                (kinds.len() < FEW_KINDS).then(|| Watch::new(sample, position, question, is_harmless)),
            );
        }
    }
    Ok(watches)
}

/// A column with more kinds of cell than this holds no classes, and would be slow to watch.
const FEW_KINDS: usize = 20;
