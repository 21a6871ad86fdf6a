\ The target's names. They are kept apart from the host's word lists, which ignore case.
\ A symbol is the one before it in its bucket, the one defined before it, an address, a group and a name.

: SYMBOL-BEFORE  ( symbol -- addr )  CELL+ ;
: SYMBOL-ADDRESS ( symbol -- addr )  2 CELLS + ;
: SYMBOL-GROUP   ( symbol -- addr )  3 CELLS + ;
: SYMBOL-NAME    ( symbol -- c-addr u )  4 CELLS + COUNT ;

: STRING, ( c-addr u -- )  DUP C,  HERE SWAP DUP ALLOT MOVE  ALIGN ;

\ A group is one of the target's vocabularies. The symbol map gives its name.
: GROUP ( "name" -- group )  HERE  PARSE-NAME STRING, ;

256 CONSTANT #BUCKETS
CREATE BUCKETS  #BUCKETS CELLS ALLOT  BUCKETS #BUCKETS CELLS ERASE
VARIABLE NEWEST-SYMBOL  0 NEWEST-SYMBOL !

\ Names that begin alike and are as long share a bucket, since some targets cannot tell them apart.
: BUCKET ( c-addr u -- addr )
   DUP 3 MIN 0 ?DO  31 *  OVER I + C@ +  LOOP  NIP #BUCKETS MOD CELLS BUCKETS + ;

\ A new symbol is listed at once, but found only after it has been revealed.
: SYMBOL, ( target-address group c-addr u -- )
   2>R  ALIGN HERE  0 ,  NEWEST-SYMBOL @ ,  NEWEST-SYMBOL !  SWAP , ,  2R> STRING, ;
: REVEAL-SYMBOL ( -- )
   NEWEST-SYMBOL @  DUP SYMBOL-NAME BUCKET  2DUP @ = IF 2DROP EXIT THEN  2DUP @ SWAP !  ! ;

: FIND-SYMBOL ( c-addr u group -- symbol|0 )
   >R  2DUP BUCKET  BEGIN  @ DUP WHILE
      DUP SYMBOL-GROUP @ R@ = IF
         >R 2DUP R@ SYMBOL-NAME COMPARE R> SWAP  0= IF  NIP NIP R> DROP EXIT  THEN
      THEN
   REPEAT  NIP NIP R> DROP ;
