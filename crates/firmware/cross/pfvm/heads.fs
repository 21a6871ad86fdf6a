\ polyFORTH's image: cells, strings, heads and names.
\
\ A head is the number of its screen, a link, and the name as a counted string,
\ two bytes to a cell. The code follows it:
\
\   | screen | link | 4 A | B C | D space, + NAME-END | code ...
\
\ The links make 16 chains, which start in cells 18 to 33 of the image. A name's
\ first character chooses a pair of them, and the second of the pair has the
\ immediate words. The cross-compiler never searches those chains. It keeps the
\ same names as symbols, and so can also find a word that has no head.

9 512 * CONSTANT NUCLEUS-CELLS ( -- n )  \ The nucleus has nine blocks.

VARIABLE TARGET-H ( -- addr )  0 TARGET-H !

\ The image's next free address.
: THERE ( -- a )  TARGET-H @ ;

\ Add a cell to the image.
: T, ( x -- )
   THERE NUCLEUS-CELLS = ABORT" the nucleus is over nine blocks"
   THERE UNIT!  1 TARGET-H +! ;

\ Byte n of a string in its counted form: 0 is its length, and a space pads it.
: STRING-BYTE ( c-addr u n -- char )
   DUP 0= IF  DROP NIP EXIT  THEN
   TUCK < IF  2DROP BL  ELSE  + 1- C@  THEN ;

\ Cell n of a string in its counted form. The even byte is the high one.
: STRING-CELL ( c-addr u n -- x )
   2* >R  2DUP R@ STRING-BYTE 8 LSHIFT  ROT ROT R> 1+ STRING-BYTE OR ;

\ Add a counted string to the image.
: TEXT, ( c-addr u -- )  DUP 2/ 1+ 0 DO  2DUP I STRING-CELL T,  LOOP  2DROP ;

\ The groups of symbols: the target's words, the instructions' values, and the
\ screen in which each instruction was named. The map lists only the first.

GROUP FORTH CONSTANT FORTH-GROUP ( -- group )
GROUP PRIMITIVE CONSTANT PRIMITIVES ( -- group )
GROUP SCREEN CONSTANT PRIMITIVE-SCREENS ( -- group )

\ Make a symbol that can be found, but that the symbol map leaves out.
: UNLISTED-SYMBOL, ( x group c-addr u -- )
   SYMBOL, REVEAL-SYMBOL  NEWEST-SYMBOL @ SYMBOL-BEFORE @ NEWEST-SYMBOL ! ;

\ The number that a name has in a group. It is an error if it has none.
: VALUE-IN ( c-addr u group -- x )
   FIND-SYMBOL DUP 0= ABORT" not defined in the target"  SYMBOL-ADDRESS @ ;

VARIABLE SCREEN# ( -- addr )  \ The number of the screen that is being read.
VARIABLE HEADLESS ( -- addr )  \ True if the next word is to have no head.
VARIABLE LAST-CHAIN ( -- addr )  \ The chain that got the newest head.
FALSE HEADLESS !

18 CONSTANT FIRST-CHAIN ( -- a )
1 CONSTANT FORTH-INDEX ( -- n )  \ All the nucleus is in this vocabulary.
14 CONSTANT PAIR-BITS ( -- mask )  \ They choose one of 8 pairs of chains.
128 CONSTANT NAME-END ( -- mask )  \ It is set in a name's last cell.

\ The chain for an ordinary word whose name starts with this character.
: CHAIN ( char -- chain )  FORTH-INDEX +  PAIR-BITS AND  FIRST-CHAIN + ;

\ Put a head at the front of a chain.
: LINK ( link chain -- )  2DUP UNIT@ SWAP UNIT!  DUP LAST-CHAIN !  UNIT! ;

\ The screen that LOCATE is to show for a name. For an instruction it is the
\ one with its PRIMITIVE, whose shadow describes it.
: HOME-SCREEN ( c-addr u -- n )
   PRIMITIVE-SCREENS FIND-SYMBOL
   ?DUP IF  SYMBOL-ADDRESS @  ELSE  SCREEN# @  THEN ;

\ Add a head to the image.
: HEAD, ( c-addr u -- )
   2DUP HOME-SCREEN T,
   OVER C@ CHAIN  THERE 0 T,  SWAP LINK
   TEXT,  THERE 1-  DUP UNIT@ NAME-END OR  SWAP UNIT! ;

\ Parse a name, and add its head unless | came before.
: HEAD ( "name" -- c-addr u )
   PARSE-NAME  HEADLESS @ 0= IF  2DUP HEAD,  THEN  FALSE HEADLESS ! ;

\ Start a word of the target. It can be found once its symbol is revealed.
: DEFINE ( "name" -- )  HEAD 2>R  THERE FORTH-GROUP 2R> SYMBOL, ;

\ Move the newest head to the immediate chain of its pair.
: PROMOTE ( -- )
   LAST-CHAIN @  DUP UNIT@   ( chain link )
   2DUP UNIT@ SWAP UNIT!  SWAP 1+ LINK ;
