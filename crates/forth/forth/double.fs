\ Double numbers. The more significant cell is on top.

: D+ ( d1 d2 -- d3 )  ROT + >R  OVER +  TUCK U>  R> SWAP - ;  \ A carry is a true flag, that is -1.
: DNEGATE ( d -- -d )  INVERT SWAP INVERT SWAP  1. D+ ;
: D- ( d1 d2 -- d3 )  DNEGATE D+ ;
: D0< ( d -- flag )  NIP 0< ;
: D0= ( d -- flag )  OR 0= ;
: D= ( d1 d2 -- flag )  D- D0= ;
: DABS ( d -- ud )  DUP 0< IF DNEGATE THEN ;
: D>S ( d -- n )  DROP ;
: M+ ( d n -- d' )  S>D D+ ;
: D2* ( d -- d' )  2DUP D+ ;
: D2/ ( d -- d' )  DUP 63 LSHIFT  ROT 1 RSHIFT OR  SWAP 2/ ;
: D< ( d1 d2 -- flag )  ROT 2DUP = IF  2DROP U<  ELSE  > NIP NIP  THEN ;
: DU< ( ud1 ud2 -- flag )  ROT 2DUP = IF  2DROP U<  ELSE  U> NIP NIP  THEN ;
: DMAX ( d1 d2 -- d3 )  2OVER 2OVER D< IF 2SWAP THEN  2DROP ;
: DMIN ( d1 d2 -- d3 )  2OVER 2OVER D< 0= IF 2SWAP THEN  2DROP ;
: 2ROT ( d1 d2 d3 -- d2 d3 d1 )  2>R 2SWAP 2R> 2SWAP ;

\ Scaling passes through an unsigned number of three cells, and is floored like all other division.
PRIVATE
: UT* ( ud u -- ut )  TUCK UM* 2>R  UM* 0  2R> D+ ;
: UT/MOD ( ut u -- remainder ud )  DUP >R UM/MOD  R> SWAP >R  UM/MOD R> ;
: FLOOR-NEGATED ( remainder ud -- d )  ROT IF 1 M+ THEN  DNEGATE ;
PUBLIC
: M*/ ( d n1 n2 -- d*n1/n2 )
   2DUP XOR 3 PICK XOR >R  ABS >R  ABS >R DABS R> UT*  R> UT/MOD
   R> 0< IF FLOOR-NEGATED ELSE ROT DROP THEN ;

: 2CONSTANT ( x1 x2 "name" -- )  CREATE , ,  DOES> ( -- x1 x2 ) 2@ ;
: 2VALUE ( x1 x2 "name" -- )  2CONSTANT  ['] 2! STORED-BY ;
: 2VARIABLE ( "name" -- )  CREATE 0 , 0 , ;
: 2LITERAL ( x1 x2 -- )  SWAP POSTPONE LITERAL  POSTPONE LITERAL ; DIRECTIVE
