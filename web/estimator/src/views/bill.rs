//! The itemised bill, and what to know about it.

use tapbill_core::{Bill, Code, Line};

use super::controls::{bullets, row, table};
use super::{Page, frame, picker};
use crate::estimate::Estimate;
use crate::markup::{Element, el, text};
use crate::selection;

pub fn view(page: &Page, estimate: &Estimate) -> Element {
    let card = el("section.card bill")
        .attr("aria-labelledby", "bill-title")
        .child(page.words("h2", "bill.title").attr("id", "bill-title"));
    let content = match &estimate.bill {
        Some(bill) => el("div")
            .child(answers(page, estimate))
            .maybe(date_warning(page, estimate))
            .maybe(bill.total.map(|_| lines(page, estimate, bill)))
            .child(about(page, estimate, bill)),
        None => still_needed(page, estimate),
    };
    card.child(content)
}

pub fn date_warning(page: &Page, estimate: &Estimate) -> Option<Element> {
    let Some(day) = selection::day(&page.state.fragment).ok()? else {
        // Rates may be published ahead of their start, which only the page has a clock to notice.
        let start = estimate
            .wording
            .tariff
            .dates
            .from
            .filter(|&start| page.today.is_some_and(|today| today < start))?;
        return Some(page.sentence("p.notice", "bill.not-yet", &[("date", &page.language.date(start))]));
    };
    Some(text("p.notice", &estimate.wording.on_date(page.catalog.tariffs, day)?))
}

fn still_needed(page: &Page, estimate: &Estimate) -> Element {
    let wording = estimate.wording;
    let missing = |question: &&tapbill_core::Question| {
        estimate.error(&question.input.name).is_some_and(|error| error.code == Code::Missing)
    };
    let need = |question: &tapbill_core::Question| {
        let listed = !question.input.choices.is_empty() || question.input.kind == tapbill_core::Kind::Month;
        let accepts =
            if listed { page.phrase("bill.pick").to_owned() } else { wording.accepts(question.input) };
        [wording.text(question.input.label), ": ", &accepts].concat()
    };
    let needs: Vec<String> = estimate.questions.iter().filter(missing).map(need).collect();
    el("div.muted")
        .child(page.words("p", "bill.empty"))
        .maybe((!needs.is_empty()).then(|| bullets("ul", &needs)))
        .child(text("p", &wording.dates()))
}

/// On paper the form is gone, so the bill says what it was worked out from.
fn answers(page: &Page, estimate: &Estimate) -> Element {
    let wording = estimate.wording;
    let mut said = vec![
        picker::service_name(page, &wording.tariff.summary()),
        wording.text(estimate.account.class.label).to_owned(),
    ];
    said.extend(estimate.questions.iter().filter_map(|question| {
        let answer = question.answer?;
        Some(
            [
                wording.text(question.input.label),
                ": ",
                &wording.answer(question.input, answer.value, answer.unit),
            ]
            .concat(),
        )
    }));
    bullets("ul.answers", &said)
}

pub fn lines(page: &Page, estimate: &Estimate, bill: &Bill) -> Element {
    let wording = estimate.wording;
    let line = |line: &Line, label: &str| {
        let working = el("div.working").list(line.steps.iter().map(|step| text("p", step)));
        let working = working.child(text("p.sum", &line.working)).child(text("p.cite", &line.cite));
        let details = el("details").child(text("summary", label)).child(working);
        let key = [&line.name, "#", &line.block.unwrap_or(0).to_string()].concat();
        el("tr")
            .key(&key)
            .child(el("th").attr("scope", "row").child(details))
            .child(text("td", &wording.money(line.amount)))
    };
    let total =
        bill.total.map(|total| row(&[page.phrase("bill.total"), &wording.money(total)]).attr("class", "sum"));
    let beside =
        bill.beside.iter().map(|each| line(each, &page.say("bill.beside", &[("label", &each.label)])));
    let head = [page.phrase("bill.charge"), page.phrase("bill.amount")];
    table(
        "table.lines",
        page.phrase("bill.caption"),
        &head,
        bill.lines.iter().map(|each| line(each, &each.label)),
    )
    .child(el("tfoot").maybe(total).list(beside))
}

fn about(page: &Page, estimate: &Estimate, bill: &Bill) -> Element {
    let wording = estimate.wording;
    let rules = (!bill.notes.is_empty()).then(|| {
        el("details.rules").child(page.words("summary", "bill.rules")).child(bullets("ul", &bill.notes))
    });
    let source =
        wording.tariff.url.as_deref().map(|url| el("p").child(frame::link(&wording.cite(None), url)));
    el("div.about")
        .child(page.words("h3", "bill.about"))
        .child(bullets("ul", &bill.notices))
        .maybe(source)
        .maybe(rules)
}
