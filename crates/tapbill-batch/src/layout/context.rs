//! What plans are made from.

use super::codes::Codes;
use super::columns::Columns;
use super::looks::Look;
use super::names::Names;
use super::remarks::Remarks;
use super::request::Request;
use super::sample::Sample;

pub struct Context<'a> {
    pub request: Request<'a, 'a>,
    pub separator: u8,
    pub columns: &'a Columns,
    /// For each column.
    pub looks: &'a [Look],
    pub codes: &'a Codes,
    pub names: &'a Names,
    pub sample: &'a Sample<'a>,
    pub remarks: &'a Remarks,
}
