{ 10
The rest of the control structures. FOR takes a count less one,
and I counts down. WHILE leaves its address under BEGIN's.

EX leaves its caller if the flag is false.
}
( Control structures)
: ELSE   \ AHEAD SWAP \ THEN ; IMMEDIATE
: WHILE   \ IF SWAP ; IMMEDIATE
: REPEAT   \ AGAIN \ THEN ; IMMEDIATE
: FOR   \ >R \ BEGIN ; IMMEDIATE
: EXIT   R> DROP ;   : EXECUTE ( xt)   EXECUTE ;
: EX ( t)   0= IF R> DROP THEN ;
: DOES>   COMPILE DOES \ R> ; IMMEDIATE
: RECURSIVE   LAST @ 1+ DUP @ xDFFF AND SWAP ! ; IMMEDIATE
: 2LITERAL ( d)   SWAP \ LITERAL \ LITERAL ; IMMEDIATE
: \\   -CODE ; IMMEDIATE   : .(   .( ; IMMEDIATE
: VOCABULARY ( n)   CREATE ,  DOES R> @ CONTEXT ! ;
: DEFINITIONS   CONTEXT @ CURRENT ! ;
x1 VOCABULARY FORTH   x13 VOCABULARY ASSEMBLER
x15 VOCABULARY EDITOR
{ 11
A DO loop keeps its index over its limit on the return stack.
It is all high-level code, so FOR is much faster.

LOOP ends when the index reaches or passes the limit. A falling
+LOOP includes the limit, and /LOOP is unsigned. LEAVE makes
the limit equal the index.
}
( DO loops)
: 2>R ( d)   R> ROT >R SWAP >R >R ;
: 2R> ( - d)   R> R> R> ROT >R SWAP ;
: I' ( - n)   R> R> I SWAP >R SWAP >R ;
: J ( - n)   R> R> R> I SWAP >R SWAP >R SWAP >R ;
: LEAVE   R> R> R> DROP DUP >R >R >R ;
: (LOOP) ( - t)   R> R> 1+ DUP I - 0< 0= SWAP >R SWAP >R ;
: (+LOOP) ( n - t)   R> SWAP DUP 0< SWAP R> +  DUP I - 0<
   SWAP >R = SWAP >R ;
: (/LOOP) ( u - t)   R> SWAP R> UM+  OVER I U< 0= OR
   SWAP >R SWAP >R ;
: DO   COMPILE 2>R \ BEGIN ; IMMEDIATE
: LOOP, ( a xt)   , \ UNTIL  \ R> \ R> COMPILE 2DROP ;
: LOOP   ['] (LOOP) LOOP, ; IMMEDIATE
: +LOOP   ['] (+LOOP) LOOP, ; IMMEDIATE
: /LOOP   ['] (/LOOP) LOOP, ; IMMEDIATE
{ 12
USER takes an offset. +USER takes a size, and the next offset
that is free, which 'U holds.

AKA makes a second name. If there are two words of the old
name, for compiling and for interpreting, it copies both.
}
( User variables and aliases)
: USER ( n)   CREATE ,  DOES R> @ STATUS + ;
 6 USER CTR     8 USER DEVICE  14 USER 'PAGE   15 USER 'MARK
16 USER 'TAB   17 USER 'CLEAN  18 USER C#      19 USER L#
56 USER (SCR)  58 USER EXTENT
VARIABLE 'U  59 'U !
: +USER ( n)   'U @ + DUP #U > ABORT" user area full"
   'U @ USER 'U ! ;
: ALIAS ( xt)   <CREATE> \ AHEAD ! ;
: AKA   >IN @ 1 STATE ! -' 0 STATE !  ABORT" ?"
   IMM @ IF  >IN @ SWAP ALIAS IMMEDIATE  >IN @ >R
      SWAP >IN ! -' IF 2DROP ELSE SWAP >IN ! ALIAS THEN
      R> >IN !
   ELSE  ALIAS DROP  THEN ;
