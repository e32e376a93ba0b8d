//! What surrounds every view: the masthead, the title, and the footer.

use tapbill_ui::{Choice, Field, Notice, Prompt, Select, text};
use yew::prelude::*;

use super::buttons::outside_link;
use crate::action::Action;
use crate::page::{Page, use_page};
use crate::site::LanguageName;

#[derive(PartialEq, Properties)]
pub struct FrameProps {
    pub title: AttrValue,
    #[prop_or_default]
    pub lead: bool,
    #[prop_or_default]
    pub theme: AttrValue,
    /// Whether the page has no script, and so no controls.
    #[prop_or_default]
    pub plain: bool,
    pub children: Html,
}

#[component]
pub fn Frame(FrameProps { title, lead, theme, plain, children }: &FrameProps) -> Html {
    let page = use_page();
    html! {
        <div>
            <Masthead {plain} />
            <main class="wrap">
                <h1 id="title" tabindex="-1">{ text(title) }</h1>
                if *lead {
                    <p class="lead">{ page.words("page.lead") }</p>
                }
                { page.site.copy.as_deref().map(|copy| copy_notice(&page, copy)) }
                { children.clone() }
            </main>
            <Footer {theme} {plain} />
        </div>
    }
}

/// A copy that isn't the live page says so, since the rates may have moved on without it.
fn copy_notice(page: &Page, copy: &str) -> Html {
    let key = if copy == "saved" { "copy.saved" } else { "copy.cached" };
    html! {
        <Notice id="copy-notice" message={page.say(key, &[("date", &page.language.date(page.site.published))])}>
            { page.site.live_url.as_deref().map(|url| outside_link(page, &page.phrase("shell.live"), url)) }
        </Notice>
    }
}

#[derive(PartialEq, Properties)]
pub struct MastheadProps {
    pub plain: bool,
}

#[component]
pub fn Masthead(MastheadProps { plain }: &MastheadProps) -> Html {
    let page = use_page();
    let switch = |LanguageName { code, name }: &LanguageName| {
        let (pressed, action) = (*code == page.language.code, Action::choose("lang", code));
        let onclick = page.send.action.reform(move |_| action.clone());
        html! {
            <button type="button" lang={code.clone()} translate="no" aria-pressed={pressed.to_string()} {onclick}>
                { text(name) }
            </button>
        }
    };
    html! {
        <header class="masthead">
            <div class="wrap">
                <span class="brand">
                    if let Some(logo) = &page.site.logo {
                        <img class="logo" alt="" src={logo.clone()} />
                    }
                    { text(&page.site.name) }
                </span>
                if !plain && page.site.languages.len() > 1 && !page.locked("lang") {
                    <div class="languages" role="group" aria-label={page.phrase("page.language")}>
                        { for page.site.languages.iter().map(switch) }
                    </div>
                }
            </div>
        </header>
    }
}

#[derive(PartialEq, Properties)]
struct FooterProps {
    theme: AttrValue,
    plain: bool,
}

#[component]
fn Footer(FooterProps { theme, plain }: &FooterProps) -> Html {
    let page = use_page();
    let themes = [("", "theme.auto"), ("light", "theme.light"), ("dark", "theme.dark")];
    let choices = themes.map(|(value, key)| Choice::new(value, &page.phrase(key))).to_vec();
    let chosen = themes.iter().map(|(value, _)| *value).find(|value| theme == value).unwrap_or_default();
    let prompt = Prompt::new("theme", &page.phrase("theme.title"));
    html! {
        <footer>
            <div class="wrap">
                <div>
                    { contact(&page) }
                    <p>{ page.words("page.disclaimer") }</p>
                </div>
                if !plain && !page.locked("theme") {
                    <Field prompt={prompt.clone()}>
                        <Select {prompt} {choices} {chosen} onchange={&page.send.choice} />
                    </Field>
                }
            </div>
        </footer>
    }
}

fn contact(page: &Page) -> Option<Html> {
    let contact = &page.site.contact;
    // A sandbox that allows no tab doesn't open the phone or the mail program either.
    let link = |label: &str, href: String| html! { <a href={page.site.can_open.then_some(href)}>{ text(label) }</a> };
    let dialled = |phone: &str| phone.chars().filter(|c| c.is_ascii_digit() || *c == '+').collect::<String>();
    let ways = [
        contact.text.as_deref().map(text),
        contact.phone.as_deref().map(|phone| link(phone, format!("tel:{}", dialled(phone)))),
        contact.email.as_deref().map(|email| link(email, format!("mailto:{email}"))),
        contact.url.as_deref().map(|url| outside_link(page, url, url)),
    ];
    ways.iter().any(Option::is_some).then(|| {
        html! {
            <p class="contact">
                <strong>{ page.words("shell.contact") }</strong>
                { for ways.into_iter().flatten() }
            </p>
        }
    })
}
