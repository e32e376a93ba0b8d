//! The pages and panels around the forms.

mod bar;
mod bill_preview;
mod drafts;
mod examples;
mod file_picker;
mod keeping;
mod look;
mod opener;
mod owrs;
mod publish;
mod setting;
mod site_preview;
mod start;
mod task_list;
mod text_view;

pub use bar::Bar;
pub use bill_preview::BillPreview;
pub use examples::Examples;
pub use file_picker::FilePicker;
pub use keeping::{Keeping, use_keeping};
pub use look::Look;
pub use opener::{Opener, use_opener};
pub use owrs::Owrs;
pub use publish::Publish;
pub use site_preview::SitePreview;
pub use start::Start;
pub use task_list::TaskList;
pub use text_view::TextView;
