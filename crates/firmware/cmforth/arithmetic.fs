\ Multiplying and dividing, a bit a cycle. The steps work on
\ the double number in T and N, and on register MD, which must
\ be below 8000H. "n TIMES" runs a step n+2 times.

| : STEPS ( a addend u -- low high )  MD I!  13 TIMES *' ;

\ The 16th bit of a counts 32768 if unsigned, -32768 if signed.
: U*+ ( u addend u -- ud )  STEPS *' ;
: M*+ ( n addend u -- d )  STEPS *- ;

: VNEGATE ( a b -- -a -b )  >R NEGATE  R> NEGATE ;
: M* ( n n -- d )  DUP 0< IF VNEGATE THEN  >R 0 R> M*+ ;
: *  ( n n -- n )  >R 0 R> U*+  DROP ;

: M/MOD ( ud u -- quot rem )  MD I!  D2*  13 TIMES /'  /'' ;

\ Adding the divisor to a negative high cell adds 65536 to the
\ quotient, which does not show, and floors it.
: -M/MOD ( d u -- quot rem )  >R  DUP 0< I AND +  R> M/MOD ;
: M/ ( d u -- quot )  -M/MOD DROP ;
: /  ( n u -- quot )  OVER 0< SWAP M/ ;
: */ ( n n u -- quot )  >R M* R> M/ ;

| : UM/MOD ( ud u -- rem quot )  M/MOD SWAP ;
: /MOD  ( u u -- rem quot )  >R 0 R> UM/MOD ;
: MOD   ( u u -- rem )  /MOD DROP ;
: */MOD ( u u u -- rem quot )  >R  >R 0 R> U*+  R> UM/MOD ;
