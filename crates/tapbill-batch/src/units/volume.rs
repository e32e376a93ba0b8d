//! A volume's whole unit and scale, wherever in a text they stand.

use tapbill_core::{Decimal, VolumeUnit, parse_month};

use super::measure::Measure;
use super::terms::{Sense, Term, terms};

/// Words that only join a unit and its scale to the rest.
const JOINING: &str = "in en of de per x * / = s us u unit units";
/// Words after which a number is a scale.
const SCALING: &str = "in as en of per x * / = unit units multiplier";
/// Words after which a number and a unit are an amount of water, not a scale.
const BOUNDING: &str = "nearest to over above under below first next than exceeding includes minimum";
/// Words beside which a unit in a title is that of the file's figures.
const MEASURING: &str = "in as en per = unit units uom measure usage use used consumption consumo volume volumes \
                         read reads readings billed metered sold quantity figures";
/// Words that may stand before a unit without changing it.
const HARMLESS: &str = "total net gross actual est estimated billed metered whole water sewer monthly";
const SPANS: &str = "day d hour hr h minute min second sec person capita head";
const MONEY: &str = "$ € £ ¥ dollars cents amounts revenue charges price rate rates cost";

/// What a text says about the volumes under it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Said {
    Nothing,
    Unit(Measure),
    /// Hundreds or thousands, without saying of what.
    Scale(Decimal),
    /// Something that can't be taken for one unit.
    Unclear,
}

/// What a header says, and its other words run together.
pub fn volume_in_header(header: &str) -> (Said, String) {
    let phrase = Phrase::new(header, Place::Header);
    (phrase.said(), phrase.rest())
}

/// What a text says that is a unit or a scale and nothing more, as a cell in a column of units is.
pub fn volume_alone(text: &str) -> Said {
    match VolumeUnit::parse(text) {
        Some(unit) => Said::Unit(unit.into()),
        None => {
            let phrase = Phrase::new(text, Place::Alone);
            if phrase.rest().is_empty() { phrase.said() } else { Said::Nothing }
        }
    }
}

/// What each clause of a title says. Most of a title is about something else: a name, a date, a price.
pub fn volume_in_title(title: &str) -> Vec<Said> {
    let clauses =
        title.split([';', '|']).flat_map(|part| part.split(", ")).flat_map(|part| part.split(" and "));
    let said = clauses.map(|clause| match volume_alone(clause) {
        Said::Unit(unit) if !clause.contains('=') => Said::Unit(unit),
        _ => Phrase::new(clause, Place::Title).said_in_title(),
    });
    said.filter(|said| *said != Said::Nothing).collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Header,
    Alone,
    Title,
}

/// The part that a term plays, given its neighbours.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Unit(Measure),
    Scale(Decimal),
    Imperial,
    Ambiguous,
    Doubt,
    Joining,
    Other,
}

struct Phrase {
    terms: Vec<Term>,
    roles: Vec<Role>,
    place: Place,
}

impl Phrase {
    fn new(text: &str, place: Place) -> Self {
        let mut phrase = Self { terms: terms(text), roles: Vec::new(), place };
        let count = phrase.terms.len();
        phrase.roles = (0..count).map(|at| phrase.role(at)).collect();
        // `in` belongs to the unit in "Use in gallons", but to the name in "Use in winter (gal)".
        let after = (1..count).map(|at| (at, at - 1));
        for (at, beside) in after.chain((1..count).rev().map(|at| (at - 1, at))) {
            if phrase.roles[at] == Role::Other
                && phrase.roles[beside] != Role::Other
                && phrase.is(at, JOINING)
            {
                phrase.roles[at] = Role::Joining;
            }
        }
        phrase
    }

    fn is(&self, at: usize, list: &str) -> bool {
        self.terms.get(at).is_some_and(|term| term.word.is_in(list))
    }

    fn follows(&self, at: usize, list: &str) -> bool {
        at > 0 && self.is(at - 1, list)
    }

    fn sense(&self, at: Option<usize>) -> Sense {
        at.and_then(|at| self.terms.get(at)).map_or(Sense::Other, |term| term.sense)
    }

    fn has_unit(&self) -> bool {
        self.terms.iter().any(|term| matches!(term.sense, Sense::Unit(_)))
    }

    /// Whether a unit comes next, or after only such words as `of US`.
    fn leads_to_unit(&self, at: usize) -> bool {
        let is_between = |term: &&Term| {
            term.word.is_in("of de s us u x *") || matches!(term.sense, Sense::Imperial | Sense::Scale(_))
        };
        self.terms[at + 1..]
            .iter()
            .find(|term| !is_between(term))
            .is_some_and(|term| matches!(term.sense, Sense::Unit(_)))
    }

    /// Whether it is all that its brackets hold, or all of the text.
    fn stands_alone(&self, at: usize) -> bool {
        let brackets = self.terms[at].word.brackets;
        let is_company = |other: usize| {
            self.terms
                .get(other)
                .is_some_and(|term| term.word.brackets == brackets && !term.word.is_in("s x *"))
        };
        (brackets.is_some() || self.place == Place::Alone)
            && !is_company(at.wrapping_sub(1))
            && !is_company(at + 1)
    }

    fn role(&self, at: usize) -> Role {
        let Term { word, sense } = &self.terms[at];
        let in_title = self.place == Place::Title;
        match *sense {
            // In a header it is as often "current month".
            Sense::Unit(_) if word.text == "cm" && self.place == Place::Header && !word.is_bracketed() => {
                Role::Ambiguous
            }
            Sense::Unit(unit) => Role::Unit(unit),
            Sense::Imperial if self.has_unit() => Role::Imperial,
            Sense::Ambiguous => Role::Ambiguous,
            Sense::Unusable => Role::Doubt,
            Sense::Scale(_) if self.follows(at, BOUNDING) => Role::Doubt,
            Sense::Scale(by) => {
                let is_plural = word.text.ends_with('s') || self.is(at + 1, "s");
                let ends_phrase = at + 1 == self.terms.len() || self.is(at + 1, "s") || self.stands_alone(at);
                let is_marked = self.follows(at, SCALING) || word.is_bracketed() || word.is_number();
                match (self.leads_to_unit(at), in_title) {
                    (true, _) => Role::Scale(by),
                    (_, true) if is_marked && (ends_phrase || is_plural) => Role::Scale(by),
                    (_, true) => Role::Other,
                    _ if word.is_number()
                        && !is_plural
                        && !word.is_bracketed()
                        && by < Decimal::ONE_THOUSAND =>
                    {
                        Role::Other
                    }
                    _ => Role::Scale(by),
                }
            }
            Sense::Number(number) => self.role_of_number(at, number),
            _ if word.is_in(SPANS) && self.follows(at, "per /") => Role::Doubt,
            _ if word.is_in("m mm c h t g mil mill") && (self.leads_to_unit(at) || self.stands_alone(at)) => {
                Role::Doubt
            }
            _ if word.is_in("mm hm dam") && self.is(at + 1, "3") => Role::Doubt,
            _ if word.text == "daily" && self.has_unit() => Role::Doubt,
            _ if word.is_bracketed()
                && self.terms.get(at + 1).is_some_and(|next| next.word.brackets == word.brackets)
                && self.leads_to_unit(at)
                && ![JOINING, HARMLESS, MEASURING].iter().any(|list| word.is_in(list)) =>
            {
                if parse_month(&word.text).is_some() { Role::Other } else { Role::Doubt }
            }
            _ => Role::Other,
        }
    }

    fn role_of_number(&self, at: usize, number: Decimal) -> Role {
        let (word, before) = (&self.terms[at].word, self.sense(at.checked_sub(1)));
        let is_round = number.normalize().mantissa().to_string().trim_end_matches('0') == "1"
            && !word.text.starts_with("00");
        let is_year = [4, 6, 8].contains(&word.text.len())
            && ["19", "20"].iter().any(|start| word.text.starts_with(start));
        let is_number = |at| matches!(self.sense(at), Sense::Number(_));
        let is_below_line = self.follows(at, "/") && is_number(at.checked_sub(2));
        let is_in_date = is_below_line
            || is_number(Some(at + 1))
            || (self.is(at + 1, "/") && is_number(Some(at + 2)))
            || (number < Decimal::ONE_HUNDRED
                && at > 0
                && (is_number(Some(at - 1)) || parse_month(&self.terms[at - 1].word.text).is_some()));
        let (to_unit, is_times) =
            (self.leads_to_unit(at), self.follows(at, "x * multiplier") || self.is(at + 1, "x"));
        let is_marked = self.follows(at, SCALING) || word.is_bracketed() || self.place == Place::Alone;
        let is_large = number >= Decimal::ONE_HUNDRED;
        let in_title = self.place == Place::Title;
        match () {
            _ if is_below_line && to_unit && is_round => Role::Doubt,
            _ if is_year || is_in_date => Role::Other,
            _ if number == Decimal::ONE => {
                if to_unit || is_times || self.is(at + 1, "unit") {
                    Role::Joining
                } else {
                    Role::Other
                }
            }
            _ if to_unit && (self.follows(at, BOUNDING) || number.is_zero()) => Role::Doubt,
            _ if is_times || (to_unit && is_marked) => Role::Scale(number),
            _ if to_unit && in_title => {
                if is_round && (at == 0 || self.follows(at, MEASURING)) {
                    Role::Scale(number)
                } else {
                    Role::Doubt
                }
            }
            _ if to_unit && (is_large || !number.is_integer()) => Role::Scale(number),
            // `Usage_10_gal` may be October's.
            _ if to_unit && is_round => Role::Doubt,
            _ if !is_round => Role::Other,
            _ if self.is(at + 1, "s") || (is_large && self.stands_alone(at)) => Role::Scale(number),
            _ if self.follows(at, "in per /") && at + 1 == self.terms.len() => Role::Scale(number),
            _ if in_title => Role::Other,
            _ if is_large && matches!(before, Sense::Unit(_)) => Role::Scale(number),
            _ if is_large || word.is_bracketed() => Role::Doubt,
            _ => Role::Other,
        }
    }

    fn has(&self, role: Role) -> bool {
        self.roles.contains(&role)
    }

    /// The scales, with `10 thousand` as one, and one that is said twice given once.
    fn scales(&self) -> Option<Vec<Decimal>> {
        let mut scales: Vec<Decimal> = Vec::new();
        for (at, role) in self.roles.iter().enumerate() {
            let Role::Scale(by) = *role else { continue };
            let word = &self.terms[at].word;
            let mut earlier = (0..at).rev().filter(|&earlier| !self.is(earlier, "of"));
            let continues = earlier.next().is_some_and(|earlier| {
                matches!(self.roles[earlier], Role::Scale(_))
                    && self.terms[earlier].word.brackets == word.brackets
            });
            match scales.last_mut() {
                Some(last) if continues && !word.is_number() => *last = last.checked_mul(by)?,
                _ => scales.push(by),
            }
        }
        scales.dedup();
        Some(scales)
    }

    fn said(&self) -> Said {
        self.read().unwrap_or(Said::Unclear)
    }

    /// `None` if it is unclear.
    fn read(&self) -> Option<Said> {
        let units = (0..self.roles.len()).filter_map(|at| match self.roles[at] {
            Role::Unit(unit) => Some((at, unit)),
            _ => None,
        });
        let (short, spelt): (Vec<_>, Vec<_>) = units.partition(|(_, unit)| unit.is_scaled());
        let scale = match self.scales()?[..] {
            [] => None,
            [only] => Some(only),
            _ => return None,
        };
        let differ = |units: &[(usize, Measure)]| units.iter().any(|(_, unit)| *unit != units[0].1);
        let is_explained = !spelt.is_empty() && (scale.is_some() || spelt[0].1.unit == VolumeUnit::M3);
        if self.has(Role::Doubt)
            || differ(&short)
            || differ(&spelt)
            || (self.has(Role::Ambiguous) && !is_explained)
        {
            return None;
        }
        let unit = match (short.first(), spelt.first(), scale) {
            (None, None, scale) => return Some(scale.map_or(Said::Nothing, Said::Scale)),
            (None, Some(&(_, unit)), None) | (Some(&(_, unit)), None, None) => unit,
            (None, Some(&(_, unit)), Some(by)) => unit.scaled(by)?,
            // `kgal (000s)` explains the abbreviation, but `100 ccf` and `ccf x100` may multiply it.
            (Some(&(at, unit)), None, Some(by)) => {
                let multiplies = (0..self.terms.len()).any(|other| self.is(other, "x *"))
                    || self.roles[..at].iter().any(|role| matches!(role, Role::Scale(_)));
                unit.scaled(by).filter(|_| !multiplies)?
            }
            (Some(&(_, short)), Some(&(_, spelt)), None) => (short == spelt
                || (short.shares_base(spelt) && spelt.unit != VolumeUnit::M3))
                .then_some(short)?,
            (Some(&(at, short)), Some(&(_, spelt)), Some(by)) => {
                // An M is a thousand to some and a million to others, so words beside it decide.
                let is_open =
                    self.is(at, "mcf mgal") && short.shares_base(spelt) && by >= Decimal::ONE_THOUSAND;
                spelt.scaled(by).filter(|&spelt| spelt == short || is_open)?
            }
        };
        Some(Said::Unit(if self.has(Role::Imperial) { unit.imperial().unwrap_or(unit) } else { unit }))
    }

    fn said_in_title(&self) -> Said {
        let positions = |wanted: fn(&Role) -> bool| -> Vec<usize> {
            (0..self.roles.len()).filter(|&at| wanted(&self.roles[at])).collect()
        };
        let units = positions(|role| matches!(role, Role::Unit(_)));
        let meant = positions(|role| matches!(role, Role::Unit(_) | Role::Scale(_) | Role::Imperial));
        let is_introduced = |at: usize| {
            let start = (0..at).rev().find(|&before| !self.is(before, "us u s x * of"));
            self.terms[at].word.is_bracketed()
                || start.is_some_and(|start| self.is(start, MEASURING))
                || self.is(at + 1, MEASURING)
        };
        let mentions = |list| (0..self.terms.len()).any(|at| self.is(at, list));
        let is_price = mentions(MONEY) && (units.is_empty() || mentions("per /"));
        match units[..] {
            _ if is_price => Said::Nothing,
            [] if meant.is_empty() => {
                let doubts = positions(|role| matches!(role, Role::Doubt | Role::Ambiguous));
                let is_stated = doubts.iter().any(|&at| self.follows(at, "in unit units uom"));
                if is_stated { Said::Unclear } else { Said::Nothing }
            }
            [] => self.said(),
            // "1 ccf = 748 gallons" doesn't say which of them the figures are in.
            [_, _, ..] if mentions("=") => Said::Unclear,
            _ if meant.iter().any(|&at| is_introduced(at)) => self.said(),
            // A letter or two is more likely someone's initials.
            _ if units.iter().all(|&at| self.terms[at].word.text.len() <= 2) && meant == units => {
                Said::Nothing
            }
            _ => Said::Unclear,
        }
    }

    fn rest(&self) -> String {
        let others = self.terms.iter().zip(&self.roles).filter(|(_, role)| **role == Role::Other);
        others.map(|(term, _)| term.word.text.as_str()).collect()
    }
}
