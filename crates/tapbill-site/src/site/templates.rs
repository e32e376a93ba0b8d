//! Fills the HTML templates so that no text can become markup.

use std::sync::LazyLock;

use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{Environment, UndefinedBehavior};
use serde_json::{Map, Value};

const TEMPLATES: [(&str, &str); 4] = [
    ("index.html", include_str!("../../../../web/index.html")),
    ("embed.html", include_str!("../../../../web/templates/embed.html")),
    ("printable.html", include_str!("../../../../web/templates/printable.html")),
    ("sheet.html", include_str!("../../../../web/templates/sheet.html")),
];

static ENVIRONMENT: LazyLock<Environment> = LazyLock::new(|| {
    let mut environment = Environment::new();
    environment
        .set_syntax(SyntaxConfig::builder().trim_blocks(true).build().expect("the default delimiters"));
    environment.set_undefined_behavior(UndefinedBehavior::SemiStrict);
    // The library's own escaping also rewrites every `/`, which bloats paths and data URLs.
    environment.set_formatter(|out, _, value| {
        let text = value.to_string();
        Ok(out.write_str(&if value.is_safe() { text } else { escape_html(&text) })?)
    });
    for (name, source) in TEMPLATES {
        environment.add_template(name, source).expect("a built-in template parses");
    }
    environment
});

/// Renders a template with the keys of all these objects.
pub(super) fn render(name: &str, objects: &[Value]) -> String {
    let context: Map<_, _> = objects.iter().filter_map(Value::as_object).flat_map(Map::clone).collect();
    let page = ENVIRONMENT.get_template(name).and_then(|template| template.render(Serde(&context)));
    page.expect("a built-in template is given all that it uses")
}

/// Text made safe for an element's content, or an attribute in double quotes.
pub fn escape_html(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// JSON for a script element. With no `<` in it, nothing can end the element or open a comment.
pub(super) fn script_json(value: &Value) -> String {
    value.to_string().replace('<', "\\u003c")
}
