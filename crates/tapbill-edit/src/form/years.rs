//! Later rates, with each old figure beside the new.

use std::rc::Rc;

use tapbill_core::{Date, Language};
use tapbill_read::outline::{self, Node};

use super::item::{Change, Control, Item, Kind, Style, answers};
use super::problems::places_of;
use crate::change::figures_in;
use crate::names::owner;
use crate::path::{Path, Step};
use crate::rates::{Rates, Refusal};

const ROUNDINGS: [&str; 5] = ["half-up", "half-even", "down", "up", "none"];

impl Rates {
    /// What to call one figure among all those of its class.
    fn figure_title(&self, path: &Path) -> String {
        let owner = owner(path);
        let mut parts = vec![self.scalar(&owner.key("section")).to_owned()];
        match (owner.parent().name(), path.0.last()) {
            ("tables", Some(Step::Index(column))) => {
                parts.extend(self.columns(&owner).get(*column).map(|column| self.label(column)))
            }
            _ => parts.push(self.label(&owner)),
        }
        for depth in owner.len()..path.len() {
            let at = path.first(depth + 1);
            match &path.0[depth] {
                Step::Index(block) if path.key_at(depth - 1) == "blocks" => {
                    parts.push(self.fill("blocks.numbered", &[("number", &(block + 1).to_string())]))
                }
                Step::Key(key) if key == "rider" => parts.push(self.say("charge.rider")),
                Step::Key(key) if let Some(name) = self.row_question(&at) => {
                    let choices =
                        self.question(&at, &name).map(|question| self.choices(&question)).unwrap_or_default();
                    parts.push(
                        choices.into_iter().find(|(id, _)| id == key).map_or(key.clone(), |(_, label)| label),
                    );
                }
                _ => {}
            }
        }
        parts.retain(|part| !part.is_empty());
        parts.join(", ")
    }

    /// A grid for each class, and one for what is shared, of `old` figures beside the field that `new` gives for each.
    fn old_beside_new(&self, old: &Node, rates: &Node, new: impl Fn(&Path, &str) -> Item) -> Vec<Item> {
        let mut figures = figures_in(rates);
        figures.retain(|(_, text)| outline::names_in(text).is_none_or(|names| names.is_empty()));
        let owners = self.classes().into_iter().map(Some).chain([None]);
        let grid = |class: Option<Path>| {
            let title = class.as_ref().map_or_else(|| self.say("year.shared"), |class| self.label(class));
            let row = |(path, text): &(Path, &str)| {
                let (name, was) =
                    (self.figure_title(path), path.find(old).and_then(Node::scalar).unwrap_or_default());
                let was = self.in_full(path, &self.measure(path), was);
                vec![Item::text(name.clone()), Item::text(was), new(path, text).labelled(name)]
            };
            let rows: Vec<Vec<Item>> = figures
                .iter()
                .filter(|(path, _)| path.class() == class.as_ref().map(Path::name))
                .map(row)
                .collect();
            let head = ["year.figure", "year.old", "year.new"].map(|key| self.say(key)).to_vec();
            let paste = Some(column_paster(&rows));
            (!rows.is_empty()).then(|| Item::new(title, Kind::Grid { head, rows, paste }))
        };
        owners.filter_map(grid).collect()
    }

    pub(super) fn next_year(&self) -> Vec<Item> {
        if self.is_combined() {
            return vec![Item::text(self.say("year.combined"))];
        }
        let fields = vec![
            self.field("year.from", Control::Day, ""),
            self.field("year.source", Control::Words, ""),
            self.field("year.rise", Control::Figure(String::new(), "%".to_owned()), ""),
            self.field("year.round", Control::Menu(self.options("rounding", &ROUNDINGS)), ROUNDINGS[0]),
        ];
        let adder = self.ask("year.add", fields, |rates, given| {
            let [day, source, rise, round] = answers(given);
            rates.begin_next_year(day, source, rise, round)
        });
        let adder = vec![Item::text(self.say("year.intro")), adder];
        let Some(earlier) = &self.outline.earlier else { return adder };
        let source = |rates: &Node| rates.get("source").and_then(Node::scalar).unwrap_or_default().to_owned();
        let mut compared = vec![Item::text(
            self.fill("year.compared", &[("old", &source(earlier)), ("new", &source(&self.outline.written))]),
        )];
        compared.extend(self.old_beside_new(earlier, &self.outline.written, |path, _| self.figure(path, "")));
        vec![
            self.group("year.side_by_side", Style::Headed, compared),
            self.group("year.another", Style::Headed, adder),
        ]
    }

    pub(super) fn schedule(&self) -> Vec<Item> {
        let (list, tariffs) = (Path::of(&["steps"]), self.outline.steps());
        let (count, mut items) = (self.items(&list).len(), vec![Item::text(self.say("year.schedule_intro"))]);
        for step in (0..count).map(|position| list.index(position)) {
            let day = self.scalar(&step.key("from"));
            let title = self.fill(
                "year.step",
                &[("day", &Date::parse(day).map_or(day.to_owned(), |day| Language::english().date(day)))],
            );
            let mut fields =
                vec![Item::row(vec![self.day(&step.key("from"), "year.step_from", true), self.rise(&step)])];
            fields.push(self.tick(&step.key("proposed"), "utility.proposed"));
            let is_its = |pair: &&[Node]| pair[1].get("from").and_then(Node::scalar) == Some(day);
            if let Some([before, own]) = tariffs.windows(2).find(is_its) {
                let shared = Rc::new(own.clone());
                fields.extend(
                    self.old_beside_new(before, own, |path, text| {
                        self.step_figure(&step, &shared, path, text)
                    }),
                );
            }
            fields.push(self.words(&step.key("source"), "year.step_source"));
            let path = step.clone();
            fields.push(self.button("form.remove", &title, move |rates| {
                rates.keeping_translations(|rates| rates.remove(&path))
            }));
            items.push(self.card(&step, title, step == list.index(count - 1), fields));
        }
        items.push(self.ask(
            "year.add_step",
            vec![self.field("year.add_step_from", Control::Day, "")],
            |rates, given| rates.add_step(answers::<1>(given)[0]).map(drop).map_err(Refusal::of(0)),
        ));
        let rules = Path::of(&["rises"]);
        if self.has(&rules) {
            let round = self.menu(&rules.key("round"), "year.round", self.options("rounding", &ROUNDINGS));
            let build_on = self.menu(
                &rules.key("build_on"),
                "year.build_on",
                self.options("year.bases", &["rounded", "unrounded"]),
            );
            items.push(self.group("year.rules", Style::Headed, vec![round, build_on]).at(&rules));
        }
        items
    }

    /// A step's rise, or one for each class, section or charge that it names.
    fn rise(&self, step: &Path) -> Item {
        let (at, path) = (step.key("rise"), step.clone());
        let percent = |at: &Path| {
            self.field(
                "year.step_rise",
                Control::Figure(String::new(), "%".to_owned()),
                self.scalar(at).trim_end_matches('%'),
            )
            .at(at)
        };
        let Some(named) = self.get(&at).filter(|rise| rise.is_table()) else {
            return percent(&at)
                .on(move |rates, typed| rates.set_rise(&path, rates.read_rise(typed)?, ROUNDINGS[0]));
        };
        let mut fields = Vec::new();
        at.clone().walk(named, &mut |path, node| {
            let (own, name) = (path.clone(), outline::humanized(path.name()));
            let field = percent(path).labelled(self.fill("year.named_rise", &[("name", &name)]));
            fields.extend((!node.is_table()).then(|| {
                field.on(move |rates, typed| {
                    rates.set_or_remove(&own, rates.read_rise(rates.required(typed)?)?)
                })
            }));
        });
        Item::row(fields).at(&at)
    }

    /// The field for a figure as a step leaves it. It writes where the step already gives that figure, if it does.
    fn step_figure(&self, step: &Path, rates: &Rc<Node>, path: &Path, written: &str) -> Item {
        let places = path
            .find(rates)
            .zip(self.get(step))
            .map(|(node, own)| places_of(node.span, step, own))
            .unwrap_or_default();
        let given =
            places.into_iter().find(|place| !self.scalar(place).is_empty() && place.key_at(2) != "rise");
        let (measure, at) = (self.measure(path), given.clone().unwrap_or_else(|| step.join(&path.0)));
        let (before, after) = self.affixes(&measure, written);
        let field = self.field("", Control::Figure(before, after), &self.in_box(path, written)).at(&at);
        let (step, own, path, written) = (step.clone(), rates.clone(), path.clone(), written.to_owned());
        field.on(move |rates, typed| {
            if rates.required(typed)? == rates.in_box(&path, &written) {
                return Ok(());
            }
            let value = rates.read_figure(&path, &measure, &written, typed)?;
            match &given {
                Some(given) => rates.set(given, value),
                None => rates.set_in_step(&step, &own, &path, value),
            }
        })
    }
}

/// What fills the last cell of each row from a pasted column.
fn column_paster(rows: &[Vec<Item>]) -> Change {
    let change_of = |row: &Vec<Item>| {
        if let Kind::Field { change, .. } = &row.last()?.kind { Some(change.clone()) } else { None }
    };
    let changes: Vec<Change> = rows.iter().filter_map(change_of).collect();
    Change::new(move |rates, given| {
        let figures = rates.lone_column(answers::<1>(given)[0], changes.len())?;
        let figures = figures.ok_or_else(|| rates.refusal("refusal.one_column", &[]))?;
        changes
            .iter()
            .zip(&figures)
            .try_for_each(|(change, figure)| change.apply(rates, &[figure]).map(|changed| *rates = changed))
    })
}
