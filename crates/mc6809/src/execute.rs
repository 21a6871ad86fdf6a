//! What each instruction does.

use crate::bus::Core;
use crate::cpu::Wait;
use crate::decode::sign_extend;
use crate::instruction::Register::{A, B, D, S, X, Y};
use crate::instruction::{
    Index, Indexing, Instruction, Mode, Operation, Register, Unary, list, register_pair,
};
use crate::memory::mark;
use crate::stack::Interrupt;

/// `,Y++`, with which threaded code is read.
const THREAD: Index = Index { indexing: Indexing::Increment2, base: Y, indirect: false };

impl Core<'_, '_> {
    /// Fetches, decodes and executes one instruction. An undefined one changes nothing.
    #[inline(always)]
    pub fn execute_next(&mut self) {
        let start = self.registers.pc;
        self.clock = self.cycles;
        match Instruction::decode(self) {
            Some(instruction) => self.execute(instruction.opcode.operation, instruction),
            None => {
                self.registers.pc = start;
                self.outside.events.undefined = true;
                self.pause();
            }
        }
    }

    /// The program counter has passed the instruction. Its operation is a separate argument so that the compiler,
    /// where it knows the operation, can drop the other arms before it inlines them.
    #[inline(always)]
    pub fn execute(&mut self, operation: Operation, instruction: Instruction) {
        let Instruction { opcode, value, index, cycles } = instruction;
        let (mode, postbyte) = (opcode.mode, value as u8);
        self.spend(cycles);
        let address = self.effective_address(mode, instruction);

        match operation {
            Operation::OnRegister(unary, accumulator) => {
                let result = self.registers.flags.unary(unary, self.registers.get(accumulator) as u8);
                self.registers.set(accumulator, result.into());
            }
            // Even CLR reads its operand first.
            Operation::OnMemory(unary) => {
                self.skip_to_last(3);
                let operand = self.read(address);
                let result = self.registers.flags.unary(unary, operand);
                if !matches!(unary, Unary::Tst) {
                    self.skip_to_last(1);
                    self.write(address, result);
                }
            }
            Operation::Binary(binary, accumulator) => {
                self.skip_to_last(1);
                let operand = if matches!(mode, Mode::Immediate8) { value as u8 } else { self.read(address) };
                let result =
                    self.registers.flags.binary(binary, self.registers.get(accumulator) as u8, operand);
                self.registers.set(accumulator, result.into());
            }
            Operation::StoreByte(accumulator) => {
                let byte = self.registers.flags.move_byte(self.registers.get(accumulator) as u8);
                self.skip_to_last(1);
                self.write(address, byte);
            }
            Operation::Load(register) => {
                self.skip_to_last(2);
                let word = self.word_operand(mode, address);
                self.registers.flags.move_word(word);
                self.load(register, word);
                if register == X && index == THREAD && self.tables.has(address, mark::TRAP) {
                    std::hint::cold_path();
                    self.outside.events.cell = Some(address);
                    self.pause();
                }
            }
            Operation::Store(register) => {
                let word = self.registers.flags.move_word(self.registers.get(register));
                self.skip_to_last(2);
                self.write_word(address, word);
            }
            Operation::Addd => {
                self.skip_to_last(3);
                let operand = self.word_operand(mode, address);
                self.registers.d = self.registers.flags.add_words(self.registers.d, operand);
            }
            Operation::Subd => {
                self.skip_to_last(3);
                let operand = self.word_operand(mode, address);
                self.registers.d = self.registers.flags.subtract_words(self.registers.d, operand);
            }
            Operation::Compare(register) => {
                self.skip_to_last(3);
                let operand = self.word_operand(mode, address);
                self.registers.flags.subtract_words(self.registers.get(register), operand);
            }
            // X and Y can count loops, so they set Z. The stack pointers leave the flags alone.
            Operation::Lea(register) => {
                self.load(register, address);
                if matches!(register, X | Y) {
                    self.registers.flags.set_zero(address == 0);
                }
            }
            Operation::Abx => self.registers.x = self.registers.x.wrapping_add(self.registers.get(B)),
            Operation::Daa => {
                let adjusted = self.registers.flags.decimal_adjust(self.registers.get(A) as u8);
                self.registers.set(A, adjusted.into());
            }
            Operation::Mul => self.registers.d = self.registers.flags.multiply(self.registers.d),
            Operation::Sex => {
                self.registers.d = self.registers.flags.test_word(sign_extend(self.registers.get(D) as u8));
            }
            Operation::Andcc => self.change_cc(postbyte, 0),
            Operation::Orcc => self.change_cc(0xFF, postbyte),
            Operation::Tfr | Operation::Exg => {
                if let Some((from, to)) = register_pair(postbyte) {
                    let replaced = self.registers.get(to);
                    self.load(to, self.registers.get(from));
                    if matches!(operation, Operation::Exg) {
                        self.load(from, replaced);
                    }
                }
            }
            Operation::Push(stack) => {
                self.skip_to_last(list::size(postbyte));
                self.push(stack, postbyte);
            }
            Operation::Pull(stack) => {
                self.skip_to_last(list::size(postbyte) + 1);
                self.pull(stack, postbyte);
            }
            // A long conditional branch takes one more cycle if it is taken.
            Operation::Branch(condition) => {
                if self.registers.flags.holds(condition) {
                    // Keeps this a jump on the host too. After a conditional move, all would wait for the flags.
                    std::hint::black_box(());
                    self.spend(opcode.prefixed.into());
                    self.registers.pc = address;
                }
            }
            Operation::Jmp => self.registers.pc = address,
            Operation::Jsr | Operation::Bsr => {
                self.skip_to_last(2);
                self.push(S, list::PC);
                self.registers.pc = address;
            }
            Operation::Rts => {
                self.skip_to_last(3);
                self.pull(S, list::PC);
            }
            Operation::Swi => self.software_interrupt(Interrupt::SWI),
            Operation::Swi2 => self.software_interrupt(Interrupt::SWI2),
            Operation::Swi3 => self.software_interrupt(Interrupt::SWI3),
            Operation::Rti => self.return_from_interrupt(),
            Operation::Cwai => self.clear_and_wait(postbyte),
            Operation::Sync => self.begin_wait(Wait::Sync),
            Operation::Nop => {}
        }
    }

    /// Sets a register. Loading S arms NMI, and loading CC may let an interrupt in.
    #[inline(always)]
    pub fn load(&mut self, register: Register, value: u16) {
        self.registers.set(register, value);
        match register {
            S => self.outside.events.loaded_s = true,
            Register::Cc => self.pause(),
            _ => {}
        }
    }

    #[inline(always)]
    fn word_operand(&mut self, mode: Mode, address_or_value: u16) -> u16 {
        if matches!(mode, Mode::Immediate16) { address_or_value } else { self.read_word(address_or_value) }
    }

    /// A mode that has no address gives the instruction's value.
    #[inline(always)]
    fn effective_address(&mut self, mode: Mode, instruction: Instruction) -> u16 {
        let Instruction { opcode, value, index, .. } = instruction;
        match mode {
            Mode::Direct => u16::from(self.registers.dp) << 8 | value,
            Mode::Relative8 | Mode::Relative16 => self.registers.pc.wrapping_add(value),
            Mode::Indexed => {
                let address = self.indexed_address(index, value);
                if !index.indirect {
                    return address;
                }
                // The pointer and an idle cycle come just before the operation's own cycles, which are the
                // table's count less any prefix and three for the opcode, postbyte and addition.
                self.skip_to_last(opcode.cycles - u8::from(opcode.prefixed));
                self.read_word(address)
            }
            _ => value,
        }
    }

    #[inline(always)]
    fn indexed_address(&mut self, index: Index, constant: u16) -> u16 {
        let base = self.registers.get(index.base);
        let (offset, step): (u16, i16) = match index.indexing {
            Indexing::NoOffset => (0, 0),
            Indexing::Constant => (constant, 0),
            Indexing::OffsetA => (sign_extend(self.registers.get(A) as u8), 0),
            Indexing::OffsetB => (sign_extend(self.registers.get(B) as u8), 0),
            Indexing::OffsetD => (self.registers.d, 0),
            Indexing::Increment1 => (0, 1),
            Indexing::Increment2 => (0, 2),
            Indexing::Decrement1 => (1_u16.wrapping_neg(), -1),
            Indexing::Decrement2 => (2_u16.wrapping_neg(), -2),
            Indexing::FromPc => return self.registers.pc.wrapping_add(constant),
            Indexing::Absolute => return constant,
        };
        self.registers.set(index.base, base.wrapping_add_signed(step));
        base.wrapping_add(offset)
    }
}
