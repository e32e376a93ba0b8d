//! A file's `[[examples]]`, read apart from the reader under test.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub struct Example {
    pub class: Option<String>,
    /// Whether it names its day, and so may be of a later tariff than the file's first.
    pub is_dated: bool,
    inputs: Vec<(String, String)>,
    /// `None` for an example that is refused or has no total.
    pub total: Option<String>,
}

impl Example {
    pub fn answers(&self) -> Vec<(&str, &str)> {
        self.inputs.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect()
    }
}

pub fn examples(file: &str) -> Vec<Example> {
    let written =
        |value: &Spanned<DeValue>| value.get_ref().as_str().unwrap_or(&file[value.span()]).to_owned();
    let root = DeTable::parse(file).unwrap().into_inner();
    let list = root["examples"].get_ref().as_array().unwrap();
    let example = |example: &DeValue| Example {
        class: example.get("class").map(written),
        is_dated: example.get("on").is_some(),
        inputs: (example.get("inputs").into_iter())
            .flat_map(|inputs| inputs.get_ref().as_table().unwrap())
            .map(|(name, value)| (name.get_ref().to_string(), written(value)))
            .collect(),
        total: example.get("total").map(written).filter(|total| total != "none"),
    };
    list.iter().map(|item| example(item.get_ref())).collect()
}
