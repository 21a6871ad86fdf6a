\ The screen that rebuilds cmFORTH: 3 LOAD.
\ The screens from 4 on hold cross/nc4000/prelude.fs and then
\ prom.fs. The new PROM is left at 2000H, and the first cell
\ of H' gives its end. Each screen leads on to the next,
\ because LOAD would go back to decimal between them.

EMPTY
: --> ( -- )  1 BLK +!  0 >IN ! ;  \ Go on to the next screen.
      \ Only the source disk's screen 3 defines it; use THRU.

{  4 LOAD  }  PRUNE
