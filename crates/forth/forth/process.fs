\ Going through the program's arguments.
\
\ The arguments are kept outside Forth's memory, and ARG copies one in when it
\ is asked for. Programs written for Gforth may expect C's array instead, so
\ ARGV builds one in the heap, and builds it again when ARGC has changed:
\
\   ARGV @ --> | argument 0 | argument 1 | ... | 0 |
\                    |
\                    +--> | f | o | u | r | f | o | l | d | 0 |

\ Take the next command-line argument after --, or give 0 0 if none is left.
: NEXT-ARG ( -- c-addr u )  1 ARG  SHIFT-ARGS ;

PRIVATE
VARIABLE VECTOR ( -- a-addr )  \ The address of the array.
VARIABLE #VECTOR ( -- a-addr )  \ Its cells, or 0 before it is first built.

\ Copy a string to the heap, with a zero byte after it.
: >CSTRING ( c-addr u -- c-addr' )  S\" \z" S+ DROP ;

\ Build an array of the arguments.
: NEW-VECTOR ( -- a-addr )
   ARGC @ 1+ CELLS ALLOCATE THROW
   ARGC @ 0 ?DO  I ARG >CSTRING  OVER I CELLS + !  LOOP
   0 OVER ARGC @ CELLS + ! ;
PUBLIC

\ A variable that holds the address of an array of the command-line arguments.
\ Each is the address of a string that ends with a zero byte. ARG is easier.
: ARGV ( -- a-addr )
   ARGC @ 1+ #VECTOR @ <> IF  NEW-VECTOR VECTOR !  ARGC @ 1+ #VECTOR !  THEN
   VECTOR ;
