//! The one component: it turns the browser's events into actions, and the state into a page.

use std::cell::Cell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::window;
use serde::Serialize;
use tapbill_core::{Date, Language, Tariff};
use wasm_bindgen::prelude::*;
use web_sys::Event;
use yew::{Component, Context, Html, Properties};

use crate::estimate::Estimate;
use crate::fragment::{Fragment, is_answer};
use crate::host::{Host, Site};
use crate::library::{Library, Loaded};
use crate::selection::Catalog;
use crate::state::{Action, State};
use crate::views::{self, Page};
use crate::{browser, carry, csv};

/// How long a pause in typing lasts before a half-typed number gets its message.
const PAUSE_MS: u32 = 2000;

/// How long a large site's catalog waits, so that the first bill doesn't share the connection with it.
const CATALOG_DELAY_MS: u32 = 1000;

#[derive(Properties)]
pub struct Props {
    pub host: Host,
    pub site: Site,
}

/// The root is never given other properties.
impl PartialEq for Props {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

pub enum Message {
    Event(Event),
    Act(Action),
    /// A load ended, or the fragment changed from outside.
    HostChanged,
    CatalogDue,
    /// The phrase that says how a button's work ended.
    Done(&'static str),
}

/// What is still to be done to the answers once the tariff has loaded.
enum Pending {
    FirstVisit,
    /// The tariff and the state that the person moved from.
    Move(Rc<Tariff>, Fragment),
}

pub struct App {
    site: Site,
    library: Library,
    state: State,
    /// The fragment as the host has it, to tell a change from outside from a finished load.
    address: String,
    language: Rc<Language>,
    tariff: Loaded,
    partner: Option<(&'static str, Loaded)>,
    pending: Option<Pending>,
    catalog_due: bool,
    today: Option<Date>,
    status: Option<&'static str>,
    /// The id of the element to focus after the next render.
    focus: Option<String>,
    /// Built with each update and handed over whole: Yew copies any node that something else still holds.
    page: Cell<Html>,
    pause: Option<Timeout>,
    _listeners: Vec<EventListener>,
}

impl Component for App {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let Props { host, site } = context.props();
        let link = context.link().clone();
        host.on_change(
            &Closure::<dyn FnMut()>::new(move || link.send_message(Message::HostChanged)).into_js_value(),
        );
        // Controls say what they do in their attributes, so one listener of each kind serves the whole page.
        let listen = |kind: &'static str| {
            let link = context.link().clone();
            EventListener::new(&window(), kind, move |event| link.send_message(Message::Event(event.clone())))
        };
        let mut app = Self {
            site: site.clone(),
            library: Library::default(),
            state: State::default(),
            address: String::new(),
            language: Rc::new(Language::english()),
            tariff: Loaded::Loading,
            partner: None,
            pending: Some(Pending::FirstVisit),
            catalog_due: false,
            today: browser::today(),
            status: None,
            focus: None,
            page: Cell::default(),
            pause: None,
            _listeners: ["input", "change", "click", "focusout"].map(listen).into(),
        };
        if site.more_tariffs {
            let link = context.link().clone();
            Timeout::new(CATALOG_DELAY_MS, move || link.send_message(Message::CatalogDue)).forget();
        }
        app.follow_host(host);
        app.refresh(host, None);
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let host = &context.props().host;
        let action = match message {
            Message::Event(event) => match self.interpret(context, &event) {
                Some(action) => Some(action),
                None => return false,
            },
            Message::Act(action) => Some(action),
            Message::HostChanged => {
                self.follow_host(host);
                None
            }
            Message::CatalogDue => {
                self.catalog_due = true;
                None
            }
            Message::Done(phrase) => {
                self.status = Some(phrase);
                None
            }
        };
        let edit = action.and_then(|action| self.act(context, action));
        self.refresh(host, edit);
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        self.page.take()
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if let Some(id) = self.focus.take() {
            browser::focus(&id);
        }
    }
}

impl App {
    fn catalog(&self) -> Catalog<'_> {
        Catalog { tariffs: &self.site.tariffs, default: &self.site.default_tariff }
    }

    fn follow_host(&mut self, host: &Host) {
        self.site.copy =
            js_sys::Reflect::get(&host.site(), &"copy".into()).ok().and_then(|copy| copy.as_string());
        let address = host.fragment();
        if address != self.address {
            self.state.apply(Action::Arrive(address.clone()), &self.language);
            (self.address, self.pending) = (address, Some(Pending::FirstVisit));
        }
    }

    fn interpret(&mut self, context: &Context<Self>, event: &Event) -> Option<Action> {
        let kind = event.type_();
        let target: web_sys::Element = event.target()?.dyn_into().ok()?;
        if kind != "click" {
            return browser::field_action(&kind, &target, &self.state);
        }
        let button = target.closest("button").ok()??;
        self.focus = button.get_attribute("data-focus");
        if let Some(command) = button.get_attribute("data-do") {
            self.run(context, &command);
        }
        browser::button_action(&button)
    }

    fn run(&self, context: &Context<Self>, command: &str) {
        let host = &context.props().host;
        let done = |success: &'static str, failure: &'static str| {
            let link = context.link().clone();
            Closure::once_into_js(move |ok: bool| {
                link.send_message(Message::Done(if ok { success } else { failure }))
            })
        };
        match (command, &self.tariff) {
            ("link", _) => host.copy(&host.link(), &done("share.copied", "share.not-copied")),
            ("save", _) => host.save_copy(&done("share.saved", "share.not-saved")),
            ("print", _) => _ = window().print(),
            ("csv", Loaded::Ready(tariff)) => {
                if let Some(bill) = Estimate::main(tariff, &self.state.fragment, &self.language).bill {
                    host.download(
                        &[&tariff.id, ".csv"].concat(),
                        "text/csv",
                        &csv::write(&bill, &self.language),
                    );
                }
            }
            _ => {}
        }
    }

    /// Applies an action. If it changed the fragment, says whether Back should undo it.
    fn act(&mut self, context: &Context<Self>, action: Action) -> Option<bool> {
        let link = context.link().clone();
        let typed = matches!(action, Action::Type { .. });
        self.pause =
            typed.then(|| Timeout::new(PAUSE_MS, move || link.send_message(Message::Act(Action::Settle))));
        self.status = None;
        let before = self.state.fragment.clone();
        let dated = matches!(&action, Action::Type { name, .. } if name == "on");
        let pushes = self.state.apply(action, &self.language);
        if self.state.fragment == before {
            return None;
        }
        if let Loaded::Ready(tariff) = &self.tariff {
            if dated {
                self.state.fragment.set("tariff", &tariff.series);
            }
            let moved = self.catalog().main_id(&self.state.fragment) != tariff.id
                || before.get("class") != self.state.fragment.get("class");
            // A link names its tariff and class, so that it means the same after the site's default changes.
            self.state.fragment.pin("class", &tariff.classes[0].id);
            self.state.fragment.pin("tariff", &tariff.id);
            if moved {
                self.pending = Some(Pending::Move(tariff.clone(), before));
            }
        }
        Some(pushes)
    }

    /// Loads what the state asks for, writes the address, and builds the page.
    fn refresh(&mut self, host: &Host, edit: Option<bool>) {
        let listed = |code: &&str| self.site.languages.iter().any(|language| language.code == *code);
        let code = self.state.fragment.get("lang").filter(listed).unwrap_or(&self.site.language);
        if let Some(language) = self.library.language(host, code) {
            self.language = language;
        }
        self.load_tariffs(host);
        let as_given = self.state.fragment.clone();
        self.finish_pending();
        if edit.is_some() || as_given != self.state.fragment {
            self.address = self.state.fragment.to_string();
            host.set_fragment(&self.address, edit == Some(true));
        }
        let page = Page {
            site: &self.site,
            catalog: self.catalog(),
            state: &self.state,
            language: &self.language,
            status: self.status,
            today: self.today,
        };
        browser::dress_document(&page);
        let (markup, bill) = views::page(&page, &self.tariff, self.partner.as_ref());
        // Only a frame has anyone to tell; otherwise the host just learns that there is a bill.
        let report = bill
            .as_ref()
            .filter(|_| self.site.framed)
            .map(|bill| bill.serialize(&serde_wasm_bindgen::Serializer::json_compatible()));
        host.report(&report.and_then(Result::ok).unwrap_or(if bill.is_some() {
            js_sys::Object::new().into()
        } else {
            JsValue::NULL
        }));
        self.page.set(markup.into());
    }

    fn load_tariffs(&mut self, host: &Host) {
        let unlisted = self.catalog().find(self.catalog().main_id(&self.state.fragment)).is_none();
        // A name that isn't a tariff's may be a series, which only the catalog can resolve.
        if self.site.more_tariffs
            && (self.catalog_due || matches!(self.tariff, Loaded::Failed))
            && let Some(all) = Library::catalog(host)
        {
            (self.site.tariffs, self.site.more_tariffs) = (all, false);
        }
        let catalog = Catalog { tariffs: &self.site.tariffs, default: &self.site.default_tariff };
        self.tariff = self.library.tariff(host, catalog.main_id(&self.state.fragment));
        self.partner = match &self.tariff {
            Loaded::Ready(tariff) => catalog
                .partner(&self.state.fragment, &tariff.summary())
                .map(|(key, id)| (key, self.library.tariff(host, id))),
            _ => None,
        };
        if let (true, true, Loaded::Ready(tariff)) = (unlisted, self.site.more_tariffs, &self.tariff) {
            self.site.tariffs.push(tariff.summary());
        }
    }

    fn finish_pending(&mut self) {
        let (Loaded::Ready(tariff), fragment) = (&self.tariff, &mut self.state.fragment) else { return };
        match self.pending.take() {
            Some(Pending::Move(old, was)) => carry::carry_over(
                fragment,
                Estimate::main(&old, &was, &self.language).account,
                tariff,
                &self.language,
            ),
            // A link that brings answers is taken as it is: what it lacks is asked for, not supposed.
            Some(Pending::FirstVisit)
                if fragment.damage.is_none() && !fragment.pairs().any(|(key, _)| is_answer(key)) => {}
            _ => return,
        }
        if let Some(today) = self.today {
            carry::suggest_month(fragment, tariff, &self.language, today.month());
        }
    }
}
