//! The accent colour, kept readable in both themes.

#![allow(clippy::float_arithmetic, reason = "contrast is not money")]

use std::fmt;

/// WCAG AA asks for 4.5. The rest keeps the accent readable on the page's tinted panels too.
const CONTRAST: f64 = 5.5;
const WHITE: Colour = Colour([0xff; 3]);
const BLACK: Colour = Colour([0; 3]);
const DARK_PAGE: Colour = Colour([0x12, 0x18, 0x1f]);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Colour([u8; 3]);

impl Colour {
    pub const DEFAULT: Self = Self([0x0b, 0x5c, 0xab]);

    pub fn parse(text: &str) -> Result<Self, String> {
        let digits = text.strip_prefix('#').unwrap_or("?").chars();
        let digits: Option<Vec<u8>> =
            digits.map(|digit| digit.to_digit(16).map(|value| value as u8)).collect();
        match digits.as_deref() {
            Some(&[r, g, b]) => Ok(Self([r * 17, g * 17, b * 17])),
            Some(&[r, r2, g, g2, b, b2]) => Ok(Self([r * 16 + r2, g * 16 + g2, b * 16 + b2])),
            _ => Err(format!("must be a colour such as \"{}\"", Self::DEFAULT)),
        }
    }

    /// Darkened as little as makes it readable on the light theme.
    pub fn on_light(self) -> Self {
        self.readable_on(WHITE, BLACK)
    }

    /// Lightened as little as makes it readable on the dark theme.
    pub fn on_dark(self) -> Self {
        self.readable_on(DARK_PAGE, WHITE)
    }

    fn readable_on(self, page: Self, extreme: Self) -> Self {
        let mut steps = (0..100).map(|percent| self.mixed(extreme, percent));
        steps.find(|colour| colour.contrast(page) >= CONTRAST).unwrap_or(extreme)
    }

    fn mixed(self, other: Self, percent: u16) -> Self {
        let mix =
            |at: usize| (u16::from(self.0[at]) * (100 - percent) + u16::from(other.0[at]) * percent) / 100;
        Self([0, 1, 2].map(|at| mix(at) as u8))
    }

    fn contrast(self, other: Self) -> f64 {
        let (a, b) = (self.luminance() + 0.05, other.luminance() + 0.05);
        a.max(b) / a.min(b)
    }

    /// WCAG's relative luminance.
    fn luminance(self) -> f64 {
        let [r, g, b] = self.0.map(|channel| match f64::from(channel) / 255.0 {
            low @ ..=0.04045 => low / 12.92,
            high => ((high + 0.055) / 1.055).powf(2.4),
        });
        0.2126 * r + 0.7152 * g + 0.0722 * b
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [r, g, b] = self.0;
        write!(out, "#{r:02x}{g:02x}{b:02x}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn contrast_matches_known_pairs() {
        assert!((BLACK.contrast(WHITE) - 21.0).abs() < 1e-9);
        // The lightest grey that passes AA on white, and the next one.
        assert!(Colour([0x76; 3]).contrast(WHITE) > 4.5);
        assert!(Colour([0x77; 3]).contrast(WHITE) < 4.5);
    }

    #[test]
    fn every_colour_becomes_readable_in_both_themes() {
        for number in 0..0x1000 {
            let colour = Colour::parse(&format!("#{number:03x}")).unwrap();
            assert!(colour.on_light().contrast(WHITE) >= 4.5, "{colour}");
            assert!(colour.on_dark().contrast(DARK_PAGE) >= 4.5, "{colour}");
        }
    }

    #[test]
    fn a_readable_colour_is_left_alone() {
        assert_eq!(Colour::parse("#7A1F5C").unwrap().on_light().to_string(), "#7a1f5c");
        assert_eq!(Colour::parse("#fd0").unwrap().on_dark().to_string(), "#ffdd00");
    }

    #[test]
    fn anything_else_is_refused() {
        for bad in ["red", "#12", "#12345g", "#ééé", "#000;}body{display:none"] {
            assert!(Colour::parse(bad).is_err(), "{bad}");
        }
    }
}
