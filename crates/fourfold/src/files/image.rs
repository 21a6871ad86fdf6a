//! Reading an image, and the symbol map beside it.

use std::path::{Path, PathBuf};

use fourfold_machine::Image;
use fourfold_systems::System;
use fourfold_systems::text::{self, Encoding, Guess};

use super::{is_device, read, read_bytes, shown};
use crate::failure::{Failure, say};

/// Our image, or the one in these files. That has symbols if the map that was built with it lies beside it.
pub fn read_image(system: &dyn System, paths: &[PathBuf]) -> Result<Image, Failure> {
    let Some(first) = paths.first() else { return Ok(system.image()) };
    let mut image = system.image_in(&paths.iter().map(|path| read(path)).collect::<Result<Vec<_>, _>>()?)?;
    // The map of `rom.hi.bin` and `rom.lo.bin` is `rom.map`. Beside a lone `app.v2.bin`, `app.map` may be another's.
    let (own, shared) = (first.with_extension("map"), first.with_extension("").with_extension("map"));
    let mut warning = None;
    for (path, is_expected) in [(own, true), (shared, paths.len() > 1)] {
        if !path.exists() || is_device(&path) || paths.contains(&path) {
            continue;
        }
        match adopt_map(system, &mut image, &path) {
            Ok(()) => return Ok(image),
            Err(cause) => warning = warning.or(is_expected.then(|| format!("{}: {cause}", shown(&path)))),
        }
    }
    warning.into_iter().for_each(|warning| say(format_args!("fourfold: warning: cannot use {warning}")));
    Ok(image)
}

fn adopt_map(system: &dyn System, image: &mut Image, path: &Path) -> Result<(), String> {
    let bytes = read_bytes(path).map_err(|error| error.to_string())?;
    let map = match Guess::of(&bytes).encoding {
        encoding @ (Encoding::Utf16Le | Encoding::Utf16Be) => text::decoded(&bytes, encoding),
        _ => String::from_utf8_lossy(&bytes).into_owned(),
    };
    image.adopt_map(&map).map_err(|error| error.to_string())?;
    system.guest(image).map(drop).ok_or_else(|| "it lacks some of the system's own words".into())
}
