//! Keeps the open work in the browser as it changes, and warns before closing where that fails.

use std::collections::HashMap;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use tapbill_ui::Shared;
use yew::prelude::*;

use crate::drafts::{self, Kept, Unkept};
use crate::naming;
use crate::phrases::say;
use crate::project::Project;
use crate::state::Lineage;
use crate::work::Work;

/// How safe the open work is.
#[derive(Clone, PartialEq)]
pub struct Keeping {
    pub failure: Option<Unkept>,
    /// The key of its draft.
    pub key: Option<String>,
    /// Whether its site has been downloaded since it last changed.
    pub is_published: bool,
    /// Called with a project once its files have been downloaded.
    pub onsaved: Callback<Project>,
    /// The same, once its site has too.
    pub onpublished: Callback<Project>,
}

impl Keeping {
    pub fn warning(&self) -> Option<String> {
        self.failure.map(|failure| match failure {
            Unkept::NoStorage => say("draft.no_storage"),
            Unkept::Full => say("draft.full"),
        })
    }
}

#[hook]
pub fn use_keeping(work: &Shared<Work>, lineage: &Lineage) -> Keeping {
    let outcome = use_state_eq(|| if drafts::has_storage() { Ok(None) } else { Err(Unkept::NoStorage) });
    // For each piece of work that this tab has had open, its draft and what that holds.
    let kept = use_mut_ref(HashMap::<u32, (Kept, Project)>::new);
    use_effect_with((work.clone(), lineage.clone()), {
        let outcome = outcome.setter();
        move |(work, lineage)| {
            let (work, lineage) = (work.clone(), lineage.clone());
            let keep = move || outcome.set(keep(&work, &lineage, &mut kept.borrow_mut()));
            keep();
            // Another tab that took up the same draft has written over it, so this one's needs a key of its own.
            let listener = EventListener::new(&window(), "storage", move |_| keep());
            || drop(listener)
        }
    });

    let (saved, published) = (use_state(Project::default), use_state(Project::default));
    let is_at_risk = outcome.is_err() && !work.project.is_empty() && work.project != *saved;
    use_effect_with(is_at_risk, |&is_at_risk| {
        let options = EventListenerOptions::enable_prevent_default();
        let listener = is_at_risk.then(|| {
            EventListener::new_with_options(&window(), "beforeunload", options, Event::prevent_default)
        });
        || drop(listener)
    });
    Keeping {
        failure: outcome.as_ref().err().copied(),
        key: outcome.as_ref().ok().cloned().flatten(),
        is_published: work.project == *published,
        onsaved: use_callback(saved.setter(), |project, saved| saved.set(project)),
        onpublished: use_callback(
            (saved.setter(), published.setter()),
            |project: Project, (saved, published)| {
                saved.set(project.clone());
                published.set(project);
            },
        ),
    }
}

/// Returns the key of the work's draft.
fn keep(
    work: &Work,
    lineage: &Lineage,
    kept: &mut HashMap<u32, (Kept, Project)>,
) -> Result<Option<String>, Unkept> {
    if work.project.is_empty() {
        return if drafts::has_storage() { Ok(None) } else { Err(Unkept::NoStorage) };
    }
    let opened = || lineage.from.as_deref().and_then(|from| Some((from.clone(), from.read().ok()?.files)));
    let earlier = kept.get(&lineage.number).cloned().or_else(opened);
    let draft = match earlier {
        // Writing the same again would make two tabs take turns for ever.
        Some((draft, files)) if files == work.project && draft.is_stored() => draft,
        _ => drafts::keep(&work.project, naming::work(work), earlier.as_ref().map(|(draft, _)| draft))?,
    };
    let key = draft.key.clone();
    kept.insert(lineage.number, (draft, work.project.clone()));
    Ok(Some(key))
}
