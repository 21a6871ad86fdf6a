{ 13
Stack and arithmetic words that the nucleus does without.
Flags are clean: 0 or -1. These three divisions are unsigned.
}
( Stack and single arithmetic)
: 2+   \ 1+ \ 1+ ; IMMEDIATE   : 2+ ( n - n)   2+ ;
: 2-   \ 1- \ 1- ; IMMEDIATE   : 2- ( n - n)   2- ;
: BYTE   \ 2* ; IMMEDIATE      : BYTE ( a - b)   2* ;
: 2SWAP ( d d - d d)   ROT >R ROT R> ;
: 2OVER ( d d - d d d)   2>R 2DUP 2R> 2SWAP ;
: 2ROT ( d d d - d d d)   2>R 2SWAP 2R> 2SWAP ;
: DEPTH ( - n)   'S S0 @ SWAP - ;
: 0> ( n - t)   NEGATE 0< ;
: >< ( n - n)   DUP Hi SWAP Up OR ;
: OCTAL   8 BASE ! ;
32 CONSTANT BL
: /MOD ( u u - r q)   0 SWAP U/MOD ;
: MOD ( u u - r)   /MOD DROP ;
: */MOD ( u u u - r q)   >R U* R> U/MOD ;
{ 14
Signed division goes towards zero. A triple number has three
cells, with the highest on top.
}
( Mixed arithmetic)
: ?NEGATE ( n sign - n)   0< IF NEGATE THEN ;
: ?DNEGATE ( d sign - d)   0< IF DNEGATE THEN ;
: M* ( n n - d)   2DUP XOR >R  ABS SWAP ABS U*  R> ?DNEGATE ;
: M/ ( d n - n)   2DUP XOR >R  ABS >R DABS R> U/MOD SWAP DROP
   R> ?NEGATE ;
: / ( n n - n)   OVER 0< SWAP M/ ;
: */ ( n n n - n)   >R M* R> M/ ;
: TNEGATE ( t - t)   INVERT >R DNEGATE 2DUP OR 0= R> SWAP - ;
: ?TNEGATE ( t sign - t)   0< IF TNEGATE THEN ;
: T* ( d n - t)   2DUP XOR >R  ABS >R DABS
   SWAP I U* ROT R> U*  >R UM+ R> +  R> ?TNEGATE ;
: T/ ( t u - d)   OVER >R >R  DUP ?TNEGATE
   I U/MOD R> SWAP >R U/MOD SWAP DROP R>  R> ?DNEGATE ;
: M*/ ( d n u - d)   >R T* R> T/ ;
{ 15
A double has its high cell on top of the stack, and at the
lower address in memory.
}
( Doubles)
: D+ ( d d - d)   ROT + >R UM+ R> + ;
: D- ( d d - d)   DNEGATE D+ ;
: D2/ ( d - d)   DUP 1 AND IF x8000 ELSE 0 THEN
   ROT CELL OR SWAP 2/ ;
: D0= ( d - t)   OR 0= ;
: D= ( d d - t)   D- D0= ;
: D< ( d d - t)   D- SWAP DROP 0< ;
: DU< ( ud ud - t)   ROT SWAP 2DUP = IF 2DROP ELSE
      2SWAP 2DROP THEN  U< ;
: DMIN ( d d - d)   2OVER 2OVER D< 0= IF 2SWAP THEN  2DROP ;
: DMAX ( d d - d)   2OVER 2OVER D< IF 2SWAP THEN  2DROP ;
: 2CONSTANT ( d)   CREATE , ,  DOES R> 2@ ;
: 2VARIABLE   CREATE 0 , 0 , ;
