//! The engine and pictures, named by their content so that they can be cached for ever.

use base64::prelude::{BASE64_STANDARD, Engine as _};

use super::file::{File, media_type};
use crate::compression::xz_of_engine;
use crate::digest::short_hash;
use crate::settings::Colour;
use crate::{Engine, Settings};

pub(crate) const FOLDER: &str = "assets/";

const ICON: &str = include_str!("../../../../web/icons/icon.svg");
const SMALL_ICON: &[u8] = include_bytes!("../../../../web/icons/icon-192.png");
const LARGE_ICON: &[u8] = include_bytes!("../../../../web/icons/icon-512.png");

pub(super) struct Assets {
    pub wasm: File,
    /// For hosts that won't serve the wasm, or won't compress it. IIS serves `.bin`, and not `.xz`.
    pub packed_wasm: File,
    pub unpack_script: File,
    pub script: File,
    pub style: File,
    pub icon: File,
    pub logo: Option<File>,
    pub small_icon: File,
    pub large_icon: File,
    pub snippet_script: File,
    pub snippet_style: File,
}

impl Assets {
    pub fn new(engine: &Engine, settings: &Settings) -> Self {
        let (light, dark) = (settings.accent.on_light(), settings.accent.on_dark());
        let style = format!("{}:root{{--accent:{light};--accent-dark:{dark}}}", engine.style);
        let wasm = asset("app", "wasm", engine.wasm);
        Self {
            packed_wasm: File::new(format!("{}.bin", wasm.path), xz_of_engine(engine.wasm)),
            wasm,
            unpack_script: asset("unpack", "js", engine.unpack_script),
            script: asset("app", "js", engine.script),
            style: asset("app", "css", style),
            icon: asset("icon", "svg", ICON.replace(&Colour::DEFAULT.to_string(), &light.to_string())),
            logo: settings.logo.as_ref().map(|logo| asset("logo", logo.extension, logo.bytes.as_slice())),
            small_icon: asset("icon-192", "png", SMALL_ICON),
            large_icon: asset("icon-512", "png", LARGE_ICON),
            snippet_script: asset("snippet", "js", engine.snippet_script),
            snippet_style: asset("snippet", "css", engine.snippet_style),
        }
    }

    pub fn icons(&self) -> [&File; 3] {
        [&self.icon, &self.small_icon, &self.large_icon]
    }

    pub fn files(&self) -> impl Iterator<Item = &File> {
        [
            &self.wasm,
            &self.packed_wasm,
            &self.unpack_script,
            &self.script,
            &self.style,
            &self.snippet_script,
            &self.snippet_style,
        ]
        .into_iter()
        .chain(self.icons())
        .chain(&self.logo)
    }
}

fn asset(name: &str, extension: &str, bytes: impl Into<Vec<u8>>) -> File {
    let bytes = bytes.into();
    File::new(format!("{FOLDER}{name}-{}.{extension}", short_hash([bytes.as_slice()])), bytes)
}

/// A picture as an address that needs no request. `name` gives its type.
pub(super) fn data_url(name: &str, bytes: &[u8]) -> String {
    format!("data:{};base64,{}", media_type(name), BASE64_STANDARD.encode(bytes))
}
