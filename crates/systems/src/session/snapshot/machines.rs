//! A machine in a snapshot: its state, under the name that its system gives to its type.

use std::any::Any;

use fourfold_machine::Machine;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::{Session, Stored, System};

type Loaded = Result<Box<dyn Machine>, String>;

/// A type of machine that a snapshot can hold. Each system lists its own in [`System::machine_kinds`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct MachineKind {
    name: &'static str,
    /// Gives nothing for a machine of another kind.
    store: fn(&dyn Any) -> Option<Result<Stored, String>>,
    load: fn(&Stored) -> Loaded,
}

impl MachineKind {
    /// The type `M`. Snapshots have `name` in them, so it can never change.
    pub const fn of<M: Machine + Serialize + DeserializeOwned>(name: &'static str) -> Self {
        Self {
            name,
            store: |machine| machine.downcast_ref::<M>().map(Stored::of),
            load: |state| Ok(Box::new(state.read::<M>().map_err(super::damaged)?)),
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct StoredMachine {
    kind: String,
    state: Stored,
}

impl StoredMachine {
    pub fn of(session: &Session) -> Result<Self, String> {
        let mut kinds = session.possible_owners().flat_map(|system| system.machine_kinds());
        let stored = kinds.find_map(|kind| Some((kind.name, (kind.store)(session.machine())?)));
        let (kind, state) = stored.ok_or("this machine has no stored form")?;
        Ok(Self { kind: kind.into(), state: state? })
    }

    /// A system from outside the table that has the name of one in it may hold that one's machines.
    pub fn load(&self, system: &dyn System) -> Loaded {
        let name = system.name();
        let inherited = crate::find(name).into_iter().flat_map(|namesake| namesake.machine_kinds());
        let kind = system.machine_kinds().iter().chain(inherited).find(|kind| kind.name == self.kind);
        let kind = kind.ok_or_else(|| format!("the snapshot holds a machine that {name} does not have"))?;
        (kind.load)(&self.state)
    }
}
