( Times the multiply of multiply.ga against the one in Forth.)
( fourfold run polyforth --engine chip multiply.ga multiply.fs)

xA010 uCODE product
: FAST* ( n n - n)   product DROP ;

: SLOWLY ( - n)   1  99 FOR  12345 *  NEXT ;
: QUICKLY ( - n)   1  99 FOR  12345 FAST*  NEXT ;
: RACE   ." *     "  COUNTER SLOWLY >R TIMER R> U. CR
   ." FAST* "  COUNTER QUICKLY >R TIMER R> U. CR ;
RACE
