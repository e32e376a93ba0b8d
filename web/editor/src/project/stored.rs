//! A project as JSON, for a draft or a worker: each file's name, and its `text` or its `base64`.

use std::collections::BTreeMap;

use base64::prelude::{BASE64_STANDARD, Engine as _};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::Project;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Content {
    /// The file's bytes are this, in UTF-8.
    Text(String),
    Base64(String),
}

impl Serialize for Project {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let content = |bytes| match String::from_utf8(bytes) {
            Ok(text) => Content::Text(text),
            Err(other) => Content::Base64(BASE64_STANDARD.encode(other.as_bytes())),
        };
        serializer.collect_map(self.saved().map(|(name, bytes)| (name, content(bytes))))
    }
}

impl<'de> Deserialize<'de> for Project {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let file = |(name, content): (String, Content)| match content {
            Content::Text(text) => Ok((name, text.into_bytes())),
            Content::Base64(code) => {
                BASE64_STANDARD.decode(code).map(|bytes| (name, bytes)).map_err(de::Error::custom)
            }
        };
        BTreeMap::deserialize(deserializer)?.into_iter().map(file).collect()
    }
}
