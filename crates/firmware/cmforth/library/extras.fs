\ Instructions that cmFORTH has no name for.
\ Each word here is a single instruction, which the compiler copies into its
\ callers. That matters for +c and -c, because a call would not pass the carry
\ back. They are the instructions for + and - with the bit 200, in octal, that
\ brings the carry in.

BASE @  CONTEXT @  WIDTH @  FORTH OCTAL  20 WIDTH !

\ Discard the second item.
: NIP ( n1 n2 -- n2 )  SWAP-DROP ;

\ Add two numbers and the carry that the last addition in the same definition
\ left. It adds the high cells of double numbers.
: +c ( n1 n2 -- sum )  [ 104220 ,C ] ;

\ Subtract n2 from n1, and 1 more if the last subtraction in the same definition
\ borrowed. It subtracts the high cells of double numbers.
: -c ( n1 n2 -- difference )  [ 106220 ,C ] ;

COMPILER

\ Copy the top of the return stack, as I does. It works only in a definition.
: R@ ( -- n )  [COMPILE] I ;

WIDTH !  CONTEXT !  BASE !
