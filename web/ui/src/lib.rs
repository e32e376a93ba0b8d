//! The Yew components that tapbill's pages share.
//!
//! Each shows its properties and reports what the person did through a callback. None stores an answer or knows
//! where answers are kept. Their styles are in `web/styles`.
//!
//! ```
//! use tapbill_ui::{Entry, Field, Prompt, TextInput};
//! use yew::prelude::*;
//!
//! #[component]
//! fn Price() -> Html {
//!     let price = use_state(String::new);
//!     let oninput = use_callback(price.setter(), |entry: Entry, price| price.set(entry.value));
//!     let prompt = Prompt::new("price", "Price per ccf");
//!     html! {
//!         <Field prompt={prompt.clone()}>
//!             <TextInput {prompt} value={(*price).clone()} {oninput} />
//!         </Field>
//!     }
//! }
//! ```
//!
//! Put all words on a page through [`text`], so that they stay current under a browser's translator.

#![deny(missing_docs)]

mod bill;
mod chart;
mod choice;
mod field;
mod notice;
mod shared;
mod table;
mod text;

pub use bill::{BillTable, BillTableProps};
pub use chart::{
    Bar, BarProps, Column, ColumnChart, ColumnChartProps, Curve, FULL, LineChart, LineChartProps, Mark,
};
pub use choice::{Choice, Radios, RadiosProps, Select, SelectProps, Tick, TickProps, choices_of};
pub use field::{Entry, Field, FieldProps, InputKind, Prompt, TextInput, TextInputProps, field_id};
pub use notice::{Notice, NoticeProps, Tone};
pub use shared::Shared;
pub use table::{Table, TableProps, cells, section_heading};
pub use text::{Bullets, BulletsProps, text};
