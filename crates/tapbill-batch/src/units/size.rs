//! Whether sizes are said to be in inches or in millimetres.

use tapbill_core::SizeSystem;

use crate::text::{Word, words};

/// What a text says about the sizes under it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SizeSaid {
    Nothing,
    System(SizeSystem),
    /// Both systems, or a length that sizes aren't named in.
    Unclear,
}

/// What a header says, and its other words run together.
pub fn size_in_header(header: &str) -> (SizeSaid, String) {
    let words = words(header);
    let (mut said, mut rest) = (SizeSaid::Nothing, String::new());
    for (at, word) in words.iter().enumerate() {
        let next = words.get(at + 1);
        let own = match word.text.as_str() {
            "in" if next.is_some_and(|next| unit(next) != SizeSaid::Nothing) => continue,
            "in" if next
                .is_some_and(|next| next.text != "/" && (next.is_bracketed() || !word.is_bracketed())) =>
            {
                SizeSaid::Nothing
            }
            _ => unit(word),
        };
        match own {
            SizeSaid::Nothing if word.text != "/" => rest.push_str(&word.text),
            SizeSaid::Nothing => {}
            _ if said == SizeSaid::Nothing || said == own => said = own,
            _ => said = SizeSaid::Unclear,
        }
    }
    (said, rest)
}

/// A title counts only where it speaks of sizes, since `mm` is also a month's place in a date.
pub fn size_in_title(title: &str) -> SizeSaid {
    let of_sizes =
        |clause: &&str| words(clause).iter().any(|word| word.is_in("size sizes diameter diameters"));
    let mut said = title.split([';', '|', ',']).filter(of_sizes).map(|clause| size_in_header(clause).0);
    said.find(|said| *said != SizeSaid::Nothing).unwrap_or(SizeSaid::Nothing)
}

fn unit(word: &Word) -> SizeSaid {
    match SizeSystem::named(&word.text) {
        Some(system) => SizeSaid::System(system),
        None if word.is_in("cm centimetres centimeters eighths") => SizeSaid::Unclear,
        None => SizeSaid::Nothing,
    }
}
