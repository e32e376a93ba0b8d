//! What the reader of a total must know, and the other rules that concern it.

use super::Bill;
use crate::account::joint_total;
use crate::rating::Portion;
use crate::{Account, DAYS_IN_A_MONTH, Date, Language, Origin, Unit, Wording};

pub(super) fn add(bill: &mut Bill, accounts: &[Account], language: &Language, today: Option<Date>) {
    let (mut notices, mut notes, mut dates) = (Vec::new(), Vec::new(), Vec::new());
    for account in accounts {
        let (class, wording) = (account.class, Wording::new(account.tariff, language));
        notices.extend(class.no_total.map(|reason| wording.text(reason).to_owned()));
        account.note_answers(wording, &mut notices);
        account.note_doubts(accounts, wording, &mut notices);
        for &charge in &account.ledger.over_deducted {
            notices
                .push(wording.say("notice.deduct", &[("label", wording.text(class.charges[charge].label))]));
        }
        for note in account.ledger.notes.iter().map(|&note| &class.notes[note]) {
            let list = if note.notice { &mut notices } else { &mut notes };
            list.push(format!("{} ({})", wording.text(note.text), wording.cite(note.cite)));
        }
        account.note_services(wording, today, &mut notices, &mut dates);
    }
    if accounts
        .iter()
        .any(|account| account.ledger.portions.iter().any(|portion| matches!(portion, Portion::Days { .. })))
    {
        notices.push(language.say("notice.prorated", &[]));
    }
    notices.append(&mut dates);
    let last = accounts.last().map(|account| account.tariff);
    notices.extend(last.and_then(|tariff| Some(tariff.text(tariff.leaves_out?, &language.code).to_owned())));
    // Services, and the tariffs on both sides of a change, often say the same.
    let is_repeated = accounts.len() > 1 || last.is_some_and(|tariff| tariff.combined);
    (bill.notices, bill.notes) =
        if is_repeated { (distinct(notices), distinct(notes)) } else { (notices, notes) };
}

fn distinct(all: Vec<String>) -> Vec<String> {
    all.into_iter().fold(Vec::new(), |mut kept, said| {
        if !kept.contains(&said) {
            kept.push(said);
        }
        kept
    })
}

impl Account<'_> {
    fn note_answers(&self, wording: Wording, notices: &mut Vec<String>) {
        let mut assumed = Vec::new();
        for (position, input) in self.class.inputs.iter().enumerate() {
            let Some(answer) = self.value(position).filter(|_| self.needed(position)) else { continue };
            let said = wording.answer(input, answer.value, answer.unit);
            if answer.origin == Origin::Default {
                let label = wording.text(input.label);
                assumed.push(format!("{label}{} {said}", if label.ends_with('?') { "" } else { ":" }));
            } else if answer.origin == Origin::People {
                let days = (DAYS_IN_A_MONTH * i64::from(self.class.period_of(input).months().unwrap_or(1)))
                    .to_string();
                let daily = wording.literal(self.tariff.daily_use_per_person);
                notices.push(
                    wording.say("notice.guess", &[("volume", &said), ("daily", &daily), ("days", &days)]),
                );
            }
            let meant: Vec<String> = (self.likelier_units(position).into_iter())
                .map(|(unit, volume)| wording.value(volume, Unit::Volume(unit)))
                .collect();
            if !meant.is_empty() {
                let meant = wording.language.list(&meant, "form.or");
                notices.push(wording.say("notice.unit", &[("typed", &said), ("meant", &meant)]));
            }
        }
        if !assumed.is_empty() {
            notices.push(wording.say("notice.assumed", &[("answers", &assumed.join("; "))]));
        }
    }

    /// `accounts` are all of the bill's, this one among them.
    fn note_doubts(&self, accounts: &[Account], wording: Wording, notices: &mut Vec<String>) {
        let used = |&(position, _): &(usize, _)| self.ledger.touched.doubts & 1 << position != 0;
        for (position, doubt) in self.class.doubts.iter().enumerate().filter(used) {
            let mut otherwise = accounts.to_vec();
            for account in &mut otherwise {
                let same = account.class.doubts.get(position).is_some_and(|own| own.printed == doubt.printed);
                account.ledger.other_reading = same.then_some(position);
            }
            let Some(total) = joint_total(&mut otherwise) else { continue };
            let (printed, other) = (wording.literal(doubt.printed), wording.literal(doubt.other));
            let values = [
                ("why", wording.text(doubt.why)),
                ("printed", &printed),
                ("other", &other),
                ("total", &wording.money(total)),
            ];
            notices.push(wording.say("notice.doubt", &values));
        }
    }

    /// Says when the rates on this bill are from, and which services are billed over another period.
    fn note_services(
        &self,
        wording: Wording,
        today: Option<Date>,
        notices: &mut Vec<String>,
        dates: &mut Vec<String>,
    ) {
        if !self.tariff.combined {
            return dates.push(wording.dates_for(today));
        }
        let mut billed = Vec::new();
        for (position, service) in self.class.services() {
            if self.amounts().all(|(charge, ..)| self.class.charges[charge].section != Some(position)) {
                continue;
            }
            let section = &self.class.sections[position];
            billed.push(section);
            if service.period != self.class.period {
                let (own, period) = (wording.period(service.period), wording.period(self.class.period));
                let values =
                    [("service", wording.text(section.label)), ("own-period", &own), ("period", &period)];
                notices.push(wording.say("notice.period", &values));
            }
        }
        dates.extend(wording.named_dates(&billed, today));
    }
}
