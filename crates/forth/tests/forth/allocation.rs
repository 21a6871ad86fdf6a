//! The Memory-allocation word set.

use crate::{leaves, throws};

#[test]
fn blocks_are_aligned_and_distinct_and_leave_here_alone() {
    leaves("HERE  0 ALLOCATE THROW  3 ALLOCATE THROW  2DUP <> -ROT OR 7 AND  ROT HERE -", &[-1, 0, 0]);
}

#[test]
fn freed_neighbours_join_and_are_used_again() {
    let blocks = ": NEW 64 ALLOCATE THROW CONSTANT ;  NEW A  NEW B  NEW C  NEW D";
    leaves(&format!("{blocks}  A FREE C FREE B FREE  192 ALLOCATE THROW A ="), &[0, 0, 0, -1]);
}

#[test]
fn resize_keeps_the_contents_even_when_all_memory_moves() {
    let source = "VARIABLE V  5 V !  8 ALLOCATE THROW  7 OVER !  8 ALLOCATE 2DROP  100000000 RESIZE THROW";
    leaves(&format!("{source}  9 OVER 99999999 + C!  DUP @  SWAP 99999999 + C@  V @"), &[7, 9, 5]);
}

#[test]
fn a_request_beyond_the_heap_gives_an_ior_and_changes_nothing() {
    leaves("-1 ALLOCATE NIP  1 30 LSHIFT 1+ ALLOCATE NIP", &[-59, -59]);
    leaves("8 ALLOCATE THROW  DUP -1 RESIZE  -ROT OVER =  SWAP FREE", &[-61, -1, 0]);
}

#[test]
fn only_a_live_block_can_be_freed() {
    leaves("HERE FREE  16 ALLOCATE THROW  DUP CELL+ FREE  OVER FREE  ROT FREE", &[-60, -60, 0, -60]);
}

#[test]
fn memory_ends_with_the_heap() {
    throws("16 ALLOCATE THROW  16 + C@", -9);
}

#[test]
fn blocks_never_overlap_while_they_come_and_go() {
    let source =
        "CREATE SLOTS 64 CELLS ALLOT  SLOTS 64 CELLS ERASE  CREATE SIZES 64 CELLS ALLOT  SIZES 64 CELLS ERASE
        1 VALUE SEED  : RANDOM ( n -- u )  SEED 6364136223846793005 * 1+ DUP TO SEED  33 RSHIFT SWAP MOD ;
        : CHURN ( -- damaged? )  64 RANDOM 300 RANDOM {: slot size :}  slot CELLS SLOTS + {: block :}
           block @  slot CELLS SIZES + @  slot SKIP NIP 0<>
           2 RANDOM IF  block @ FREE THROW  block OFF  THEN
           block @ size RESIZE THROW  DUP block !  size slot FILL  size slot CELLS SIZES + ! ;
        : T  0  5000 0 DO CHURN OR LOOP ;  T";
    leaves(source, &[0]);
}
