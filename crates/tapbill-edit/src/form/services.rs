//! Several services on one bill.

use tapbill_read::load_among;

use super::item::{Choice, Control, Item, Style, answers};
use crate::names::fresh_id;
use crate::path::Path;
use crate::rates::{Outcome, Rates};
use crate::value::Value;

impl Rates {
    /// The files beside this one that each start a service's rates, by name and title.
    fn service_files(&self) -> Vec<Choice> {
        let names = self
            .files()
            .iter()
            .filter_map(|file| file.name.strip_prefix(self.folder()))
            .filter(|name| name.ends_with(".toml"));
        let titled = |name: &str| {
            let rates = self
                .neighbour(name)
                .filter(|rates| !rates.is_combined() && rates.outline.earlier.is_none())?;
            let (service, source) =
                (rates.scalar(&Path::of(&["service"])), rates.scalar(&Path::of(&["source"])));
            (!service.is_empty()).then(|| (name.to_owned(), format!("{service}, {source}")))
        };
        names.filter_map(titled).collect()
    }

    /// Where a service names its rates.
    fn rates_path(&self, service: &Path) -> Path {
        if self.has(&service.key("rates")) { service.key("rates") } else { service.clone() }
    }

    fn service_rates(&self, service: &Path) -> Option<Self> {
        self.neighbour(self.scalars(&self.rates_path(service)).first()?)
    }

    fn service_label(&self, service: &Path) -> String {
        let own = self.service_rates(service).filter(|_| !self.has(&service.key("label")));
        own.map_or_else(|| self.label(service), |rates| rates.scalar(&Path::of(&["service"])).to_owned())
    }

    fn add_service(&mut self, file: &str) -> Outcome {
        let (all, rates) = (
            Path::of(&["services"]),
            self.neighbour(file).ok_or_else(|| self.refusal("problem.empty", &[]))?,
        );
        let name = fresh_id(rates.scalar(&Path::of(&["service"])), |id| self.has(&all.key(id)));
        self.set(&all.key(&name), Value::table([("rates", Value::text(file))]))
    }

    /// Adds a class that is each service's first.
    fn add_combined_class(&mut self, label: &str) -> Outcome {
        let first = |service: Path| {
            Some((
                service.name().to_owned(),
                Value::text(self.service_rates(&service)?.classes().first()?.name()),
            ))
        };
        let members =
            Value::Table(self.children(&Path::of(&["services"])).into_iter().filter_map(first).collect());
        self.add_class(label, vec![("services", members)]).map(drop)
    }

    /// The way to a new combined bill, from a file that isn't one.
    pub(super) fn combiner(&self) -> Vec<Item> {
        let files = self.service_files();
        if files.len() < 2 {
            return vec![Item::text(self.say("service.too_few"))];
        }
        let tick = |(_, title): &Choice| self.field("", Control::Tick, "yes").labelled(title.clone());
        let ask = self.ask("service.combine", files.iter().map(tick).collect(), move |rates, ticked| {
            let picked: Vec<_> = files.iter().zip(ticked).filter(|(_, tick)| !tick.is_empty()).collect();
            if picked.len() < 2 {
                return Err(rates.refusal("refusal.two_services", &[]));
            }
            rates.begin("whole-bill", &[("service", Value::Text(rates.say("service.whole_bill")))])?;
            picked.iter().try_for_each(|((file, _), _)| rates.add_service(file))?;
            // Services that have no class in common need one spelt out.
            if load_among(rates.files(), rates.name()).tariff.is_none() {
                rates.add_combined_class(&rates.say("first.account"))
            } else {
                Ok(())
            }
        });
        vec![Item::text(self.say("service.intro")), ask]
    }

    pub(super) fn services(&self) -> Vec<Item> {
        let services = self.children(&Path::of(&["services"]));
        let mut cards: Vec<Item> =
            services.iter().map(|service| self.service_card(service, services.len())).collect();
        let mut files = self.service_files();
        files.retain(|(file, _)| {
            services
                .iter()
                .filter_map(|service| self.service_rates(service))
                .all(|rates| rates.name() != format!("{}{file}", self.folder()))
        });
        if let Some((first, _)) = files.first() {
            let menu = self.field("service.add_rates", Control::Menu(files.clone()), first);
            cards.push(
                self.ask("service.add", vec![menu], |rates, given| rates.add_service(answers::<1>(given)[0])),
            );
        }
        let mut classes: Vec<Item> =
            self.classes().iter().map(|class| self.combined_class(class, &services)).collect();
        classes.push(self.ask(
            "account.add",
            vec![self.field("service.add_account", Control::Words, "")],
            |rates, given| rates.add_combined_class(answers::<1>(given)[0]),
        ));
        vec![
            self.group("service.services", Style::Headed, cards),
            self.group("service.accounts", Style::Headed, classes),
        ]
    }

    fn service_card(&self, service: &Path, count: usize) -> Item {
        let (label, path) = (self.service_label(service), service.clone());
        let mut fields = vec![
            self.words(&service.key("label"), "charge.section"),
            self.tick(&service.key("optional"), "service.optional"),
        ];
        fields.extend(
            self.is_true(&service.key("optional")).then(|| self.words(&service.key("ask"), "service.ask")),
        );
        fields.push(self.tick(&service.key("average"), "service.average"));
        let mut fields: Vec<Item> =
            fields.into_iter().map(|field| field.written_out(service, "rates")).collect();
        fields.extend((count > 1).then(|| {
            self.button("form.remove", &label, move |rates| {
                rates
                    .classes()
                    .iter()
                    .try_for_each(|class| rates.remove(&class.key("services").key(path.name())))?;
                rates.remove(&path)
            })
        }));
        self.card(service, label, true, fields)
    }

    fn combined_class(&self, class: &Path, services: &[Path]) -> Item {
        let (label, path) = (self.label(class), class.clone());
        let mut fields =
            vec![self.name_field(class, "account.name"), self.sentences(&class.key("help"), "account.help")];
        for service in services {
            let theirs =
                self.service_rates(service).map(|rates| rates.named(&rates.classes())).unwrap_or_default();
            let choices = [vec![(String::new(), self.say("service.left_off"))], theirs].concat();
            fields.push(
                self.menu(&class.key("services").key(service.name()), "", choices)
                    .labelled(self.service_label(service)),
            );
        }
        fields.push(self.button("form.remove", &label, move |rates| rates.remove_class(&path)));
        self.card(class, label, true, fields)
    }
}
