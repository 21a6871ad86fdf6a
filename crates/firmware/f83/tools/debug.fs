\ The stepper. DEBUG makes NEXT jump to DEBNEXT, which runs TRACE before each cell of one definition.
\ At each step, C goes on without stopping, F interprets lines until RESUME, Q quits, and any other key steps.

BUG DEFINITIONS
VARIABLE <IP  VARIABLE IP>   \ the cells to trace
VARIABLE CNT                 \ true when TRACE has just shown this cell
VARIABLE 'DEBUG  VARIABLE SLOW  VARIABLE RES

LABEL UNTRACED  PLAIN-NEXT #) JMP
LABEL DEBNEXT
   <IP #) IP CMP  UNTRACED JB  IP> #) IP CMP  UNTRACED JAE
   CNT #) NOT  0 # CNT #) CMP  UNTRACED JE
   IP PUSH  'DEBUG #) W MOV  0 [W] JMP
LABEL DETOUR  233 C,  DEBNEXT >NEXT 3 + - ,  END-LABEL

\ CMOVE does not come to NEXT until all three bytes are in place.
: PNEXT ( -- )  [ DETOUR ] LITERAL >NEXT 3 CMOVE ;
: FNEXT ( -- )  UNBUG ;

: L.ID ( name width -- )  OVER .ID  SWAP NAME-LENGTH - SPACES ;
| : INTERLUDE ( -- )
   BLK @ >R  >IN @ >R  #TIB @ >R  TIB >R  PAD 256 + 'TIB !
   RES OFF  BEGIN  QUERY RUN  RES @ UNTIL
   R> 'TIB !  R> #TIB !  R> >IN !  R> BLK ! ;
| : COMMAND ( -- )
   ."   --> " KEY UPC
   DUP ASCII C = SLOW !  DUP ASCII Q = ABORT" Unbug"  ASCII F = IF INTERLUDE THEN ;
: TRACE ( ip -- )
   FNEXT  >R .S R>  CR @ >NAME 10 L.ID  SLOW @ 0= KEY? OR IF COMMAND THEN  PNEXT ;
' TRACE 'DEBUG !

: 'UNNEST ( ip -- ip' )  BEGIN  DUP STEP-OVER ?DUP WHILE  NIP  REPEAT ;
: (DEBUG) ( first last -- )  2+ IP> !  <IP !  CNT OFF  SLOW OFF  PNEXT ;

FORTH DEFINITIONS
: RESUME ( -- )  [ BUG ] RES ON ;
: DEBUG ( "name" -- )
   '  DUP @ [ NEST ] LITERAL = IF  >BODY  ELSE  @ DOES? 0= ABORT" is not high level"  THEN
   DUP [ BUG ] 'UNNEST (DEBUG) ;
