//! The machines that a snapshot can hold, each under a name.

use std::any::Any;

use fourfold_boards::{dos, novix, sbc, ww};
use fourfold_machine::Machine;
use fourfold_pfvm::Vm;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::Stored;
use crate::ga144::Bare;
use crate::polyforth::chip::OnChip;

type Loaded = Result<Box<dyn Machine>, String>;

struct Kind {
    system: &'static str,
    name: &'static str,
    /// Gives nothing for a machine of another kind.
    store: fn(&dyn Any) -> Option<Result<Stored, String>>,
    load: fn(&Stored) -> Loaded,
}

const fn kind<M: Machine + Serialize + DeserializeOwned>(system: &'static str, name: &'static str) -> Kind {
    Kind {
        system,
        name,
        store: |machine| machine.downcast_ref::<M>().map(Stored::of),
        load: |state| Ok(Box::new(state.read::<M>().map_err(super::damaged)?)),
    }
}

static KINDS: [Kind; 7] = [
    kind::<novix::Board>("cmforth", "novix"),
    kind::<dos::Board>("f83", "dos"),
    kind::<ww::Board>("fig", "ww"),
    kind::<sbc::Board>("fig", "sbc"),
    kind::<Vm>("polyforth", "vm"),
    kind::<OnChip>("polyforth", "chip"),
    kind::<Bare>("ga144", "bare"),
];

#[derive(Serialize, Deserialize)]
pub struct StoredMachine {
    kind: String,
    state: Stored,
}

impl StoredMachine {
    pub fn of(machine: &dyn Machine) -> Result<Self, String> {
        let stored = KINDS.iter().find_map(|kind| Some((kind.name, (kind.store)(machine)?)));
        let (kind, state) = stored.ok_or("this machine has no stored form")?;
        Ok(Self { kind: kind.into(), state: state? })
    }

    pub fn load(&self, system: &str) -> Loaded {
        let kind = KINDS.iter().find(|kind| kind.system == system && kind.name == self.kind);
        let kind = kind.ok_or_else(|| format!("the snapshot holds a machine that {system} does not have"))?;
        (kind.load)(&self.state)
    }
}
