//! The keys that mail and social sites add to a link, which are no part of anyone's answers.

/// The starts of whole families of keys.
const FAMILIES: [&str; 16] = [
    "utm_",
    "mc_",
    "mtm_",
    "pk_",
    "piwik_",
    "matomo_",
    "hsa_",
    "_hs",
    "__hs",
    "vero_",
    "oly_",
    "ml_subscriber",
    "fb_",
    "gad_",
    "_branch_",
    "_bta_",
];

const KEYS: [&str; 30] = [
    "_ga",
    "_gl",
    "_ke",
    "_kx",
    "_openstat",
    "__s",
    "ck_subscriber_id",
    "cmpid",
    "elq",
    "elqtrack",
    "elqtrackid",
    "epik",
    "gbraid",
    "gclsrc",
    "hsctatracking",
    "igsh",
    "igshid",
    "li_fat_id",
    "mibextid",
    "mkt_tok",
    "msclkid",
    "ref_src",
    "ref_url",
    "s_cid",
    "s_kwcid",
    "sfnsn",
    "srsltid",
    "trk",
    "wbraid",
    "xtor",
];

/// What a site that doesn't expect a fragment puts between the link and its key, plain and escaped.
const GLUE: [&str; 8] = ["/?", "?", "#", ";", "%3f", "%23", "%26", "%3b"];

/// Whether `key` is a tracker's. Those of advertisers end in `clid`, for "click id".
pub fn is_tracking(key: &str) -> bool {
    let key = key.to_ascii_lowercase();
    FAMILIES.iter().any(|family| key.starts_with(family))
        || key.ends_with("clid")
        || KEYS.contains(&key.as_str())
}

/// `fragment` without its tracking keys. A key that `is_input` knows is an answer, whatever it looks like.
pub fn strip(fragment: &str, is_input: impl Fn(&str) -> bool) -> String {
    let starts_with_tracker = |text: &str| {
        let key = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next().unwrap_or_default();
        let after = &text[key.len()..];
        is_tracking(key)
            && !is_input(key)
            && (after.is_empty() || after.starts_with('=') || after.starts_with("%3d"))
    };
    let tracker_at = |piece: &str| {
        let lower = piece.to_ascii_lowercase();
        let is_glued = |&at: &usize| {
            GLUE.iter().filter_map(|glue| lower[at..].strip_prefix(glue)).any(starts_with_tracker)
        };
        if starts_with_tracker(lower.trim_start_matches("amp;")) {
            Some(0)
        } else {
            lower.char_indices().map(|(at, _)| at).find(is_glued)
        }
    };
    let mut kept: Vec<&str> = Vec::new();
    for piece in fragment.split('&') {
        match tracker_at(piece) {
            None => kept.push(piece),
            // In `usage=8?&utm_source=x` the glue is at the end of the piece before.
            Some(0) => {
                let last = kept.pop().map(|last| last.trim_end_matches('?'));
                kept.extend(last.filter(|last| !last.is_empty()));
            }
            Some(at) => kept.push(&piece[..at]),
        }
    }
    kept.join("&")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tracker_goes_however_it_is_glued_on() {
        for link in [
            "usage=8?utm_source=mail&utm_medium=a%ZZ&utm_source=again",
            "usage=8&fbclid=IwAR-x_y",
            "usage=8/?gclid=1&gad_source=1",
            "usage=8?&mc_cid=1&amp;mc_eid=2",
            "usage=8#xtor=RSS-1",
            "usage=8%3Futm_source%3Dx%26utm_term%3Dy",
            "usage=8;UTM_Campaign=é",
            "?utm_source=x&usage=8",
            "fbclid&usage=8&ttclid=",
        ] {
            assert_eq!(strip(link, |_| false), "usage=8", "{link}");
        }
    }

    #[test]
    fn anything_else_stays_to_be_judged() {
        for link in
            ["usage=8&metre=1", "usage=8?meter=1", "usage=8?", "zone=utm_north", "usage=8&&autumn_use=2"]
        {
            assert_eq!(strip(link, |_| false), link);
        }
        assert_eq!(strip("pk_demand=3&pk_campaign=x", |key| key == "pk_demand"), "pk_demand=3");
    }
}
