//! The parts of a rate file, each as a form.

mod bills;
mod blocks;
mod charge;
mod class;
mod fields;
mod first;
mod formulas;
mod item;
mod lists;
mod problems;
mod questions;
mod services;
mod translations;
mod utility;
mod values;
mod years;

use tapbill_read::Report;

pub use self::item::{Change, Choice, Control, Item, Kind, Problem, Style, Tone};
use crate::names::slug;
use crate::path::Path;
use crate::rates::Rates;

/// What one form is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    /// The plain questions that make a new file.
    First,
    /// Who bills, for what and from when.
    Utility,
    /// The class with this id.
    Class(String),
    /// Adding a class.
    NewClass,
    /// What a bill asks.
    Questions,
    /// The fees.
    Fees,
    /// The shared notes.
    Notes,
    /// The shared figures and tables.
    Figures,
    /// The steps of a schedule.
    Schedule,
    /// The file's texts in other languages.
    Translations,
    /// The services of a combined bill, or the way to make one.
    Services,
    /// Real bills.
    Bills,
    /// A new file that extends this one, and this one beside the rates before it.
    NextYear,
}

/// One part of a rate file, ready to draw.
#[derive(Clone, Debug, PartialEq)]
pub struct Form {
    /// Its fields, groups and buttons.
    pub items: Vec<Item>,
    /// What is wrong with the part that belongs at none of them.
    pub problems: Vec<Problem>,
}

impl Form {
    /// Every item, outer before inner.
    pub fn all(&self) -> Vec<&Item> {
        self.items.iter().flat_map(Item::all).collect()
    }

    /// Shows `problem` at the item that is nearest to one of `places`, and says whether there is any.
    fn place(&mut self, places: &[Path], problem: &Problem) -> bool {
        let nearness = |item: &Item| {
            item.at.as_ref().filter(|at| places.iter().any(|place| place.starts_with(at))).map(Path::len)
        };
        let nearest = self
            .all()
            .into_iter()
            .filter_map(|item| Some((nearness(item)?, &item.id)))
            .max_by_key(|(depth, _)| *depth);
        let Some(id) = nearest.map(|(_, id)| id.clone()) else { return false };
        item::each(&mut self.items, &mut |item| {
            if item.id == id && !item.problems.contains(problem) {
                item.problems.push(problem.clone());
            }
        });
        true
    }
}

impl Rates {
    /// The parts that hold the rates themselves: the classes, and then what they share.
    pub fn parts(&self) -> Vec<Part> {
        if self.is_combined() {
            return vec![Part::Services, Part::Translations];
        }
        let classes = self.classes().into_iter().map(|class| Part::Class(class.name().to_owned()));
        let shared = [
            Part::Questions,
            Part::Fees,
            Part::Notes,
            Part::Figures,
            Part::Schedule,
            Part::Translations,
            Part::Services,
        ];
        classes.chain([Part::NewClass]).chain(shared).collect()
    }

    /// What a part is called.
    pub fn title(&self, part: &Part) -> String {
        self.say(match part {
            Part::Class(id) => return self.label(&Path::of(&["classes", id])),
            Part::First => "part.first",
            Part::Utility => "part.utility",
            Part::NewClass => "part.new_account",
            Part::Questions => "part.questions",
            Part::Fees => "part.fees",
            Part::Notes => "part.notes",
            Part::Figures => "part.figures",
            Part::Schedule => "part.schedule",
            Part::Translations => "part.translations",
            Part::Services => "part.services",
            Part::Bills => "part.bills",
            Part::NextYear => "part.next_year",
        })
    }

    /// The parts whose forms show what is at `place`.
    fn parts_at(&self, place: &Path) -> Vec<Part> {
        let class = |class: &Path| Part::Class(class.name().to_owned());
        vec![match place.key_at(0) {
            "examples" => Part::Bills,
            "translations" => Part::Translations,
            "services" | "classes" | "" if self.is_combined() => Part::Services,
            "classes" if self.has(&place.first(2)) && place.len() > 1 => class(&place.first(2)),
            "classes" => Part::NewClass,
            "charges" => match self.payers(&place.first(2)) {
                payers if payers.is_empty() => Part::Figures,
                payers => return payers.iter().map(class).collect(),
            },
            "inputs" => Part::Questions,
            "fees" => Part::Fees,
            "notes" => Part::Notes,
            "figures" | "tables" => Part::Figures,
            "steps" | "rises" => Part::Schedule,
            _ => Part::Utility,
        }]
    }

    /// Each problem of this file's `report`, with the parts that show it.
    pub fn problems_by_part(&self, report: &Report) -> Vec<(Vec<Part>, Problem)> {
        let parts = |places: &[Path]| places.iter().flat_map(|place| self.parts_at(place)).collect();
        self.problems(report).into_iter().map(|(places, problem)| (parts(&places), problem)).collect()
    }

    /// One part as a form, with the problems of this file's `report` at their fields.
    pub fn form(&self, part: &Part, report: &Report) -> Form {
        let mut items = match part {
            Part::First => self.starter(),
            Part::Utility => self.utility(),
            Part::Class(id) => self.class(&Path::of(&["classes", id])),
            Part::NewClass => self.class_adder(),
            Part::Questions => self.question_list(),
            Part::Fees => self.fees(),
            Part::Notes => [vec![Item::text(self.say("rule.intro"))], self.notes(&Path::default())].concat(),
            Part::Figures => self.shared_figures(),
            Part::Schedule => self.schedule(),
            Part::Translations => self.translations(),
            Part::Services if self.is_combined() => self.services(),
            Part::Services => self.combiner(),
            Part::Bills => self.bills(report),
            Part::NextYear => self.next_year(),
        };
        item::identify(
            &mut items,
            &if let Part::Class(id) = part {
                format!("account-{}", slug(id, "-", ""))
            } else {
                "form".to_owned()
            },
        );
        let mut form = Form { items, problems: Vec::new() };
        for (places, problem) in self.problems(report) {
            let is_its = places.iter().any(|place| self.parts_at(place).contains(part));
            if !form.place(&places, &problem) && is_its && !form.problems.contains(&problem) {
                form.problems.push(problem);
            }
        }
        form
    }
}
