//! The JSON Schema describes the format that the reader reads.

use std::collections::BTreeSet;
use std::fs;

use serde_json::Value;
use tapbill_read::keys;
use toml::de::{DeTable, DeValue};

use crate::support::{CHECKED, files, in_repository};

fn schema() -> Value {
    serde_json::from_str(&fs::read_to_string(in_repository("docs/tariff.schema.json")).unwrap()).unwrap()
}

/// As editors do it: a date becomes text.
fn as_json(value: &DeValue) -> Value {
    match value {
        DeValue::String(text) => text.as_ref().into(),
        DeValue::Integer(number) => number.as_str().trim_start_matches('+').parse().unwrap(),
        DeValue::Float(number) => number.as_str().trim_start_matches('+').parse().unwrap(),
        DeValue::Boolean(truth) => (*truth).into(),
        DeValue::Datetime(date) => date.to_string().into(),
        DeValue::Array(items) => items.iter().map(|item| as_json(item.get_ref())).collect(),
        DeValue::Table(table) => {
            table.iter().map(|(key, value)| (key.get_ref().to_string(), as_json(value.get_ref()))).collect()
        }
    }
}

/// What the schema finds wrong with a tariff file.
fn complaint(text: &str) -> Option<String> {
    let (mut compiler, mut schemas) = (boon::Compiler::new(), boon::Schemas::new());
    compiler.add_resource("urn:tariff", schema()).unwrap();
    let compiled = compiler.compile("urn:tariff", &mut schemas).unwrap();
    let tariff = as_json(&DeValue::Table(DeTable::parse(text).unwrap().into_inner()));
    schemas.validate(&tariff, compiled).err().map(|error| format!("{error:#}"))
}

#[test]
fn it_has_the_readers_keys_and_describes_each() {
    let schema = schema();
    let expected: &[(&str, &[&[&str]])] = &[
        ("", &[keys::TARIFF, keys::COMBINED]),
        ("step", &[keys::STEP]),
        ("rises", &[keys::RISES]),
        ("service", &[keys::SERVICE]),
        ("combinedClass", &[keys::COMBINED_CLASS]),
        ("missing", &[keys::MISSING]),
        ("class", &[keys::CLASS]),
        ("input", &[keys::INPUT]),
        ("choice", &[keys::CHOICE]),
        ("winter", &[keys::WINTER]),
        ("figure", &[keys::FIGURE]),
        ("table", &[keys::TABLE]),
        ("column", &[keys::COLUMN]),
        ("charge", &[keys::CHARGE]),
        ("fee", &[keys::CHARGE, keys::AUDIENCE]),
        ("block", &[keys::BLOCK]),
        ("noteInFull", &[keys::NOTE]),
        ("sharedNoteInFull", &[keys::NOTE, keys::AUDIENCE]),
        ("rounding", &[keys::ROUNDING]),
        ("ruleInFull", &[keys::RULE]),
        ("example", &[keys::EXAMPLE]),
    ];
    for &(name, known) in expected {
        let section = if name.is_empty() { &schema } else { &schema["definitions"][name] };
        let properties = section["properties"].as_object().unwrap();
        let described: BTreeSet<&str> = properties.keys().map(String::as_str).collect();
        assert_eq!(described, known.concat().into_iter().collect(), "{name}");
        assert_eq!(section["additionalProperties"], false, "{name}");
        assert!(properties.values().all(|property| property["description"].is_string()), "{name}");
    }
}

#[test]
fn every_shipped_cookbook_frozen_and_imported_tariff_is_valid() {
    let read = |path| fs::read_to_string(path).unwrap();
    let frozen = files(&in_repository("crates/tapbill-read/tests/frozen"), "toml").into_iter().map(read);
    let samples = files(&in_repository("crates/tapbill-read/tests/owrs/samples"), "owrs");
    let imported = samples.iter().map(|path| tapbill_read::import(path.to_str().unwrap()).toml.unwrap());
    let starter = read(in_repository("crates/tapbill-cli/starter.toml"));
    let shipped = CHECKED.iter().map(|report| report.sources[0].text.clone());
    for text in shipped.chain(frozen).chain(imported).chain([starter]) {
        assert_eq!(complaint(&text), None, "{text}");
    }
}

#[test]
fn a_misspelt_key_or_a_missing_one_is_not() {
    let starter = fs::read_to_string(in_repository("crates/tapbill-cli/starter.toml")).unwrap();
    for (right, wrong) in
        [("utility =", "utilty ="), ("up_to =", "upto ="), ("kind =", "knid ="), ("period =", "# ")]
    {
        let complaint = complaint(&starter.replace(right, wrong)).expect(wrong);
        assert!(
            [right, wrong].iter().any(|key| complaint.contains(key.trim_end_matches(" ="))),
            "{complaint}"
        );
    }
}
