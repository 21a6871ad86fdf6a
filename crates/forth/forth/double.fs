\ Double numbers. The more significant cell is on top.

: D+ ( d1 d2 -- d3 )  ROT + >R  OVER +  TUCK U>  R> SWAP - ;  \ A carry is a true flag, that is -1.
: DNEGATE ( d -- -d )  INVERT SWAP INVERT SWAP  1. D+ ;
: D- ( d1 d2 -- d3 )  DNEGATE D+ ;
: D0< ( d -- flag )  NIP 0< ;
: D0= ( d -- flag )  OR 0= ;
: D= ( d1 d2 -- flag )  D- D0= ;
: DABS ( d -- ud )  DUP 0< IF DNEGATE THEN ;
: D>S ( d -- n )  DROP ;

: 2CONSTANT ( x1 x2 "name" -- )  CREATE , ,  DOES> ( -- x1 x2 ) 2@ ;
: 2VARIABLE ( "name" -- )  CREATE 0 , 0 , ;
: 2LITERAL ( x1 x2 -- )  SWAP POSTPONE LITERAL  POSTPONE LITERAL ; DIRECTIVE
