\ The decompiler.
\
\ SEE tells what kind of word it has from the routine in the
\ code field. For a colon definition, each cell of the body
\ leads back to a name. It only needs to know the few words
\ that keep something in line, so as to step over that.
\
\ It shows what was compiled, and does not rebuild the control
\ structures. A branch is followed by the distance that it
\ goes, in bytes:
\
\    : T  IF 5 THEN ;     is shown as
\    : T   ?BRANCH 6 (LIT) 5 ;

\ Decompile the word with this code field, as SEE does. It is a
\ deferred word.
DEFER (SEE) ( cfa -- )

\ True for a word that a branch's address follows in a
\ definition.
| : BRANCH? ( cfa -- flag )
   >R  R@ ['] BRANCH =  R@ ['] ?BRANCH = OR
   R@ ['] (DO) = OR  R@ ['] (?DO) = OR
   R@ ['] (LOOP) = OR  R> ['] (+LOOP) = OR ;
\ True for a word that a counted string follows in a
\ definition.
| : STRING? ( cfa -- flag )
   >R  R@ ['] (") =  R@ ['] (.") = OR  R> ['] (ABORT") = OR ;

\ Step over one word of threaded code, and whatever it keeps in
\ line. Give 0 after the definition's last word.
| : STEP-OVER ( ip -- ip' | 0 )
   LENGTH >R
   R@ ['] UNNEST = R@ ['] (;USES) = OR IF  DROP 0  THEN
   R@ ['] (;CODE) = IF  DOES? AND  THEN
   R@ STRING? IF  COUNT +  THEN
   R@ BRANCH? R@ ['] (LIT) = OR R> ['] COMPILE = OR
   IF  2+  THEN ;

\ Print the word of threaded code at ip, and whatever it keeps
\ in line.
| : .STEP ( ip -- )
   LENGTH  DUP ['] UNNEST = IF  2DROP ." ; " EXIT  THEN
   DUP .CALLED >R                        ( in-line-addr )
   R@ ['] (LIT) = IF  DUP ?  THEN
   R@ ['] COMPILE = IF  DUP @ .CALLED  THEN
   R@ BRANCH? IF  DUP @ OVER - .  THEN
   R@ STRING? IF  DUP .STRING SPACE  THEN
   R> ['] (;CODE) = IF  DUP DOES? NIP IF ." DOES> " THEN  THEN
   DROP ;
\ Print threaded code from ip to the end of its definition, or
\ until a key is pressed.
| : .THREAD ( ip -- )
   BEGIN  DUP 0<> KEY? 0= AND WHILE
      ?CR DUP .STEP STEP-OVER
   REPEAT  DROP ;

\ Print a variable's name and its value, for SEE.
| : .VALUE ( cfa -- )
   ." VARIABLE " DUP .CALLED  ." Value = " >IS ? ;
\ Print a deferred word's name, and decompile its action.
| : .VECTOR ( cfa -- )
   ." DEFERRED " DUP .CALLED  ." IS " >IS @ (SEE) ;
\ Print a word in the form that suits its code field.
| : .DEFINITION ( cfa -- )
   DUP @ [ NEST ] LITERAL = IF
      ." : " DUP .CALLED 2 SPACES  >BODY .THREAD EXIT  THEN
   DUP @ [ DOCONSTANT ] LITERAL = IF
      DUP >BODY ? ." CONSTANT " .CALLED EXIT  THEN
   DUP @ [ DOCREATE ] LITERAL = IF
      DUP >BODY . .VALUE EXIT  THEN
   DUP @ [ DOUSER-VARIABLE ] LITERAL = IF
      DUP >BODY ? ." USER " .VALUE EXIT  THEN
   DUP @ [ DODEFER ] LITERAL = IF  .VECTOR EXIT  THEN
   DUP @ [ DOUSER-DEFER ] LITERAL = IF
      ." USER " .VECTOR EXIT  THEN
   DUP .CALLED  LENGTH TUCK = IF  DROP ." is Code" EXIT  THEN
   DOES? IF ." DOES> " .THREAD ELSE DROP ." is Unknown" THEN ;

\ Decompile a word on a new line, and say if it is immediate.
\ This is what (SEE) does at the start.
| : ((SEE)) ( cfa -- )
   CR DUP .DEFINITION  IMMEDIATE? IF ." IMMEDIATE" THEN ;
' ((SEE)) IS (SEE)
\ Show the named word as it was compiled, with branches as
\ distances in bytes. A word in machine code shows only "is
\ Code"; VIEW lists the source.
: SEE ( "name" -- )  ' (SEE) ;
