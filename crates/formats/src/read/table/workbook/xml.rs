//! Walks the XML in a workbook, without regard to namespaces.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use super::grid::damaged;

/// A step through a document.
pub(super) enum Step<'a> {
    Open(&'a str, Attributes<'a>),
    Text(&'a str),
    Close(&'a str),
}

#[derive(Clone, Copy)]
pub(super) struct Attributes<'a>(&'a BytesStart<'a>);

impl Attributes<'_> {
    pub(super) fn get(self, name: &str) -> Option<String> {
        let mut all = self.0.attributes();
        let found =
            all.with_checks(false).flatten().find(|own| own.key.local_name().as_ref() == name)?;
        found.normalized_value(XmlVersion::Implicit1_0).ok().map(Into::into)
    }

    pub(super) fn number(self, name: &str) -> Option<usize> {
        self.get(name)?.parse().ok()
    }

    pub(super) fn is_set(self, name: &str) -> bool {
        self.get(name).is_some_and(|value| value == "1" || value == "true")
    }
}

pub(super) fn walk(
    xml: &[u8],
    mut visit: impl FnMut(Step) -> Result<(), String>,
) -> Result<(), String> {
    let (mut reader, mut buffer) = (Reader::from_reader(xml), Vec::new());
    let config = reader.config_mut();
    (config.expand_empty_elements, config.check_end_names) = (true, false);
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(start) => {
                visit(Step::Open(start.local_name().as_ref(), Attributes(&start)))?
            }
            Event::End(end) => visit(Step::Close(end.local_name().as_ref()))?,
            Event::Text(text) => visit(Step::Text(&text))?,
            Event::CData(text) => visit(Step::Text(&text))?,
            Event::GeneralRef(name) => {
                visit(Step::Text(&escape::unescape(&format!("&{};", &*name)).map_err(damaged)?))?;
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
