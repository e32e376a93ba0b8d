//! Real bills: each is an example in the file, and is told apart from the rates' own bill line by line.

use tapbill_core::{
    Account, Bill, Class, Date, Decimal, Input, Kind as Asked, Language, Literal, Part, Stretch, Tariff,
    Unit, Wording,
};
use tapbill_read::outline;
use tapbill_read::{Report, load_among};

use super::fields::months;
use super::item::{Choice, Control, Item, Kind, Style, Tone};
use crate::figure::Measure;
use crate::path::Path;
use crate::rates::{Outcome, Rates};
use crate::value::Value;

/// One example, with the rates that bill it.
struct Example<'r> {
    rates: &'r Rates,
    at: Path,
    tariffs: &'r [&'r Tariff],
    tariff: &'r Tariff,
    class: &'r Class,
    wording: Wording<'r>,
    days: Vec<Date>,
}

impl Rates {
    pub(super) fn bills(&self, checked: &Report) -> Vec<Item> {
        // A bill that differs is an error, which leaves `check` with no tariff.
        let loaded = checked.tariff.is_none().then(|| load_among(self.files(), self.name()));
        let tariffs: Vec<&Tariff> = loaded.as_ref().unwrap_or(checked).tariffs().collect();
        let Some(first) = tariffs.first() else { return vec![Item::text(self.say("bill.rates_first"))] };
        let (list, english) = (Path::of(&["examples"]), Language::english());
        let (count, mut items) = (self.items(&list).len(), vec![Item::text(self.say("bill.intro"))]);
        let mut proved = Vec::new();
        for position in 0..count {
            let at = list.index(position);
            let days: Vec<Date> =
                self.scalars(&at.key("on")).iter().filter_map(|day| Date::parse(day)).collect();
            let started = tariffs
                .iter()
                .rfind(|tariff| days.last().is_some_and(|&day| tariff.dates.start() <= Some(day)));
            let tariff = *started.unwrap_or(first);
            let Some(class) = tariff.class(self.scalar(&at.key("class"))).ok().or(tariff.classes.first())
            else {
                continue;
            };
            let example = Example {
                rates: self,
                at,
                tariffs: &tariffs,
                tariff,
                class,
                wording: Wording::new(tariff, &english),
                days,
            };
            let (card, matches) = example.card(position + 1, position + 1 == count);
            proved.extend(matches.then_some(&class.id));
            items.push(card);
        }
        let unproved: Vec<&Class> = first
            .classes
            .iter()
            .filter(|class| class.no_total.is_none() && !proved.contains(&&class.id))
            .collect();
        if !unproved.is_empty() {
            let labels: Vec<&str> = unproved.iter().map(|class| first.text(class.label, "")).collect();
            items.push(Item::text(self.fill("bill.unproved", &[("accounts", &labels.join("; "))])));
        }
        let class = unproved
            .first()
            .copied()
            .or(first.classes.first())
            .map(|class| class.id.clone())
            .unwrap_or_default();
        items.push(self.button("bill.add", "", move |rates| {
            rates.set(
                &list.index(count),
                Value::table([
                    ("class", Value::text(&class)),
                    ("inputs", Value::table([])),
                    ("total", Value::text("")),
                ]),
            )
        }));
        items
    }

    /// A typed sum of money, with no formula.
    fn read_amount(&self, at: &Path, typed: &str) -> Outcome<Value> {
        let value = self.read_figure(at, &Unit::Money.into(), "", typed);
        let is_amount = |value: &Value| matches!(value, Value::Bare(_)) || value.scalar() == Some("");
        value.ok().filter(is_amount).ok_or_else(|| self.refusal("refusal.amount", &[]))
    }

    fn amount(&self, at: &Path) -> Option<Decimal> {
        outline::figure(self.scalar(at)).map(|Literal(amount, _)| amount)
    }

    fn amount_field(&self, at: &Path, key: &str) -> Item {
        let (before, after) = self.affixes(&Unit::Money.into(), "");
        self.field(key, Control::Figure(before, after), &self.in_box(at, self.scalar(at))).at(at)
    }
}

impl Example<'_> {
    fn answers(&self) -> Vec<(&str, &str)> {
        let entries = self.rates.entries(&self.at.key("inputs"));
        entries.iter().filter_map(|entry| Some((entry.key.as_str(), entry.node.scalar()?))).collect()
    }

    fn account(&self) -> Account<'_> {
        let mut account = Account::new(self.tariff, self.class);
        account.answer(&self.answers());
        account
    }

    fn bill(&self) -> Option<Bill> {
        let [first, last] = self.days[..] else { return self.account().bill(&Language::english()).ok() };
        let mut stretch = Stretch::new(self.tariffs, &self.class.id, first, last).ok()?;
        stretch.answer(&self.answers());
        stretch.bill(&Language::english(), last).ok()
    }

    /// The example's card, and whether it matches.
    fn card(&self, number: usize, open: bool) -> (Item, bool) {
        let (rates, at) = (self.rates, &self.at);
        let classes = self
            .tariff
            .classes
            .iter()
            .map(|class| (class.id.clone(), self.wording.text(class.label).to_owned()));
        let shown =
            Some(rates.scalar(&at.key("class"))).filter(|id| !id.is_empty()).unwrap_or(&self.class.id);
        let mut items = vec![rates.menu_showing(&at.key("class"), "bill.class", classes.collect(), shown)];
        if self.days.len() == 2 {
            items.push(Item::row(vec![
                rates.day(&at.key("on").index(0), "bill.from", true),
                rates.day(&at.key("on").index(1), "bill.to", true),
            ]));
        } else if self.tariffs.len() > 1 || rates.has(&at.key("on")) {
            items.push(rates.day(&at.key("on"), "bill.on", false));
        }
        items.extend(self.questions());
        let (total, path) = (at.key("total"), at.key("total"));
        let has_no_total = rates.has(&at.key("refused")) || rates.scalar(&total) == "none";
        let (mut summary, mut matches) = (None, false);
        if has_no_total {
            summary = Some(rates.say("bill.no_total"));
        } else {
            items.push(
                rates
                    .amount_field(&total, "bill.total")
                    .on(move |rates, typed| rates.set(&path, rates.read_amount(&path, typed)?)),
            );
        }
        if let (Some(typed), Some(bill)) = (rates.amount(&total), self.bill()) {
            let (verdict, lines) = (self.verdict(typed, &bill), self.lines(&bill));
            matches = verdict.kind == Kind::Text(Tone::Good);
            summary = Some(rates.fill(
                if matches { "bill.summary_matches" } else { "bill.summary_differs" },
                &[("total", &self.wording.money(typed))],
            ));
            items.push(verdict);
            items.push(rates.group("bill.lines", Style::Folded(!matches), vec![lines]));
        }
        let (number, path) = (number.to_string(), at.clone());
        let title = rates
            .fill("bill.title", &[("number", &number), ("account", self.wording.text(self.class.label))]);
        items.push(rates.button("form.remove", &title, move |rates| rates.remove(&path)));
        (rates.card(at, title, open, items).hinted(summary), matches)
    }

    fn verdict(&self, typed: Decimal, bill: &Bill) -> Item {
        let (rates, list) = (self.rates, self.at.key("lines"));
        let listed = (0..rates.items(&list).len()).map(|position| rates.amount(&list.index(position)));
        let lines_agree = !rates.has(&list) || listed.eq(bill.lines.iter().map(|line| Some(line.amount)));
        let (key, tone) = match bill.total {
            Some(total) if total == typed && lines_agree => ("bill.matches", Tone::Good),
            Some(total) if total == typed => ("bill.lines_differ", Tone::Bad),
            Some(total) if total > typed => ("bill.more", Tone::Bad),
            Some(_) => ("bill.less", Tone::Bad),
            None => ("bill.no_total", Tone::Bad),
        };
        let difference = bill.total.and_then(|total| total.checked_sub(typed)).unwrap_or_default().abs();
        Item::new(rates.fill(key, &[("difference", &self.wording.money(difference))]), Kind::Text(tone))
    }

    /// Each line as the rates work it out, beside a box for the real bill's.
    fn lines(&self, bill: &Bill) -> Item {
        let (rates, list, count) = (self.rates, self.at.key("lines"), bill.lines.len());
        let row = |(position, line): (usize, &tapbill_core::Line)| {
            let (at, list) = (list.index(position), list.clone());
            let difference =
                rates.amount(&at).and_then(|typed| line.amount.checked_sub(typed)).map(|difference| {
                    match difference {
                        same if same.is_zero() => rates.say("bill.same"),
                        _ => rates.fill(
                            if difference.is_sign_positive() { "bill.line_more" } else { "bill.line_less" },
                            &[("difference", &self.wording.money(difference.abs()))],
                        ),
                    }
                });
            let field = rates
                .amount_field(&at, "")
                .labelled(rates.fill("bill.line", &[("line", &line.label)]))
                .on(move |rates, typed| {
                    let mut amounts: Vec<Value> = rates.items(&list).iter().map(Value::from).collect();
                    amounts.resize(count, Value::text(""));
                    amounts[position] = rates.read_amount(&list, typed)?;
                    let any = amounts.iter().any(|amount| amount.scalar() != Some(""));
                    rates.set_or_remove(&list, any.then_some(Value::List(amounts)))
                });
            vec![
                Item::text(line.label.clone()).hinted(line.working.clone()),
                Item::text(self.wording.money(line.amount)).hinted(difference),
                field,
            ]
        };
        let head = ["bill.line_head", "bill.by_rates", "bill.on_paper"].map(|key| rates.say(key)).to_vec();
        rates
            .item(
                "bill.line_by_line",
                Kind::Grid { head, rows: bill.lines.iter().enumerate().map(row).collect(), paste: None },
            )
            .at(&list)
    }

    /// A field for each answer that the bill needs or has.
    fn questions(&self) -> Vec<Item> {
        let (rates, answers, inputs) = (self.rates, self.answers(), self.at.key("inputs"));
        let needed: Vec<usize> =
            self.account().questions().iter().map(|question| question.position).collect();
        let mut items = Vec::new();
        for (position, input) in self.class.inputs.iter().enumerate() {
            let is_given = |name: &str| answers.iter().any(|(given, _)| *given == name);
            let mut parts = self.class.parts(input);
            parts.retain(|part| is_given(&part.of(input)) || matches!(part, Part::Month(_)));
            if !needed.contains(&position)
                && !is_given(&input.name)
                && !parts.iter().any(|part| is_given(&part.of(input)))
            {
                continue;
            }
            let label = self.wording.text(input.label);
            let part = |part: &Part| {
                let name = if let Part::Month(month) = part {
                    Language::english().month(*month)
                } else {
                    rates.say(&format!("bill.parts.{}", part.name()))
                };
                let control = if matches!(part, Part::Month(_) | Part::Previous | Part::Current) {
                    self.control(input, &inputs.key(&part.of(input)))
                } else {
                    Control::Words
                };
                self.answer(
                    &inputs.key(&part.of(input)),
                    &rates.fill("bill.part", &[("question", label), ("part", &name)]),
                    control,
                )
            };
            let at = inputs.key(&input.name);
            let default = input
                .default
                .as_ref()
                .filter(|_| input.choices.is_empty())
                .map(|default| rates.fill("bill.default", &[("default", default)]));
            items.push(
                self.answer(&at, label, self.control(input, &at))
                    .hinted(input.winter.as_ref().map(|_| rates.say("bill.or_months")).or(default)),
            );
            items.extend((!parts.is_empty()).then(|| Item::row(parts.iter().map(part).collect())));
        }
        let fees: Vec<Choice> = self
            .class
            .fees()
            .map(|fee| (fee.name.clone(), self.wording.text(fee.label).to_owned()))
            .collect();
        if !fees.is_empty() {
            let at = inputs.key("fees");
            let ticked = rates.scalar(&at).split(',').map(|fee| fee.trim().to_owned()).collect();
            let (field, open) =
                (rates.field("bill.fees", Control::Ticks(fees, ticked), "").at(&at), rates.has(&at));
            let field = field.on_all(move |rates, ticked| {
                rates.set_or_remove(&at, (!ticked.is_empty()).then(|| Value::Text(ticked.join(","))))
            });
            items.push(rates.group("bill.with_fees", Style::Folded(open), vec![field]));
        }
        items
    }

    fn control(&self, input: &Input, at: &Path) -> Control {
        let label_of = |choice: &tapbill_core::Choice| match choice.label {
            Some(label) => self.wording.text(label).to_owned(),
            None if input.kind == Asked::Size => {
                format!("{} {}", choice.id, self.wording.unit(input.unit)).trim_end().to_owned()
            }
            None => outline::humanized(&choice.id),
        };
        let choices: Vec<Choice> = match input.kind {
            Asked::Date => return Control::Day,
            Asked::Month => months(),
            _ => input.choices.iter().map(|choice| (choice.id.clone(), label_of(choice))).collect(),
        };
        if choices.is_empty() {
            let measure = Measure { of: self.wording.unit(input.unit), ..input.unit.into() };
            // A figure that is typed with its own unit keeps it in the box.
            let has_unit =
                outline::figure(self.rates.scalar(at)).is_some_and(|Literal(_, unit)| unit != Unit::Plain);
            let (before, after) =
                if has_unit { Default::default() } else { self.rates.affixes(&measure, "") };
            return Control::Figure(before, after);
        }
        let usual = input
            .default
            .as_ref()
            .map(|id| choices.iter().find(|(known, _)| known == id).map_or(id, |(_, label)| label));
        let blank = usual.map_or_else(
            || self.rates.say("form.choose"),
            |usual| self.rates.fill("bill.usual", &[("default", usual)]),
        );
        Control::Menu([vec![(String::new(), blank)], choices].concat())
    }

    /// A field that writes an answer as it is typed, for the engine to read.
    fn answer(&self, at: &Path, label: &str, control: Control) -> Item {
        let path = at.clone();
        self.rates.field("", control, self.rates.scalar(at)).labelled(label.to_owned()).at(at).on(
            move |rates, typed| {
                let typed = typed.trim();
                let is_plain = typed.parse::<Decimal>().is_ok_and(|number| number.to_string() == typed);
                rates.set_or_remove(
                    &path,
                    (!typed.is_empty())
                        .then(|| if is_plain { Value::Bare(typed.to_owned()) } else { Value::text(typed) }),
                )
            },
        )
    }
}
