//! What `show` and `list` say, as data. Its JSON is documented in docs/command.md.

use serde::Serialize;
use tapbill_core::{Class, Dates, Formula, Input, InputFacts, Period, SheetEntry, SheetTable, Wording};

/// A tariff, with more or less about each class.
#[derive(Serialize)]
pub struct About<'t, C> {
    id: &'t str,
    series: &'t str,
    utility: &'t str,
    service: &'t str,
    source: &'t str,
    url: Option<&'t str>,
    currency: &'t str,
    dates: Dates,
    proposed: bool,
    pub classes: Vec<C>,
}

#[derive(Serialize)]
pub struct ClassFacts<'t> {
    pub id: &'t str,
    pub label: &'t str,
    pub help: Option<&'t str>,
    pub period: Period,
    pub inputs: Vec<ClassInput<'t>>,
    pub charges: Vec<Entry<'t>>,
    pub figures: Vec<Entry<'t>>,
    pub tables: Vec<Table>,
    pub fees: Vec<Entry<'t>>,
    pub notes: Vec<Entry<'t>>,
}

#[derive(Serialize)]
pub struct ClassInput<'t> {
    #[serde(flatten)]
    pub facts: InputFacts<'t, &'t str>,
    /// Whether only a fee asks for it.
    pub for_fees: bool,
    /// The other names that a volume can be given under.
    pub parts: Vec<String>,
}

/// A line of the rate sheet.
#[derive(Serialize)]
pub struct Entry<'t> {
    /// What `fees=` takes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<&'t str>,
    /// The heading that a charge stands under.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub section: Option<String>,
    pub label: String,
    pub terms: Vec<String>,
    pub cite: String,
}

#[derive(Serialize)]
pub struct Table {
    pub head: Vec<String>,
    pub rows: Vec<Vec<String>>,
    pub cite: String,
}

impl<'t, C> About<'t, C> {
    pub fn new(wording: Wording<'t>, describe: impl Fn(&'t Class) -> C) -> Self {
        let tariff = wording.tariff;
        Self {
            id: &tariff.id,
            series: &tariff.series,
            utility: wording.text(tariff.utility),
            service: wording.text(tariff.service),
            source: wording.text(tariff.source),
            url: tariff.url.as_deref(),
            currency: &tariff.currency.code,
            dates: tariff.dates,
            proposed: tariff.proposed,
            classes: tariff.classes.iter().map(describe).collect(),
        }
    }
}

impl<'t> ClassFacts<'t> {
    pub fn new(wording: Wording<'t>, class: &'t Class) -> Self {
        let sheet = wording.sheet(class);
        let entry =
            |SheetEntry { label, terms, cite }| Entry { name: None, section: None, label, terms, cite };
        let entries = |entries: Vec<SheetEntry>| entries.into_iter().map(entry).collect();
        let under_heading = |(section, charges): (Option<String>, Vec<SheetEntry>)| {
            charges.into_iter().map(move |charge| Entry { section: section.clone(), ..entry(charge) })
        };
        let inputs = class.inputs.iter().zip(used_without_fees(class));
        let fees = sheet.fees.into_iter().zip(class.fees());
        Self {
            id: &class.id,
            label: wording.text(class.label),
            help: class.help.map(|help| wording.text(help)),
            period: class.period,
            inputs: inputs.map(|(input, billed)| ClassInput::new(wording, class, input, !billed)).collect(),
            charges: wording.sheet_sections(class).into_iter().flat_map(under_heading).collect(),
            figures: entries(sheet.figures),
            tables: sheet
                .tables
                .into_iter()
                .map(|SheetTable { head, rows, cite }| Table { head, rows, cite })
                .collect(),
            fees: fees.map(|(terms, fee)| Entry { name: Some(&fee.name), ..entry(terms) }).collect(),
            notes: entries(sheet.notes),
        }
    }
}

impl<'t> ClassInput<'t> {
    fn new(wording: Wording<'t>, class: &Class, input: &'t Input, for_fees: bool) -> Self {
        Self {
            facts: wording.input_facts(input, |choice| choice.id.as_str()),
            for_fees,
            parts: class.parts(input).into_iter().map(|part| part.of(input)).collect(),
        }
    }
}

/// For each input, whether a bill with no fees can use it.
fn used_without_fees(class: &Class) -> Vec<bool> {
    let (mut inputs, mut figures) = (vec![false; class.inputs.len()], vec![false; class.figures.len()]);
    let charges = class.charges.iter().filter(|charge| !charge.fee).flat_map(|charge| charge.formulas());
    let mut waiting: Vec<&Formula> = charges.chain(class.notes.iter().flat_map(|note| &note.when)).collect();
    while !waiting.is_empty() {
        for part in Formula::with_parts(std::mem::take(&mut waiting)) {
            match *part {
                Formula::Input(input) | Formula::Given(input) | Formula::Lookup(input, _) => {
                    inputs[input] = true
                }
                Formula::Figure(figure) if !std::mem::replace(&mut figures[figure], true) => {
                    waiting.push(&class.figures[figure].value);
                }
                _ => {}
            }
        }
    }
    inputs
}
