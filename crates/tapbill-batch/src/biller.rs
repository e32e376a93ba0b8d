//! One row's total under one tariff.

use tapbill_core::{Account, Code, Decimal, Language, Wording};

use crate::answers::{self, Rewritten};
use crate::layout::{Layout, Side};
use crate::memo::{Key, Memo};
use crate::text::Row;

/// A row that was rated.
#[derive(Clone, Copy)]
pub struct Rated {
    /// A position among the tariff's classes.
    pub class: usize,
    /// `None` where the tariff sets none.
    pub total: Option<Decimal>,
    /// Whether a size had to be restored from a date.
    pub restored: bool,
}

/// Holds an account for each class, so that rating a row allocates nothing.
pub struct Biller<'a> {
    layout: &'a Layout<'a>,
    side: &'a Side<'a>,
    pub accounts: Vec<Account<'a>>,
    /// The class of the row before, as it was written, and its position.
    last_class: Option<(String, usize)>,
    memo: Option<Memo<Rated>>,
}

impl<'a> Biller<'a> {
    pub fn new(layout: &'a Layout<'a>, side: &'a Side<'a>, memo: Option<Memo<Rated>>) -> Self {
        let accounts = side.tariff.classes.iter().map(|class| Account::new(side.tariff, class)).collect();
        Self { layout, side, accounts, last_class: None, memo }
    }

    /// The row's total, or every reason that it has none.
    pub fn rate(&mut self, row: &Row) -> Result<Rated, String> {
        let class = self.class(self.layout.class_of(row))?;
        let plan = &self.side.plans[class];
        if let Some(why) = self.layout.objection(plan, row) {
            return Err(why.to_owned());
        }
        let key = Key::new(class, plan.columns().map(|column| row.cell(column)));
        if let Some(rated) = self.memo.as_ref().zip(key.as_ref()).and_then(|(memo, key)| memo.get(key)) {
            return Ok(rated);
        }
        let rated = self.rate_afresh(class, row)?;
        self.memo.as_mut().zip(key).into_iter().for_each(|(memo, key)| memo.put(key, rated));
        Ok(rated)
    }

    fn rate_afresh(&mut self, class: usize, row: &Row) -> Result<Rated, String> {
        let mut rewritten = Rewritten::default();
        let account = &mut self.accounts[class];
        account.answer_fields(&answers::read(self.layout, &self.side.plans[class], row, &mut rewritten)?);
        match account.total() {
            Ok(total) => Ok(Rated { class, total, restored: rewritten.restored }),
            Err(_) => Err(self.reasons(class)),
        }
    }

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

    #[cold]
    fn reasons(&mut self, class: usize) -> String {
        let (account, english) = (&mut self.accounts[class], Language::english());
        let (wording, inputs) = (Wording::new(self.side.tariff, &english), &account.class.inputs);
        let reasons = account.errors().into_iter().map(|error| {
            let absent =
                self.side.plans[class].absent.iter().find(|(input, _)| inputs[*input].name == error.field);
            let advice = match absent.filter(|_| error.code == Code::Missing) {
                Some((_, Some(meant))) => {
                    format!(" The file has no such column. Is it {}?", self.layout.columns.quoted(*meant))
                }
                Some((_, None)) => " The file has no such column.".to_owned(),
                None => String::new(),
            };
            wording.error(&error) + &advice
        });
        reasons.collect::<Vec<_>>().join(" ")
    }
}

#[cold]
fn unknown_class(side: &Side, name: &str) -> String {
    match side.tariff.class(name) {
        Err(error) if !name.is_empty() => Wording::new(side.tariff, &Language::english()).error(&error),
        _ => "class: This is needed for the bill. For rows that name none, add --class.".to_owned(),
    }
}
