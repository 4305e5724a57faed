//! What a snapshot stores of each part, declared apart from the part's own fields.

/// Declares the type that is stored for a struct, and makes the struct serde through it.
///
/// Each line has the name in a snapshot, the field that it fills, and the stored type. The name,
/// the type and the order of the lines are the format, and must not change. A field may be renamed
/// freely, and one that is added or retyped does not compile until its stored form is settled.
macro_rules! stored {
    ($live:ident as $visibility:vis $stored:ident {
        $($name:literal => $field:ident: $type:ty,)*
    }) => {
        #[derive(serde::Serialize, serde::Deserialize)]
        $visibility struct $stored {
            $(#[serde(rename = $name)] pub $field: $type,)*
        }

        impl From<$live> for $stored {
            fn from($live { $($field),* }: $live) -> Self {
                Self { $($field),* }
            }
        }

        impl From<$stored> for $live {
            fn from($stored { $($field),* }: $stored) -> Self {
                Self { $($field),* }
            }
        }

        impl serde::Serialize for $live {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serde::Serialize::serialize(&$stored::from(self.clone()), serializer)
            }
        }

        impl<'de> serde::Deserialize<'de> for $live {
            fn deserialize<D: serde::Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
                <$stored as serde::Deserialize>::deserialize(source).map(Self::from)
            }
        }
    };
}
pub(crate) use stored;
