//! A first pass over a certificate's JSON, which stores nothing: it refuses what is too large to read, and what two
//! readers could take in two ways.

use pepcert_method::printable;
use serde::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use std::cell::Cell;
use std::collections::HashSet;

pub const MAX_FILE_BYTES: usize = 256 << 20;
const MAX_VALUES: usize = 4_000_000;
const MAX_KEY_BYTES: usize = 4_096;

#[derive(Clone, Copy)]
struct SizeCount<'a> {
    values: &'a Cell<usize>,
    /// Only the texts of methods have lines and comments.
    in_sources: bool,
}

pub fn survey(text: &str) -> serde_json::Result<()> {
    if text.len() > MAX_FILE_BYTES {
        return Err(Error::custom("past the limit on file size, 256 MiB"));
    }
    SizeCount { values: &Cell::new(0), in_sources: false }.deserialize(&mut serde_json::Deserializer::from_str(text))
}

impl<'de> DeserializeSeed<'de> for SizeCount<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, reader: D) -> Result<(), D::Error> {
        if self.values.replace(self.values.get() + 1) == MAX_VALUES {
            return Err(Error::custom(format!("past the limit of {MAX_VALUES} JSON values")));
        }
        reader.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for SizeCount<'_> {
    type Value = ();

    fn expecting(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("a string, an integer, a list or an object")
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_bool<E>(self, _: bool) -> Result<(), E> {
        Ok(())
    }

    fn visit_i64<E>(self, _: i64) -> Result<(), E> {
        Ok(())
    }

    fn visit_u64<E>(self, _: u64) -> Result<(), E> {
        Ok(())
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<(), E> {
        if !self.in_sources && (text.contains('\n') || printable(text) != text) {
            return Err(E::custom("a line break or an invisible character stands outside the method's text"));
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        while list.next_element_seed(self)?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        let (is_root, mut keys) = (self.values.get() == 1, HashSet::new());
        while let Some(key) = object.next_key::<String>()? {
            self.visit_str(&key)?;
            if key.len() > MAX_KEY_BYTES {
                return Err(Error::custom(format!("past the limit on the length of a key, {MAX_KEY_BYTES} bytes")));
            } else if keys.contains(&key) {
                return Err(Error::custom(format!("the key {key:?} occurs twice")));
            }
            object
                .next_value_seed(SizeCount { in_sources: self.in_sources || (is_root && key == "sources"), ..self })?;
            keys.insert(key);
        }
        Ok(())
    }
}
