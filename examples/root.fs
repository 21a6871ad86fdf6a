\ Square roots at one bit a cycle, with the NC4000's root step.
\    fourfold run cmforth examples/root.fs

\ S' builds the root in MD while a trial bit moves down SR. "14 TIMES" runs it 16 times.
: ROOT ( ud -- u )  0 MD I!  32768 SR I!  D2*  14 TIMES S'  DROP ;

\ The root of a million times n has three decimal places.
: .ROOT ( n -- )  1000 * 0 1000 U*+ ROOT  <# # # # 46 HOLD #S #> ;

: ROOTS ( n -- )  DUP 1 - FOR  DUP I - DUP 2 U.R  2 SPACES .ROOT CR  NEXT  DROP ;

10 ROOTS
