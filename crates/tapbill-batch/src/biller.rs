//! One row's total, under one tariff or under those of a series that its dates call for.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::ops::Range;

use tapbill_core::{Account, Code, Date, Decimal, Error, Field, Language, Stretch, Tariff, Wording};

use crate::answers::{self, Rewritten, Typed};
use crate::layout::{Calendar, Dated, Layout, Plan, Side, key};
use crate::memo::{Key, Memo};
use crate::text::Row;

/// More periods than the read cycles around a change of rates have.
const STRETCHES_KEPT: usize = 256;

/// A row that was rated.
#[derive(Clone, Copy)]
pub struct Rated {
    /// A position among the layout's sides. A bill that spans a change counts under its latest tariff.
    pub side: usize,
    /// A position among that tariff's classes.
    pub class: usize,
    /// `None` where the tariff sets none.
    pub total: Option<Decimal>,
    /// Whether a size had to be restored from a date.
    pub restored: bool,
}

/// Holds an account for each class, so that rating a row allocates nothing.
pub struct Biller<'a> {
    layout: &'a Layout<'a>,
    /// The sides that it bills under.
    sides: Range<usize>,
    desks: Vec<Desk<'a>>,
    memo: Option<Memo<Rated>>,
    /// Where rows are billed by their dates.
    dates: Option<(&'a Calendar, Memo<Dated>)>,
    stretches: HashMap<Period, Stretch<'a>>,
    /// What the dates of the last row came to, and its period if it spans a change.
    pub last_dated: Option<Dated>,
    last_period: Option<Period>,
}

/// A class of the latest tariff, and a first and a last day.
type Period = (usize, i64, i64);

/// What is kept for one tariff.
struct Desk<'a> {
    side: &'a Side<'a>,
    accounts: Vec<Account<'a>>,
    /// How many classes the tariffs before it have, which sets its own apart in the memo.
    classes_before: usize,
    /// The class of the row before, as it was written, and its position.
    last_class: Option<(String, usize)>,
}

impl<'a> Biller<'a> {
    pub fn new(
        layout: &'a Layout<'a>,
        sides: Range<usize>,
        calendar: Option<&'a Calendar>,
        memo: Option<Memo<Rated>>,
    ) -> Self {
        let desk = |position: usize| {
            let side = &layout.sides[position];
            Desk {
                side,
                accounts: side.tariff.classes.iter().map(|class| Account::new(side.tariff, class)).collect(),
                classes_before: layout.sides[..position].iter().map(|earlier| earlier.plans.len()).sum(),
                last_class: None,
            }
        };
        Self {
            layout,
            desks: sides.clone().map(desk).collect(),
            sides,
            memo,
            dates: calendar.map(|calendar| (calendar, Memo::new())),
            stretches: HashMap::new(),
            last_dated: None,
            last_period: None,
        }
    }

    /// The row's total, or every reason that it has none.
    #[inline]
    pub fn rate(&mut self, row: &Row) -> Result<Rated, String> {
        if self.dates.is_some() { self.rate_by_date(row) } else { self.rate_under(0, row) }
    }

    fn rate_by_date(&mut self, row: &Row) -> Result<Rated, String> {
        let Some((calendar, memo)) = &mut self.dates else { return self.rate_under(0, row) };
        let key = || Key::new(0, calendar.columns.iter().map(|&column| row.cell(column)));
        let dated = memo.get_or(key, || calendar.read(row, self.layout.notation))?;
        (self.last_dated, self.last_period) = (Some(dated), None);
        let rated = match dated.span {
            None => self.rate_under(dated.side, row),
            Some((first, last)) => return self.rate_stretch(dated.side, first, last, row),
        };
        rated.map_err(|why| format!("Under {}: {why}", self.desks[dated.side].side.tariff.id))
    }

    fn rate_under(&mut self, position: usize, row: &Row) -> Result<Rated, String> {
        let (layout, desk) = (self.layout, &mut self.desks[position]);
        let class = desk.class(layout.class_of(row))?;
        let (plan, account) = (&desk.side.plans[class], &mut desk.accounts[class]);
        if let Some(why) = layout.objection(plan, row) {
            return Err(why.to_owned());
        }
        let mut afresh = || {
            let mut rewritten = Rewritten::default();
            let mut typed = Typed::new();
            answers::read(layout, plan, row, &mut rewritten, &mut typed)?;
            account.answer_fields(&typed);
            drop(typed);
            match account.total() {
                Ok(total) => Ok(Rated {
                    side: self.sides.start + position,
                    class,
                    total,
                    restored: rewritten.restored,
                }),
                Err(_) => Err(reasons(layout, plan, account)),
            }
        };
        let key = || Key::new(desk.classes_before + class, plan.columns().map(|column| row.cell(column)));
        match &mut self.memo {
            Some(memo) => memo.get_or(key, afresh),
            None => afresh(),
        }
    }

    fn rate_stretch(&mut self, latest: usize, first: Date, last: Date, row: &Row) -> Result<Rated, String> {
        let (layout, desk) = (self.layout, &mut self.desks[latest]);
        let class = desk.class(layout.class_of(row))?;
        let period = (desk.classes_before + class, first.number(), last.number());
        if self.stretches.len() == STRETCHES_KEPT {
            self.stretches.clear();
        }
        let stretch = match self.stretches.entry(period) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let tariffs: Vec<&Tariff> =
                    layout.sides[self.sides.clone()].iter().map(|side| side.tariff).collect();
                let stretch = Stretch::new(&tariffs, &desk.side.tariff.classes[class].id, first, last);
                new.insert(stretch.map_err(|error| error.message(&Language::english()))?)
            }
        };
        let (count, mut restored) = (stretch.accounts().len(), false);
        let mut place = (latest, class);
        for (position, account) in stretch.accounts_mut().iter_mut().enumerate() {
            place = layout.place_of(account);
            let plan = &layout.sides[place.0].plans[place.1];
            if let Some(why) = layout.objection(plan, row) {
                return Err(why.to_owned());
            }
            let known_fees;
            let mut rewritten = Rewritten::default();
            let mut typed = Typed::new();
            answers::read(layout, plan, row, &mut rewritten, &mut typed)?;
            // A fee that is new in the later rates is no mistake under the earlier.
            if let Some((_, fees)) =
                typed.iter_mut().find(|(field, _)| *field == Field::Fees && position + 1 < count)
            {
                let is_known = |name: &&str| account.class.fees().any(|fee| key(&fee.name) == key(name));
                known_fees = fees.split([',', ' ', ';']).filter(is_known).collect::<Vec<_>>().join(",");
                *fees = &known_fees;
            }
            account.answer_fields(&typed);
            drop(typed);
            restored |= rewritten.restored;
            if account.total().is_err() {
                return Err(format!("Under {}: {}", account.tariff.id, reasons(layout, plan, account)));
            }
        }
        let english = Language::english();
        let total = stretch.total().map_err(|error| stretch.wording(&error, &english).error(&error))?;
        self.last_period = Some(period);
        Ok(Rated { side: place.0, class: place.1, total, restored })
    }

    /// The bill that was last rated, if it spans a change of rates.
    pub fn last_stretch(&self) -> Option<&Stretch<'a>> {
        self.stretches.get(&self.last_period?)
    }

    /// The account that gave `rated`, which holds its lines unless the memo or a stretch did.
    pub fn account(&self, rated: Rated) -> &Account<'a> {
        &self.desks[rated.side - self.sides.start].accounts[rated.class]
    }
}

impl Desk<'_> {
    #[inline]
    fn class(&mut self, name: &str) -> Result<usize, String> {
        match &mut self.last_class {
            Some((last, position)) if last == name => Ok(*position),
            last => {
                let position = self.side.position_of(name).ok_or_else(|| unknown_class(self.side, name))?;
                let last = last.get_or_insert_default();
                name.clone_into(&mut last.0);
                last.1 = position;
                Ok(position)
            }
        }
    }
}

#[cold]
fn reasons(layout: &Layout, plan: &Plan, account: &mut Account) -> String {
    let (english, class) = (Language::english(), account.class);
    let wording = Wording::new(account.tariff, &english);
    let reason = |error: Error| {
        let absent = plan.absent.iter().find(|(input, _)| class.inputs[*input].name == error.field);
        let advice = match absent.filter(|_| error.code == Code::Missing) {
            Some((_, Some(meant))) => {
                format!(" The file has no such column. Is it {}?", layout.columns.quoted(*meant))
            }
            Some((_, None)) => " The file has no such column.".to_owned(),
            None => String::new(),
        };
        wording.error(&error) + &advice
    };
    account.errors().into_iter().map(reason).collect::<Vec<_>>().join(" ")
}

#[cold]
fn unknown_class(side: &Side, name: &str) -> String {
    match side.tariff.class(name) {
        Err(error) if !name.is_empty() => Wording::new(side.tariff, &Language::english()).error(&error),
        _ => "class: This is needed for the bill. For rows that name none, add --class.".to_owned(),
    }
}
