//! Tariffs and languages, decoded once each.

use std::rc::Rc;

use tapbill_core::{Language, Summary, Tariff};

use crate::decode::decode;
use crate::host::Host;

#[derive(Clone, Debug)]
pub enum Loaded {
    Ready(Rc<Tariff>),
    Loading,
    Failed,
}

#[derive(Default)]
pub struct Library {
    tariffs: Vec<Rc<Tariff>>,
    languages: Vec<Rc<Language>>,
}

impl Library {
    /// Asking starts the load; the host says when it ends.
    pub fn tariff(&mut self, host: &Host, id: &str) -> Loaded {
        if let Some(known) = self.tariffs.iter().find(|tariff| tariff.id == id) {
            return Loaded::Ready(known.clone());
        }
        let json = host.get(&["tariffs/", id].concat());
        if json.is_undefined() {
            return Loaded::Loading;
        }
        match decode::<Tariff>(json) {
            Some(tariff) if tariff.verify().is_ok() => {
                Loaded::Ready(self.tariffs.push_mut(Rc::new(tariff)).clone())
            }
            _ => Loaded::Failed,
        }
    }

    pub fn language(&mut self, host: &Host, code: &str) -> Option<Rc<Language>> {
        if let Some(known) = self.languages.iter().find(|language| language.code == code) {
            return Some(known.clone());
        }
        let language = decode(host.get(&["languages/", code].concat()))?;
        Some(self.languages.push_mut(Rc::new(language)).clone())
    }

    /// Every tariff of a site too large to list them in its page.
    pub fn catalog(host: &Host) -> Option<Vec<Summary>> {
        decode(host.get("catalog"))
    }
}
