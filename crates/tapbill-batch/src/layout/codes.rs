//! A billing system's codes, such as `RES` and `01`, and the answers that they stand for.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use tapbill_core::{Kind, Part, Tariff};

use super::names::{CLASS, key};
use crate::cell::plain_word;
use crate::error::Error;
use crate::mapping::Mapping;
use crate::text::excerpt;
use crate::units::{Said, volume_alone};

/// The codes of `class`, or of one input.
pub struct CodeTable {
    exact: BTreeMap<String, String>,
    /// By [`loosely`]; `None` where codes with different meanings come to the same.
    loose: HashMap<String, Option<String>>,
}

/// A spreadsheet turns `01` into `1`, and people type in any letter case.
fn loosely(code: &str) -> String {
    let code = plain_word(code.trim()).to_lowercase();
    if is_number(&code) { code.trim_start_matches('0').to_owned() } else { code }
}

fn is_number(code: &str) -> bool {
    code.bytes().all(|byte| byte.is_ascii_digit())
}

impl CodeTable {
    pub fn new(exact: &BTreeMap<String, String>) -> Self {
        let mut loose: HashMap<String, Option<String>> = HashMap::new();
        for (code, meaning) in exact {
            let known = loose.entry(loosely(code)).or_insert_with(|| Some(meaning.clone()));
            known.take_if(|known| known != meaning);
        }
        Self { exact: exact.clone(), loose }
    }

    #[inline]
    pub fn meaning(&self, cell: &str) -> Option<&str> {
        self.exact.get(cell).or_else(|| self.loose.get(&loosely(cell))?.as_ref()).map(String::as_str)
    }

    /// Whether a cell that isn't listed must be refused. Among codes, `03` is not a 3-inch meter.
    pub fn must_list(&self, cell: &str) -> bool {
        is_number(cell) && self.exact.keys().any(|code| is_number(code))
    }
}

/// Every table of a mapping, by the key of its name.
pub struct Codes(HashMap<String, Arc<CodeTable>>);

impl Codes {
    /// Refuses a code that stands for nothing in any of `tariffs`.
    pub fn new(mapping: &Mapping, tariffs: &[&Tariff]) -> Result<Self, Error> {
        for (name, table) in &mapping.codes {
            if let Some((code, meaning)) =
                table.iter().find(|(_, meaning)| !is_answer(name, meaning, tariffs))
            {
                let (code, meaning, name) = (excerpt(code), excerpt(meaning), excerpt(name));
                return Err(Error::UnclearColumn(format!(
                    "the code “{code}” is said to mean “{meaning}”, but the rates have no `{name}` that can be that"
                )));
            }
        }
        let tables = mapping.codes.iter().filter(|(_, table)| !table.is_empty());
        Ok(Self(tables.map(|(name, table)| (key(name), Arc::new(CodeTable::new(table)))).collect()))
    }

    pub fn of(&self, name: &str) -> Option<Arc<CodeTable>> {
        self.0.get(&key(name)).cloned()
    }
}

/// Whether any class takes `text` as its answer under `name`.
pub fn is_answer(name: &str, text: &str, tariffs: &[&Tariff]) -> bool {
    let name = key(name);
    tariffs.iter().any(|tariff| {
        let mut inputs = tariff.classes.iter().flat_map(|class| &class.inputs);
        (name == CLASS && tariff.class(text).is_ok())
            || inputs.any(|input| match input.kind {
                Kind::Volume if key(&Part::Unit.of(input)) == name => {
                    matches!(volume_alone(text), Said::Unit(_))
                }
                Kind::Volume => false,
                _ => key(&input.name) == name && input.read(tariff, text, input.unit).is_ok(),
            })
    })
}
