//! Enumerations whose values have fixed names in JSON and on the command line.

/// A name that is not one of those allowed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{name}` is not one of {}", known.join(", "))]
pub struct UnknownName {
    pub(super) name: String,
    pub(super) known: Vec<&'static str>,
}

/// Declares the enumeration, with `ALL`, `name`, `Display`, `FromStr` and serde's traits.
macro_rules! named_enum {
    ($(#[$doc:meta])* $type:ident { $($(#[$item_doc:meta])* $item:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$item_doc])* #[serde(rename = $name)] $item,)*
        }

        impl $type {
            /// Every value, in order.
            pub const ALL: &[Self] = &[$(Self::$item),*];

            /// The name in JSON and on the command line.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$item => $name,)*
                }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::floatcheck::UnknownName;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                let values = || Self::ALL.iter().copied();
                values().find(|value| value.name() == name).ok_or_else(|| Self::Err {
                    name: name.to_owned(),
                    known: values().map(Self::name).collect(),
                })
            }
        }
    };
}
