//! Addresses that end up in links, and so must never be able to run script.

use url::Url;

fn parse(text: &str) -> Result<Url, String> {
    Url::parse(text)
        .ok()
        .filter(|url| matches!(url.scheme(), "http" | "https"))
        .filter(|url| url.username().is_empty() && url.password().is_none())
        .ok_or_else(|| "must be a web address that starts with https:// or http://".to_owned())
}

pub(super) fn web_url(text: &str) -> Result<String, String> {
    parse(text).map(String::from)
}

/// The address of the site's folder, ending in a slash so that its files resolve against it.
pub(super) fn site_url(text: &str) -> Result<String, String> {
    let url = parse(text)?;
    if url.query().is_some() || url.fragment().is_some() {
        return Err("must be the address of the site's folder, without ? or #".to_owned());
    }
    let folder = url.as_str().trim_end_matches("/index.html").trim_end_matches('/');
    Ok(format!("{folder}/"))
}

/// An origin, spelt as browsers spell it: they compare these as text.
pub(super) fn origin(text: &str) -> Result<String, String> {
    if text.contains('*') {
        return Err("must name each website in full; `*` is not allowed".to_owned());
    }
    let url = parse(text)?;
    let origin = url.origin().ascii_serialization();
    if url.as_str().trim_end_matches('/') != origin {
        return Err(format!("takes whole websites, not pages; write \"{origin}\""));
    }
    Ok(origin)
}

pub(super) fn email(text: &str) -> Result<String, String> {
    let plain =
        |part: &str| !part.is_empty() && part.chars().all(|c| c.is_alphanumeric() || ".-_+'".contains(c));
    match text.split_once('@') {
        Some((name, domain)) if plain(name) && plain(domain) => Ok(text.to_owned()),
        _ => Err("must be an address such as billing@example.gov".to_owned()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_web_addresses_are_links() {
        for bad in
            ["javascript:alert(1)", " JavaScript:alert(1)", "data:text/html,x", "example.gov", "https://"]
        {
            assert!(web_url(bad).is_err(), "{bad}");
        }
        assert_eq!(web_url("https://example.gov/a b").unwrap(), "https://example.gov/a%20b");
    }

    #[test]
    fn a_site_is_a_folder() {
        for given in
            ["https://example.gov/bill", "https://example.gov/bill/", "https://example.gov/bill/index.html"]
        {
            assert_eq!(site_url(given).unwrap(), "https://example.gov/bill/");
        }
        assert!(site_url("https://example.gov/#usage=8").is_err());
    }

    #[test]
    fn an_origin_is_spelt_as_a_browser_spells_it() {
        assert_eq!(origin("HTTPS://WWW.Example.gov:443/").unwrap(), "https://www.example.gov");
        assert_eq!(origin("http://127.0.0.1:8080").unwrap(), "http://127.0.0.1:8080");
        assert!(origin("https://example.gov/water").unwrap_err().contains("\"https://example.gov\""));
        assert!(origin("https://*.example.gov").is_err());
    }

    #[test]
    fn an_email_address_carries_nothing_else() {
        assert!(email("billing@example.gov").is_ok());
        assert!(email("billing@example.gov?bcc=x@y").is_err());
        assert!(email("billing").is_err());
    }
}
