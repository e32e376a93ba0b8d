//! Any run of edits leaves text that parses, and going back to an earlier text brings its forms back.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed};
use tapbill_edit::{Control, Document, Item, Kind, Part, Rates};
use tapbill_read::{Report, Source, load_among};

use crate::clerk::{all_parts, files_in, phrases};

const TYPED: [&str; 14] = [
    "",
    "4",
    "1,250.50",
    "-3",
    "3/4 or less",
    "2031-01-01",
    "Water",
    "\"]\n[x] # \\",
    "ñ\u{0}😀",
    "[Water used] * 2",
    "25%",
    "600 cf",
    "1\t$5\n2\t$6",
    "0-5 $1\nOver 5 $2",
];

fn answer(field: &Item, pick: usize) -> Vec<String> {
    match &field.kind {
        Kind::Field { control: Control::Menu(choices) | Control::Radios(choices), .. }
            if !choices.is_empty() =>
        {
            vec![choices[pick % choices.len()].0.clone()]
        }
        Kind::Field { control: Control::Ticks(choices, _), .. } => choices
            .iter()
            .enumerate()
            .filter(|(at, _)| pick >> (at % 16) & 1 == 1)
            .map(|(_, (value, _))| value.clone())
            .collect(),
        Kind::Field { control: Control::Day, .. } => vec![format!("{}-01-01", 2020 + pick % 30)],
        _ => vec![TYPED[pick % TYPED.len()].to_owned()],
    }
}

fn edited(rates: &Rates, part: &Part, item: Index, pick: usize) -> Option<Rates> {
    let form = rates.form(part, &Report::default());
    let items = form.all();
    // Buttons are few among the fields, and do the most.
    let wanted = items.into_iter().filter(|item| match item.kind {
        Kind::Button(_)
        | Kind::Ask(..)
        | Kind::Grid { .. }
        | Kind::Field { control: Control::Menu(_) | Control::Ticks(..), .. } => pick.is_multiple_of(3),
        Kind::Field { .. } => !pick.is_multiple_of(3),
        _ => false,
    });
    let (wanted, pick): (Vec<_>, _) = (wanted.collect(), pick / 3);
    let item = *wanted.get(item.index(wanted.len().max(1)))?;
    let (change, answers) = match &item.kind {
        Kind::Field { change, .. } | Kind::Button(change) | Kind::Grid { paste: Some(change), .. } => {
            (change, answer(item, pick))
        }
        Kind::Ask(fields, change) => {
            (change, fields.iter().enumerate().flat_map(|(at, field)| answer(field, pick >> at)).collect())
        }
        _ => return None,
    };
    let changed = change.apply(rates, &answers.iter().map(String::as_str).collect::<Vec<_>>());
    let unwritable = phrases("refusal.unwritable", &[]);
    assert!(
        changed.as_ref().err().is_none_or(|refusal| refusal.message != unwritable),
        "{} {answers:?}\n{}",
        item.id,
        rates.text()
    );
    changed.ok()
}

fn shown(rates: &Rates) -> String {
    format!("{:?}", rates.form(&rates.parts()[0], &Report::default()))
}

proptest! {
    #![proptest_config(Config { cases: 100, max_shrink_iters: 40, rng_seed: RngSeed::Fixed(12), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_run_of_edits(file: Index, crlf: bool, edits in prop::collection::vec(any::<(Index, bool, Index, u16)>(), 1..16)) {
        let marked = |file: Source| {
            let text = format!("# kept\n{}", file.text);
            Source { text: if crlf { text.replace('\n', "\r\n") } else { text }, ..file }
        };
        let files: Vec<_> = [files_in("docs/cookbook"), files_in("docs/tutorial/rates")].concat().into_iter().map(marked).collect();
        let first = Rates::open(&files, &file.get(&files).name, phrases).unwrap();
        let (before, mut rates) = (shown(&first), first.clone());
        for (part, in_first, item, pick) in edits {
            let parts = all_parts(&rates);
            let part = if in_first { &parts[0] } else { part.get(&parts) };
            rates = edited(&rates, part, item, pick.into()).unwrap_or(rates);
            prop_assert!(Document::parse(rates.text()).is_ok());
            // The reader's own parser must agree, and the forms must take whatever it finds.
            prop_assert!(Rates::open(rates.files(), rates.name(), phrases).is_some());
            rates.problems_by_part(&load_among(rates.files(), rates.name()));
            if rates.name() == first.name() {
                prop_assert!(rates.text().starts_with("# kept"));
                prop_assert!(!crlf || !rates.text().replace("\r\n", "").contains('\n'));
            }
        }
        // Undoing is putting the earlier text back.
        let undone = |file: &Source| if file.name == first.name() { Source { text: first.text().into(), ..file.clone() } } else { file.clone() };
        let undone: Vec<_> = rates.files().iter().map(undone).collect();
        prop_assert_eq!(&undone[..files.len()], &files[..]);
        prop_assert_eq!(shown(&Rates::open(&undone, first.name(), phrases).unwrap()), before);
    }
}
