\ Two tasks, each with stacks of its own.
\ The NC4000 keeps its stacks in separate memories. With --stack-banks, the pins
\ X1-X3 choose one of eight banks of those, so a task switch copies no stack.
\    fourfold run cmforth examples/banks.fs --stack-banks

\ The number of the task that is running.
VARIABLE RUNNING

\ Each task's stack pointers, J and K, which together are register 0.
CREATE POINTERS 8 ALLOT

\ Register 12 is the X port, and 13 is its mask. Allow writes to X1-X3, but not
\ to X0 and X4, which are the serial line.
: UNMASK ( -- )  17 13 I! ;

\ Switch to another task. T, N and I are on the chip, so three spare cells push
\ the task's own out to its bank. Nothing may be pushed between the change of
\ bank and the change of pointers, so register 6 holds the task's number.
: RESUME ( task -- )
   UNMASK  DUP 6 I!  0  0 >R                     \ three spare cells
   0 I@ POINTERS RUNNING @ + !  6 I@ RUNNING !   \ save the old pointers
   POINTERS 6 I@ + @  6 I@ 2* 12 I!  0 I!        \ change bank, then pointers
   R> DROP  DROP DROP ;

\ Prepare a task's bank as RESUME would leave it, about to return to the code.
: START ( code task -- )
   UNMASK  DUP 6 I!  2* 12 I!
   DUP >R 0 >R  0 I@ POINTERS 6 I@ + !  R> DROP R> DROP
   RUNNING @ 2* 12 I!  DROP ;

\ Task 1 keeps two Fibonacci numbers on its stack, and hands each over in TERM.
VARIABLE TERM
: FIBONACCI ( -- )  0 1  BEGIN  DUP TERM !  0 RESUME  SWAP OVER +  AGAIN ;

\ Task 0 prints n of them, and keeps a count and a sum on its own stacks.
: TERMS ( n -- )
   0 SWAP  1 - FOR  1 RESUME  TERM @ DUP . +  NEXT  ." sum " . CR ;

' FIBONACCI 1 START  10 TERMS
