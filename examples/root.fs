\ Square roots at one bit a cycle, with the NC4000's root step.
\    fourfold run cmforth examples/root.fs

\ The square root of a double number below 2^28. The step S' builds it in the
\ register MD, while a trial bit moves down SR. "14 TIMES" runs it 16 times.
: ROOT ( ud -- u )  0 MD I!  32768 SR I!  D2*  14 TIMES S'  DROP ;

\ Print the root of n to three decimal places. That is the root of a million
\ times n, with a point, character 46, before its last three digits.
: .ROOT ( n -- )  1000 * 0 1000 U*+ ROOT  <# # # # 46 HOLD #S #> ;

\ Print a table of the roots of 1 to n.
: ROOTS ( n -- )
   DUP 1 - FOR  DUP I - DUP 2 U.R  2 SPACES .ROOT CR  NEXT  DROP ;

10 ROOTS
