//! The peer of `tapbill batch`: copies a CSV file to standard output by the `csv` crate's quickest route.

use std::{env, io};

const BUFFER_BYTES: usize = 64 * 1024;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = env::args_os().nth(1).ok_or("usage: copy FILE.csv")?;
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).buffer_capacity(BUFFER_BYTES).from_path(path)?;
    let mut writer = csv::WriterBuilder::new().buffer_capacity(BUFFER_BYTES).from_writer(io::stdout().lock());
    let mut record = csv::ByteRecord::new();
    while reader.read_byte_record(&mut record)? {
        writer.write_byte_record(&record)?;
    }
    Ok(writer.flush()?)
}
