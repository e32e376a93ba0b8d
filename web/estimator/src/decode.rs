//! Parsed JSON into the core's types, by way of a small front for `serde-wasm-bindgen`.
//!
//! Serde derives two readers for a struct: one matches field names, the other takes fields in order and is
//! far smaller. This looks the names up once, for every type, so only the small readers reach the download.
//! The JSON must therefore hold every field: `skip_serializing_if` and `default` have no place in those types.

use js_sys::{Array, Object, Reflect};
use serde::de::value::UsizeDeserializer;
use serde::de::{DeserializeOwned, DeserializeSeed, EnumAccess, SeqAccess, VariantAccess, Visitor};
use serde::{Deserializer, forward_to_deserialize_any};
use wasm_bindgen::{JsCast, JsValue};

/// The value, unless the JSON has another shape.
pub fn decode<T: DeserializeOwned>(json: JsValue) -> Option<T> {
    T::deserialize(Json(json)).ok()
}

/// Nobody on the page could act on the details, so none are kept.
#[derive(Debug)]
struct Mismatch;

impl std::fmt::Display for Mismatch {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("unexpected JSON")
    }
}

impl std::error::Error for Mismatch {}

impl serde::de::Error for Mismatch {
    fn custom<T>(_: T) -> Self {
        Self
    }
}

type Names = &'static [&'static str];

struct Json(JsValue);

/// An array's items, or an object's fields in the order of their names.
struct Items(std::vec::IntoIter<JsValue>);

/// The position of an enum's variant, and what it holds.
struct Variant(usize, Json);

impl Json {
    #[inline(never)]
    fn leaf<T: DeserializeOwned>(self) -> Result<T, Mismatch> {
        serde_wasm_bindgen::from_value(self.0).or(Err(Mismatch))
    }

    fn field(&self, name: &JsValue) -> Result<JsValue, Mismatch> {
        Reflect::get(&self.0, name).or(Err(Mismatch))
    }

    #[inline(never)]
    fn items(self) -> Result<Items, Mismatch> {
        Ok(Items(self.0.dyn_into::<Array>().or(Err(Mismatch))?.to_vec().into_iter()))
    }

    #[inline(never)]
    fn fields(self, names: Names) -> Result<Items, Mismatch> {
        let mut values = Vec::new();
        for name in names {
            values.push(self.field(&JsValue::from_str(name))?);
        }
        Ok(Items(values.into_iter()))
    }

    /// A variant is its name, or an object with its name as the only key.
    #[inline(never)]
    fn variant(self, names: Names) -> Result<Variant, Mismatch> {
        let (name, content) = if self.0.is_object() {
            let name = Object::keys(self.0.unchecked_ref::<Object>()).get(0);
            (name.as_string(), self.field(&name)?)
        } else {
            (self.0.as_string(), JsValue::UNDEFINED)
        };
        Ok(Variant(
            names.iter().position(|known| Some(*known) == name.as_deref()).ok_or(Mismatch)?,
            Self(content),
        ))
    }
}

macro_rules! whole_numbers {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
            visitor.visit_u32(self.leaf()?)
        }
    )*};
}

impl<'de> Deserializer<'de> for Json {
    type Error = Mismatch;

    /// Whatever has no method below is text: the core's figures are strings, never JSON numbers.
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        visitor.visit_string(self.leaf()?)
    }

    forward_to_deserialize_any! {
        i8 i16 i32 i64 f32 f64 char str string bytes byte_buf unit unit_struct map identifier ignored_any
    }

    whole_numbers! { deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        visitor.visit_bool(self.leaf()?)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        if self.0.is_null_or_undefined() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value, Mismatch> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        visitor.visit_seq(self.items()?)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Mismatch> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: usize,
        visitor: V,
    ) -> Result<V::Value, Mismatch> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        names: Names,
        visitor: V,
    ) -> Result<V::Value, Mismatch> {
        visitor.visit_seq(self.fields(names)?)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        names: Names,
        visitor: V,
    ) -> Result<V::Value, Mismatch> {
        visitor.visit_enum(self.variant(names)?)
    }
}

impl<'de> SeqAccess<'de> for Items {
    type Error = Mismatch;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Mismatch> {
        self.0.next().map(|item| seed.deserialize(Json(item))).transpose()
    }
}

impl<'de> EnumAccess<'de> for Variant {
    type Error = Mismatch;
    type Variant = Json;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Json), Mismatch> {
        Ok((seed.deserialize(UsizeDeserializer::new(self.0))?, self.1))
    }
}

impl<'de> VariantAccess<'de> for Json {
    type Error = Mismatch;

    fn unit_variant(self) -> Result<(), Mismatch> {
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Mismatch> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Mismatch> {
        self.deserialize_seq(visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, names: Names, visitor: V) -> Result<V::Value, Mismatch> {
        self.deserialize_struct("", names, visitor)
    }
}
