//! The String word set.

use crate::{leaves, prints, throws};

#[test]
fn compare_orders_by_character_and_then_by_length() {
    leaves(r#"S" ab" S" abc" COMPARE  S" b" S" abc" COMPARE  S" a" S" a" COMPARE"#, &[-1, 1, 0]);
}

#[test]
fn search_gives_the_rest_from_the_match_or_else_the_whole() {
    prints(r#"S" banana" S" na" SEARCH . TYPE"#, "-1 nana");
    prints(r#"S" banana" S" x" SEARCH . TYPE"#, "0 banana");
}

#[test]
fn only_cmove_and_its_mirror_repeat_on_overlap() {
    for (copy, result) in
        [("PAD PAD 1+ 3 CMOVE", "aaaa"), ("PAD 1+ PAD 3 CMOVE>", "dddd"), ("PAD PAD 1+ 3 MOVE", "aabc")]
    {
        prints(&format!(r#"S" abcd" PAD SWAP MOVE  {copy}  PAD 4 TYPE"#), result);
    }
}

#[test]
fn a_string_can_be_trimmed_at_either_end() {
    prints(r#"S" a b c  " 2 /STRING -TRAILING TYPE"#, "b c");
    leaves("PAD 5 BLANK  PAD 5 -TRAILING NIP", &[0]);
}

#[test]
fn sliteral_keeps_its_own_copy() {
    prints("'a' PAD C!  : T [ PAD 1 ] SLITERAL ;  'b' PAD C!  T TYPE", "a");
}

#[test]
fn substitute_replaces_known_names_in_one_pass() {
    let source = r#"S" %b%" S" a" REPLACES  S" 1%A%2%%3%c%4%" PAD 20 SUBSTITUTE . TYPE"#;
    prints(source, "1 1%b%2%3%c%4%");
    leaves(r#"S" four" PAD 3 SUBSTITUTE NIP NIP"#, &[-78]);
    throws(r#"S" x" S" a%b" REPLACES"#, -79);
}

#[test]
fn unescape_doubles_each_percent_sign() {
    prints(r#"S" 5% of %" PAD UNESCAPE TYPE"#, "5%% of %%");
}
