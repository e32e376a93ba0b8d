//! All that the page stores, and the one reducer through which it changes.

mod carry;
mod typed;

use std::rc::Rc;

use tapbill_core::{Date, Language, Tariff};
use tapbill_ui::Shared;
use yew::Reducible;

pub use self::typed::Typed;
use crate::action::{Action, Fold, View};
use crate::catalog::{Catalog, day_asked, has_bill_dates};
use crate::estimate::account_for;
use crate::fragment::{Fragment, is_answer};
use crate::library::{Library, Loaded};
use crate::site::Site;
use crate::tracking;

#[derive(Clone)]
pub struct State {
    pub typed: Shared<Typed>,
    pub site: Shared<Site>,
    pub catalog: Catalog,
    /// The page's language, with the number marks of the tariff's country.
    pub language: Shared<Language>,
    pub tariff: Loaded<Shared<Tariff>>,
    /// The second tariff of the open view, and its id.
    pub partner: Option<(String, Loaded<Shared<Tariff>>)>,
    /// The tariffs of the series that the page has a use for, newest first.
    pub series: Loaded<Vec<Shared<Tariff>>>,
    pub unfolded: Vec<Fold>,
    /// The id of the element to focus. Asking again for the same one gives another `Shared`.
    pub focus: Option<Shared<String>>,
    /// Whether the fragment has changed since it came from the address.
    pub edited: bool,
    /// How many changes there have been that Back should undo.
    pub steps: u32,
    pub library: Library,
    /// What `language` was made from.
    localised: Option<(Shared<Language>, Option<Shared<Tariff>>)>,
    wants_catalog: bool,
    pending: Option<Pending>,
}

/// What is still to be done to the answers once the tariff has loaded.
#[derive(Clone)]
enum Pending {
    /// The address that the person arrived at.
    Arrival(String),
    /// The tariff and the answers that the person moved from.
    Move(Shared<Tariff>, Shared<Typed>),
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        if action == Action::Settle && !self.typed.typing {
            return self;
        }
        let mut next = Rc::unwrap_or_clone(self);
        next.apply(action);
        next.resolve();
        next.into()
    }
}

impl State {
    pub fn new(site: Shared<Site>, library: Library, today: Option<Date>, address: String) -> Self {
        let catalog = Catalog {
            tariffs: Shared::new(site.tariffs.clone()),
            complete: !site.more_tariffs,
            default: site.default_tariff.clone(),
            today,
        };
        let mut state = Self {
            typed: Shared::default(),
            site,
            catalog,
            language: Shared::new(Language::english()),
            tariff: Loaded::Loading,
            partner: None,
            series: Loaded::Loading,
            unfolded: Vec::new(),
            focus: None,
            edited: false,
            steps: 0,
            library,
            localised: None,
            wants_catalog: false,
            pending: None,
        };
        state.apply(Action::Arrive(address));
        state.resolve();
        state
    }

    fn apply(&mut self, action: Action) {
        match action {
            Action::Settle => self.typed = Shared::new(self.typed.settled()),
            Action::Toggle(fold) if self.unfolded.contains(&fold) => {
                self.unfolded.retain(|open| *open != fold)
            }
            Action::Toggle(fold) => self.unfolded.push(fold),
            Action::Focus(id) => self.focus = Some(Shared::new(id)),
            Action::LoadCatalog => self.wants_catalog = true,
            Action::Refresh => {
                if let Some(site) = self.library.site().filter(|site| *site != *self.site) {
                    self.site = Shared::new(site);
                }
            }
            Action::Arrive(address) => {
                self.read_address(&address, |_| false);
                self.pending = Some(Pending::Arrival(address));
            }
            Action::NewDay(today) => {
                self.catalog.today = Some(today);
                self.note_move(self.typed.clone());
            }
            edit => self.edit(edit),
        }
    }

    fn read_address(&mut self, address: &str, is_input: impl Fn(&str) -> bool) {
        let untracked = tracking::strip(address, is_input);
        let fragment = Fragment::parse(&untracked);
        // A link that is passed on from here shouldn't carry the tracker, but a damaged one must stay damaged.
        self.edited = untracked != address && fragment.damage.is_none();
        if has_bill_dates(&fragment) && !self.unfolded.contains(&Fold::BillDates) {
            self.unfolded.push(Fold::BillDates);
        }
        self.typed = Shared::new(Typed::new(fragment));
    }

    fn edit(&mut self, action: Action) {
        let before = self.typed.clone();
        let mut typed = before.after(action, &self.language);
        let fragment = &mut typed.fragment;
        if ["tariff", "class", "view"].into_iter().any(|key| before.get(key) != fragment.get(key)) {
            self.steps += 1;
        }
        if *fragment != before.fragment {
            self.edited = true;
            if let Some(tariff) = self.tariff.ready() {
                self.name_in_link(tariff, fragment);
            }
        }
        self.typed = Shared::new(typed);
        self.note_move(before);
    }

    /// A link names its tariff and class, so that it means the same after the site's default changes.
    fn name_in_link(&self, tariff: &Tariff, fragment: &mut Fragment) {
        let day = day_asked(fragment);
        if day.is_some() && day != day_asked(&self.typed.fragment) {
            fragment.set("tariff", &tariff.series);
        }
        let name = match self.catalog.find(&tariff.id) {
            _ if day.is_some() => &tariff.series,
            Some(summary) if self.catalog.default == tariff.series => self.catalog.link_name(summary),
            _ => &tariff.id,
        };
        fragment.pin("class", &tariff.classes[0].id);
        fragment.pin("tariff", name);
    }

    fn note_move(&mut self, before: Shared<Typed>) {
        let Some(tariff) = self.tariff.ready() else { return };
        let [was, is] =
            [&before, &self.typed].map(|typed| typed.get("class").unwrap_or(&tariff.classes[0].id));
        if was != is || self.catalog.main_id(&self.typed.fragment) != tariff.id {
            self.pending = Some(Pending::Move(tariff.clone(), before));
        }
    }

    /// Loads whatever the answers now ask for.
    fn resolve(&mut self) {
        self.load_tariff();
        self.finish_pending();
        self.load_language();
        let (Some(tariff), view) = (self.tariff.ready(), self.typed.view()) else { return };
        let (catalog, fragment) = (&self.catalog, &self.typed.fragment);
        let Some(main) = catalog.find(&tariff.id) else { return };
        let partner = view
            .filter(|view| view.partner_key().is_some())
            .and_then(|view| catalog.partner(view, main, fragment));
        self.partner = partner.map(|id| (id.to_owned(), self.library.tariff(id)));
        self.series = self.library.tariffs(&match view {
            Some(View::Rates) => catalog.schedule(main, catalog.today.unwrap_or(self.site.published)),
            Some(View::Years) => catalog.series(&main.series),
            Some(View::Save) if catalog.year_day(main, fragment).is_some() => catalog.series(&main.series),
            _ if has_bill_dates(fragment) => catalog.series(&main.series),
            _ => Vec::new(),
        });
    }

    fn load_tariff(&mut self) {
        let catalog = &mut self.catalog;
        self.tariff = self.library.tariff(catalog.main_id(&self.typed.fragment));
        // A name that isn't a tariff's may be a series, which only the whole catalog can resolve.
        if !catalog.complete && (self.wants_catalog || self.tariff == Loaded::Failed) {
            match self.library.catalog() {
                Loaded::Ready(all) => {
                    (catalog.tariffs, catalog.complete) = (Shared::new(all), true);
                    self.tariff = self.library.tariff(catalog.main_id(&self.typed.fragment));
                }
                Loaded::Loading if self.tariff == Loaded::Failed => self.tariff = Loaded::Loading,
                _ => {}
            }
        }
        if let Some(unlisted) = self.tariff.ready().filter(|tariff| catalog.find(&tariff.id).is_none()) {
            catalog.tariffs = Shared::new([&catalog.tariffs[..], &[unlisted.summary()]].concat());
        }
    }

    fn load_language(&mut self) {
        let listed = |code: &&str| self.site.languages.iter().any(|language| language.code == *code);
        let code = self.typed.get("lang").filter(listed).unwrap_or(&self.site.language);
        let (known, was_for) = self.localised.clone().unzip();
        let Some(language) = self.library.language(code).or(known) else { return };
        let tariff = self.tariff.ready().cloned().or(was_for.flatten());
        let localised = Some((language.clone(), tariff.clone()));
        if localised != self.localised {
            self.language =
                tariff.map_or(language.clone(), |tariff| Shared::new(language.for_tariff(&tariff)));
            self.localised = localised;
        }
    }

    fn finish_pending(&mut self) {
        let Some(tariff) = self.tariff.ready().cloned() else { return };
        let Some(pending) = self.pending.take() else { return };
        let is_input = |key: &str| tariff.classes.iter().any(|class| class.input(key).is_some());
        let mut inputs = tariff.classes.iter().flat_map(|class| &class.inputs);
        if let Pending::Arrival(address) = &pending
            && inputs.any(|input| tracking::is_tracking(&input.name))
        {
            self.read_address(address, is_input);
        }
        let mut typed = Typed::clone(&self.typed);
        let fragment = &mut typed.fragment;
        match pending {
            Pending::Move(old, was) => carry::carry_over(fragment, account_for(&old, &was.fragment), &tariff),
            // A link that brings answers is taken as it is: what it lacks is asked for, not supposed.
            Pending::Arrival(_)
                if fragment.damage.is_some() || fragment.pairs().any(|(key, _)| is_answer(key)) =>
            {
                return;
            }
            Pending::Arrival(_) => {}
        }
        // A page that is being published can't know the month that it will be read in.
        if let Some(today) = self.catalog.today.filter(|_| self.library.host.is_some()) {
            carry::suggest_month(fragment, &tariff, today.month());
        }
        if typed != *self.typed {
            (self.typed, self.edited) = (Shared::new(typed), true);
        }
    }
}

#[cfg(test)]
mod tests;
