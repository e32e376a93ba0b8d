//! Content-Security-Policies.

use super::standalone::Standalone;
use crate::Engine;
use crate::digest::policy_hash;

const NOTHING_ELSE: &str = "base-uri 'none'; form-action 'none'";

/// For every file of the site. The hashes are of what index.html and offline.html have inline.
pub(super) fn for_host(engine: &Engine, standalone: &Standalone) -> String {
    let scripts =
        [standalone.script.as_str()].into_iter().chain(engine.head_script).chain(engine.form_script);
    let (script, style) =
        (Vec::from_iter(scripts.map(policy_hash)).join(" "), policy_hash(&standalone.style));
    format!(
        "default-src 'self'; script-src 'self' 'wasm-unsafe-eval' {script}; style-src 'self' {style}; \
         img-src 'self' data:; object-src 'none'; {NOTHING_ELSE}"
    )
}

/// Inside offline.html, which may request nothing at all.
pub(super) fn for_standalone(standalone: &Standalone) -> String {
    let (script, style) = (policy_hash(&standalone.script), policy_hash(&standalone.style));
    format!(
        "default-src 'none'; script-src 'wasm-unsafe-eval' {script}; style-src {style}; img-src data:; {NOTHING_ELSE}"
    )
}
