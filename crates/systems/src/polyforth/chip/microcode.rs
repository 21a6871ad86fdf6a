//! The F18 code, assembled from its embedded source, and the boot streams that carry it.

use std::io;

use fourfold_ga::{Options, Program, Source};
use fourfold_pfvm::NUCLEUS_CELLS;

use crate::Error;

/// Where node 108 finds the nucleus, to put it in the SRAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loader {
    None,
    Flash,
    Serial,
}

impl Loader {
    /// The nodes that the nucleus passes through.
    fn route(self) -> &'static [u32] {
        match self {
            Self::None => &[],
            Self::Flash => &[108, 208, 308, 408, 508, 608, 708, 707, 706, 705],
            Self::Serial => &[108, 208, 308, 408, 508, 608, 708],
        }
    }
}

/// The code for all the nodes. Those that `user_code` names have that instead.
pub fn program(loader: Loader, user_code: Option<&Program>) -> Result<Program, Error> {
    let mut taken = user_code.into_iter().flat_map(|code| code.nodes.keys());
    if let Some(node) = taken.find(|node| loader.route().contains(&node.coordinate())) {
        return Err(Error::Unsuitable(format!(
            "node {node} carries the nucleus at this boot, so it cannot have other code"
        )));
    }
    let mut read = |name: &str| {
        let name = match (name, loader) {
            ("loader.ga", Loader::Flash) => "loader-flash.ga",
            ("loader.ga", Loader::Serial) => "loader-serial.ga",
            _ => name,
        };
        let text = fourfold_firmware::file(&format!("polyforth/chip/{name}"));
        text.map(str::to_owned).ok_or_else(|| io::Error::from(io::ErrorKind::NotFound))
    };
    let source = Source { name: "vm.ga".into(), text: read("vm.ga").expect("the file is embedded") };
    let mut program =
        fourfold_ga::assemble(&[source], &mut read, &Options::default()).expect("the microcode assembles");
    program.nodes.extend(user_code.map(|code| code.nodes.clone()).unwrap_or_default());
    Ok(program)
}

/// What a flash holds from address 0 if it is to boot the nucleus at its block 128.
pub fn spi_stream(user_code: Option<&Program>) -> Result<Vec<u8>, Error> {
    Ok(program(Loader::Flash, user_code)?.spi_image())
}

/// The bytes that boot this nucleus through serial port A.
pub fn async_stream(user_code: Option<&Program>, nucleus: &[u16]) -> Result<Vec<u8>, Error> {
    Ok(stream_with(&program(Loader::Serial, user_code)?, nucleus))
}

/// A program's serial stream, and then all nine blocks of the nucleus.
pub fn stream_with(program: &Program, nucleus: &[u16]) -> Vec<u8> {
    let cells = nucleus.iter().copied().chain(std::iter::repeat(0)).take(NUCLEUS_CELLS);
    let mut stream = program.async_stream();
    stream.extend(cells.map(u32::from).flat_map(fourfold_ga::async_bytes));
    stream
}
