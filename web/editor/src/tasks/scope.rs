//! What every field and button of a form shares.

use std::cell::RefCell;
use std::rc::Rc;

use tapbill_edit::{Change, Part, Rates, Refusal};
use tapbill_ui::Shared;
use yew::prelude::*;

use crate::edit::Edit;
use crate::page::Page;
use crate::task::TaskProps;

/// The rates that a form was made from, and the way to change them.
#[derive(Clone, PartialEq)]
pub struct Scope {
    pub task: TaskProps,
    pub rates: Shared<Rates>,
    pub part: Part,
    /// The id of the button whose change is still to be drawn.
    pub pressed: Rc<RefCell<Option<String>>>,
}

impl Scope {
    /// Makes a change that is one step to undo.
    pub fn change(&self, change: &Change, answers: &[&str]) -> Result<(), Refusal> {
        let changed = change.apply(&self.rates, answers)?;
        let edit = Edit::write(changed.name(), changed.text());
        if changed.text() != self.rates.text() {
            self.task.onedit.emit(if self.part == Part::First { edit.then(Page::Rates) } else { edit });
        }
        Ok(())
    }

    /// The same, for the button `id`, after which the focus may have to move.
    pub fn press(&self, id: &str, change: &Change, answers: &[&str]) -> Result<(), Refusal> {
        self.pressed.replace(Some(id.to_owned()));
        self.change(change, answers).inspect_err(|_| _ = self.pressed.take())
    }

    /// Takes `rates` as what typing in the field `id` has led to.
    pub fn typed(&self, id: &str, rates: &Rates) {
        if rates.text() != self.rates.text() {
            self.task
                .onedit
                .emit(Edit::write(rates.name(), rates.text()).typing(format!("{:?} {id}", self.part)));
        }
    }
}

/// Properties of a component that draws one item.
#[derive(PartialEq, Properties)]
pub struct ItemProps {
    pub item: tapbill_edit::Item,
    pub scope: Scope,
    /// Whether it is in a table, whose headings stand for its label.
    #[prop_or_default]
    pub in_cell: bool,
}
