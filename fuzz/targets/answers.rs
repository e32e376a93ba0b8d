//! Typed answers, a `name=value` a line, to the class of a built-in tariff that the first byte picks.

#![no_main]

use std::sync::LazyLock;

use tapbill_core::{Language, Tariff};

static TARIFFS: LazyLock<Vec<Tariff>> =
    LazyLock::new(|| tapbill_read::built_in_ids().filter_map(|id| tapbill_read::load(id).tariff).collect());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&pick, typed)) = bytes.split_first() else { return };
    let classes = TARIFFS.iter().flat_map(|tariff| tariff.classes.iter().map(move |class| (tariff, class)));
    let (tariff, class) = classes.cycle().nth(pick.into()).expect("there are built-in tariffs");
    let typed = String::from_utf8_lossy(typed);
    // A line without a name answers the next input, so that most runs get as far as a bill.
    let mut names = class.inputs.iter().map(|input| input.name.as_str());
    let answer = |line| str::split_once(line, '=').or_else(|| Some((names.next()?, line)));
    let answers: Vec<_> = typed.lines().filter_map(answer).collect();
    tapbill_fuzz::bill(tariff, class, &answers);
    let with_commas = Language { decimal: ",".to_owned(), group: ".".to_owned(), ..Language::english() };
    for (_, text) in answers {
        with_commas.from_link_notation(&with_commas.to_link_notation(text));
    }
});
