//! One bill's total, under one tariff or under those of a series that its dates call for.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::convert::Infallible;
use std::ops::Range;
use std::rc::Rc;

use tapbill_core::{Account, Date, Decimal, Exact, Field, Language, Origin, Stretch, Tariff};

use crate::answers::{self, Rewritten, Typed};
use crate::layout::{Calendar, Dated, Layout, Plan, Side, key};
use crate::memo::{Key, Memo};
use crate::refusal::{Cause, Refusable};
use crate::tally::{Items, units};
use crate::text::Row;
use crate::{reasons, registers};

/// More periods than the read cycles around a change of rates have.
const STRETCHES_KEPT: usize = 256;

/// How much is wanted of each bill.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Depth {
    Total,
    Lines,
    /// Also the part of it that is fixed, and the water used.
    Makeup,
}

/// A bill that was rated.
#[derive(Clone)]
pub struct Rated {
    /// A position among the layout's sides. A bill that spans a change counts under its latest tariff.
    pub side: usize,
    /// A position among that tariff's classes.
    pub class: usize,
    /// `None` where the tariff sets none.
    pub total: Option<Decimal>,
    /// Whether a size had to be restored from a date.
    pub restored: bool,
    /// Where more than the total is wanted.
    pub items: Option<Rc<Items>>,
}

/// Holds an account for each class, so that a row's total allocates nothing.
pub struct Biller<'a> {
    layout: &'a Layout<'a>,
    depth: Depth,
    /// The sides that it bills under.
    sides: Range<usize>,
    desks: Vec<Desk<'a>>,
    memo: Memo<Rated>,
    /// Totals with no water used, by the other answers.
    dry_totals: Option<Memo<Option<Decimal>>>,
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
    /// The classes of recent rows, as they were written, and their positions.
    recent_classes: Vec<(String, usize)>,
}

impl<'a> Biller<'a> {
    pub fn new(
        layout: &'a Layout<'a>,
        sides: Range<usize>,
        calendar: Option<&'a Calendar>,
        depth: Depth,
    ) -> Self {
        let desk = |position: usize| {
            let side = &layout.sides[position];
            Desk {
                side,
                accounts: side.tariff.classes.iter().map(|class| Account::new(side.tariff, class)).collect(),
                classes_before: layout.sides[..position].iter().map(|earlier| earlier.plans.len()).sum(),
                recent_classes: Vec::new(),
            }
        };
        Self {
            layout,
            depth,
            desks: sides.clone().map(desk).collect(),
            sides,
            memo: Memo::new(),
            dry_totals: (depth == Depth::Makeup).then(Memo::new),
            dates: calendar.map(|calendar| (calendar, Memo::new())),
            stretches: HashMap::new(),
            last_dated: None,
            last_period: None,
        }
    }

    /// The total of one row, or of an account's several; or every reason that there is none.
    #[inline]
    pub fn rate(&mut self, rows: &[Row]) -> Refusable<Rated> {
        if self.dates.is_some() { self.rate_by_date(rows) } else { self.rate_under(0, rows) }
    }

    fn rate_by_date(&mut self, rows: &[Row]) -> Refusable<Rated> {
        let Some((calendar, memo)) = &mut self.dates else { return self.rate_under(0, rows) };
        let key = || Key::new(0, calendar.columns.iter().map(|&column| rows[0].cell(column)));
        let dated = memo.get_or(key, || calendar.read(&rows[0], self.layout.notation));
        let dated = dated.map_err(|why| Cause::Date.because(why))?;
        (self.last_dated, self.last_period) = (Some(dated), None);
        let rated = match dated.span {
            None => self.rate_under(dated.side, rows),
            Some((first, last)) => return self.rate_stretch(dated.side, first, last, rows),
        };
        rated.map_err(|why| why.under(&self.layout.voice.tariff(self.desks[dated.side].side.tariff)))
    }

    fn rate_under(&mut self, position: usize, rows: &[Row]) -> Refusable<Rated> {
        let (layout, desk, side) = (self.layout, &mut self.desks[position], self.sides.start + position);
        let class = desk.class(layout, rows)?;
        let (plan, account) = (&desk.side.plans[class], &mut desk.accounts[class]);
        object(layout, plan, rows)?;
        let alone = if let [row] = rows { Some(row) } else { None };
        let class_key = desk.classes_before + class;
        let afresh = || {
            let restored = answer(layout, plan, account, rows, false)?;
            let total =
                account.total().or_else(|_| reasons::of_account(layout, plan, account).map(|()| None))?;
            let mut rated = Rated { side, class, total, restored, items: None };
            let Some(total) = total.filter(|_| self.depth > Depth::Total) else { return Ok(rated) };
            let sections =
                if account.class.sections.is_empty() { Vec::new() } else { account.section_totals() };
            let mut items = Items::new(std::slice::from_ref(account), |_| (side, class), sections);
            if let Some(dry_totals) = &mut self.dry_totals {
                items.used = (side == 0).then(|| water_used(account)).flatten();
                let used = &account.class.used_volumes;
                let key = || {
                    let row = alone?;
                    let cells = plan.readings.iter().map(|reading| match row.cell(reading.column) {
                        cell if !cell.is_empty()
                            && reading.input().is_some_and(|input| used.contains(&input)) =>
                        {
                            "0"
                        }
                        cell => cell,
                    });
                    Key::new(class_key, cells)
                };
                let Ok(dry) = dry_totals.get_or(key, || {
                    dry_out(account);
                    Ok::<_, Infallible>(account.total().ok().flatten())
                });
                items.fixed = units(dry.unwrap_or_default().min(total));
            }
            rated.items = Some(Rc::new(items));
            Ok(rated)
        };
        let key = || alone.and_then(|row| Key::new(class_key, plan.columns().map(|column| row.cell(column))));
        self.memo.get_or(key, afresh)
    }

    fn rate_stretch(&mut self, latest: usize, first: Date, last: Date, rows: &[Row]) -> Refusable<Rated> {
        let (layout, desk, english) = (self.layout, &mut self.desks[latest], Language::english());
        let class = desk.class(layout, rows)?;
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
                new.insert(stretch.map_err(|error| Cause::Date.because(error.message(&english)))?)
            }
        };
        let (count, mut restored) = (stretch.accounts().len(), false);
        let mut place = (latest, class);
        for (position, account) in stretch.accounts_mut().iter_mut().enumerate() {
            place = layout.place_of(account);
            let plan = &layout.sides[place.0].plans[place.1];
            object(layout, plan, rows)?;
            restored |= answer(layout, plan, account, rows, position + 1 < count)?;
            if account.total().is_err() {
                let name = layout.voice.tariff(account.tariff);
                reasons::of_account(layout, plan, account).map_err(|why| why.under(&name))?;
            }
        }
        let total = stretch.total().map_err(|error| {
            let wording = stretch.wording(&error, &english);
            Cause::of(&error, wording).because(wording.error(&error))
        })?;
        self.last_period = Some(period);
        let items = total.filter(|_| self.depth > Depth::Total).map(|total| {
            let mut items =
                Items::new(stretch.accounts(), |account| layout.place_of(account), stretch.section_totals());
            if self.depth == Depth::Makeup {
                stretch.accounts_mut().iter_mut().for_each(dry_out);
                items.fixed = units(stretch.total().ok().flatten().unwrap_or_default().min(total));
            }
            Rc::new(items)
        });
        Ok(Rated { side: place.0, class: place.1, total, restored, items })
    }

    /// The bill that was last rated, if it spans a change of rates.
    pub fn last_stretch(&self) -> Option<&Stretch<'a>> {
        self.stretches.get(&self.last_period?)
    }
}

impl Desk<'_> {
    #[inline]
    fn class(&mut self, layout: &Layout, rows: &[Row]) -> Refusable<usize> {
        const MOST_RECENT: usize = 8;
        let row = if let [row] = rows { row } else { registers::naming_class(layout, rows)? };
        let cell = layout.class_column.map_or("", |column| row.cell(column));
        if let Some((_, position)) = self.recent_classes.iter().find(|(known, _)| known == cell) {
            return Ok(*position);
        }
        let name = layout.class_named(cell);
        let position = self
            .side
            .position_of(name)
            .ok_or_else(|| reasons::unknown_class(self.side, name, layout.voice))?;
        if self.recent_classes.len() < MOST_RECENT {
            self.recent_classes.push((cell.to_owned(), position));
        }
        Ok(position)
    }
}

#[inline]
fn object(layout: &Layout, plan: &Plan, rows: &[Row]) -> Refusable<()> {
    rows.iter()
        .find_map(|row| layout.objection(plan, row))
        .map_or(Ok(()), |why| Err(Cause::UnreadColumn.because(why)))
}

/// Gives `account` the answers in `rows`, and says whether a size had to be restored from a date.
/// Where it `is_earlier` than the bill's last rates, a fee that is new in those is no mistake.
#[inline]
fn answer(
    layout: &Layout,
    plan: &Plan,
    account: &mut Account,
    rows: &[Row],
    is_earlier: bool,
) -> Refusable<bool> {
    let mut restored = false;
    let mut answer_one = |account: &mut Account, row: &Row| {
        let known_fees;
        let mut rewritten = Rewritten::default();
        let mut typed = Typed::new();
        answers::read(layout, plan, account, row, &mut rewritten, &mut typed)?;
        if is_earlier && let Some((_, fees)) = typed.iter_mut().find(|(field, _)| *field == Field::Fees) {
            let is_known = |name: &&str| account.class.fees().any(|fee| key(&fee.name) == key(name));
            known_fees = fees.split([',', ' ', ';']).filter(is_known).collect::<Vec<_>>().join(",");
            *fees = &known_fees;
        }
        account.answer_fields(&typed);
        drop(typed);
        restored |= rewritten.restored;
        Ok(())
    };
    match rows {
        [row] => answer_one(account, row)?,
        _ => registers::answer(layout, plan, account, rows, answer_one, |account| {
            reasons::of_account(layout, plan, account)
        })?,
    }
    Ok(restored)
}

/// Sets all the water that the bill was given to none.
fn dry_out(account: &mut Account) {
    for &position in &account.class.used_volumes {
        if account.value(position).is_some() {
            account.suppose(position, Exact::ZERO);
        }
    }
}

/// In the tariff's unit.
fn water_used(account: &Account) -> Option<i128> {
    let answer = account.value(account.class.usage()?).filter(|answer| answer.origin != Origin::Default)?;
    answer.value.to_places(4).map(units)
}
