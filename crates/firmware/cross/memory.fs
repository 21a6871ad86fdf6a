\ The target's memory: 64K address units of up to 16 bits. A back end says how cells are made from them.

65536 CONSTANT #UNITS
CREATE UNITS  #UNITS 2* ALLOT  UNITS #UNITS 2* ERASE

: >UNIT ( target-address -- address )  DUP #UNITS U< 0= ABORT" outside the target's memory"  2* UNITS + ;
: UNIT@ ( target-address -- u )  >UNIT DUP C@ 8 LSHIFT  SWAP CHAR+ C@ OR ;
: UNIT! ( x target-address -- )  >UNIT  OVER 8 RSHIFT 255 AND OVER C!  SWAP 255 AND SWAP CHAR+ C! ;
