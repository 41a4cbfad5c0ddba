//! The fields of layout and plan files. Values stay slices of the text, so numbers are exact and
//! errors know their line.

use std::fmt;
use std::marker::PhantomData;

use roundel_core::MOST_ITEMS;
use serde::de::{Error as _, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::limits::too_many_items;

pub(super) type Field<'a> = Option<&'a RawValue>;

/// A value that is not a string, such as a part number, is taken as it is written.
pub(super) fn string(value: &RawValue) -> String {
    serde_json::from_str(value.get()).unwrap_or_else(|_| value.get().to_owned())
}

/// What every version has, read before the rest so that a newer file gets a clear error.
#[derive(Deserialize)]
#[serde(expecting = "a layout or a plan")]
pub(super) struct Stamp<'a> {
    #[serde(borrow)]
    pub format: Field<'a>,
    pub version: Field<'a>,
    pub container: Option<IgnoredAny>,
    pub sheets: Option<IgnoredAny>,
}

#[derive(Deserialize)]
#[serde(expecting = "a layout")]
pub(super) struct LayoutFields<'a> {
    #[serde(borrow)]
    pub format: Field<'a>,
    pub version: Field<'a>,
    pub container: ContainerFields<'a>,
    pub unit: Option<String>,
    pub gap: Field<'a>,
    pub margin: Field<'a>,
    pub items: List<ItemFields<'a>>,
    pub unplaced: Option<List<ItemFields<'a>>>,
    pub run: Field<'a>,
}

#[derive(Deserialize)]
#[serde(expecting = "a container with a shape and its sizes")]
pub(super) struct ContainerFields<'a> {
    #[serde(borrow)]
    pub shape: &'a RawValue,
    width: Field<'a>,
    height: Field<'a>,
    length: Field<'a>,
    side: Field<'a>,
    radius: Field<'a>,
    scale: Field<'a>,
    pub boundary: Option<ContourFields<'a>>,
    pub holes: Option<List<ContourFields<'a>>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a contour with points, or with a centre and a radius")]
pub(super) struct ContourFields<'a> {
    #[serde(borrow)]
    pub points: Option<List<[&'a RawValue; 2]>>,
    pub x: Field<'a>,
    pub y: Field<'a>,
    pub radius: Field<'a>,
}

impl<'a> ContainerFields<'a> {
    pub(super) fn get(&self, name: &str) -> Field<'a> {
        match name {
            "width" => self.width,
            "height" => self.height,
            "length" => self.length,
            "side" => self.side,
            "radius" => self.radius,
            "scale" => self.scale,
            _ => None,
        }
    }
}

/// An item with its centre, or a number of like items.
#[derive(Deserialize)]
#[serde(expecting = "an item with a radius")]
pub(super) struct ItemFields<'a> {
    #[serde(borrow)]
    label: Field<'a>,
    pub radius: &'a RawValue,
    pub inner_radius: Field<'a>,
    pub x: Field<'a>,
    pub y: Field<'a>,
    pub z: Field<'a>,
    pub count: Field<'a>,
}

impl ItemFields<'_> {
    pub(super) fn label(&self) -> Option<String> {
        self.label.map(string)
    }
}

#[derive(Deserialize)]
#[serde(expecting = "a plan")]
pub(super) struct PlanFields<'a> {
    pub unit: Option<String>,
    #[serde(borrow)]
    pub cost: Field<'a>,
    pub order: Option<List<ItemFields<'a>>>,
    pub sheets: List<SheetFields<'a>>,
    pub unplaced: Option<List<ItemFields<'a>>>,
    pub run: Field<'a>,
}

#[derive(Deserialize)]
#[serde(expecting = "a sheet with a count and a layout")]
pub(super) struct SheetFields<'a> {
    #[serde(borrow)]
    pub stock: Field<'a>,
    #[serde(default, deserialize_with = "entries_in_order")]
    pub group: Vec<(String, String)>,
    pub cost: Field<'a>,
    pub count: &'a RawValue,
    pub layout: LayoutFields<'a>,
}

/// A list that is refused as soon as it passes the limit on items.
pub(super) struct List<Entry>(Vec<Entry>);

impl<Entry> std::ops::Deref for List<Entry> {
    type Target = [Entry];

    fn deref(&self) -> &[Entry] {
        &self.0
    }
}

impl<'a, Entry: Deserialize<'a>> Deserialize<'a> for List<Entry> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        struct Entries<Entry>(PhantomData<Entry>);

        impl<'a, Entry: Deserialize<'a>> Visitor<'a> for Entries<Entry> {
            type Value = List<Entry>;

            fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str("a list")
            }

            fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> Result<Self::Value, A::Error> {
                let mut entries = Vec::new();
                while let Some(entry) = list.next_element()? {
                    if entries.len() == MOST_ITEMS {
                        return Err(A::Error::custom(too_many_items()));
                    }
                    entries.push(entry);
                }
                Ok(List(entries))
            }
        }

        deserializer.deserialize_seq(Entries(PhantomData))
    }
}

fn entries_in_order<'a, D: Deserializer<'a>>(object: D) -> Result<Vec<(String, String)>, D::Error> {
    struct Entries;

    impl<'a> Visitor<'a> for Entries {
        type Value = Vec<(String, String)>;

        fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
            formatter.write_str("a group of columns and their values")
        }

        fn visit_map<A: MapAccess<'a>>(self, mut object: A) -> Result<Self::Value, A::Error> {
            let mut entries = Vec::new();
            while let Some((column, value)) = object.next_entry()? {
                entries.push((column, string(value)));
            }
            Ok(entries)
        }
    }

    object.deserialize_map(Entries)
}
