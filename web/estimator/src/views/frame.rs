//! What surrounds every view: the masthead, the title, and the footer.

use super::Page;
use super::controls::{Field, patch_button};
use crate::markup::{Element, el, text};

pub fn view(page: &Page, content: Element) -> Element {
    let main = el("main.wrap")
        .child(text("h1", page.title()).attr("id", "title").attr("tabindex", "-1"))
        .maybe((page.view() != "rates").then(|| page.words("p.lead", "page.lead")))
        .maybe(page.site.copy.as_deref().map(|copy| copy_notice(page, copy)))
        .child(content);
    el("div").child(masthead(page)).child(main).child(footer(page))
}

fn masthead(page: &Page) -> Element {
    let site = page.site;
    let logo = site.logo.as_deref().map(|logo| el("img.logo").attr("alt", "").attr("src", logo));
    let languages = (site.languages.len() > 1 && !page.locked("lang")).then(|| {
        let switch = |language: &crate::host::LanguageName| {
            patch_button("button", &language.name, &[("lang", Some(&language.code))])
                .attr("lang", &language.code)
                .state("aria-pressed", language.code == page.language.code)
        };
        el("div.languages")
            .attr("role", "group")
            .attr("aria-label", page.phrase("page.language"))
            .list(site.languages.iter().map(switch))
    });
    el("header.masthead")
        .child(el("div.wrap").child(el("span.brand").maybe(logo).text(&site.name)).maybe(languages))
}

/// A copy that isn't the live page says so, since the rates may have moved on without it.
fn copy_notice(page: &Page, copy: &str) -> Element {
    let key = if copy == "saved" { "copy.saved" } else { "copy.cached" };
    let notice = page.sentence("p.notice", key, &[("date", &page.language.date(page.site.published))]);
    let live = page.site.live_url.as_deref().map(|url| link(page.phrase("shell.live"), url));
    notice.attr("id", "copy-notice").text(" ").maybe(live)
}

/// A link that leaves the estimator, in a tab of its own so that it also works from a frame.
pub fn link(label: &str, url: &str) -> Element {
    text("a", label).attr("href", url).attr("target", "_blank").attr("rel", "noreferrer")
}

fn footer(page: &Page) -> Element {
    let contact = &page.site.contact;
    let dialled = |phone: &str| phone.chars().filter(|c| c.is_ascii_digit() || *c == '+').collect::<String>();
    let ways = [
        contact.text.as_deref().map(|words| text("span", words)),
        contact
            .phone
            .as_deref()
            .map(|phone| text("a", phone).attr("href", &["tel:", &dialled(phone)].concat())),
        contact.email.as_deref().map(|email| text("a", email).attr("href", &["mailto:", email].concat())),
        contact.url.as_deref().map(|url| link(url, url)),
    ];
    let ways: Vec<Element> = ways.into_iter().flatten().collect();
    let contact =
        (!ways.is_empty()).then(|| el("p.contact").child(page.words("strong", "shell.contact")).list(ways));
    let theme = (!page.locked("theme")).then(|| {
        let choices = [("", "theme.auto"), ("light", "theme.light"), ("dark", "theme.dark")];
        let choices = choices.map(|(value, key)| (value.to_owned(), page.phrase(key).to_owned()));
        let chosen = page.get("theme").filter(|theme| choices.iter().any(|(value, _)| value == theme));
        Field { name: "theme", label: page.phrase("theme.title"), ..Field::default() }.list(
            page,
            &choices,
            chosen.unwrap_or_default(),
        )
    });
    el("footer").child(
        el("div.wrap").child(el("div").maybe(contact).child(page.words("p", "page.disclaimer"))).maybe(theme),
    )
}
