//! The instructions and their values.

macro_rules! primitives {
    ($($variant:ident $name:literal $label:literal,)*) => {
        /// An instruction that is a routine of F18 code.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Primitive {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Primitive {
            /// Each with its name in Forth and its label in the microcode.
            pub const ALL: &[(Self, &str, &str)] = &[$((Self::$variant, $name, $label)),*];
        }
    };
}

primitives! {
    Else "else" "'else",
    If "if" "'if",
    Next "next" "'next",
    Lit "lit" "'lit",
    Constant "lit;" "'con",
    Variable "var;" "'var",
    Exit "EXIT" "'exit",
    Execute "EXECUTE" "'exe",
    ToR ">R" "'tor",
    RFetch "I" "'r@",
    RFrom "R>" "'rfrom",
    RpFetch "RP@" "'rp@",
    RpStore "RP!" "'rp!",
    Receive "RX?" "'rx?",
    Transmit "TX?" "'tx?",
    Fetch "@" "'@",
    Store "!" "'!",
    Dup "DUP" "'dup",
    Drop "DROP" "'drop",
    Swap "SWAP" "'swap",
    Over "OVER" "'over",
    SpFetch "'S" "'s",
    SpStore "SP!" "'sp!",
    Plus "+" "'+",
    Minus "-" "'-",
    PlusCarry "UM+" "'um+",
    And "AND" "'and",
    Or "OR" "'or",
    Xor "XOR" "'xor",
    Invert "INVERT" "'inv",
    Negate "NEGATE" "'neg",
    Increment "1+" "'1+",
    Decrement "1-" "'1-",
    Double "2*" "'2*",
    Halve "2/" "'2/",
    IsZero "0=" "'zeq",
    IsNegative "0<" "'zlt",
    Nop "NOP" "'nop",
    FarFetch "XM@" "'ex@",
    FarStore "XM!" "'ex!",
    Exchange "XCX" "'cx?",
    Masks "MK!" "'mk!",
    Suspend "SUSPEND" "'sus",
}

/// The processor nodes, each with the top four bits of its instructions.
const NODES: [(u32, u16); 6] =
    [(106, 0x8000), (105, 0xC000), (6, 0xB000), (5, 0xF000), (206, 0xA000), (205, 0xE000)];

/// The routines that the nucleus calls through the Snorkel, by node and label.
pub const SERVICES: [(u32, &str); 5] =
    [(307, "router"), (705, "flash-read"), (705, "flash-write"), (705, "flash-erase"), (616, "clock")];

/// The value of each instruction, and the address of each service.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InstructionSet {
    codes: Vec<u16>,
    /// In the order of [`SERVICES`].
    pub services: [u16; SERVICES.len()],
    /// `-N205` and `-N206`, which release a coprocessor.
    pub releases: [u16; 2],
}

impl InstructionSet {
    /// Takes the values from microcode. `address` finds a label in a node. The error is a label that is missing.
    pub fn from_labels(address: impl Fn(u32, &str) -> Option<u16>) -> Result<Self, &'static str> {
        let code =
            |label| NODES.iter().find_map(|&(node, bits)| Some(bits | address(node, label)?)).ok_or(label);
        let mut services = [0; SERVICES.len()];
        for (service, (node, label)) in services.iter_mut().zip(SERVICES) {
            *service = address(node, label).ok_or(label)?;
        }
        let release = |node, bits: u16| address(node, "free").map(|address| bits | address).ok_or("free");
        Ok(Self {
            codes: Primitive::ALL.iter().map(|&(_, _, label)| code(label)).collect::<Result<_, _>>()?,
            services,
            releases: [release(205, 0xE000)?, release(206, 0xA000)?],
        })
    }

    /// All its values, for [`from_cells`](Self::from_cells).
    pub fn cells(&self) -> Vec<u16> {
        [&self.codes[..], &self.services, &self.releases].concat()
    }

    /// The name of each of its [`cells`](Self::cells).
    pub fn names() -> impl Iterator<Item = &'static str> {
        let primitives = Primitive::ALL.iter().map(|&(_, name, _)| name);
        primitives.chain(SERVICES.map(|(_, label)| label)).chain(["-N205", "-N206"])
    }

    /// The set whose values these are.
    pub fn from_cells(cells: &[u16]) -> Self {
        let mut cells = cells.iter().copied().chain(std::iter::repeat(0));
        let codes = cells.by_ref().take(Primitive::ALL.len()).collect();
        let mut next = |_| cells.next().unwrap_or(0);
        Self { codes, services: std::array::from_fn(&mut next), releases: std::array::from_fn(next) }
    }

    /// A set for use without microcode, in which the instructions are numbered in order.
    pub fn numbered() -> Self {
        Self {
            codes: (0x8000..).take(Primitive::ALL.len()).collect(),
            services: [0, 1, 2, 3, 4],
            releases: [0xE000, 0xA000],
        }
    }

    /// An instruction's value.
    pub fn code(&self, primitive: Primitive) -> u16 {
        self.codes[primitive as usize]
    }

    /// The instruction with this value, and its name in Forth. Nodes 9 and D act as 8 and C.
    pub fn decode(&self, cell: u16) -> Option<(Primitive, &'static str)> {
        let cell = if cell & 0xB000 == 0x9000 { cell & !0x1000 } else { cell };
        self.codes
            .iter()
            .position(|&code| code == cell)
            .map(|index| (Primitive::ALL[index].0, Primitive::ALL[index].1))
    }

    /// The node that an instruction is for.
    pub fn node_of(cell: u16) -> u32 {
        NODES
            .iter()
            .find(|(_, bits)| cell & 0xF000 == *bits)
            .map_or(if cell < 0xC000 { 106 } else { 105 }, |&(node, _)| node)
    }
}
