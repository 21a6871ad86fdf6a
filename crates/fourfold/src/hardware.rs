//! The options that say how a machine is built and connected.

use std::ffi::OsString;
use std::num::NonZeroU64;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use fourfold_systems::ga144::{self, Boot};
use fourfold_systems::polyforth::Engine;
use fourfold_systems::{Setup, evb, text, ww};

use crate::failure::Failure;
use crate::files;

#[derive(Args)]
#[command(next_help_heading = "Hardware")]
pub struct Hardware {
    /// cmforth: large (the default), small, kit or turbo-frame. fig: ww (the default) or sbc
    #[arg(long, value_name = "NAME")]
    board: Option<String>,
    /// cmforth: decode the X port as address lines, for 2M cells
    #[arg(long)]
    paging: bool,
    /// cmforth: pulse the interrupt pin once in N cycles
    #[arg(long, value_name = "N")]
    interrupt_every: Option<NonZeroU64>,

    /// f83: the program's command line
    #[arg(long = "args", value_name = "TEXT", allow_hyphen_values = true)]
    arguments: Option<OsString>,
    /// f83: write what goes to the printer in FILE
    #[arg(long, value_name = "FILE")]
    pub printer: Option<PathBuf>,

    /// fig: the address of the sbc board's 6850
    #[arg(long, value_name = "HEXADDR", value_parser = hexadecimal::<u16>)]
    acia: Option<u16>,
    /// fig: the kilobytes of RAM that are fitted; 48 by default
    #[arg(long, value_name = "K", ignore_case = true, value_parser = banks())]
    ram: Option<u8>,
    /// fig: lay out only the first 16K at a cold start, as the period ROM did
    #[arg(long = "layout-16k")]
    layout_16k: bool,
    /// fig: leave out the 6850, and use the keyboard and the display
    #[arg(long)]
    video: bool,
    /// fig: save the display at the end, as a picture if FILE ends in .png and else as text
    #[arg(long, value_name = "FILE", requires = "video")]
    pub screenshot: Option<PathBuf>,
    /// fig: save the display's second page, which has the text that scrolled off
    #[arg(long, requires = "screenshot")]
    pub second_page: bool,
    /// fig: move data at the rate of an 8-inch drive
    #[arg(long)]
    fast_discs: bool,
    /// fig: the format of the attached images, such as 128x16 or 256x10x2; by default from their size
    #[arg(long, value_name = "BYTESxSECTORS[xSIDES]")]
    disc_format: Option<ww::Geometry>,
    /// fig: hold input port N (0 to 7) at this byte
    #[arg(long = "port", value_name = "N=HEX", value_parser = port_setting)]
    ports: Vec<(usize, u8)>,
    /// fig: report each write to an output port on standard error
    #[arg(long)]
    watch_ports: bool,
    /// fig: spoil the parity of this byte of RAM when the system has started
    #[arg(long, value_name = "HEXADDR", value_parser = hexadecimal::<u16>)]
    parity_error: Option<u16>,

    /// polyforth: run the virtual machine directly, or as F18 code on the simulated nodes
    #[arg(long, value_enum)]
    engine: Option<EngineName>,
    /// polyforth: start cold, to press the space bar and type HI yourself
    #[arg(long)]
    cold: bool,

    /// ga144: write every node's registers, stacks and RAM at the end, as JSON
    #[arg(long, value_name = "FILE")]
    pub state: Option<PathBuf>,
    /// ga144, polyforth: how the nodes get their code. After a boot, polyforth awaits HI
    #[arg(long, value_enum)]
    boot: Option<BootName>,
    /// ga144, polyforth: boot from this ready-made stream
    #[arg(long, value_name = "FILE")]
    stream: Option<PathBuf>,
    /// ga144: send standard input to this serial port
    #[arg(long, value_enum, value_name = "PORT", ignore_case = true)]
    serial_in: Option<PortName>,
    /// ga144: take this pin as serial output too
    #[arg(long = "serial-pin", value_name = "NODE.PIN", value_parser = evb::pin_named)]
    serial_pins: Vec<evb::Pin>,
    /// ga144: show serial output as ga-tools does, a number to a line
    #[arg(long)]
    serial_words: bool,
    /// ga144: drive the pins as this file says
    #[arg(long, value_name = "FILE")]
    pins: Option<PathBuf>,
    /// ga144: report each change of an output on standard error
    #[arg(long)]
    watch_pins: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum EngineName {
    Vm,
    Chip,
}

#[derive(Clone, Copy, ValueEnum)]
enum BootName {
    /// Straight into their RAM
    Direct,
    /// Through node 708's ROM, from serial port A
    Async,
    /// Through node 705's ROM, from the flash
    Spi,
}

#[derive(Clone, Copy, ValueEnum)]
enum PortName {
    /// Pin 708.17
    A,
    /// Pin 200.17
    B,
}

fn banks() -> impl TypedValueParser<Value = u8> {
    let sizes = [("16", "16K"), ("32", "32K"), ("48", "48K")];
    PossibleValuesParser::new(sizes.map(|(size, alias)| clap::builder::PossibleValue::new(size).alias(alias)))
        .try_map(|size| size[..2].parse::<u8>().map(|kilobytes| kilobytes / 16))
}

/// It may be written A000, 0xA000, $A000 or A000H.
fn hexadecimal<T: TryFrom<u32>>(text: &str) -> Result<T, String> {
    let digits = text.trim_start_matches("0x").trim_start_matches('$').trim_end_matches(['h', 'H']);
    let number = u32::from_str_radix(digits, 16).ok().and_then(|number| T::try_from(number).ok());
    number.ok_or_else(|| format!("not a hexadecimal number of {} bits", 8 * size_of::<T>()))
}

fn port_setting(text: &str) -> Result<(usize, u8), String> {
    let (port, value) = text.split_once('=').ok_or("it should be like 3=7F")?;
    Ok((port.parse().ok().filter(|&port| port < 8).ok_or("the ports are 0 to 7")?, hexadecimal(value)?))
}

impl Hardware {
    fn ga144(&self, baud: u32) -> Result<ga144::Options, Failure> {
        let mut board = evb::Options {
            baud,
            serial_pins: self.serial_pins.clone(),
            watch_pins: self.watch_pins,
            ..Default::default()
        };
        if let Some(file) = self.pins.as_deref().map(files::read).transpose()? {
            let stimulus = text::decoded(&file.bytes, text::Guess::of(&file.bytes).encoding).parse();
            board.stimulus = stimulus.map_err(|error| Failure::Usage(format!("{}:{error}", file.name)))?;
        }
        Ok(ga144::Options {
            board,
            program: None,
            boot: self.boot.map(|boot| match boot {
                BootName::Direct => Boot::Direct,
                BootName::Async => Boot::Async,
                BootName::Spi => Boot::Spi,
            }),
            stream: self.stream.as_deref().map(files::read).transpose()?.map(|file| file.bytes),
            serial_in: self.serial_in.map(|port| match port {
                PortName::A => evb::SerialPort::A,
                PortName::B => evb::SerialPort::B,
            }),
            serial_words: self.serial_words,
        })
    }

    pub fn setup(&self, images: &[PathBuf], baud: u32) -> Result<Setup, Failure> {
        let mut ww = ww::Options {
            video: self.video,
            fast_discs: self.fast_discs,
            disc_format: self.disc_format,
            watch_ports: self.watch_ports,
            parity_error: self.parity_error,
            ..ww::Options::default()
        };
        ww.banks = self.ram.unwrap_or(ww.banks);
        self.ports.iter().for_each(|&(port, value)| ww.inputs[port] = value);
        let now = jiff::Zoned::now();
        Ok(Setup {
            ga144: self.ga144(baud)?,
            board: self.board.clone(),
            paging: self.paging,
            interrupt_period: self.interrupt_every,
            program_name: images.first().map(|path| path.display().to_string()),
            arguments: self.arguments.as_ref().map(|text| text.as_encoded_bytes().into()),
            switched_on: Some(now.timestamp().as_second() + i64::from(now.offset().seconds())),
            ww,
            layout_16k: self.layout_16k,
            acia: self.acia,
            engine: if self.engine == Some(EngineName::Chip) { Engine::Chip } else { Engine::Vm },
            cold: self.cold,
            system_disk: None,
        })
    }
}
