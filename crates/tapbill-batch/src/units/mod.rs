//! What a header, a title or a cell says that figures are measured in.

mod figure;
mod measure;
mod size;
mod terms;
mod volume;

pub use figure::{scale_of_figure, stray_unit};
pub use measure::Measure;
pub use size::{SizeSaid, size_in_header, size_in_title};
pub use volume::{Said, volume_alone, volume_in_header, volume_in_title};
