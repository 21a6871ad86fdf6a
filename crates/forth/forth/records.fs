\ Gforth's older structures, in which a type is an alignment and a size.

1 CELLS 1 CELLS 2CONSTANT CELL%     1 CHARS 1 CHARS 2CONSTANT CHAR%     1 CELLS 2 CELLS 2CONSTANT DOUBLE%
1 FLOATS 1 FLOATS 2CONSTANT FLOAT%  1 SFLOATS 1 SFLOATS 2CONSTANT SFLOAT%  FLOAT% 2CONSTANT DFLOAT%

: NALIGNED ( addr alignment -- addr' )  1- TUCK +  SWAP INVERT AND ;

1 CHARS 0 2CONSTANT STRUCT
: FIELD ( alignment offset alignment2 size "name" -- alignment' offset' )
   >R  TUCK NALIGNED >R  MAX  R> R> OFFSET-WORD ;
: END-STRUCT ( alignment size "name" -- )  OVER NALIGNED 2CONSTANT ;

: %SIZE ( alignment size -- size )  NIP ;
: %ALLOT ( alignment size -- addr )  HERE ROT NALIGNED  TUCK + HERE - ALLOT ;
: %ALLOC ( alignment size -- addr )  NIP ALLOCATE THROW ;
