//! Which field a name means. `tier_prices_drought` is the `tier_prices` of the drought surcharge.

use std::collections::HashMap;

use crate::diagnostic::Span;
use crate::owrs::fault::{Fault, Outcome, agreed, grouped, problem, within};
use crate::owrs::vocabulary;
use crate::tree::{Entry, Node};

const TIER_LISTS: [&str; 2] = ["tier_starts", "tier_prices"];
/// The names that each charge can have its own of.
const ROLES: [&str; 7] =
    ["tier_starts", "tier_prices", "budget", "indoor", "outdoor", "gpcd", "landscape_factor"];
const MAIN_OWNER: &str = "commodity";

/// Where a name is written.
#[derive(Clone, Copy, Default)]
pub(super) struct Scope<'a> {
    pub field: &'a str,
    /// The word for the charge that the field is or belongs to.
    pub owner: Option<&'a str>,
    /// Which of the names that a charge can own the field is.
    pub role: Option<&'static str>,
}

impl Scope<'_> {
    pub fn is_budget_part(self) -> bool {
        matches!(self.role, Some("budget" | "indoor" | "outdoor"))
    }
}

pub(super) struct Names<'a> {
    class: &'a Node,
    fields: HashMap<&'a str, Outcome<&'a Entry>>,
    owners: Vec<&'a str>,
}

/// The rest of `name`, where it is `role` with a word after or before it.
fn beside<'n>(name: &'n str, role: &str) -> Option<&'n str> {
    let after = name.strip_prefix(role).and_then(|rest| rest.strip_prefix('_'));
    after.or_else(|| name.strip_suffix(role)?.strip_suffix('_'))
}

impl<'a> Names<'a> {
    pub fn of(class: &'a Node) -> Outcome<Self> {
        let groups = grouped(class.entries().iter().map(|entry| (entry.key.as_str(), entry)));
        let with_lists =
            groups.iter().filter_map(|(name, _)| TIER_LISTS.iter().find_map(|list| beside(name, list)));
        let mut owners: Vec<&str> = with_lists.chain([MAIN_OWNER, "drought"]).collect();
        // The longest word that fits a charge's name is the most particular.
        owners.sort_by_key(|owner| (std::cmp::Reverse(owner.len()), *owner));
        owners.dedup();
        within(owners.len(), tapbill_core::MAX_CHARGES, "charges in tiers", class.span)?;
        let fields = groups.into_iter().map(|(name, entries)| (name, agreed(entries[0], &entries[1..])));
        Ok(Self { class, fields: fields.collect(), owners })
    }

    /// The scope inside the field `name`, which is used from `outer`.
    pub fn scope_of(&self, name: &'a str, outer: Scope<'a>) -> Scope<'a> {
        if let Some(role) = ROLES.into_iter().find(|role| *role == name) {
            return Scope { field: name, owner: outer.owner, role: Some(role) };
        }
        let owned = ROLES.into_iter().find_map(|role| {
            beside(name, role).filter(|word| self.owners.contains(word)).map(|owner| (role, owner))
        });
        let words = format!("_{}_", name.to_ascii_lowercase());
        let in_name = |owner: &&str| {
            owner.len() <= name.len() && words.contains(&format!("_{}_", owner.to_ascii_lowercase()))
        };
        let owner = owned.map(|(_, owner)| owner).or_else(|| self.owners.iter().copied().find(in_name));
        Scope { field: name, owner, role: owned.map(|(role, _)| role) }
    }

    pub fn find(&self, name: &str, scope: Scope) -> Option<Outcome<&'a Entry>> {
        if !ROLES.contains(&name) {
            return self.fields.get(name).cloned();
        }
        let own =
            scope.owner.into_iter().flat_map(|owner| [format!("{name}_{owner}"), format!("{owner}_{name}")]);
        // A charge may draw on the household's one budget, but never on another charge's prices.
        let lends = !TIER_LISTS.contains(&name);
        let others = [name.to_owned()].into_iter().chain(lends.then(|| format!("{name}_{MAIN_OWNER}")));
        let mut candidates = own.filter(|own| own != scope.field).chain(others);
        candidates.find_map(|candidate| self.fields.get(candidate.as_str())).cloned()
    }

    pub fn count(&self) -> usize {
        self.class.entries().len()
    }

    /// The fault, if the field `name` is given two different values.
    pub fn repeated(&self, name: &str) -> Option<Fault> {
        self.fields.get(name)?.as_ref().err().cloned()
    }

    /// No customer can be asked for a price, so a name like one is a slip rather than an input.
    pub fn refuse_undefined_rate(&self, name: &str, at: Span) -> Outcome<()> {
        let fields = || self.class.entries().iter().map(|entry| entry.key.as_str());
        let in_other_letters = fields().find(|field| field.eq_ignore_ascii_case(name));
        if in_other_letters.is_none() && !vocabulary::names_a_rate(name) {
            return Ok(());
        }
        let hyphenated = |field: &&str| field.rsplit_once('-').is_some_and(|(_, end)| end == name);
        let hint = match (fields().find(hyphenated), tapbill_core::nearest(name, fields())) {
            (Some(field), _) => format!("the hyphen in `{field}` reads as a minus; use `_` in names"),
            (_, Some(near)) => format!("did you mean `{near}`?"),
            _ => format!("add a line like `{name}: 3.25` to the class"),
        };
        Err(problem(at, format!("`{name}` is used, but this class never defines it"), hint))
    }
}
