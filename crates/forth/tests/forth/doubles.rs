//! Double numbers.

use crate::{leaves, prints};

#[test]
fn a_trailing_point_makes_a_double() {
    leaves("-2.  : T $10000000000000003. ; T", &[-2, -1, 3, 1]);
}

#[test]
fn sums_carry_and_differences_borrow() {
    leaves("-1 0 1. D+  0 1 1. D-", &[0, 1, -1, 0]);
}

#[test]
fn a_double_prints_with_its_sign() {
    prints("0 -1 D.", "-18446744073709551616 ");
}

#[test]
fn pairs_keep_their_order() {
    leaves("1 2 2CONSTANT C  2VARIABLE V  3 4 V 2!  : T [ 5 6 ] 2LITERAL ;  C V 2@ T", &[1, 2, 3, 4, 5, 6]);
}
