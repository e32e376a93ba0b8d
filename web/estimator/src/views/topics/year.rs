//! A year of use in, and its bills out.

use tapbill_core::{Account, Date, Exact, Summary, Tariff, Unit, Wording, Year, current, month_key};
use tapbill_ui::{Notice, Prompt, Shared, Table, cells, field_id, text};
use yew::prelude::*;

use crate::action::Action;
use crate::fragment::Fragment;
use crate::page::Page;
use crate::views::buttons::ActionButton;
use crate::views::form::{correction, number_box};
use crate::views::scene::Scene;

/// Which rates each period of the year is under.
struct Calendar<'a> {
    account: &'a Account<'a>,
    series: Vec<&'a Tariff>,
    /// A day in the year, if the rates change during it.
    day: Option<Date>,
    /// The rates of each period's last day.
    rates: Vec<Option<&'a Summary>>,
}

impl<'a> Calendar<'a> {
    fn new(
        page: &'a Page,
        account: &'a Account<'a>,
        series: &'a [Shared<Tariff>],
        fragment: &Fragment,
    ) -> Self {
        let (catalog, tariff) = (&page.catalog, account.tariff);
        let day = catalog.find(&tariff.id).and_then(|main| catalog.year_day(main, fragment));
        let periods = day.map(|day| account.year_dates(day)).unwrap_or_default();
        let on = |day| current(&catalog.tariffs, &tariff.series, day);
        let is_other = |day| on(day).is_some_and(|rates| rates.id != tariff.id);
        let changes = periods.iter().any(|&(first, last)| is_other(first) || is_other(last));
        Self {
            account,
            series: series.iter().rev().map(|tariff| &**tariff).collect(),
            day: day.filter(|_| changes),
            rates: periods.iter().filter(|_| changes).map(|&(_, last)| on(last)).collect(),
        }
    }

    fn year(&self, usage: &[Exact]) -> Option<Year> {
        match self.day {
            Some(day) => self.account.dated_year(usage, &self.series, day),
            None => self.account.year(usage),
        }
    }

    /// The rates of a period, unless the one before had them too.
    fn new_rates(&self, period: usize) -> Option<&'a Summary> {
        let rates = (*self.rates.get(period)?)?;
        period.checked_sub(1).is_none_or(|before| self.rates[before] != Some(rates)).then_some(rates)
    }
}

/// `None` if the class's bills don't recur or don't depend on use.
pub fn table(page: &Page, Scene { estimate, typed }: &Scene, series: &[Shared<Tariff>]) -> Option<Html> {
    let (wording, mut account) = (estimate.wording(), estimate.account());
    let (periods, position) = (account.year_periods(), account.priced_volume()?);
    let (input, own) = (&account.class.inputs[account.class.usage()?], account.value(position)?);
    let usual = wording.in_link_notation(own.value, own.unit);
    let keys: Vec<String> = periods.iter().map(|&(first, _)| format!("year.{}", month_key(first))).collect();
    let first_field = field_id(keys.first()?);
    let read = |key: &String| {
        typed
            .get(key)
            .map_or(Ok(own.value), |text| input.read(wording.tariff, text, own.unit).map(|(used, _)| used))
    };
    let reads: Vec<_> = keys.iter().map(read).collect();
    let usage: Option<Vec<Exact>> = reads.iter().map(|read| read.as_ref().ok().copied()).collect();
    let calendar = Calendar::new(page, &account, series, &typed.fragment);
    let year = usage.as_ref().and_then(|usage| calendar.year(usage));

    let row = |(order, key): (usize, &String)| {
        let (error, bill) =
            (reads[order].as_ref().err().map(AsRef::as_ref), year.as_ref().map(|year| year.bills[order]));
        let problem = error.filter(|error| typed.is_due(key, error)).map(|error| wording.problem(error));
        let prompt = Prompt { error: problem, ..Prompt::new(key, &months(page, periods[order])) };
        html! {
            <tr key={key.as_str()}>
                <th scope="row">
                    <label for={field_id(key)}>{ text(&prompt.label) }</label>
                    if let Some(rates) = calendar.new_rates(order) {
                        <small>{ page.sentence("total.rates", &[("when", &page.when(rates))]) }</small>
                    }
                    { correction(page, key, error) }
                    { prompt.error_note() }
                </th>
                <td>{ number_box(page, typed, &prompt, &usual, &page.send.number) }</td>
                <td>
                    { bill.map(|bill| text(&format!("{} ", wording.money(bill.total)))) }
                    if let Some(winter) = bill.and_then(|bill| bill.winter) {
                        <small>{ page.sentence("year.on-winter", &[("volume", &wording.about(winter, own.unit, 2))]) }</small>
                    }
                </td>
            </tr>
        }
    };
    let (used, total) = year
        .as_ref()
        .map(|year| (wording.about(year.usage, own.unit, 2), wording.money(year.total)))
        .unwrap_or_default();
    let head = vec![
        page.phrase("year.period"),
        page.say("year.used", &[("unit", &wording.unit(own.unit))]),
        page.phrase("together.bill"),
    ];
    Some(html! {
        <div>
            <h3>{ page.words("year.title") }</h3>
            if let Some(message) = usage.as_ref().and_then(|usage| leak(page, wording, &calendar, usage, own.unit)) {
                <Notice id="leak" {message} />
            }
            <Table class="year" caption={page.phrase("year.hint")} {head}>
                <tbody>{ for keys.iter().enumerate().map(row) }</tbody>
                <tfoot>
                    <tr class="sum">
                        { cells(&[&page.phrase("year.total"), &used]) }
                        <td><output id="year-total">{ text(&total) }</output></td>
                    </tr>
                </tfoot>
            </Table>
            if keys.iter().any(|key| typed.get(key).is_some()) {
                <ActionButton
                    class="link"
                    label={page.phrase("year.reset")}
                    action={Action::Remove("year".to_owned())}
                    then_focus={first_field}
                />
            }
        </div>
    })
}

fn months(page: &Page, (first, last): (u8, u8)) -> String {
    let (from, to) = (page.language.month(first), page.language.month(last));
    if first == last { from } else { page.say("form.range", &[("from", &from), ("to", &to)]) }
}

/// What a small leak in winter costs then, and what it goes on costing.
fn leak(page: &Page, wording: Wording, calendar: &Calendar, usage: &[Exact], unit: Unit) -> Option<String> {
    let account = calendar.account;
    let (winter, step) = (account.winter_months(), account.volume_step(unit)?);
    let months = months(page, (*winter.first()?, *winter.last()?));
    let (during, after) = account.winter_leak_in(usage, step, |usage| calendar.year(usage))?;
    let values = [
        ("months", &*months),
        ("step", &wording.value(step, unit)),
        ("during", &wording.money(during)),
        ("after", &wording.money(after)),
    ];
    Some(page.say(if after.is_zero() { "year.winter" } else { "year.leak" }, &values))
}
