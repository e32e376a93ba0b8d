//! Columns that look meant for an input. Passing one through would bill a default without a word.

use tapbill_core::{Input, Kind, Tariff, nearest};

use super::context::Context;
use super::names::{is_size, key};
use crate::text::words;
use crate::units::{SizeSaid, size_in_header};

/// The words of a header that is a meter's size, and not a lot's or a household's.
const OF_A_SIZE: &str = "size sz diameter diam dia mtr meter nominal service svc";

/// The column whose header misspells the input's name (`locaton`), or has the name in it and holds answers
/// to it (`service_location`, but not `meter_serial`).
pub fn meant_for(context: &Context, tariff: &Tariff, input: &Input, spare: &[usize]) -> Option<usize> {
    let name = key(&input.name);
    spare.iter().copied().find(|&column| {
        let header = &context.columns.0[column].key;
        // Without this, `account` and `amount` would be slips for `count`.
        let starts_alike = header.chars().next() == name.chars().next() || name.ends_with(header.as_str());
        let has_name =
            header.contains(&name) && (starts_alike || has_word(&context.columns.0[column].header, &name));
        // `meter_no` and `Meter #` are close in spelling, but they add a word; only their cells can tell.
        let adds_word = header.strip_prefix(&name).is_some_and(|more| more.len() > 1 || more == "#");
        let written = &context.columns.0[column].header;
        let (said, rest) = size_in_header(written);
        let of_size = words(written).iter().any(|word| word.is_in("size sz diameter diam dia"));
        let is_sizes = is_size(input)
            && of_size
            && words(written).iter().all(|word| word.is_in(OF_A_SIZE) || !rest.contains(&word.text));
        let has_size_unit =
            is_size(input) && said != SizeSaid::Nothing && (is_sizes || of_size || rest == name);
        (starts_alike && !adds_word && nearest(header, [name.as_str()]).is_some())
            || ((has_name || is_sizes)
                && (has_size_unit || context.sample.mostly(column, |cell| answers(tariff, input, cell))))
    })
}

fn has_word(header: &str, name: &str) -> bool {
    header
        .match_indices(|c: char| !c.is_alphanumeric() || c.is_uppercase())
        .any(|(at, _)| key(&header[at..]).starts_with(name))
}

fn answers(tariff: &Tariff, input: &Input, cell: &str) -> bool {
    // Any small number reads as a size, but only the sizes of the tables suggest a column of them.
    let offered = |value| {
        input
            .choices
            .iter()
            .any(|choice| input.read(tariff, &choice.id, input.unit).is_ok_and(|(size, _)| size == value))
    };
    let read = input.read(tariff, cell, input.unit);
    read.is_ok_and(|(value, _)| input.kind != Kind::Size || input.choices.is_empty() || offered(value))
}
