//! What every task is given, and how it reports its progress.

use tapbill_ui::Shared;
use yew::prelude::*;

use crate::edit::Edit;
use crate::work::Work;

/// Properties of a task's component.
#[derive(Clone, PartialEq, Properties)]
pub struct TaskProps {
    /// The files, and what checking them found.
    pub work: Shared<Work>,
    /// Called with each change to them.
    pub onedit: Callback<Edit>,
}

/// How far a task has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Nothing has been entered.
    NotStarted,
    /// Something is still to be entered.
    Started,
    /// Something that was entered is wrong.
    Problem,
    /// Nothing more is needed.
    Done,
}
