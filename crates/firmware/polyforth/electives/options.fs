\ Optional words: flags, string arrays, CATCH, time stamps.
\
\ GreenArrays' manual gives these for its networking package.
\ Block 9 loads them, and nothing else in the basic system needs
\ them. DISKING uses CATCH.
\
\ A string array is its size, and then a cell for each element.
\ That holds the address of a counted string, or 0.
\
\ CATCH builds a frame on the return stack, and THROW cuts both
\ stacks back to it:
\
\   Rerr --> | the data stack's pointer  |
\            | Rerr as it was before     |
\            | CATCH's return address    |
\
\ ABORT and ABORT" do not throw, so CATCH never sees them.

{ 120
0.  A double zero, which compiles to one cell.
TRUE  The flag for true, -1. There is no FALSE: write 0.
TC_E  The first of the THROW codes that are kept for a network
   package, -256.
B*  Give n if t is not 0, and otherwise 0.
B+  Add 1 to n if t is not 0.
B-  Subtract 1 from n if t is not 0.
OFS  Define the next word of the input as a constant for the
   offset n in a record, and give the offset after a field of
   that size.
OR!  Set the bits of mask in the cell at address a.
-&!  Clear the bits of mask in the cell at address a.
}
( Optional entitlements)
0 0 2CONSTANT 0. ( - d)
-1 CONSTANT TRUE ( - t)
-256 CONSTANT TC_E ( - n)

: B* ( t n - n)   SWAP 0= 0= AND ;
: B+ ( n t - n)   0= 0= - ;
: B- ( n t - n)   0= 0= + ;
: OFS ( n size - n')   OVER CONSTANT + ;
: OR! ( mask a -)   DUP @ ROT OR SWAP ! ;
: -&! ( mask a -)   SWAP INVERT OVER @ AND SWAP ! ;
123 126 THRU
{ 123
XD  Print n bytes from the double byte address db in
   hexadecimal, 16 to a row. Each row starts with its offset
   from db.
}
( A dump of bytes)
: XD ( db n -)   DUP 0= IF DROP 2DROP EXIT THEN  BASE @ >R HEX
   0 DO  I 15 AND 0= IF CR I 4 U.R SPACE THEN
      2DUP XC@ SPACE <# ## 0 0 #> TYPE  1 M+
   LOOP  2DROP SPACE  R> BASE ! ;
{ 124
SARRAY  Define the next word of the input as an array of n
   strings, which S{ fills. It takes an index from 0 and gives
   a byte address and a length, or two zeros if there is none.
S{  Store the text up to the next } as string n of the newest
   word, which must be an SARRAY. So 0 S{ No} makes its string
   0 the text No.
}
( String arrays)
: SARRAY ( n -)   DUP 1+ TABLE  HERE OVER - 1- !   ( its size)
   DOES ( i - b n)  R> 2DUP @ U< IF
      + 1+ @  DUP IF COUNT EXIT THEN  0
   THEN  2DROP 0 0 ;

: S{ ( n -)   HERE SWAP                    ( string n)
   LAST @ 1+ COUNT + 1+ CELL               ( the newest token)
   + 2 + !  125 STRING ;
{ 125
Rerr  A user variable that holds the address of the newest
   CATCH frame on the return stack, or 0.
DEH  A variable that holds 0, or an execution token that THROW
   runs, with its number on the stack, if nothing catches it.
CATCH  Run xt, and give 0 if it returns. If it throws n, put
   the stack back to its depth without xt, and give n. It does
   not catch ABORT or the system's own errors.
THROW  Do nothing if n is 0. Otherwise go back to the newest
   CATCH, which gives n. With no CATCH it is an error.
SUPPLANT  Empty both stacks, drop all CATCH frames, and stop
   compiling. The caller goes on, but must never return.
(IDLE)  Drop all CATCH frames and QUIT. The operator does this
   after an error.

QUIT drops frames with the return stack, so a frame counts only
if it lies above the stack's pointer.
}
( Exceptions)
1 +USER Rerr ( - a)
VARIABLE DEH ( - a)
: CATCH ( xt - 0 | n)   Rerr @ >R  'S 1+ >R  RP@ Rerr !
   EXECUTE  R> DROP R> Rerr !  0 ;
: THROW ( n -)   ?DUP EX
   Rerr @ RP@ OVER U< AND IF               ( There is a frame)
      Rerr @ RP!  R> SWAP >R SP! R>  R> Rerr ! EXIT  THEN
   DEH @ ?DUP IF EXECUTE THEN
   (.) HERE 1+ BYTE 2DUP C! 1+ SWAP CMOVE  ( as the last word)
   -1 ABORT" THROW" ;

: SUPPLANT ( -)   R> STATUS 1- RP! >R  S0 @ SP!
   -COMPILE 0 Rerr ! ;
: (IDLE) ( -)   0 Rerr ! QUIT ;   ' (IDLE) 'IDLE !
{ 126
A time stamp counts seconds from the start of 1900, UTC. A day
number is one too many after February 1900, which had no 29th.

TZONE  The hours by which local time is ahead of UTC. It is 0
   until this constant is edited.
Booted  Give the time of day in milliseconds, and the day
   number, at which the clock was started.
[time]  Turn a local time of day in milliseconds and a day
   number into the seconds since the start of 1900, UTC.
[now]  Give the present time as an unsigned double count of
   seconds since the start of 1900, UTC.
}
( Time stamps)
0 CONSTANT TZONE ( - n)
: Booted ( - d day)   @TIME UPTIME 2@ D-  TODAY @
   BEGIN  OVER 0< WHILE  1- >R DAY D+ R>  REPEAT ;
: [time] ( d day - ud)   1- 43200 U* D2*   ( 86400 s a day)
   2SWAP 1000 UD/ ROT DROP D+  TZONE 3600 M* D- ;
: [now] ( - ud)   @TIME TODAY @ [time] ;
