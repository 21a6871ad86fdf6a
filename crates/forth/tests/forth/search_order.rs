//! The Search-order word set.

use crate::{leaves, prints, throws};

const TWO_MEANINGS: &str = "WORDLIST CONSTANT L  : N 1 ;  L SET-CURRENT  : N 2 ; IMMEDIATE";

#[test]
fn the_first_list_in_the_order_wins() {
    leaves(
        &format!("{TWO_MEANINGS}  N  FORTH-WORDLIST L 2 SET-ORDER N  ALSO FORTH N  PREVIOUS N"),
        &[1, 2, 1, 2],
    );
}

#[test]
fn search_wordlist_looks_in_one_list_and_tells_immediacy() {
    let searches = r#"S" n" L SEARCH-WORDLIST NIP  S" n" FORTH-WORDLIST SEARCH-WORDLIST NIP"#;
    leaves(&format!(r#"{TWO_MEANINGS}  {searches}  S" DUP" L SEARCH-WORDLIST"#), &[1, -1, 0]);
}

#[test]
fn a_definition_joins_the_list_that_was_current_when_it_began() {
    leaves(": N [ WORDLIST SET-CURRENT ] 1 ;  N", &[1]);
}

#[test]
fn the_order_cannot_overflow_or_underflow() {
    throws(": T BEGIN ALSO AGAIN ;  T", -49);
    throws(": T BEGIN PREVIOUS AGAIN ;  T", -50);
}

#[test]
fn the_words_behind_the_system_are_hidden() {
    leaves("[DEFINED] INTERPRET  [DEFINED] PRIVATE  [DEFINED] MAX-N", &[0, 0, 0]);
}

#[test]
fn a_vocabulary_replaces_the_first_list_and_order_names_it() {
    let source = "VOCABULARY Sea  ALSO SEA DEFINITIONS  : N ;  ORDER  PREVIOUS [DEFINED] N .";
    prints(source, "Sea FORTH FORTH current: Sea 0 ");
}
