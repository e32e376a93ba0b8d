//! A stream of bytes as text, in whatever encoding it was saved.

use std::io::{self, Read};

use encoding_rs::{Decoder, Encoding, UTF_8, WINDOWS_1252};

use crate::error::Error;
use crate::voice::Voice;

const READ_BYTES: usize = 64 * 1024;
/// How zip archives (xlsx, ods), old Excel files and gzip files start.
const NOT_TEXT: [&[u8]; 3] = [b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b"];

pub struct Decoded<'r> {
    input: Box<dyn Read + Send + 'r>,
    /// `None` is UTF-8, with any byte that doesn't fit it read as Windows-1252.
    decoder: Option<Decoder>,
    buffer: Vec<u8>,
    /// How much of the start of `buffer` is read and not yet decoded.
    waiting: usize,
    pub ended: bool,
    /// Whether any byte didn't fit the encoding.
    misfit: bool,
}

impl<'r> Decoded<'r> {
    pub fn open(mut input: Box<dyn Read + Send + 'r>, label: Option<&str>) -> Result<Self, Error> {
        let named = |label: &str| {
            Encoding::for_label_no_replacement(label.as_bytes())
                .ok_or(Error::UnknownEncoding(label.to_owned()))
        };
        let named = label.map(named).transpose()?;
        let mut buffer = Vec::new();
        input.by_ref().take(4).read_to_end(&mut buffer).map_err(Error::Read)?;
        if NOT_TEXT.iter().any(|magic| buffer.starts_with(magic)) {
            return Err(Error::Workbook);
        }
        let (encoding, mark) = tapbill_read::marked_encoding(&buffer).unwrap_or((named.unwrap_or(UTF_8), 0));
        buffer.drain(..mark);
        let waiting = buffer.len();
        buffer.resize(READ_BYTES, 0);
        let decoder = (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
        Ok(Self { input, decoder, buffer, waiting, ended: false, misfit: false })
    }

    /// Adds to `text` whatever the input has ready.
    pub fn read_into(&mut self, text: &mut String) -> Result<(), Error> {
        let read = match self.input.read(&mut self.buffer[self.waiting..]) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return Ok(()),
            read => read.map_err(Error::Read)?,
        };
        self.ended = read == 0;
        let bytes = &self.buffer[..self.waiting + read];
        let used = if let Some(decoder) = &mut self.decoder {
            text.reserve(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or_default());
            let (_, used, misfit) = decoder.decode_to_string(bytes, text, self.ended);
            self.misfit |= misfit;
            used
        } else {
            let whole = if self.ended { bytes } else { without_split_character(bytes) };
            self.misfit |= !push_utf8(whole, text);
            whole.len()
        };
        self.waiting = bytes.len() - used;
        self.buffer.copy_within(used..used + self.waiting, 0);
        Ok(())
    }

    pub fn warning(&self, voice: Voice) -> Option<String> {
        let what = match &self.decoder {
            None => "some text is not UTF-8, and was read as Windows-1252".to_owned(),
            Some(decoder) => format!("some text is not {}, and was replaced", decoder.encoding().name()),
        };
        let remedy = voice.pick("give the file's encoding with --encoding", "choose another “Encoding”");
        self.misfit.then(|| format!("{what}. If names look wrong, {remedy}"))
    }
}

/// Holds back the last character, if the next read may bring more of it.
fn without_split_character(bytes: &[u8]) -> &[u8] {
    let tail = bytes.iter().rev().take(3).take_while(|byte| !byte.is_ascii()).position(|&byte| byte >= 0xc0);
    &bytes[..bytes.len() - tail.map_or(0, |continuations| continuations + 1)]
}

/// Returns whether all of it was UTF-8.
fn push_utf8(bytes: &[u8], text: &mut String) -> bool {
    if let Ok(valid) = str::from_utf8(bytes) {
        text.push_str(valid);
        return true;
    }
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    false
}
