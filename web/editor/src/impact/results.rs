//! What all the rows come to: the sums, the rows that failed, and the check of the billing system.

use tapbill_batch::{BillingCheck, ClassCheck, Failures};
use tapbill_core::{Decimal, Wording};
use tapbill_impact::Town;
use tapbill_ui::{Bullets, Table, cells, text};
use yew::prelude::*;

use crate::customers::{Rated, Rates, Rows};
use crate::naming;
use crate::phrases::{count, counted, fill, language, say};

/// `button` makes the one that downloads some rows.
pub fn all(Rated { town, outcome }: &Rated, rates: &Rates, button: &dyn Fn(Rows) -> Html) -> Html {
    let words = language(&rates.now);
    let wording = Wording::new(&rates.now, &words);
    let beside = match town.rows_left_out() {
        0 => say("result.none_left_out"),
        rows => counted("result.left_out", rows),
    };
    let figure = |(label, value): (String, String)| {
        html! { <div><dt>{ text(&label) }</dt><dd>{ text(&value) }<small>{ text(&beside) }</small></dd></div> }
    };
    html! {
        <>
            <dl class="figures">{ for figures(town, rates, wording).into_iter().map(figure) }</dl>
            if !outcome.failures.is_empty() {
                <h3>{ say("result.failed") }</h3>
                <ul class="causes">{ for outcome.failures.iter().map(cause) }</ul>
                <p>{ button(Rows::Failed) }</p>
            }
            if let Some(check) = &outcome.check {
                <h3>{ say("check.title") }</h3>
                { billing(check, &beside, rates, wording) }
                if check.differing > 0 {
                    <p>{ button(Rows::Differing) }</p>
                }
            }
            if !outcome.report.warnings.is_empty() {
                <h3>{ say("result.assumed") }</h3>
                <Bullets class="muted" items={outcome.report.warnings.iter().map(|warning| sentence(warning)).collect::<Vec<_>>()} />
            }
            <p>{ button(Rows::All) }</p>
        </>
    }
}

/// The library's messages are written to follow a file's name.
pub fn sentence(message: &str) -> String {
    let mut letters = message.trim_end_matches('.').chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect()
}

fn figures(town: &Town, rates: &Rates, wording: Wording) -> Vec<(String, String)> {
    let money = |amount: Option<Decimal>| wording.money(amount.unwrap_or_default());
    let percent =
        |percent: Option<Decimal>| format!("{}%", wording.language.number(percent.unwrap_or_default()));
    let mut all =
        vec![(say("result.bills"), count(town.bills)), (say("result.now"), money(town.revenue.now))];
    if let Some((step, spread)) = town.revenue.steps.first().zip(town.spreads.first()) {
        let sign = if step.change.is_some_and(|change| change > Decimal::ZERO) { "+" } else { "" };
        all.extend([
            (
                say(if rates.steps.len() == 1 { "result.new" } else { "result.first_step" }),
                money(step.amount),
            ),
            (say("result.change"), format!("{sign}{} ({sign}{})", money(step.change), percent(step.percent))),
            (say("result.rising"), percent(spread.percent_rising)),
        ]);
    }
    all
}

fn cause(group: &Failures) -> Html {
    html! {
        <li>
            <strong>{ text(&counted("result.rows", group.rows)) }</strong>{ " " }{ text(&group.cause.describe()) }
            <small>{ text(&fill("result.first", &[("line", &group.first.line.to_string()), ("why", &group.first.reason)])) }</small>
        </li>
    }
}

fn billing(check: &BillingCheck, beside: &str, rates: &Rates, wording: Wording) -> Html {
    let values = [("matched", count(check.matched)), ("all", count(check.matched + check.differing))];
    let mut said = fill("check.matched", &values.each_ref().map(|(name, value)| (*name, value.as_str())));
    if check.unchecked > 0 {
        said = format!("{said} {}", counted("check.unchecked", check.unchecked));
    }
    let has_several = check.classes.iter().any(|class| class.tariff != check.classes[0].tariff);
    let class = |class: &ClassCheck| {
        let tariff = rates.series.iter().find(|tariff| has_several && tariff.id == class.tariff);
        let label = tariff.map_or(class.label.clone(), |tariff| {
            fill("app.pair", &[("first", &class.label), ("second", &naming::tariff(tariff))])
        });
        let caption = fill(
            "check.class",
            &[("class", &label), ("differing", &count(class.differing)), ("matched", &count(class.matched))],
        );
        html! {
            <div class="differences" key={format!("{} {}", class.tariff, class.class)}>
                <Table {caption} head={["check.size", "check.high", "check.low", "check.net"].map(say).to_vec()}>
                    <tbody>
                        for size in &class.sizes {
                            <tr>{ cells(&[size.label.clone(), count(size.too_high), count(size.too_low), wording.money(size.amount)]) }</tr>
                        }
                    </tbody>
                </Table>
                <Table caption={say("check.largest")} head={["column.row", "check.billed", "check.total", "check.size"].map(say).to_vec()}>
                    <tbody>
                        for bill in &class.largest {
                            <tr>{ cells(&[bill.line.to_string(), wording.money(bill.billed), wording.money(bill.total), wording.money(bill.difference)]) }</tr>
                        }
                    </tbody>
                </Table>
            </div>
        }
    };
    html! {
        <>
            <p class={classes!("verdict", (check.differing == 0 && check.matched > 0).then_some("good"))}>{ text(&said) }<small>{ text(beside) }</small></p>
            { for check.classes.iter().filter(|class| class.differing > 0).map(class) }
        </>
    }
}
