//! The peer of `tapbill batch` on a workbook: merely reads its first sheet with calamine, and counts the cells.

use std::env;

use calamine::{Reader, open_workbook_auto};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = env::args_os().nth(1).ok_or("usage: read_workbook FILE")?;
    let range = open_workbook_auto(path)?.worksheet_range_at(0).ok_or("it has no sheet")??;
    println!("{}", range.used_cells().count());
    Ok(())
}
