//! Units of length.

use std::fmt;
use std::str::FromStr;

use crate::error::Error;
use crate::text::{folded, quoted};

const KNOWN_UNITS: &str = "nm, um, mm, cm, m, mil, in, ft or yd";
const NANOMETRES_PER_MICROMETRE: f64 = 1000.0;

/// A unit of length. Parsed from `nm`, `um`, `mm`, `cm`, `m`, `mil`, `in`, `ft`, `yd` or a longer
/// name of these, and printed as the short one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unit(&'static Definition);

#[derive(Debug, PartialEq, Eq)]
struct Definition {
    /// The symbol first.
    names: &'static [&'static str],
    nanometres: u32,
    /// The value of `$INSUNITS` in DXF.
    dxf_code: u8,
}

static UNITS: [Definition; 9] = [
    Definition {
        names: &["um", "µm", "μm", "micron", "micrometre", "micrometer"],
        nanometres: 1_000,
        dxf_code: 13,
    },
    Definition {
        names: &["mm", "millimetre", "millimeter", "millimètre", "milímetro", "millimetern", "мм"],
        nanometres: 1_000_000,
        dxf_code: 4,
    },
    Definition {
        names: &["cm", "centimetre", "centimeter", "см"],
        nanometres: 10_000_000,
        dxf_code: 5,
    },
    Definition { names: &["m", "metre", "meter"], nanometres: 1_000_000_000, dxf_code: 6 },
    Definition {
        names: &["in", "inch", "inches", "zoll", "pouce", "pulgada", "\"", "″", "”", "''"],
        nanometres: 25_400_000,
        dxf_code: 1,
    },
    Definition {
        names: &["ft", "foot", "feet", "'", "′", "’"],
        nanometres: 304_800_000,
        dxf_code: 2,
    },
    Definition { names: &["yd", "yard"], nanometres: 914_400_000, dxf_code: 10 },
    Definition { names: &["mil", "thou"], nanometres: 25_400, dxf_code: 9 },
    Definition { names: &["nm", "nanometre", "nanometer"], nanometres: 1, dxf_code: 12 },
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

    /// The unit, or the unit of the square, that has this name.
    pub(crate) fn of_length_or_area(name: &str) -> Option<Self> {
        Self::named(name).or_else(|| Self::named_squared(name))
    }

    pub(crate) fn nanometres(self) -> u32 {
        self.0.nanometres
    }

    pub(crate) fn micrometres(self) -> f64 {
        f64::from(self.nanometres()) / NANOMETRES_PER_MICROMETRE
    }

    pub(crate) fn of_dxf_code(code: i32) -> Option<Self> {
        UNITS.iter().find(|unit| i32::from(unit.dxf_code) == code).map(Self)
    }

    pub(crate) fn dxf_code(self) -> u8 {
        self.0.dxf_code
    }

    pub(crate) fn is_metric(self) -> bool {
        10_u32.pow(self.nanometres().ilog10()) == self.nanometres()
    }
}

/// What to say of a unit that is not known.
pub(crate) fn unknown_unit(name: &str) -> String {
    format!("{} is not a known unit ({KNOWN_UNITS})", quoted(name))
}

impl fmt::Display for Unit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.0.names[0])
    }
}

impl FromStr for Unit {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::named(&folded(name)).ok_or_else(|| {
            Error::new(format_args!("unknown unit {}; choose {KNOWN_UNITS}", quoted(name)))
        })
    }
}
