//! The instructions' results, as the polyFORTH supplement specifies them, and memory full of nonsense.

use fourfold_machine::{Cycles, Machine, MemoryDisk, Outside, Stop};
use fourfold_pfvm::Primitive::*;
use fourfold_pfvm::{InstructionSet, Primitive, Vm};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const TRUE: u16 = 0xFFFF;

fn code(primitive: Primitive) -> u16 {
    InstructionSet::numbered().code(primitive)
}

/// The machine after so many instructions of a program that starts at cell 1.
fn run(program: &[u16], instructions: usize) -> Vm {
    let mut vm = Vm::new(&InstructionSet::numbered(), &[&[0], program].concat());
    assert_eq!(vm.run(Cycles(instructions as u64), &mut Outside::default()), Stop::Budget);
    vm
}

/// The data stack, top last. Its pointer starts at xFFFF, and the two top items are in registers.
fn stack(vm: &Vm) -> Vec<u16> {
    let registers = vm.registers();
    let in_memory = vm.memory()[registers.sp.into()..0xFFFF].iter().rev().copied();
    in_memory.chain([registers.s, registers.t]).skip(2).collect()
}

fn results(arguments: &[u16], primitives: &[Primitive]) -> Vec<u16> {
    let literals = arguments.iter().flat_map(|&argument| [code(Lit), argument]);
    let program: Vec<u16> = literals.chain(primitives.iter().copied().map(code)).collect();
    stack(&run(&program, arguments.len() + primitives.len()))
}

#[test]
fn arithmetic_wraps_at_sixteen_bits() {
    assert_eq!(results(&[0xFFFF, 2], &[Plus]), [1]);
    assert_eq!(results(&[1, 2], &[Minus]), [0xFFFF]);
    assert_eq!(results(&[0x8000], &[Negate]), [0x8000]);
}

#[test]
fn um_plus_leaves_the_sum_and_a_carry_of_0_or_1() {
    assert_eq!(results(&[0xFFFF, 3], &[PlusCarry]), [2, 1]);
    assert_eq!(results(&[0x7FFF, 1], &[PlusCarry]), [0x8000, 0]);
}

#[test]
fn the_guard_stops_a_run_once_when_the_return_stack_has_grown_into_its_cell() {
    const START: u16 = 0x40;
    // Each program goes round for ever, and pushes once in so many instructions.
    let programs = [
        (vec![START], 1),
        (vec![code(ToR), code(Else), START], 2),
        (vec![code(Lit), START, code(Execute)], 3),
    ];
    for (program, period) in programs {
        let mut vm = Vm::new(&InstructionSet::numbered(), &[vec![0; START.into()], program].concat());
        vm.jump(START.into());
        let guard = vm.registers().r - 9;
        vm.guard_return_stack(guard.into());
        assert_eq!(vm.run(Cycles(100), &mut Outside::default()), Stop::Trap(guard.into()));
        assert_eq!(vm.registers().r, guard - 1);
        assert_eq!(vm.cycles().0.div_ceil(period), 10);
        assert_eq!(vm.run(Cycles(100), &mut Outside::default()), Stop::Budget);
    }
}

#[test]
fn halving_keeps_the_sign() {
    assert_eq!(results(&[0x8002], &[Halve]), [0xC001]);
}

#[test]
fn a_true_flag_has_every_bit_set() {
    assert_eq!([0, 1].map(|n| results(&[n], &[IsZero])), [[TRUE], [0]]);
    assert_eq!([0x8000, 0x7FFF].map(|n| results(&[n], &[IsNegative])), [[TRUE], [0]]);
}

#[test]
fn items_below_the_two_registers_keep_their_order() {
    assert_eq!(results(&[1, 2, 3, 4], &[ToR, Swap, Over, RFrom]), [1, 3, 2, 3, 4]);
}

#[test]
fn a_stored_cell_is_fetched_back() {
    assert_eq!(results(&[500, 42, 500], &[Store, Fetch]), [42]);
}

#[test]
fn if_takes_its_flag_and_jumps_on_zero() {
    let after = |flag| run(&[code(Lit), flag, code(If), 99], 2);
    assert_eq!([0, 1].map(|flag| after(flag).registers().p), [99, 5]);
    assert_eq!(stack(&after(0)), []);
}

#[test]
fn next_makes_n_plus_one_passes_and_skips_its_address() {
    let vm = run(&[code(Lit), 2, code(ToR), code(RFetch), code(Next), 4], 2 + 3 * 2);
    assert_eq!((stack(&vm), vm.registers().p, vm.registers().r), (vec![2, 1, 0], 7, 0xFFE0));
}

#[test]
fn a_constant_gives_its_value_and_a_variable_its_address() {
    let [constant, variable] = [Constant, Variable].map(code);
    let called = |kind| run(&[&[20][..], &[0; 18], &[kind, 42]].concat(), 2);
    assert_eq!((stack(&called(constant)), stack(&called(variable))), (vec![42], vec![21]));
    assert_eq!(called(constant).registers().p, 2);
}

#[test]
fn rx_gives_zero_when_no_character_waits() {
    assert_eq!(results(&[], &[Receive]), [0]);
}

/// Mostly instructions and nearby addresses, since any other cell ends the run at once.
fn cell() -> impl Strategy<Value = u16> {
    let primitive = prop::sample::select(Primitive::ALL).prop_map(|(primitive, ..)| code(primitive));
    prop_oneof![12 => primitive, 3 => 0..200u16, 1 => Just(0x0200), 1 => any::<u16>()]
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(144),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_memory_runs_until_its_budget_is_used_or_it_says_why_not(
        memory in prop::collection::vec(cell(), 200),
        typed in any::<Vec<u8>>(),
    ) {
        let (mut vm, mut outside) = (Vm::new(&InstructionSet::numbered(), &memory), Outside::default());
        outside.console.typed.extend(typed);
        outside.disks.push(Box::new(MemoryDisk::new("flash", vec![0; 2048])));
        for _ in 0..50 {
            let start = vm.cycles();
            let least = if vm.run(Cycles(200), &mut outside) == Stop::Budget { 200 } else { 1 };
            prop_assert!(vm.cycles() >= start + Cycles(least));
        }
    }
}
