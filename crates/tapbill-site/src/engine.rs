//! The compiled page.

/// The parts of a site that are the same for every utility, as `trunk build` leaves them in `web/engine/`.
#[derive(Clone, Copy, Debug)]
pub struct Engine<'a> {
    pub(crate) wasm: &'a [u8],
    pub(crate) script: &'a str,
    /// Goes inside index.html. A site works without it, but starts later and needs its final `/`.
    pub(crate) head_script: Option<&'a str>,
    /// Goes inside index.html too. Without it the form waits for the main script.
    pub(crate) form_script: Option<&'a str>,
    pub(crate) unpack_script: &'a str,
    pub(crate) style: &'a str,
    pub(crate) embed_script: &'a str,
    pub(crate) snippet_script: &'a str,
    pub(crate) snippet_style: &'a str,
    pub(crate) worker: &'a str,
}

impl<'a> Engine<'a> {
    /// The engine in these named files, or `None` if any is missing.
    pub fn from_files(files: &[(&str, &'a [u8])]) -> Option<Self> {
        let bytes = |name: &str| files.iter().find(|(known, _)| *known == name).map(|(_, bytes)| *bytes);
        let text = |name: &str| str::from_utf8(bytes(name)?).ok();
        Some(Self {
            wasm: bytes("app.wasm")?,
            script: text("app.js")?,
            head_script: text("head.js"),
            form_script: text("form.js"),
            unpack_script: text("unpack.js").unwrap_or_default(),
            style: text("app.css")?,
            embed_script: text("embed.js")?,
            snippet_script: text("snippet.js")?,
            snippet_style: text("snippet.css")?,
            worker: text("sw.js")?,
        })
    }
}
