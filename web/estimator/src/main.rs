//! The resident's wasm. The page's script calls the library's `start` once it has the tariff.

use tapbill_web as _;

fn main() {}
