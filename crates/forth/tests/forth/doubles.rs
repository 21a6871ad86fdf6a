//! Double numbers.

use crate::{leaves, prints, throws};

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

#[test]
fn comparison_is_signed_in_the_high_cell_and_unsigned_in_the_low() {
    leaves("-1. 1. D<  -1. 1. DU<  1 0 -1 0 D<  2. 2. D<", &[-1, 0, -1, 0]);
    prints("-3. 2. DMAX D.  -3. 2. DMIN D.", "2 -3 ");
}

#[test]
fn shifts_cross_between_the_cells() {
    leaves("-1 0 D2*  0 1 D2/  -3. D2/  5. -6 M+", &[-2, 1, i64::MIN, 0, -2, -1, -1, -1]);
}

#[test]
fn scaling_keeps_three_cells_and_is_floored() {
    leaves("0 1 62 LSHIFT  1000 2000 M*/", &[0, 1 << 61]);
    prints("7. 1 2 M*/ D.  -7. 1 2 M*/ D.  7. -1 -2 M*/ D.  -8. 1 2 M*/ D.", "3 -4 3 -4 ");
    throws("1. 1 0 M*/", -10);
}

#[test]
fn to_changes_a_two_value() {
    leaves("1 2 2VALUE V  : SET TO V ;  V  3 4 TO V V  5 6 SET V  2ROT", &[3, 4, 5, 6, 1, 2]);
    throws("1 2 2CONSTANT C  3 4 TO C", -32);
}
