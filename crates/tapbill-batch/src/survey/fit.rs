//! The part of a mapping that applies to one file and some tariffs.

use crate::error::Error;
use crate::layout::{DATE_NAMES, Header, Names, Request, is_answer, key};
use crate::mapping::Mapping;
use crate::text::Blocks;

pub fn fitted(request: Request, blocks: &Blocks) -> Result<Mapping, Error> {
    let (tariffs, mut mapping) = (request.named(), request.mapping.clone());
    let names = Names::of(&tariffs);
    let header = Header::likeliest(blocks, &names, request).or_else(|_| {
        mapping.header_row = None;
        Header::likeliest(blocks, &names, Request { mapping: &mapping, ..request })
    })?;
    let is_header = |wanted: &String| header.row.cells.iter().any(|cell| key(cell) == key(wanted));
    let is_name = |name: &str| names.has(&key(name)) || DATE_NAMES.map(key).contains(&key(name));
    mapping.options.columns.retain(|(name, header)| is_name(name) && is_header(header));
    mapping.options.pass.retain(is_header);
    mapping.options.class.take_if(|class| request.tariff.class(class).is_err());
    mapping.sum_by.retain(is_header);
    mapping.billed.take_if(|header| !is_header(header));
    mapping.dated_by.take_if(|header| !is_header(header));
    for (name, table) in &mut mapping.codes {
        table.retain(|_, meaning| is_answer(name, meaning, &tariffs));
    }
    Ok(mapping)
}
