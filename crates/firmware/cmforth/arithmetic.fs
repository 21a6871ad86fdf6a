\ Multiplying and dividing.
\ The chip has no multiply or divide instruction, but it has
\ steps that do one bit of the work in one cycle. They shift a
\ double number in T and N, and add or subtract the register
\ MD, which must be below 32768. "n TIMES" runs one n+2 times.
\
\                before            after 16 steps
\              T       N     MD    T          N
\    multiply  addend  u1    u2    high cell  low cell
\    divide    high    low   u     remainder  quotient
\
\ A double number has its high cell on top of the stack.

\ Do all but the last step of a multiplication by u.
| : STEPS ( n addend u -- low high )  MD I!  13 TIMES *' ;

\ Multiply u1 by u2 and add the addend, for an unsigned double
\ result. The addend and u2 must be below 32768, and on the
\ prototype chip u2 must be even.
: U*+ ( u1 addend u2 -- ud )  STEPS *' ;

\ Multiply the signed n by u and add the addend, for a signed
\ double result. The addend and u must be from 0 to 32767, and
\ on the prototype chip u must be even.
: M*+ ( n addend u -- d )
   \ The top bit of n counts -32768, so its step subtracts.
   STEPS *- ;

\ The prototype chip's step fails if MD is odd. So put n2 in MD
\ without its lowest bit, and make up for that in the addend.
| : EVEN ( n1 n2 -- n1 addend )
   DUP -2 AND MD I!  1 AND IF DUP EXIT THEN  0 ;

\ Multiply two numbers, signed or unsigned, and keep the low 16
\ bits of the product.
: * ( n1 n2 -- product )  EVEN  14 TIMES *'  DROP ;

\ An addend of 32768 or more spoils the high cell of a product,
\ so it has to be added afterwards.

\ Add an unsigned number to a double number.
| : +LOW ( d u -- d' )  SWAP >R +  R> 0+c ;

\ Multiply unsigned numbers, of which u2 is below 32768.
| : U* ( u1 u2 -- ud )  EVEN >R  0 14 TIMES *'  R> +LOW ;

\ Multiply the signed n by MD, and add the addend.
| : SIGNED ( n addend -- d )  13 TIMES *' *- ;

\ Change the signs of both of the top two items.
: VNEGATE ( n1 n2 -- -n1 -n2 )  >R NEGATE  R> NEGATE ;

\ Multiply two signed numbers, for a double product with its
\ high cell on top. The sign is wrong if n1 is -32768 and n2 is
\ negative.
: M* ( n1 n2 -- d )
   DUP 0< IF VNEGATE THEN  EVEN  ( n addend )
   \ A negative addend is its unsigned value less 65536.
   DUP 0< IF  >R 0 SIGNED 1 -  R> +LOW EXIT  THEN  SIGNED ;

\ Divide an unsigned double number by u, which must be from 1
\ to 32767 and greater than the high cell. The remainder ends
\ on top, the opposite way round from /MOD.
: M/MOD ( ud u -- quot rem )  MD I!  D2*  13 TIMES /'  /'' ;

\ Divide a signed double number by the positive u, rounding
\ down. The remainder ends on top, and is never negative.
: -M/MOD ( d u -- quot rem )
   \ Adding u to a negative high cell makes it positive. That
   \ adds 65536 to the quotient, which 16 bits do not show.
   >R  DUP 0< I AND +  R> M/MOD ;

\ Divide a signed double number by the positive u, rounding
\ down. The quotient must fit in one cell.
: M/ ( d u -- quot )  -M/MOD DROP ;

\ Divide the signed n by u, rounding down: "-7 2 /" is -4. The
\ divisor must be positive; any other gives a wrong result and
\ no error.
: / ( n u -- quot )  OVER 0< SWAP M/ ;

\ Multiply n1 by n2 and divide by the positive u, rounding
\ down. The product is kept in 32 bits in between.
: */ ( n1 n2 u -- quot )  >R M* R> M/ ;

\ Divide as M/MOD does, but leave the quotient on top.
| : UM/MOD ( ud u -- rem quot )  M/MOD SWAP ;

\ Divide the unsigned u1 by u2, which must be from 1 to 32767.
\ It takes a negative u1 for a large positive one, which / does
\ not.
: /MOD ( u1 u2 -- rem quot )  >R 0 R> UM/MOD ;

\ Return the remainder of the unsigned u1 divided by u2, which
\ must be from 1 to 32767.
: MOD ( u1 u2 -- rem )  /MOD DROP ;

\ Multiply u1 by u2 and divide the 32-bit product by u3. All
\ are unsigned, and u2 and u3 must be below 32768.
: */MOD ( u1 u2 u3 -- rem quot )  >R U* R> UM/MOD ;
