//! Search settings in TOML.

use roundel_core::{Settings, Strategy};
use toml::de::DeTable;

use super::encoding::decode;
use crate::error::{Error, Place, Source};
use crate::limits::{LARGEST_CONFIG, check_size};
use crate::text::{quoted, shortened};

/// The parser's messages quote the input; this many characters of them are kept.
const LONGEST_MESSAGE: usize = 600;

/// What a config holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Config {
    /// The settings. Those that the file leaves out keep their defaults.
    pub settings: Settings,
    /// Which of the file's settings have no effect, one line each. Show them to the user.
    pub notes: Vec<String>,
}

/// The settings of [`read_config`], without its notes.
pub fn read_settings(bytes: &[u8], name: &str) -> Result<Settings, Error> {
    read_config(bytes, name).map(|config| config.settings)
}

/// Reads and validates a config.
pub fn read_config(bytes: &[u8], name: &str) -> Result<Config, Error> {
    let mut source = Source::new(name);
    check_size(bytes.len() as u64, LARGEST_CONFIG, &source)?;
    let text = decode(bytes, None, &mut source)?;
    let settings: Settings = toml::from_str(&text).map_err(|error| {
        let cause =
            shortened(error.message(), LONGEST_MESSAGE).replace("unknown field", "unknown key");
        let Some(span) = error.span() else { return source.error(cause) };
        let start =
            text.get(..span.start).and_then(|before| before.rfind('\n')).map_or(0, |at| at + 1);
        let line = text[start..].lines().next().unwrap_or_default().trim();
        source.error_at(
            Place::of_offset(&text, span.start),
            format_args!("{}: {cause}", quoted(line)),
        )
    })?;
    settings.validate().map_err(|error| match offset_of(error.key, &text) {
        Some(offset) => source.error_at(Place::of_offset(&text, offset), error),
        None => source.error(error),
    })?;
    // A guessed code page can only touch a comment.
    source.notes.clear();
    if let Some(offset) = offset_of("paper", &text).filter(|_| settings.strategy != Strategy::Paper)
    {
        source.note(format_args!(
            "the `[paper]` settings in {} are ignored, since the default strategy runs; \
             to use them, put `strategy = \"paper\"` in the first line",
            Place::of_offset(&text, offset)
        ));
    }
    Ok(Config { settings, notes: source.notes })
}

/// Where a dotted key is set; if it is left at its default, where its table starts.
fn offset_of(key: &str, text: &str) -> Option<usize> {
    let root = DeTable::parse(text).ok()?;
    let (mut table, mut offset) = (Some(root.get_ref()), None);
    for name in key.split('.') {
        let Some(value) = table.and_then(|table| table.get(name)) else { break };
        (table, offset) = (value.get_ref().as_table(), Some(value.span().start));
    }
    offset
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_are_found_in_tables_and_dotted() {
        let line = |key, text| offset_of(key, text).map(|offset| Place::of_offset(text, offset));
        assert_eq!(line("b.size", "[a]\nsize = 1\n[b]\n\nsize = 2\n"), Some(Place::Line(5)));
        assert_eq!(line("b.size", "size = 1\nb.size = 2\n"), Some(Place::Line(2)));
        assert_eq!(line("b.size", "\n[b]\nother = 2\n"), Some(Place::Line(2)));
        assert_eq!(line("b.size", "size = 1\n"), None);
    }
}
