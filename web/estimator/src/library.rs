//! Tariffs and languages, each read once from the host.

use serde::de::DeserializeOwned;
use tapbill_core::{Language, Summary, Tariff};
use tapbill_ui::Shared;

use crate::host::Host;
use crate::site::Site;

#[derive(Clone, Debug, PartialEq)]
pub enum Loaded<T> {
    Ready(T),
    Loading,
    Failed,
}

impl<T> Loaded<T> {
    pub fn ready(&self) -> Option<&T> {
        match self {
            Self::Ready(value) => Some(value),
            _ => None,
        }
    }
}

/// Asking for what isn't here starts its load, and the host says when that ends.
#[derive(Clone, Default)]
pub struct Library {
    /// Without one, as when publishing, the library has only what it was given.
    pub host: Option<Host>,
    pub tariffs: Vec<Shared<Tariff>>,
    pub languages: Vec<Shared<Language>>,
}

impl Library {
    fn load<T: DeserializeOwned>(&self, path: &str) -> Loaded<T> {
        match self.host.as_ref().map(|host| host.get(path)) {
            Some(json) if json.is_undefined() => Loaded::Loading,
            Some(json) => serde_wasm_bindgen::from_value(json).map_or(Loaded::Failed, Loaded::Ready),
            None => Loaded::Failed,
        }
    }

    pub fn tariff(&mut self, id: &str) -> Loaded<Shared<Tariff>> {
        if let Some(known) = self.tariffs.iter().find(|tariff| tariff.id == id) {
            return Loaded::Ready(known.clone());
        }
        match self.load::<Tariff>(&format!("tariffs/{id}")) {
            Loaded::Ready(tariff) if tariff.verify().is_ok() => {
                Loaded::Ready(self.tariffs.push_mut(Shared::new(tariff)).clone())
            }
            Loaded::Loading => Loaded::Loading,
            _ => Loaded::Failed,
        }
    }

    /// Several tariffs, once they are all here.
    pub fn tariffs(&mut self, wanted: &[&Summary]) -> Loaded<Vec<Shared<Tariff>>> {
        let each: Vec<_> = wanted.iter().map(|summary| self.tariff(&summary.id)).collect();
        match each.iter().map(|loaded| loaded.ready().cloned()).collect() {
            Some(all) => Loaded::Ready(all),
            None if each.contains(&Loaded::Failed) => Loaded::Failed,
            None => Loaded::Loading,
        }
    }

    pub fn language(&mut self, code: &str) -> Option<Shared<Language>> {
        if let Some(known) = self.languages.iter().find(|language| language.code == code) {
            return Some(known.clone());
        }
        let Loaded::Ready(language) = self.load(&format!("languages/{code}")) else { return None };
        Some(self.languages.push_mut(Shared::new(language)).clone())
    }

    /// Every tariff of a site too large to list them in its page.
    pub fn catalog(&self) -> Loaded<Vec<Summary>> {
        self.load("catalog")
    }

    /// What the host now says about the visit.
    pub fn site(&self) -> Option<Site> {
        serde_wasm_bindgen::from_value(self.host.as_ref()?.site()).ok()
    }
}
