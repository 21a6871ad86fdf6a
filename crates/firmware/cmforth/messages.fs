\ Messages and errors.
\ ." and ABORT" each compile a call to a routine in this file,
\ and then their string. The routine finds the string by its
\ own return address, and dot" returns to the cell after it.
\
\    ." Hi!"    | call dot" | 3 H | i ! | next instruction

\ Clear bit 15 of a return address, where a call saves the
\ carry.
| : -CARRY ( return -- a )  15-BITS AND ;

\ Print the string that is compiled after the call to this
\ word, and go on after it. It is what ." compiles.
WHOLE: dot" ( -- )  R> -CARRY TYPE >R ;

\ Go back to the prompt. interpreter.fs fills in the call.
| : RESUME ( -- )  [ 0 , ] ;  RECOVER

\ Print the last word parsed and the string that is compiled
\ after the call, push the value of BLK, and go back to the
\ prompt. It is what ABORT" compiles.
WHOLE: abort" ( -- blk )
   PARSED TYPE DROP SPACE  R> -CARRY TYPE DROP  BLK @ RESUME ;

\ Report that the last word parsed is not known.
| : UNKNOWN ( -- )  ABORT" ?" ;

\ Report an unknown word if a search has given 0.
| : ?KNOWN ( code|0 -- code )  ?DUP 0= IF UNKNOWN THEN ;
