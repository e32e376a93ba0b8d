//! What the page on a rate change remembers while other pages are open. None of it is stored.

use std::rc::Rc;

use tapbill_impact::Options;
use tapbill_ui::Shared;
use web_sys::File;
use yew::prelude::*;

use crate::customers::{Order, Rated};
use crate::host;

#[derive(Clone, Default, PartialEq)]
pub struct Desk {
    /// The id of today's rates, and the value of the menu of new ones, where the person has picked them.
    pub now: Option<String>,
    pub proposed: Option<String>,
    /// Only a handle: the worker reads it.
    pub file: Option<File>,
    /// The last time that all its rows were rated, and what they were rated with.
    pub rated: Option<(Shared<Order>, Shared<Rated>)>,
    pub options: Options,
}

pub enum Change {
    Now(String),
    Proposed(String),
    Open(File),
    Close,
    Rated(Shared<Order>, Shared<Rated>),
    Options(Box<dyn FnOnce(&mut Options)>),
    Clear,
}

impl Reducible for Desk {
    type Action = Change;

    fn reduce(self: Rc<Self>, change: Change) -> Rc<Self> {
        let mut desk = Rc::unwrap_or_clone(self);
        match change {
            Change::Now(id) => (desk.now, desk.proposed) = (Some(id), None),
            Change::Proposed(value) => desk.proposed = Some(value),
            Change::Open(file) => (desk.file, desk.rated) = (Some(file), None),
            Change::Close => (desk.file, desk.rated) = (None, None),
            Change::Rated(order, rated) => desk.rated = Some((order, rated)),
            Change::Options(change) => change(&mut desk.options),
            Change::Clear => desk = Self::default(),
        }
        Rc::new(desk)
    }
}

/// It starts afresh with each piece of work.
#[hook]
pub fn use_desk(lineage: u32) -> UseReducerHandle<Desk> {
    let desk = use_reducer_eq(Desk::default);
    use_effect_with((lineage, desk.dispatcher()), |(_, desk)| desk.dispatch(Change::Clear));
    use_effect_with(desk.file.is_none(), |&is_closed| {
        if is_closed {
            host::stop_on_file();
        }
    });
    desk
}
