//! [`Rational`] in serde's formats.

use std::fmt;

use num_bigint::BigInt;
use serde::de::{self, Deserialize, Deserializer, Visitor};
use serde::{Serialize, Serializer};

use super::Rational;

/// Writes the text `"-3/4"`, since few formats have integers of any size.
impl Serialize for Rational {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.collect_str(self)
    }
}

/// Reads an integer, or a text such as `"-3/4"` or `"0.1"`. A float is refused, since the format's
/// reader has already rounded it.
impl<'de> Deserialize<'de> for Rational {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Rational::deserialize_with(deserializer, |text| {
            text.parse::<Rational>().map_err(|error| error.to_string())
        })
    }
}

impl Rational {
    /// Deserialises a number of any type that holds the rationals; `read` takes its text.
    pub(crate) fn deserialize_with<'de, D: Deserializer<'de>, T: From<Rational>>(
        deserializer: D,
        read: fn(&str) -> Result<T, String>,
    ) -> Result<T, D::Error> {
        // A binary format may not record the type of a value, so it is asked for what we write.
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(NumberVisitor(read))
        } else {
            deserializer.deserialize_str(NumberVisitor(read))
        }
    }
}

struct NumberVisitor<T>(fn(&str) -> Result<T, String>);

impl<T: From<Rational>> Visitor<'_> for NumberVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an integer, or an exact number in quotes such as \"-1/2\" or \"0.25\"")
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<T, E> {
        self.visit_i128(value.into())
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<T, E> {
        self.visit_i128(value.into())
    }

    fn visit_i128<E: de::Error>(self, value: i128) -> Result<T, E> {
        Ok(Rational::from(BigInt::from(value)).into())
    }

    fn visit_u128<E: de::Error>(self, value: u128) -> Result<T, E> {
        Ok(Rational::from(BigInt::from(value)).into())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        self.0(text).map_err(|cause| E::custom(format_args!("cannot read `{text:.60}`: {cause}")))
    }
}
