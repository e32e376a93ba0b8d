//! The core's errors about a row, in the batch's words.

use tapbill_core::{Account, Code, Error, Language, Wording};

use crate::layout::{Layout, Plan, Side};
use crate::refusal::{Cause, Refusable, Refusal};
use crate::text::excerpt;
use crate::voice::Voice;

/// Every reason that `account` has no total, if it has any.
#[cold]
pub fn of_account(layout: &Layout, plan: &Plan, account: &mut Account) -> Refusable<()> {
    let (english, class) = (Language::english(), account.class);
    let wording = Wording::new(account.tariff, &english);
    let reason = |error: &Error| {
        let absent = plan.absent.iter().find(|(input, _)| class.inputs[*input].name == error.field);
        let advice = match absent.filter(|_| error.code == Code::Missing) {
            Some((_, Some(meant))) => {
                format!(" The file has no such column. Is it {}?", layout.columns.quoted(*meant))
            }
            Some((_, None)) => " The file has no such column.".to_owned(),
            None => String::new(),
        };
        let said = match (layout.voice, error.label) {
            (Voice::Menus, Some(label)) => format!("{}: {}", wording.text(label), wording.problem(error)),
            _ => wording.error(error),
        };
        said + &advice
    };
    let errors = account.errors();
    let Some(first) = errors.first() else { return Ok(()) };
    Err(Cause::of(first, wording).because(errors.iter().map(reason).collect::<Vec<_>>().join(" ")))
}

#[cold]
pub fn unknown_class(side: &Side, name: &str, voice: Voice) -> Box<Refusal> {
    let english = Language::english();
    let wording = Wording::new(side.tariff, &english);
    Cause::Class.because(match (side.tariff.class(name).err().filter(|_| !name.is_empty()), voice) {
        (Some(error), Voice::Command) => wording.error(&error),
        (Some(error), Voice::Menus) if error.code == Code::Refused => wording.problem(&error),
        (Some(_), Voice::Menus) => format!("“{}” is not a kind of account in these rates.", excerpt(name)),
        (None, Voice::Command) => {
            "class: This is needed for the bill. For rows that name none, add --class.".to_owned()
        }
        (None, Voice::Menus) => "The kind of account is blank.".to_owned(),
    })
}
