\ Starting the system.
\ The chip starts at 1000H, which calls RESET. One PROM serves
\ all four boards, so RESET finds out how much RAM there is and
\ which way up the serial line is. It then copies the first
\ values of the variables from the end of the PROM:
\
\    INITIAL   + 0   dA MSG CURSOR WIDTH OFFSET H C/B
\              + 7   two cells of code for the interrupt
\              + 9   the newest headers of COMPILER and FORTH
\              + 11  a program that was built in, if any

 5 EQU TABLE-H        \ The places in that table.
 9 EQU TABLE-HEADS
10 EQU TABLE-LAST
11 EQU TABLE-PROGRAM

HEX
1000 EQU PROM-START
0FFF EQU PROM-LAST  \ The count for a FOR over the PROM.
3000 EQU SMALL-END  \ Where the small board's RAM ends.
8000 EQU A15        \ The first address with that line high.
DECIMAL

 8 EQU B-DATA       \ The B port's registers work as the X
 9 EQU B-MASK       \ port's do in serial.fs.
10 EQU B-DIRECTION
11 EQU B-TRISTATE

\ Copy the PROM onto itself. The 1987 kit reads the PROM but
\ writes RAM until A15 is first used, and then has only the
\ RAM. On the other boards this changes nothing.
| : SHADOW ( -- )
   PROM-LAST FOR  I PROM-START + DUP @ SWAP !  NEXT
   A15 @ DROP ;

\ True if the cell at a is RAM. It keeps its contents.
| : WRITABLE? ( a -- flag )
   >R  I @  DUP -1 XOR I !  ( old ) ( R: a )
   I @  OVER R> !           ( old new )
   XOR ;

\ Set CEILING to suit the board's RAM.
| : SURVEY ( -- )
   SMALL-END WRITABLE? IF CALL-LIMIT ELSE SMALL-END THEN
   SLACK - CEILING ! ;

\ Make the B port sixteen outputs, all low. An input that was
\ left open would make the chip overheat.
| : B-PORT ( -- )
   0 B-MASK I!  0 B-TRISTATE I!  0 B-DATA I!
   -1 B-DIRECTION I! ;

\ The table of first values. table.fs fills in the call.
| : INITIAL ( -- a )  [ 0 , ] ;

\ Cut the dictionary back to what the table says.
| : FIRST-WORDS ( -- )
   0 dA !  0 BUILDING !
   INITIAL TABLE-HEADS +  INITIAL TABLE-H + @  REWIND  FORTH ;

\ Forget all the words that have been defined since the reset,
\ and any target that was being built, and select FORTH.
: EMPTY ( -- )
   FIRST-WORDS  PROM HIGH H' 2!  LOW RAM !  0 REMOTE ! ;

\ Copy the table to the variables. A program that was built
\ into the PROM follows it, and goes back to its place in RAM.
| : UNPACK ( -- )
   INITIAL dA TABLE-LAST COPY
   INITIAL TABLE-PROGRAM +  [ RAM @ ] LITERAL  ( from to )
   H @ OVER -  ?DUP IF 1 - COPY EXIT THEN  2DROP ;

\ Start the system afresh: set up the ports, forget the user's
\ words, wait for a B to measure the baud rate, and print hi.
\ Fourfold types the B for you. The block buffers are kept,
\ unless COMPILER was the vocabulary named last.
: RESET ( -- )
   SHADOW  X-PORT B-PORT  SURVEY
   BUFFER-CELLS BLOCKS FIRST REHOUSE
   \ At power-up, CONTEXT is unlikely to hold FORTH's number.
   CONTEXT @ #FORTH - IF EMPTY-BUFFERS THEN
   UNPACK EMPTY DECIMAL  AUTOBAUD  ." hi"  QUIT ;
' RESET dA @ -  ' POWER-UP !
