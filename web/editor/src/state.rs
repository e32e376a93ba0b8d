//! The editor's state, and the one reducer that changes it.

use std::collections::VecDeque;
use std::rc::Rc;

use tapbill_ui::Shared;
use yew::Reducible;

use crate::drafts::Kept;
use crate::edit::Edit;
use crate::page::Page;
use crate::project::Project;
use crate::proof::Proof;
use crate::work::Work;

/// Each step holds a whole text, so this bounds the memory.
const MOST_STEPS: usize = 500;

#[derive(Clone, Default)]
pub struct State {
    pub work: Shared<Work>,
    pub draft: Lineage,
    page: Page,
    past: VecDeque<Step>,
    future: Vec<Step>,
    /// The field that the last edit was typed in.
    typing: Option<String>,
    lineages: u32,
}

/// Tells one piece of work from another that has been open in this tab.
#[derive(Clone, Default, PartialEq)]
pub struct Lineage {
    pub number: u32,
    /// The draft that it was opened from.
    pub from: Option<Shared<Kept>>,
}

#[derive(Clone)]
struct Step {
    project: Project,
    current: Option<String>,
    draft: Lineage,
    page: Page,
}

pub enum Action {
    Edit(Edit),
    /// Puts the open work aside for another, which may come from a draft.
    Replace(Project, Option<Kept>),
    Undo,
    Redo,
    Show(Page),
    Choose(String),
    /// A customer file has been checked against the rates.
    Prove(Shared<Proof>),
}

impl State {
    /// The page to show, which is the start while there are no rates.
    pub fn page(&self) -> Page {
        if self.page.begins_work() || !self.work.project.is_empty() { self.page } else { Page::Start }
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    fn step(&self) -> Step {
        let current = self.work.current().map(str::to_owned);
        Step { project: self.work.project.clone(), current, draft: self.draft.clone(), page: self.page() }
    }

    fn remember(&mut self) {
        if self.past.len() == MOST_STEPS {
            self.past.pop_front();
        }
        self.past.push_back(self.step());
        self.future.clear();
    }

    fn edit(&mut self, edit: &Edit) {
        let mut project = self.work.project.clone();
        let wanted = edit.apply(&mut project).or(self.work.current()).map(str::to_owned);
        if project != self.work.project {
            if self.work.project.is_empty() {
                // These are new rates, which must not take the place of the draft of any that were removed.
                self.lineages += 1;
                self.draft = Lineage { number: self.lineages, from: None };
            }
            if edit.field.is_none() || edit.field != self.typing {
                self.remember();
            }
            self.typing.clone_from(&edit.field);
        }
        self.page = edit.page.unwrap_or(self.page());
        let mut work = self.work.with(project, wanted.as_deref());
        work.restored += u32::from(edit.adds_file());
        self.work = Shared::new(work);
    }

    fn restore(&mut self, step: Step) {
        // Another project's bills must not stand in for this one's.
        let blank = Work::default();
        let before = if step.draft == self.draft { &self.work } else { &blank };
        let mut work = before.with(step.project, step.current.as_deref());
        work.restored = self.work.restored + 1;
        (self.work, self.draft, self.page) = (Shared::new(work), step.draft, step.page);
    }

    fn apply(&mut self, action: Action) {
        if !matches!(action, Action::Edit(_)) {
            self.typing = None;
        }
        match action {
            Action::Edit(edit) => self.edit(&edit),
            Action::Replace(project, from) => {
                if !self.work.project.is_empty() {
                    self.remember();
                }
                self.future.clear();
                self.lineages += 1;
                let draft = Lineage { number: self.lineages, from: from.map(Shared::new) };
                self.restore(Step { project, current: None, draft, page: Page::Rates });
            }
            Action::Undo => {
                if let Some(step) = self.past.pop_back() {
                    self.future.push(self.step());
                    self.restore(step);
                }
            }
            Action::Redo => {
                if let Some(step) = self.future.pop() {
                    self.past.push_back(self.step());
                    self.restore(step);
                }
            }
            Action::Show(page) => self.page = page,
            Action::Prove(proof) => {
                let mut work = Work::clone(&self.work);
                work.proof = Some(proof);
                self.work = Shared::new(work);
            }
            Action::Choose(name) => {
                self.work = Shared::new(self.work.with(self.work.project.clone(), Some(&name)));
            }
        }
    }
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        if matches!(action, Action::Show(page) if page == self.page) {
            return self;
        }
        let mut state = Rc::unwrap_or_clone(self);
        state.apply(action);
        Rc::new(state)
    }
}
