//! The menus for what holds throughout a customer file.

use tapbill_batch::{DateStyle, DecimalMark, Mapping, Survey};
use tapbill_core::{Tariff, VolumeUnit};
use tapbill_ui::{Choice, Prompt};
use yew::prelude::*;

use super::mapping::{Remap, on_pick};
use super::menu::menu;
use crate::customers::Look;
use crate::phrases::{fill, say};

const DECIMALS: [(DecimalMark, &str); 2] =
    [(DecimalMark::Point, "notation.point"), (DecimalMark::Comma, "notation.comma")];
const DATES: [(DateStyle, &str); 3] = [
    (DateStyle::MonthFirst, "notation.month_first"),
    (DateStyle::DayFirst, "notation.day_first"),
    (DateStyle::Serial, "notation.serial"),
];
const ENCODINGS: [(&str, &str); 6] = [
    ("windows-1252", "notation.western"),
    ("windows-1250", "notation.central"),
    ("windows-1251", "notation.cyrillic"),
    ("gbk", "notation.chinese"),
    ("shift_jis", "notation.japanese"),
    ("euc-kr", "notation.korean"),
];

pub fn sheet(look: &Look, onremap: &Callback<Remap>) -> Html {
    let prompt = Prompt {
        hint: look.sheet.is_none().then(|| say("notation.which_sheet")),
        ..Prompt::new("file-sheet", &say("notation.sheet"))
    };
    let choices = look.sheets.iter().map(|name| Choice::new(name, name)).collect();
    let onpick = on_pick(onremap, |mapping, name| (mapping.sheet, mapping.header_row) = (Some(name), None));
    html! {
        if look.sheets.len() > 1 {
            <div class="menus">{ menu(prompt, choices, look.sheet.as_deref().unwrap_or_default(), onpick) }</div>
        }
    }
}

/// A menu whose first choice, `usual`, leaves the setting to the file.
fn setting(
    (name, usual): (&str, &str),
    choices: impl Iterator<Item = Choice>,
    chosen: Option<&str>,
    onpick: Callback<String>,
) -> Html {
    let choices = [Choice::new("", &say(usual))].into_iter().chain(choices).collect();
    menu(
        Prompt::new(&format!("file-{name}"), &say(&format!("notation.{name}"))),
        choices,
        chosen.unwrap_or_default(),
        onpick,
    )
}

/// Each choice of `list` has its phrase's key for a value.
fn listed<T: Copy + PartialEq + 'static>(
    name: &str,
    list: &'static [(T, &'static str)],
    chosen: Option<T>,
    set: fn(&mut Mapping, Option<T>),
    onremap: &Callback<Remap>,
) -> Html {
    let chosen = list.iter().find(|(value, _)| Some(*value) == chosen).map(|(_, key)| *key);
    let onpick = on_pick(onremap, move |mapping, picked| {
        set(mapping, list.iter().find(|(_, key)| *key == picked).map(|(value, _)| *value))
    });
    setting(
        (name, "notation.as_shown"),
        list.iter().map(|(_, key)| Choice::new(key, &say(key))),
        chosen,
        onpick,
    )
}

pub fn menus(
    look: &Look,
    survey: &Survey,
    mapping: &Mapping,
    now: &Tariff,
    onremap: &Callback<Remap>,
) -> Html {
    let options = &mapping.options;
    let filled = |picked: String| Some(picked).filter(|picked| !picked.is_empty());
    let units = VolumeUnit::ALL
        .into_iter()
        .map(|unit| Choice::new(unit.name(), &say(&format!("water_unit.{}", unit.name()))));
    let classes = now.classes.iter().map(|class| Choice::new(&class.id, now.text(class.label, "en")));
    let line = |(line, start): &(u64, String)| {
        Choice::new(
            &line.to_string(),
            &fill("notation.line", &[("line", &line.to_string()), ("start", start)]),
        )
    };
    let encoding =
        ENCODINGS.iter().map(|(name, _)| *name).find(|name| options.encoding.as_deref() == Some(name));
    html! {
        <>
            <div class="menus">
                { setting(("unit", "notation.usual_unit"), units, options.unit.map(VolumeUnit::name), on_pick(onremap, |mapping, name| mapping.options.unit = VolumeUnit::parse(&name))) }
                if now.classes.len() > 1 {
                    { setting(("class", "notation.no_class"), classes, options.class.as_deref(), on_pick(onremap, move |mapping, id| mapping.options.class = filled(id))) }
                }
            </div>
            <details>
                <summary>{ say("notation.more") }</summary>
                <div class="menus">
                    { menu(
                        Prompt::new("file-header", &say("notation.header")),
                        survey.first_lines.iter().map(line).collect(),
                        &survey.header_row.to_string(),
                        on_pick(onremap, |mapping, line| mapping.header_row = line.parse().ok()),
                    ) }
                    { listed("numbers", &DECIMALS, options.decimal, |mapping, mark| mapping.options.decimal = mark, onremap) }
                    { listed("dates", &DATES, options.dates, |mapping, style| mapping.options.dates = style, onremap) }
                    if look.sheets.is_empty() {
                        { listed("encoding", &ENCODINGS, encoding, |mapping, name| mapping.options.encoding = name.map(str::to_owned), onremap) }
                    }
                </div>
            </details>
        </>
    }
}
