//! What a bill asks of a resident.

use tapbill_core::{month_key, parse_month};

use super::class::MOST_OPEN;
use super::fields::months;
use super::item::{Control, Item, Kind, Style, answers};
use crate::path::Path;
use crate::rates::{Rates, Refusal};
use crate::value::Value;

const KINDS: [&str; 9] = ["yes_no", "choice", "volume", "size", "count", "number", "money", "month", "date"];

impl Rates {
    pub(super) fn question_list(&self) -> Vec<Item> {
        let questions = self.children(&Path::of(&["inputs"]));
        let mut items = vec![Item::text(self.say("question.intro"))];
        items.extend(
            questions.iter().map(|question| self.question_card(question, questions.len() <= MOST_OPEN)),
        );
        let kinds = Control::Menu(self.options("question.kinds", &KINDS));
        let fields = vec![
            self.field("question.add_name", Control::Words, ""),
            self.field("question.add_kind", kinds, KINDS[0]),
        ];
        items.push(self.ask("question.add", fields, |rates, given| {
            let [label, kind] = answers(given);
            rates.add_question(label, kind).map_err(Refusal::of(0))
        }));
        items
    }

    /// A question, or what one class changes in a shared question.
    pub(super) fn question_card(&self, at: &Path, open: bool) -> Item {
        let declared = self.question(at, at.name()).unwrap_or_else(|| at.clone());
        let (kind, label, path) = (self.kind(&declared), self.label(at), at.clone());
        let mut items =
            vec![self.name_field(at, "question.name"), self.sentences(&at.key("help"), "question.help")];
        if declared == *at {
            match kind {
                "volume" => items.push(self.unit_menu(at, "question.unit", "measure.volume")),
                "size" => items.push(self.menu(
                    &at.key("unit"),
                    "question.size_unit",
                    self.options("question.size_units", &["inch", "mm"]),
                )),
                "number" | "count" => items.push(self.words(&at.key("unit"), "question.unit_word")),
                "choice" => items.extend(self.choice_list(at)),
                _ => {}
            }
        }
        let default = at.key("default");
        let none = vec![(String::new(), self.say("question.no_default"))];
        items.push(match kind {
            "choice" => self.menu(&default, "question.default", [none, self.choices(&declared)].concat()),
            "month" => self.menu_showing(
                &default,
                "question.default",
                [none, months()].concat(),
                parse_month(self.scalar(&default)).map_or(self.scalar(&default), |month| month_key(month)),
            ),
            "size" => self.words(&default, "question.default"),
            "date" => self.day(&default, "question.default", false),
            _ => self.optional_figure(&default, "question.default"),
        });
        if kind == "volume" && declared == *at {
            items.push(self.winter(at));
        }
        if ["volume", "count", "number", "money"].contains(&kind) {
            let limits = vec![
                self.optional_figure(&at.key("min"), "question.min"),
                self.optional_figure(&at.key("max"), "question.max"),
            ];
            items.push(self.more("question.limits", at, &["min", "max"], vec![Item::row(limits)]));
        }
        let is_declared = declared == *at;
        items.push(self.button("form.remove", &label, move |rates| {
            if is_declared { rates.remove_named(&path) } else { rates.remove(&path) }
        }));
        let kind = self.say_if_known(&format!("question.kinds.{kind}"));
        self.card(at, label, open, items).hinted(kind)
    }

    fn winter(&self, question: &Path) -> Item {
        let (at, path) = (question.key("winter"), question.clone());
        let ticked = self
            .scalars(&at.key("months"))
            .iter()
            .filter_map(|month| parse_month(month))
            .map(|month| month_key(month).to_owned())
            .collect();
        let ticks = self.field("question.months", Control::Ticks(months(), ticked), "").at(&at.key("months"));
        let mut items = vec![ticks.on_all(move |rates, ticked| rates.set_winter(&path, ticked))];
        if self.has(&at) {
            let takes = self.options("question.takes", &["average", "total"]);
            items.push(self.menu_showing(
                &at.key("take"),
                "question.take",
                takes,
                Some(self.scalar(&at.key("take"))).filter(|take| !take.is_empty()).unwrap_or("average"),
            ));
            for key in ["lowest", "drop_highest", "drop_lowest"] {
                let (path, months) =
                    (at.key(key), Control::Figure(String::new(), self.say("question.months_unit")));
                let field = self.field(&format!("question.{key}"), months, self.scalar(&path)).at(&path);
                items.push(field.on(move |rates, typed| match typed.trim().parse::<u8>() {
                    Ok(count) => rates.set(&path, Value::Bare(count.to_string())),
                    Err(_) if typed.trim().is_empty() => rates.remove(&path),
                    Err(_) => Err(rates.refusal("refusal.whole", &[])),
                }));
            }
        }
        self.group("question.winter", Style::Folded(self.has(&at)), items).at(&at)
    }

    fn choice_list(&self, question: &Path) -> Vec<Item> {
        let list = question.key("choices");
        let row = |(position, (id, label)): (usize, (String, String))| {
            let (at, path, asked) = (list.index(position), list.index(position), question.clone());
            let name = self
                .field("", Control::Words, &label)
                .labelled(self.fill("question.choice", &[("number", &(position + 1).to_string())]));
            let name = name.at(&at).on(move |rates, typed| {
                let label = rates.required(typed)?;
                if !rates.has(&path.key("id")) {
                    rates.set(&path, Value::table([("id", Value::text(&id))]))?;
                }
                rates.type_words(&path.key("label"), label)
            });
            vec![name, self.button("form.remove", &label, move |rates| rates.remove_choice(&asked, position))]
        };
        let rows = self.choices(question).into_iter().enumerate().map(row).collect();
        let (head, path) = (vec![self.say("question.choices"), String::new()], question.clone());
        vec![
            self.item("question.choices", Kind::Grid { head, rows, paste: None }).at(&list),
            self.ask(
                "question.add_choice",
                vec![self.field("question.add_choice_name", Control::Words, "")],
                move |rates, given| rates.add_choice(&path, answers::<1>(given)[0]).map_err(Refusal::of(0)),
            ),
        ]
    }
}
