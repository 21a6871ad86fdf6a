\ The compiler's words, its control structures and the defining words.

: [ ( -- )  STATE OFF ; IMMEDIATE
: ] ( -- )  192 STATE ! ;
: COMPILE ( -- )  ?COMP  R @ ,  R> 2+ >R ;
: [COMPILE] ( "name" -- )  FIND CFA , ; IMMEDIATE
: LITERAL ( n -- n | )  STATE @ IF  COMPILE LIT ,  THEN ; IMMEDIATE
: DLITERAL ( d -- d | )  STATE @ IF  >R [COMPILE] LITERAL R> [COMPILE] LITERAL  THEN ; IMMEDIATE
: ' ( "name" -- pfa )  FIND [COMPILE] LITERAL ; IMMEDIATE
: ." ( "text" -- )
   STATE @ IF COMPILE (.") THEN  ASCII " TEXT  HERE COUNT  STATE @ IF  NIP 1+ ALLOT  ELSE  TYPE  THEN ; IMMEDIATE

\ An open structure leaves an address, and 1 for BEGIN, 2 for IF, 3 for DO or 4 for WHILE.
: BACK ( dest -- )  HERE - , ;
| : AHEAD ( -- orig 2 )  HERE 2  0 , ;

\ It compiles the word that follows it, and ends its caller.
| : CLOSE ( dest n wanted -- )  ?PAIRS  R> @ , BACK ;

: IF     ( -- orig 2 )  COMPILE 0BRANCH AHEAD ; IMMEDIATE
: ENDIF  ( orig 2 -- )  ?COMP 2 ?PAIRS  DUP MINUS HERE + SWAP ! ; IMMEDIATE
: THEN   ( orig 2 -- )  [COMPILE] ENDIF ; IMMEDIATE
: ELSE   ( orig 2 -- orig 2 )  COMPILE BRANCH AHEAD >R >R  [COMPILE] ENDIF  R> R> ; IMMEDIATE
: BEGIN  ( -- dest 1 )  ?COMP HERE 1 ; IMMEDIATE
: UNTIL  ( dest 1 -- )  1 CLOSE 0BRANCH ;END IMMEDIATE
: END    ( dest 1 -- )  [COMPILE] UNTIL ; IMMEDIATE
: AGAIN  ( dest 1 -- )  1 CLOSE BRANCH ;END IMMEDIATE
: WHILE  ( -- orig 4 )  [COMPILE] IF 2+ ; IMMEDIATE
: REPEAT ( dest 1 orig 4 -- )  4 ?PAIRS >R  [COMPILE] AGAIN  R> 2 [COMPILE] ENDIF ; IMMEDIATE
: DO     ( -- dest 3 )  COMPILE (DO) HERE 3 ; IMMEDIATE
: LOOP   ( dest 3 -- )  3 CLOSE (LOOP) ;END IMMEDIATE
: +LOOP  ( dest 3 -- )  3 CLOSE (+LOOP) ;END IMMEDIATE

\ These end a defining word. The routine follows the first, and its address the second.
| : CODE! ( routine -- )  LATEST PFA CFA ! ;
: (;CODE) ( -- )  R> CODE! ;
| : (USES) ( -- )  R> @ CODE! ;

: : ( "name" -- )  ?EXEC !CSP  CURRENT @ CONTEXT !  CREATE ]  (USES) [ DOCOL , ] ;END IMMEDIATE
| : FINISH ( -- )  SMUDGE [COMPILE] [ ;
: ; ( -- )  ?CSP COMPILE ;S FINISH ; IMMEDIATE

\ The assembler is on the disc, so it is looked for by name.
HERE EQU ITS-NAME  ," ASSEMBLER"
: ;CODE ( -- )
   ?CSP COMPILE (;CODE) FINISH  [ ITS-NAME ] LITERAL SEARCH IF  DROP CFA EXECUTE  THEN ; IMMEDIATE

: CONSTANT ( n "name" -- )  CREATE SMUDGE ,  (USES) [ DOCON , ] ;END
: VARIABLE ( n "name" -- )  CONSTANT  (USES) [ DOVAR , ] ;END

: USER ( offset "name" -- )  CONSTANT  (USES) [ DOUSE , ] ;END
: <BUILDS ( "name" -- )  0 CONSTANT ;
: DOES> ( -- )  R> LATEST PFA !  (USES) [ DODOES , ] ;END

\ A vocabulary is a dummy header whose link is its newest word. Its first word links to its parent's dummy header.
: VOCABULARY ( "name" -- )
   <BUILDS  33184 ( 81A0H) ,  CURRENT @ CFA ,  VOC-LINK @  HERE VOC-LINK ! ,
   DOES> [ HERE EQU DOVOC ] 2+ CONTEXT ! ;
