//! What lists call a series and its tariffs. A page is read for years, so these words have no tense.

use tapbill_core::{Language, Tariff};

/// "City of Example · Water"
pub fn service(tariff: &Tariff, language: &Language) -> String {
    [tariff.utility, tariff.service].map(|text| tariff.text(text, &language.code)).join(" · ")
}

/// "Resolution 1, from July 1, 2030"
pub fn edition(tariff: &Tariff, language: &Language) -> String {
    let (language, dates) = (language.for_tariff(tariff), tariff.dates);
    let known = [
        ("sheets.from", dates.from),
        ("sheets.adopted", dates.adopted),
        ("sheets.until", dates.until.or(dates.repealed)),
    ];
    let source = tariff.text(tariff.source, &language.code);
    let dated = known.into_iter().find_map(|(key, date)| {
        Some(language.say(key, &[("source", source), ("date", &language.date(date?))]))
    });
    let name = dated.unwrap_or_else(|| source.to_owned());
    if tariff.proposed { language.say("sheets.proposed", &[("rates", &name)]) } else { name }
}
