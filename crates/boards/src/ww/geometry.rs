//! The four disc formats.

use std::fmt;
use std::str::FromStr;

use crate::chips::wd1793::Density;

/// The tracks on a side.
pub const TRACKS: u8 = 40;

/// Bytes in a sector, sectors in a track, and the density that they need.
const FORMATS: [(usize, usize, Density); 4] = [
    (128, 16, Density::Single),
    (256, 10, Density::Single),
    (256, 16, Density::Double),
    (512, 10, Density::Double),
];

/// One of the four formats, on one side or two. It is written like `128x16` or `512x10x2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(remote = "Self")]
pub struct Geometry {
    pub(super) sector_size: usize,
    pub(super) sectors: usize,
    pub(super) density: Density,
    pub(super) sides: u8,
}

/// The text names none of the formats.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the disc formats are 128x16, 256x10, 256x16 and 512x10, followed by x2 for two sides")]
pub struct GeometryError;

impl Geometry {
    /// The format with these measures, if there is one.
    pub fn new(sector_size: usize, sectors: usize, sides: u8) -> Option<Self> {
        Self::all().find(|it| (it.sector_size, it.sectors, it.sides) == (sector_size, sectors, sides))
    }

    /// The format of an image of this size, taking one side before two. A plain block file is seen as 512x10.
    pub fn guess(size: u64) -> Self {
        let widest = Self::of(FORMATS[3], 1);
        let plain = Self { sides: if size > widest.size() { 2 } else { 1 }, ..widest };
        Self::all().find(|geometry| geometry.size() == size).unwrap_or(plain)
    }

    /// The bytes in an image.
    pub fn size(self) -> u64 {
        self.offset(self.sides, 0, 0)
    }

    /// Where an image has a sector, counted from 0.
    pub(super) fn offset(self, side: u8, track: u8, sector: usize) -> u64 {
        let track = usize::from(side) * usize::from(TRACKS) + usize::from(track);
        ((track * self.sectors + sector) * self.sector_size) as u64
    }

    fn all() -> impl Iterator<Item = Self> {
        [1, 2].into_iter().flat_map(|sides| FORMATS.map(|format| Self::of(format, sides)))
    }

    fn of((sector_size, sectors, density): (usize, usize, Density), sides: u8) -> Self {
        Self { sector_size, sectors, density, sides }
    }
}

impl FromStr for Geometry {
    type Err = GeometryError;

    fn from_str(text: &str) -> Result<Self, GeometryError> {
        let numbers: Result<Vec<usize>, _> = text.split(['x', 'X']).map(str::parse).collect();
        match numbers.as_deref() {
            Ok(&[size, sectors] | &[size, sectors, 1]) => Self::new(size, sectors, 1),
            Ok(&[size, sectors, 2]) => Self::new(size, sectors, 2),
            _ => None,
        }
        .ok_or(GeometryError)
    }
}

impl fmt::Display for Geometry {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}x{}{}", self.sector_size, self.sectors, if self.sides == 2 { "x2" } else { "" })
    }
}

fourfold_machine::stored_if!(Geometry, |it| Geometry::all().any(|known| known == *it));
