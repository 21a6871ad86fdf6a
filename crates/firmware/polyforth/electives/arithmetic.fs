\ More stack words; signed, mixed and double arithmetic.
\
\ Everything here rests on the nucleus's two unsigned routines,
\ U* and U/MOD. A signed word works on the sizes of its numbers,
\ keeps the sign of the result on the return stack, and applies
\ it last. So division rounds towards zero. Nothing checks for a
\ divisor of 0, or for a quotient that does not fit.
\
\ A double has two cells and a triple three. The highest is on
\ top of the stack, and at the lowest address in memory. M*/
\ keeps a triple between its two steps, so that no digits are
\ lost.

{ 19
2+, 2- and BYTE each have two words. The immediate one compiles
instructions in line, which is faster than a call.

2+  Add 2 to n. The next cell's address is 1+ here.
2-  Subtract 2 from n.
BYTE  Turn a cell address into the byte address of that cell's
   high byte, by doubling it.
0>  Give true if n is greater than zero. -32768 also gives
   true.
><  Exchange the two bytes of n.
OCTAL  Read and print numbers in base 8, until the base is set
   again or a LOAD ends.
BL  The character code of a space, 32.
}
( Single numbers)
: 2+ ( n - n)   \ 1+ \ 1+ ; IMMEDIATE
: 2+ ( n - n)   2+ ;
: 2- ( n - n)   \ 1- \ 1- ; IMMEDIATE
: 2- ( n - n)   2- ;
: BYTE ( a - b)   \ 2* ; IMMEDIATE
: BYTE ( a - b)   2* ;

: 0> ( n - t)   NEGATE 0< ;
: >< ( n - n)   DUP Hi SWAP Up OR ;
: OCTAL ( -)   8 BASE ! ;
32 CONSTANT BL ( - c)
{ 20
2SWAP  Exchange the top two pairs of items, or two doubles.
2OVER  Copy the second pair of items, or the second double, to
   the top.
2ROT  Bring the third pair of items, or the third double, to
   the top.
DEPTH  Give the number of items that were on the stack.
/MOD  Divide u1 by u2, giving the remainder and the quotient.
   It is unsigned, so a negative number counts as a large one.
MOD  Give the remainder of u1 divided by u2. It is unsigned, so
   a negative number counts as a large one.
*/MOD  Multiply u1 by u2 and divide the double product by u3,
   giving the remainder and the quotient. All are unsigned.
}
( Pairs, and unsigned division)
: 2SWAP ( d1 d2 - d2 d1)   ROT >R ROT R> ;
: 2OVER ( d1 d2 - d1 d2 d1)   2>R 2DUP 2R> 2SWAP ;
: 2ROT ( d1 d2 d3 - d2 d3 d1)   2>R 2SWAP 2R> 2SWAP ;
: DEPTH ( - n)   'S S0 @ SWAP - ;

: /MOD ( u1 u2 - r q)   0 SWAP U/MOD ;
: MOD ( u1 u2 - r)   /MOD DROP ;
: */MOD ( u1 u2 u3 - r q)   >R U* R> U/MOD ;
{ 21
?NEGATE  Change the sign of n1 if n2 is negative.
?DNEGATE  Change the sign of the double d if n is negative.
M*  Multiply two signed numbers, giving their whole product as
   a double.
M/  Divide the double d by n, giving a single. It is signed,
   and rounds towards zero.
/  Divide n1 by n2. It is signed, and rounds towards zero. A
   divisor of 0 is not reported as an error.
*/  Multiply n1 by n2 and divide by n3, rounding towards zero.
   The product is a double, so it cannot overflow.
}
( Signed multiplying and dividing)
: ?NEGATE ( n1 n2 - n)   0< IF NEGATE THEN ;
: ?DNEGATE ( d n - d)   0< IF DNEGATE THEN ;

: M* ( n1 n2 - d)   2DUP XOR >R  ABS SWAP ABS U*  R> ?DNEGATE ;
: M/ ( d n - q)   2DUP XOR >R
   ABS >R DABS R> U/MOD SWAP DROP  R> ?NEGATE ;
: / ( n1 n2 - q)   OVER 0< SWAP M/ ;
: */ ( n1 n2 n3 - q)   >R M* R> M/ ;
{ 22
A triple number has three cells, with the highest on top.

TNEGATE  Change the sign of a triple, a number of three cells.
?TNEGATE  Change the sign of a triple if n is negative.
T*  Multiply the signed double d by n, giving a triple: a
   number of three cells, with the highest on top.
T/  Divide a signed triple, such as T* gives, by the unsigned
   u. The quotient is a double, rounded towards zero.
M*/  Multiply the double d by n and divide by the unsigned u,
   rounding towards zero. The product has three cells, so it
   cannot overflow.
}
( Triples)
: TNEGATE ( triple - triple)   INVERT >R  DNEGATE
   2DUP OR 0=  R> SWAP - ;         ( A zero double carries)
: ?TNEGATE ( triple n - triple)   0< IF TNEGATE THEN ;

: T* ( d n - triple)   2DUP XOR >R  ABS >R DABS    ( low high)
   SWAP I U*  ROT R> U*                    ( low*n high*n)
   >R UM+ R> +  R> ?TNEGATE ;
: T/ ( triple u - d)   OVER >R >R  DUP ?TNEGATE    ( R: sign u)
   I U/MOD                                 ( low r high')
   R> SWAP >R U/MOD SWAP DROP R>  R> ?DNEGATE ;
: M*/ ( d n u - d)   >R T* R> T/ ;
{ 23
D+  Add two doubles.
D-  Subtract the double d2 from d1.
D2/  Halve a signed double, rounding down.
D0=  Give true if a double is zero.
D=  Give true if two doubles are equal.
D<  Give true if the double d1 is less than d2, by the sign of
   their difference.
DU<  Give true if the unsigned double ud1 is less than ud2.
DMIN  Give the lesser of two doubles, as D< compares them.
DMAX  Give the greater of two doubles, as D< compares them.
2CONSTANT  Define the next word of the input. When it runs, it
   gives the double d.
2VARIABLE  Define the next word of the input. When it runs, it
   gives the address of two cells, which start as 0.
}
( Doubles)
: D+ ( d1 d2 - d)   ROT + >R UM+ R> + ;
: D- ( d1 d2 - d)   DNEGATE D+ ;
: D2/ ( d - d)   DUP 1 AND IF x8000 ELSE 0 THEN
   ROT CELL OR SWAP 2/ ;
: D0= ( d - t)   OR 0= ;
: D= ( d1 d2 - t)   D- D0= ;
: D< ( d1 d2 - t)   D- SWAP DROP 0< ;
: DU< ( ud1 ud2 - t)   ROT SWAP        ( low1 low2 high1 high2)
   2DUP = IF  2DROP  ELSE  2SWAP 2DROP  THEN  U< ;
: DMIN ( d1 d2 - d)   2OVER 2OVER D< 0= IF 2SWAP THEN  2DROP ;
: DMAX ( d1 d2 - d)   2OVER 2OVER D< IF 2SWAP THEN  2DROP ;

: 2CONSTANT ( d -)   CREATE , ,  DOES R> 2@ ;
: 2VARIABLE ( -)   CREATE 0 , 0 , ;
