//! The arguments of `fourfold doc`.

use clap::Args;
use clap::builder::PossibleValuesParser;
use fourfold_systems::TABLE;

use super::host_forth;

#[derive(Args)]
pub struct Doc {
    /// The Forth system
    #[arg(value_parser = PossibleValuesParser::new(TABLE.iter().map(|system| system.name()).chain([host_forth::NAME])))]
    pub system: String,
    /// The words to describe; quote those that the shell would change
    #[arg(value_name = "WORD", allow_hyphen_values = true)]
    pub words: Vec<String>,
}
