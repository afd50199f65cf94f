//! The traits that follow from a type's `parse` and `Display`.

/// Implements `Debug`, `FromStr`, `Serialize` and `Deserialize` for a type, by calling its `parse`
/// and `Display`. A second argument names another function with which to deserialize.
macro_rules! text_traits {
    ($type:ident) => {
        text_traits!($type, parse);
    };
    ($type:ident, $parse_stored:ident) => {
        impl core::fmt::Debug for $type {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                let text = alloc::string::ToString::to_string(self);
                f.debug_tuple(stringify!($type)).field(&text).finish()
            }
        }

        impl core::str::FromStr for $type {
            type Err = $crate::error::Error;

            #[inline]
            fn from_str(text: &str) -> Result<Self, Self::Err> {
                Self::parse(text)
            }
        }

        impl serde_core::Serialize for $type {
            fn serialize<S: serde_core::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                to.collect_str(self)
            }
        }

        impl<'de> serde_core::Deserialize<'de> for $type {
            fn deserialize<D: serde_core::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                let text = alloc::string::String::deserialize(from)?;
                Self::$parse_stored(&text).map_err(serde_core::de::Error::custom)
            }
        }
    };
}
pub(crate) use text_traits;
