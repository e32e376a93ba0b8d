//! Recent bills by their answers. Most meters are read in whole units, so most rows repeat an earlier one.

const KEY_BYTES: usize = 40;
const SLOT_BITS: u32 = 12;
const MISSES_A_HIT_PAYS_FOR: u32 = 6;
const MOST_MISSES: u32 = 1 << SLOT_BITS;

/// A class and the cells that it reads, each after its length, so that equal keys mean equal answers.
#[derive(Clone, Copy, PartialEq)]
pub struct Key([u8; KEY_BYTES]);

impl Key {
    /// `None` if they don't fit.
    #[inline]
    pub fn new<'a>(class: usize, cells: impl Iterator<Item = &'a str>) -> Option<Self> {
        let mut key = [0; KEY_BYTES];
        key[..2].copy_from_slice(&u16::try_from(class).ok()?.to_le_bytes());
        let mut rest = &mut key[2..];
        for cell in cells {
            let (length, text) = rest.split_first_mut()?;
            let (text, after) = text.split_at_mut_checked(cell.len())?;
            *length = cell.len() as u8;
            text.copy_from_slice(cell.as_bytes());
            rest = after;
        }
        Some(Self(key))
    }

    #[inline]
    fn slot(&self) -> usize {
        const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
        let mix = |hash: u64, word: &[u8; 8]| {
            (hash.rotate_left(29) ^ u64::from_le_bytes(*word)).wrapping_mul(GOLDEN_RATIO)
        };
        (self.0.as_chunks().0.iter().fold(0, mix) >> (u64::BITS - SLOT_BITS)) as usize
    }
}

/// A fixed number of slots. A new value replaces whichever had its slot.
pub struct Memo<T> {
    slots: Vec<Option<(Key, T)>>,
    /// Rises with each miss, and falls by more with each hit.
    misses: u32,
    /// The look-ups still to be skipped. Where few rows repeat, looking costs more than it saves.
    rest: u32,
}

impl<T: Clone> Memo<T> {
    pub fn new() -> Self {
        Self { slots: vec![None; 1 << SLOT_BITS], misses: 0, rest: 0 }
    }

    /// The value kept under `key`; or else that which `work_out` gives, which is then kept.
    #[inline]
    pub fn get_or<E>(
        &mut self,
        key: impl FnOnce() -> Option<Key>,
        work_out: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        let is_resting = self.rest > 0;
        self.rest -= u32::from(is_resting);
        let key = if is_resting { None } else { key() };
        if let Some(key) = &key
            && let Some((known, value)) = &self.slots[key.slot()]
            && known == key
        {
            self.misses = self.misses.saturating_sub(MISSES_A_HIT_PAYS_FOR);
            return Ok(value.clone());
        }
        let value = work_out()?;
        if let Some(key) = key {
            self.slots[key.slot()] = Some((key, value.clone()));
            self.misses += 1;
            if self.misses == MOST_MISSES {
                (self.misses, self.rest) = (0, 16 * MOST_MISSES);
            }
        }
        Ok(value)
    }
}

#[cfg(test)]
mod tests {
    use super::Key;

    #[test]
    fn the_same_text_in_other_cells_or_another_class_is_another_key() {
        let keys = [(0, ["12", ""]), (0, ["1", "2"]), (0, ["", "12"]), (1, ["12", ""]), (256, ["12", ""])];
        let keys = keys.map(|(class, cells)| Key::new(class, cells.into_iter()).unwrap());
        assert!(keys.iter().all(|key| keys.iter().filter(|other| *other == key).count() == 1));
        assert!(Key::new(0, ["9".repeat(38).as_str()].into_iter()).is_none());
    }
}
