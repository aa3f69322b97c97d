//! Typed, documented options.

use crate::Result;
use anyhow::{anyhow, bail};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::path::PathBuf;
use weiyi_support::manifest::{CommandLine, Data, OptionInfo, ValueType};
use weiyi_support::suggestion;

/// An engine's options. [`options!`](crate::options) implements this.
pub trait Options: Default {
    /// Each option's name, type, default and documentation.
    fn describe() -> Vec<OptionInfo>;

    /// Sets the option with this name, which [`describe`](Self::describe) lists.
    fn set(&mut self, name: &str, value: toml::Value) -> Result<()>;

    /// Reads a TOML table over the defaults.
    fn parse(table: &str) -> Result<Self> {
        let known = Self::describe();
        let names = known.iter().map(|option| option.name.as_str());
        let mut options = Self::default();
        for (name, value) in table.parse::<toml::Table>()? {
            if !names.clone().any(|known| known == name) {
                bail!("there is no option `{name}`; {}", suggestion(&name, names));
            }
            options.set(&name, value)?;
        }
        Ok(options)
    }
}

impl Options for () {
    fn describe() -> Vec<OptionInfo> {
        Vec::new()
    }

    fn set(&mut self, name: &str, _: toml::Value) -> Result<()> {
        bail!("there is no option `{name}`")
    }
}

/// A type that an option can have. For an enum or struct of your own, an empty `impl` is enough.
pub trait OptionValue: Serialize + DeserializeOwned {
    /// What the host checks before it makes the engine.
    const TYPE: ValueType = ValueType::Other;
    /// Whether it is a list of that type.
    const LIST: bool = false;
}

macro_rules! value_types {
    ($($value_type:ident: $($rust:ty),+;)*) => {$($(
        impl OptionValue for $rust {
            const TYPE: ValueType = ValueType::$value_type;
        }
    )+)*};
}

value_types! {
    Boolean: bool;
    Count: usize, u32, u64;
    Integer: i32, i64;
    Number: f32, f64;
    String: String;
    Path: PathBuf;
    Command: CommandLine;
    Data: Data;
    Other: toml::Table;
}

impl<T: OptionValue> OptionValue for Option<T> {
    const TYPE: ValueType = T::TYPE;
    const LIST: bool = T::LIST;
}

impl<T: OptionValue> OptionValue for Vec<T> {
    const TYPE: ValueType = if T::LIST { ValueType::Other } else { T::TYPE };
    const LIST: bool = true;
}

/// Declares a struct of options, each with its documentation and default.
///
/// A field `max_length` is written `max-length` in a pipeline. A `PathBuf` arrives absolute.
///
/// ```
/// use weiyi_engine::Options;
///
/// weiyi_engine::options! {
///     pub struct Limits {
///         /// The longest word, in characters.
///         max_length: usize = 4,
///     }
/// }
///
/// assert_eq!(Limits::parse("").unwrap().max_length, 4);
/// assert_eq!(Limits::parse("max-length = 9").unwrap().max_length, 9);
/// let error = Limits::parse("max-lenght = 9").err().unwrap();
/// assert_eq!(error.to_string(), "there is no option `max-lenght`; did you mean `max-length`?");
/// ```
#[macro_export]
macro_rules! options {
    (
        $(#[$meta:meta])*
        $visibility:vis struct $name:ident {
            $( $(#[doc = $doc:literal])+ $field:ident : $type:ty = $default:expr ),+ $(,)?
        }
    ) => {
        $(#[$meta])*
        #[allow(missing_docs)]
        $visibility struct $name {
            $( $(#[doc = $doc])+ pub $field: $type, )+
        }

        impl ::std::default::Default for $name {
            fn default() -> Self {
                $name { $( $field: $default, )+ }
            }
        }

        impl $crate::Options for $name {
            fn describe() -> Vec<$crate::support::manifest::OptionInfo> {
                let defaults = Self::default();
                vec![$(
                    $crate::__private::describe_option(stringify!($field), &[$($doc),+], &defaults.$field),
                )+]
            }

            fn set(&mut self, name: &str, value: $crate::toml::Value) -> $crate::Result<()> {
                $( $crate::__private::set_option(stringify!($field), &mut self.$field, name, &value)?; )+
                Ok(())
            }
        }
    };
}

#[doc(hidden)]
pub fn describe_option<T: OptionValue>(field: &str, doc: &[&str], default: &T) -> OptionInfo {
    OptionInfo {
        name: option_name(field),
        value_type: T::TYPE,
        list: T::LIST,
        default: toml::Value::try_from(default).ok(),
        description: join_doc(doc),
    }
}

#[doc(hidden)]
pub fn set_option<T: OptionValue>(
    field: &str,
    slot: &mut T,
    name: &str,
    value: &toml::Value,
) -> Result<()> {
    if option_name(field) == name {
        let parsed = value.clone().try_into();
        *slot = parsed
            .map_err(|error: toml::de::Error| anyhow!("option `{name}`: {}", error.message()))?;
    }
    Ok(())
}

fn option_name(field: &str) -> String {
    field.trim_start_matches("r#").replace('_', "-")
}

/// The text of a doc comment.
pub(crate) fn join_doc(lines: &[&str]) -> String {
    let lines: Vec<_> = lines.iter().map(|line| line.strip_prefix(' ').unwrap_or(line)).collect();
    lines.join("\n")
}
