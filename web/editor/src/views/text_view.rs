//! A file's own text, with its problems marked.

use std::ops::Range;

use tapbill_read::{Diagnostic, Severity};
use tapbill_ui::{Choice, Entry, Radios, text};
use web_sys::{Element, HtmlTextAreaElement};
use yew::prelude::*;

use crate::edit::Edit;
use crate::phrases::{fill, say};
use crate::project::{RATES, SETTINGS};
use crate::settings;
use crate::task::TaskProps;
use crate::work::Work;

/// One problem, and the bytes of the shown text that it points at.
struct Mark {
    place: Option<Range<usize>>,
    is_error: bool,
    message: String,
    hint: Option<String>,
}

#[component]
pub fn TextView(TaskProps { work, onedit }: &TaskProps) -> Html {
    let shows_settings = use_state_eq(|| false);
    let (area, lines) = (use_node_ref(), use_node_ref());
    let rates = work.current().unwrap_or_default();
    let name = if *shows_settings { SETTINGS } else { rates };
    let source = work.project.text(name).unwrap_or_default();
    let marks = if *shows_settings { settings_marks(work, source) } else { rate_marks(work) };

    let oninput = onedit.reform({
        let name = name.to_owned();
        move |event: InputEvent| {
            Edit::write(&name, event.target_unchecked_into::<HtmlTextAreaElement>().value())
                .typing(format!("text of {name}"))
        }
    });
    let choices = vec![
        Choice::new(rates, rates.strip_prefix(RATES).unwrap_or(rates)),
        Choice::new(SETTINGS, &say("text.settings")),
    ];
    let onchange = {
        let shows_settings = shows_settings.setter();
        move |entry: Entry| shows_settings.set(entry.value == SETTINGS)
    };
    let problem = |mark: &Mark| {
        let kind = say(if mark.is_error { "text.error" } else { "text.warning" });
        let before = mark.place.as_ref().and_then(|place| source.get(..place.start));
        html! {
            <li>
                <div>
                    <strong class={mark.is_error.then_some("standing wrong")}>{ kind }</strong>{ " " }{ text(&mark.message) }
                    if let Some(hint) = &mark.hint {
                        <small>{ text(hint) }</small>
                    }
                </div>
                if let Some(before) = before {
                    { jump_button(before, &area, &lines) }
                }
            </li>
        }
    };
    html! {
        <>
            <p class="lead">{ say("text.lead") }</p>
            <div role="radiogroup" aria-label={say("text.which")}>
                <Radios name="text-file" {choices} chosen={name.to_owned()} {onchange} />
            </div>
            <div class="source">
                <div>
                    <div class="marks code" aria-hidden="true" ref={&lines}>{ marked_lines(source, &marks) }</div>
                    <textarea
                        ref={&area}
                        class="code"
                        aria-label={say("text.label")}
                        aria-describedby="text-count"
                        aria-invalid={marks.iter().any(|mark| mark.is_error).then_some("true")}
                        spellcheck="false"
                        autocapitalize="off"
                        value={source.to_owned()}
                        {oninput}
                    />
                </div>
            </div>
            <h2 id="text-count" aria-live="polite">{ text(&count(marks.len())) }</h2>
            <ul class="rows">{ for marks.iter().map(problem) }</ul>
        </>
    }
}

fn count(problems: usize) -> String {
    match problems {
        0 => say("text.none"),
        1 => say("text.one"),
        _ => fill("text.several", &[("count", &problems.to_string())]),
    }
}

/// Puts the caret at the end of `before`.
fn jump_button(before: &str, area: &NodeRef, lines: &NodeRef) -> Html {
    let (line, caret) = (before.matches('\n').count() as u32, before.encode_utf16().count() as u32);
    let (area, lines) = (area.clone(), lines.clone());
    let onclick = move |_| {
        if let Some(area) = area.cast::<HtmlTextAreaElement>() {
            // Neither can fail on a text box that is on the page.
            let _ = (area.focus(), area.set_selection_range(caret, caret));
        }
        // One line early, for some context.
        if let Some(line) =
            lines.cast::<Element>().and_then(|lines| lines.children().item(line.saturating_sub(1)))
        {
            line.scroll_into_view();
        }
    };
    html! { <button type="button" class="link" {onclick}>{ fill("text.go", &[("line", &(line + 1).to_string())]) }</button> }
}

fn rate_marks(work: &Work) -> Vec<Mark> {
    let Some(report) = work.report() else { return Vec::new() };
    let mark = |found: &Diagnostic| {
        let is_elsewhere = found.span.is_some_and(|span| span.source > 0);
        Mark {
            place: found.span.filter(|_| !is_elsewhere).map(|span| span.start..span.end),
            is_error: found.severity == Severity::Error,
            message: if is_elsewhere { report.describe(found) } else { found.message.clone() },
            hint: found.hint.clone().filter(|_| !is_elsewhere),
        }
    };
    report.diagnostics.iter().map(mark).collect()
}

fn settings_marks(work: &Work, source: &str) -> Vec<Mark> {
    let mark = |problem: tapbill_site::Problem| {
        let is_here = problem.path.as_ref().is_some_and(|path| path.as_os_str() == SETTINGS);
        let place = problem.line.filter(|_| is_here).and_then(|line| lines(source).nth(line - 1));
        Mark {
            message: if is_here { problem.message } else { problem.to_string() },
            place,
            is_error: true,
            hint: None,
        }
    };
    settings::read(&work.project).err().into_iter().flatten().map(mark).collect()
}

/// The bytes of each line.
fn lines(source: &str) -> impl Iterator<Item = Range<usize>> {
    source.split('\n').scan(0, |start, line| {
        let range = *start..*start + line.len();
        *start = range.end + 1;
        Some(range)
    })
}

/// Each line, with a mark under the worst problem that starts on it.
fn marked_lines(source: &str, marks: &[Mark]) -> Html {
    let line = |line: Range<usize>| {
        let placed = marks.iter().filter_map(|mark| Some((mark.place.as_ref()?, mark.is_error)));
        let worst = placed
            .filter(|(place, _)| (line.start..=line.end).contains(&place.start))
            .min_by_key(|(_, is_error)| !is_error);
        let Some((place, is_error)) = worst else { return html! { <div>{ &source[line] }</div> } };
        let (start, end) =
            (source.floor_char_boundary(place.start), source.floor_char_boundary(place.end.min(line.end)));
        // Something that is missing has no text of its own.
        let (start, end) = if start < end { (start, end) } else { (line.start, line.end) };
        html! {
            <div>{ &source[line.start..start] }<mark class={is_error.then_some("wrong")}>{ &source[start..end] }</mark>{ &source[end..line.end] }</div>
        }
    };
    lines(source).map(line).collect()
}
