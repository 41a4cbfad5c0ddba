//! Units of length.

use std::fmt;
use std::str::FromStr;

use crate::error::Error;
use crate::text::folded;

/// A unit of length. Parsed from `um`, `mm`, `cm`, `m`, `in`, `ft` or a longer name of these, and
/// printed as the short one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unit(&'static Definition);

#[derive(Debug, PartialEq, Eq)]
struct Definition {
    /// The symbol first.
    names: &'static [&'static str],
    micrometres: u32,
    /// The value of `$INSUNITS` in DXF.
    dxf_code: u8,
}

static UNITS: [Definition; 6] = [
    Definition {
        names: &["um", "µm", "μm", "micron", "micrometre", "micrometer"],
        micrometres: 1,
        dxf_code: 13,
    },
    Definition {
        names: &["mm", "millimetre", "millimeter", "мм"],
        micrometres: 1_000,
        dxf_code: 4,
    },
    Definition {
        names: &["cm", "centimetre", "centimeter", "см"],
        micrometres: 10_000,
        dxf_code: 5,
    },
    Definition { names: &["m", "metre", "meter"], micrometres: 1_000_000, dxf_code: 6 },
    Definition {
        names: &["in", "inch", "inches", "zoll", "\"", "″", "”", "''"],
        micrometres: 25_400,
        dxf_code: 1,
    },
    Definition { names: &["ft", "foot", "feet"], micrometres: 304_800, dxf_code: 2 },
];

impl Unit {
    /// The unit with this name, which is in lower case.
    pub(crate) fn named(name: &str) -> Option<Self> {
        let name = name.trim().trim_end_matches('.');
        let singular = name.strip_suffix('s').filter(|singular| singular.len() > 1).unwrap_or(name);
        UNITS
            .iter()
            .find(|unit| unit.names.contains(&name) || unit.names.contains(&singular))
            .map(Self)
    }

    /// The unit whose square has this name, such as `mm²` or `sq in`.
    pub(crate) fn named_squared(name: &str) -> Option<Self> {
        let after = ["²", "^2", "2"].into_iter().filter_map(|power| name.strip_suffix(power));
        let before = ["square", "sq.", "sq"].into_iter().filter_map(|word| name.strip_prefix(word));
        after.chain(before).find_map(Self::named)
    }

    pub(crate) fn micrometres(self) -> u32 {
        self.0.micrometres
    }

    pub(crate) fn dxf_code(self) -> u8 {
        self.0.dxf_code
    }

    pub(crate) fn is_metric(self) -> bool {
        10_u32.pow(self.micrometres().ilog10()) == self.micrometres()
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.0.names[0])
    }
}

impl FromStr for Unit {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::named(&folded(name))
            .ok_or_else(|| Error::new("unknown unit; choose um, mm, cm, m, in or ft"))
    }
}
