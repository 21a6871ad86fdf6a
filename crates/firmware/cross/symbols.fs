\ The target's names.
\
\ The host's word lists ignore case, and a target's may not. So each name of the
\ target is a symbol in a hash table of our own, in the host's dictionary:
\
\    cell 0   the next older symbol in the same bucket, or 0
\    cell 1   the symbol that was defined just before this one, or 0
\    cell 2   the address in the target
\    cell 3   the group
\    cell 4   the name, as a counted string
\
\ The first link is for searching, and the second for listing every symbol at
\ the end. A symbol joins its bucket only when it is revealed, so that a
\ definition can use an older word of the same name. A group is one of the
\ target's vocabularies, and a search looks in one group only.

\ Give the cell that links a symbol to the one defined before it.
: SYMBOL-BEFORE ( symbol -- addr )  CELL+ ;
\ Give the cell that holds a symbol's address in the target.
: SYMBOL-ADDRESS ( symbol -- addr )  2 CELLS + ;
\ Give the cell that holds a symbol's group.
: SYMBOL-GROUP ( symbol -- addr )  3 CELLS + ;
\ Give a symbol's name.
: SYMBOL-NAME ( symbol -- c-addr u )  4 CELLS + COUNT ;

\ Lay down a counted string in the host's dictionary, and align.
: STRING, ( c-addr u -- )  DUP C,  HERE SWAP DUP ALLOT MOVE  ALIGN ;

\ Make a group. It is the address of its name, which the list of symbols shows.
: GROUP ( "name" -- group )  HERE  PARSE-NAME STRING, ;

256 CONSTANT #BUCKETS ( -- u )  \ The size of the hash table.

\ The hash table. Each cell holds the newest symbol of its bucket, or 0.
CREATE BUCKETS ( -- addr )  #BUCKETS CELLS ALLOT  BUCKETS #BUCKETS CELLS ERASE

\ The symbol that was made last, whether it has been revealed or not.
VARIABLE NEWEST-SYMBOL ( -- addr )  0 NEWEST-SYMBOL !

\ Give the cell of the hash table for a name. Only its length and its first
\ three characters count, since some targets keep no more of a name than that.
: BUCKET ( c-addr u -- addr )
   DUP 3 MIN 0 ?DO  31 *  OVER I + C@ +  LOOP    ( c-addr hash )
   NIP #BUCKETS MOD CELLS BUCKETS + ;

\ Make a symbol. It is listed at once, but is found only after REVEAL-SYMBOL.
: SYMBOL, ( target-address group c-addr u -- )
   2>R  ALIGN HERE                    ( target-address group symbol )
   0 ,  NEWEST-SYMBOL @ ,  NEWEST-SYMBOL !
   SWAP , ,  2R> STRING, ;

\ Let searches find the newest symbol. Doing it twice does no harm.
: REVEAL-SYMBOL ( -- )
   NEWEST-SYMBOL @  DUP SYMBOL-NAME BUCKET    ( symbol bucket )
   2DUP @ = IF  2DROP EXIT  THEN
   2DUP @ SWAP !  ! ;

\ True if the symbol has this name, in the same case.
: SYMBOL-NAMED? ( c-addr u symbol -- flag )  SYMBOL-NAME COMPARE 0= ;

\ Find the newest revealed symbol of this name in a group, or give 0.
: FIND-SYMBOL ( c-addr u group -- symbol|0 )
   >R  2DUP BUCKET
   BEGIN  @ DUP WHILE                         ( c-addr u symbol ) ( R: group )
      DUP SYMBOL-GROUP @ R@ = IF
         >R  2DUP R@ SYMBOL-NAMED?  R> SWAP   ( c-addr u symbol flag )
         IF  NIP NIP  R> DROP EXIT  THEN
      THEN
   REPEAT  NIP NIP  R> DROP ;
