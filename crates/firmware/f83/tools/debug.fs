\ Stepping through a definition.
\
\ Every word ends by jumping to the one NEXT. So DEBUG can
\ watch them all, by overwriting the start of NEXT with a jump
\ to DEBNEXT. That runs TRACE if IP lies in the chosen
\ definition, and otherwise does what NEXT would:
\
\    NEXT -> DEBNEXT -> is IP from <IP up to IP> ?
\                        no:  PLAIN-NEXT
\                        yes: TRACE, and NEXT again
\
\ When TRACE returns, IP is at the same cell. CNT is inverted
\ at each visit, so that the second one lets the cell run.
\ TRACE is itself Forth, so it puts the plain NEXT back while
\ it works.

BUG DEFINITIONS

\ The variable that holds the address of the first cell that
\ DEBUG traces.
VARIABLE <IP ( -- addr )
\ The variable that holds the address just past the last cell
\ that DEBUG traces.
VARIABLE IP> ( -- addr )
\ The variable that is true when TRACE has just shown a cell,
\ so that NEXT is to run it.
VARIABLE CNT ( -- addr )
\ The variable that holds the word that DEBUG runs before each
\ step, given the IP. It starts as TRACE.
VARIABLE 'DEBUG ( -- addr )
\ The variable that is true while DEBUG goes on without waiting
\ for keys, as it does after C.
VARIABLE SLOW ( -- addr )
\ The variable that RESUME sets, to end the interpreting that
\ the key F began in DEBUG.
VARIABLE RES ( -- addr )

LABEL UNTRACED  PLAIN-NEXT #) JMP
LABEL DEBNEXT
   <IP #) IP CMP  UNTRACED JB  IP> #) IP CMP  UNTRACED JAE
   CNT #) NOT  0 # CNT #) CMP  UNTRACED JE
   IP PUSH  'DEBUG #) W MOV  0 [W] JMP

\ A jump to DEBNEXT, with the distance that it will need once
\ it has been copied over NEXT. CMOVE does not come to NEXT
\ until all three bytes are in place.

LABEL DETOUR  JMP-NEAR C,  DEBNEXT >NEXT 3 + - ,  END-LABEL

\ Patch NEXT, so that the cells from <IP up to IP> are traced.
: PNEXT ( -- )  [ DETOUR ] LITERAL >NEXT 3 CMOVE ;
\ Put NEXT back as it was, so that nothing is traced. It does
\ the same as UNBUG.
: FNEXT ( -- )  UNBUG ;

\ Print the name in a name field, padded with spaces to that
\ width, and one more space.
: L.ID ( name width -- )  OVER .ID  SWAP NAME-LENGTH - SPACES ;

256 EQU SPARE-TIB   \ its distance above PAD

\ Interpret typed lines until RESUME, keeping the input that
\ was being read before.
| : INTERLUDE ( -- )
   BLK @ >R  >IN @ >R  #TIB @ >R  TIB >R
   PAD SPARE-TIB + 'TIB !
   RES OFF  BEGIN  QUERY RUN  RES @ UNTIL
   R> 'TIB !  R> #TIB !  R> >IN !  R> BLK ! ;
\ Prompt for one of DEBUG's keys, and act on C, F or Q.
| : COMMAND ( -- )
   ."   --> " KEY UPC
   DUP ASCII C = SLOW !
   DUP ASCII Q = ABORT" Unbug"
   ASCII F = IF INTERLUDE THEN ;
\ Show one step of DEBUG: print the stack and the name of the
\ word at ip, and wait for a key unless SLOW is on.
: TRACE ( ip -- )
   FNEXT  >R .S R>  CR @ >NAME 10 L.ID
   SLOW @ 0= KEY? OR IF COMMAND THEN  PNEXT ;
' TRACE 'DEBUG !

\ The address of the last word of the threaded code that starts
\ at ip, normally its UNNEST.
: 'UNNEST ( ip -- ip' )
   BEGIN  DUP STEP-OVER ?DUP WHILE  NIP  REPEAT ;
\ Start tracing the cells of threaded code from the address
\ first to the address last, both included.
: (DEBUG) ( first last -- )
   2+ IP> !  <IP !  CNT OFF  SLOW OFF  PNEXT ;

FORTH DEFINITIONS

\ Go back to stepping, at the end of this line, after the key F
\ has let you type Forth in DEBUG.
: RESUME ( -- )  [ BUG ] RES ON ;
\ Step through the named word whenever it runs, until UNBUG.
\ Each step shows the stack and the next word, and waits for a
\ key: C goes on without stopping, F interprets lines until
\ RESUME, Q quits, and any other steps.
: DEBUG ( "name" -- )
   '  DUP @ [ NEST ] LITERAL = IF  >BODY
   ELSE  @ DOES? 0= ABORT" is not high level"  THEN
   DUP [ BUG ] 'UNNEST (DEBUG) ;
