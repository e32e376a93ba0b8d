//! Meter and pipe sizes. They are names rather than lengths: a 20 mm meter is a 3/4 inch one.

use rust_decimal::Decimal;

use super::number::{leading_number, plain_number};
use crate::{Exact, Input, Tariff, Unit};

/// The two ways of naming sizes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SizeSystem {
    /// `3/4`, `2"`.
    Inches,
    /// `20 mm`, `DN50`.
    Millimetres,
}

/// A size as it was written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    /// The figure; of `5/8 x 3/4`, the meter's own, which is the first.
    pub nominal: Decimal,
    /// The second figure of `5/8 x 3/4`: the pipe that the meter is made to fit.
    pub connection: Option<Decimal>,
    /// The system, where a unit or a fraction shows it.
    pub system: Option<SizeSystem>,
}

/// Each size in eighths of an inch, and what it is called in millimetres, the commonest name first.
const NOMINAL: [(i64, &[i64]); 25] = [
    (3, &[10]),
    (4, &[15, 13, 12]),
    (5, &[15, 16, 17]),
    (6, &[20, 19, 18]),
    (8, &[25]),
    (10, &[32, 30]),
    (12, &[40, 38]),
    (16, &[50, 51]),
    (20, &[65, 63]),
    (24, &[80, 75, 76]),
    (32, &[100, 102]),
    (40, &[125]),
    (48, &[150, 152]),
    (64, &[200, 203]),
    (80, &[250, 254]),
    (96, &[300, 305]),
    (112, &[350]),
    (128, &[400]),
    (144, &[450]),
    (160, &[500]),
    (192, &[600]),
    (240, &[750]),
    (288, &[900]),
    (336, &[1050]),
    (384, &[1200]),
];
/// No water meter is smaller, so a lower figure without a unit is not in millimetres.
const LEAST_MILLIMETRES: Decimal = Decimal::TEN;
/// Any fraction of an inch that a pipe has ends within these.
const NOMINAL_PLACES: u32 = 6;
/// A size with a connection is held as its own size, with the connection in places past all of those.
const CONNECTION_PLACES: u32 = NOMINAL_PLACES + 4;

impl SizeSystem {
    /// The system that a unit names: `inch`, `"`, `mm`.
    pub fn named(unit: &str) -> Option<Self> {
        const INCHES: [&str; 12] =
            ["in", "inch", "inches", "\"", "”", "“", "″", "''", "'", "pulg", "pulgada", "pulgadas"];
        const MILLIMETRES: [&str; 6] = ["mm", "dn", "millimetre", "millimetres", "millimeter", "millimeters"];
        let unit = unit.trim_matches(['.', ' ', '-']);
        let among = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(unit));
        among(&INCHES).then_some(Self::Inches).or_else(|| among(&MILLIMETRES).then_some(Self::Millimetres))
    }

    /// The system of a list of sizes that has no unit.
    pub fn of(sizes: impl IntoIterator<Item = Size>) -> Self {
        let mut sizes = sizes.into_iter().peekable();
        let is_metric =
            |size: Size| size.system.map_or(size.nominal > 12.into(), |system| system == Self::Millimetres);
        if sizes.peek().is_some() && sizes.all(is_metric) { Self::Millimetres } else { Self::Inches }
    }
}

impl Size {
    /// Reads `3/4`, `1-1/2`, `1 1/2"`, `1½`, `1.5 inch`, `20 mm`, `DN20` or `5/8 x 3/4`.
    ///
    /// A fraction must be of a power of two, as pipe sizes are, so that it is an exact decimal.
    pub fn parse(text: &str) -> Option<Self> {
        let Some((meter, pipe)) = [" by ", "x", "X", "×", "*"].iter().find_map(|sign| text.split_once(sign))
        else {
            return Self::single(text);
        };
        let (meter, pipe) = (Self::single(meter)?, Self::single(pipe)?);
        let agree = meter.system.zip(pipe.system).is_none_or(|(a, b)| a == b);
        let connection = Some(pipe.nominal).filter(|&pipe| pipe != meter.nominal);
        (agree && pipe.nominal >= meter.nominal).then_some(Self {
            connection,
            system: meter.system.or(pipe.system),
            ..meter
        })
    }

    fn single(text: &str) -> Option<Self> {
        let text = text.trim();
        let (prefix, text) = match text.split_at_checked(2) {
            Some((dn, rest)) if dn.eq_ignore_ascii_case("dn") => {
                (Some(SizeSystem::Millimetres), rest.trim_start())
            }
            _ => (None, text),
        };
        let figure = text.trim_end_matches(|c: char| c.is_ascii_alphabetic() || "\"”“″'. -".contains(c));
        let unit = text[figure.len()..].trim_matches(['.', ' ', '-']);
        // `2" in` names its unit twice.
        let word = unit.trim_matches(|c: char| !c.is_ascii_alphabetic());
        let suffix = if unit.is_empty() {
            None
        } else {
            Some(SizeSystem::named(if word.is_empty() { unit } else { word })?)
        };
        let (nominal, fractional) = match fraction(figure) {
            Some(size) => (size, Some(SizeSystem::Inches)),
            None => (leading_number(figure).ok().filter(|(_, rest)| rest.is_empty())?.0, None),
        };
        let mut systems = [prefix, suffix, fractional].into_iter().flatten();
        let system = systems.next();
        systems.all(|other| Some(other) == system).then_some(Self { nominal, connection: None, system })
    }

    /// What this size may be called in `system`, the commonest name first. Empty if it has no name there.
    pub fn names_in(self, system: SizeSystem) -> Vec<Self> {
        let named = |nominal| Self { nominal, connection: None, system: Some(system) };
        let inches = |eighths: i64| Decimal::new(eighths * 125, 3).normalize();
        match (self.system.unwrap_or(system), system) {
            (SizeSystem::Millimetres, SizeSystem::Inches) => (NOMINAL.iter().rev())
                .filter(|(_, names)| names.iter().any(|&name| self.nominal == name.into()))
                .map(|&(eighths, _)| named(inches(eighths)))
                .collect(),
            (SizeSystem::Inches, SizeSystem::Millimetres) => (NOMINAL.iter())
                .filter(|&&(eighths, _)| inches(eighths) == self.nominal)
                .flat_map(|(_, names)| names.iter().map(|&name| named(name.into())))
                .collect(),
            _ => vec![self],
        }
    }

    /// The value that sets `5/8 x 3/4` apart from `5/8`, and just after it, where a tariff prices both.
    pub fn held_apart(self) -> Decimal {
        let mut connection = self.connection.unwrap_or_default();
        let shifted = connection.set_scale(connection.scale() + CONNECTION_PLACES).map(|()| connection);
        shifted.ok().and_then(|connection| self.nominal.checked_add(connection)).unwrap_or(self.nominal)
    }

    /// The size as plumbers write it, without a unit: `5/8 x 3/4`.
    pub fn name(self) -> String {
        match self.connection {
            Some(connection) => format!("{} x {}", size_name(self.nominal), size_name(connection)),
            None => size_name(self.nominal),
        }
    }
}

fn fraction(size: &str) -> Option<Decimal> {
    const SIGNS: [(char, i64, i64); 5] = [('¼', 1, 4), ('½', 1, 2), ('¾', 3, 4), ('⅜', 3, 8), ('⅝', 5, 8)];
    let whole =
        |digits: &str| digits.trim().parse::<u16>().ok().filter(|_| !digits.contains('+')).map(i64::from);
    let (units, above, below) = if let Some((before, below)) = size.split_once(['/', '⁄']) {
        let (units, above) = before.trim().rsplit_once(['-', ' ', '|', '_']).unwrap_or(("0", before));
        (units, whole(above)?, whole(below)?)
    } else {
        let (sign, above, below) = SIGNS.into_iter().find(|(sign, ..)| size.ends_with(*sign))?;
        let units = size.strip_suffix(sign)?;
        (if units.is_empty() { "0" } else { units }, above, below)
    };
    if above >= below || below > 64 || below.count_ones() != 1 {
        return None;
    }
    let one = 10_i64.pow(NOMINAL_PLACES);
    Some(
        Decimal::new(
            whole(units.trim_end_matches([' ', '-']))? * one + above * (one / below),
            NOMINAL_PLACES,
        )
        .normalize(),
    )
}

/// The figure of a meter or pipe size, whatever its unit. [`Size::parse`] keeps the unit too.
pub fn parse_size(text: &str) -> Option<Decimal> {
    plain_number(text).or_else(|| Some(Size::parse(text)?.nominal))
}

/// Writes a size as plumbers do: `1-1/2`.
pub fn size_name(size: Decimal) -> String {
    let sixty_fourths = Exact::from(size).times(Exact::whole(64)).and_then(Exact::to_whole);
    let Some(parts) = sixty_fourths.filter(|parts| parts % 64 > 0) else {
        return size.normalize().to_string();
    };
    let shared = 1 << parts.trailing_zeros();
    let fraction = format!("{}/{}", parts % 64 / shared, 64 / shared);
    if parts < 64 { fraction } else { format!("{}-{fraction}", parts / 64) }
}

impl Input {
    fn offered_sizes(&self) -> impl Iterator<Item = Size> {
        self.choices.iter().filter_map(|choice| Size::parse(&choice.id))
    }

    /// The system that this input's sizes are in: that of its unit, or else of the sizes that it offers.
    pub fn size_system(&self, tariff: &Tariff) -> SizeSystem {
        let named =
            if let Unit::Named(unit) = self.unit { SizeSystem::named(tariff.text(unit, "")) } else { None };
        named.unwrap_or_else(|| SizeSystem::of(self.offered_sizes()))
    }

    /// The size that `text` names, in this input's system. `None` if it names none there, or could be either
    /// of two that are offered.
    fn size_named(&self, tariff: &Tariff, text: &str) -> Option<Size> {
        let (size, system) = (Size::parse(text)?, self.size_system(tariff));
        if size.system.is_none() && system == SizeSystem::Millimetres && size.nominal < LEAST_MILLIMETRES {
            return self.offered_sizes().find(|offered| offered.nominal == size.nominal);
        }
        let names = size.names_in(system);
        let is_offered = |name: &&Size| self.offered_sizes().any(|offered| offered.nominal == name.nominal);
        match names.iter().filter(is_offered).collect::<Vec<_>>()[..] {
            [] => names.first().copied(),
            [only] => Some(*only),
            _ => None,
        }
    }

    /// The value of an answer to a size.
    pub(super) fn size(&self, tariff: &Tariff, text: &str) -> Option<Decimal> {
        // Nearly every cell of a customer file is one of the sizes offered.
        if self.choices.iter().any(|choice| choice.id == text) {
            match text {
                "3/4" => return Some(Decimal::new(75, 2)),
                "5/8" => return Some(Decimal::new(625, 3)),
                "1-1/2" => return Some(Decimal::new(15, 1)),
                _ if let Some(size) = plain_number(text) => return Some(size),
                _ => return Size::parse(text).map(|size| self.held_size(size)),
            }
        }
        self.size_named(tariff, text).map(|size| self.held_size(size))
    }

    fn held_size(&self, size: Size) -> Decimal {
        let offers = |connection| {
            self.offered_sizes()
                .any(|offered| (offered.nominal, offered.connection) == (size.nominal, connection))
        };
        if size.connection.is_some() && offers(size.connection) && offers(None) {
            size.held_apart()
        } else {
            size.nominal
        }
    }

    /// The position of the option that is the size in `text`, however either is spelt.
    pub(super) fn choice_of_size(&self, tariff: &Tariff, text: &str) -> Option<usize> {
        let size = self.size_named(tariff, text)?;
        let find = |connection: Option<Option<Decimal>>| {
            self.choices.iter().position(|choice| {
                Size::parse(&choice.id).is_some_and(|offered| {
                    offered.nominal == size.nominal
                        && connection.is_none_or(|connection| connection == offered.connection)
                })
            })
        };
        find(Some(size.connection)).or_else(|| find(Some(None))).or_else(|| find(None))
    }

    /// What this input calls the size held as `value`.
    pub(crate) fn size_name(&self, value: Decimal) -> String {
        // The sizes are in order, so naming each row of a long table needn't search all of it.
        let nominal = value.trunc_with_scale(NOMINAL_PLACES);
        let first = self.choices.partition_point(|choice| parse_size(&choice.id) < Some(nominal));
        let alike = self.choices[first..].iter().filter_map(|choice| Size::parse(&choice.id));
        let with_connection = (alike.take_while(|size| size.nominal == nominal))
            .find(|&size| size.connection.is_some() && self.held_size(size) == value);
        with_connection.map_or_else(|| size_name(value), Size::name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_in_every_usual_spelling() {
        for typed in
            ["1-1/2", "1 1/2\"", "1|1/2\"", "1_1/2", "1½", "1 ½ in.", "1.5", "1.50 inches", "1-1/2-inch"]
        {
            assert_eq!(parse_size(typed).map(size_name).as_deref(), Some("1-1/2"), "{typed}");
        }
        assert_eq!(parse_size("5/8").map(size_name).as_deref(), Some("5/8"));
        assert_eq!(parse_size("20 mm").map(size_name).as_deref(), Some("20"));
        for typed in
            ["", "big", "1/0", "11/2", "1/3", "-1", "-3/4", "2 feet", "1e1", "3/4 mm", "DN2\"", "x", "1 x"]
        {
            assert_eq!(parse_size(typed), None, "{typed}");
        }
    }

    #[test]
    fn the_usual_house_meter_is_read_in_every_usual_spelling() {
        for typed in [
            "5/8 x 3/4",
            "5/8x3/4",
            "5/8\" X 3/4\"",
            "⅝ × ¾",
            "5/8 by 3/4 inch",
            "5/8-inch x 3/4-inch",
            ".625x.75",
        ] {
            assert_eq!(Size::parse(typed).map(Size::name).as_deref(), Some("5/8 x 3/4"), "{typed}");
        }
    }
}
