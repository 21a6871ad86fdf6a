{ 70
RX? and TX? pass a character as its complement, so that 0 can
mean "none" and "taken". Giving TX? a 0 makes the terminal's
node time the next character, which must be a space.

The rest go through the task's vectors.
}
( The serial terminal)
| : TX ( c)   Lo INVERT  BEGIN TX? DUP 0= UNTIL  DROP ;
| : RX ( - c)   BEGIN  RX? DUP 0= WHILE  DROP <poll>  REPEAT
   INVERT ;
| : (KEY) ( - c)   BEGIN  PAUSE RX? DUP 0= WHILE  DROP
      ALONE? IF <idle> ELSE <poll> THEN  REPEAT  INVERT ;
: ?KEY ( - c | 0)   RX? DUP IF INVERT EXIT THEN  <poll> ;
: ?BAUD   0 TX? DROP  <baud> (KEY) DROP ;

: KEY ( - c)   'KEY @ EXECUTE ;
: EMIT ( c)   'EMIT @ EXECUTE ;
: TYPE ( b n)   'TYPE @ EXECUTE ;
: EXPECT ( b n)   'EXPECT @ EXECUTE ;
: CR   'CR @ EXECUTE ;
: SPACE   32 EMIT ;
: SPACES ( n)   BEGIN  1- DUP 0< 0= WHILE  SPACE  REPEAT DROP ;
{ 71
EXPECT echoes, erases for backspace or DEL, and ends at Return
or when the buffer is full. It leaves the count in SPAN.

INLINE takes the string that follows the call of its caller.
Code in high memory can have no strings: they need byte
addresses.
}
( Lines and strings)
| : (TYPE) ( b n)   BEGIN  1- DUP 0< 0= WHILE
      OVER C@ EMIT  SWAP 1+ SWAP  REPEAT  DROP DROP  PAUSE ;
| : (CR)   13 EMIT 10 EMIT ;

| : EDIT ( b n c - b n)   DUP 8 = OVER 127 = OR IF
      DROP DUP IF  1- 8 EMIT SPACE 8 EMIT  THEN EXIT  THEN
   DUP EMIT >R  2DUP + R> SWAP C!  1+ ;
| : (EXPECT) ( b n)   <echo> >R 0  BEGIN  DUP I < WHILE
      KEY DUP 13 - WHILE  EDIT  REPEAT  DROP SPACE  THEN
   SPAN !  R> DROP DROP <entered> ;

| : INLINE ( - a)   R> R> DUP DUP CELLS + >R SWAP >R ;
| : (.")   INLINE COUNT TYPE ;
{ 72
The text of a number is built downwards from PAD, with PTR as
its byte address. SIGN looks at the third item.
}
( Number output)
: DECIMAL   10 BASE ! ;
: HEX   16 BASE ! ;
: <# ( d - d)   PAD 2* PTR ! ;
: HOLD ( c)   -1 PTR +!  PTR @ C! ;
| : UD/MOD ( ud u - r ud)   >R
   DUP IF 0 I U/MOD ELSE 0 THEN  R> SWAP >R U/MOD R> ;
: # ( ud - ud)   BASE @ UD/MOD ROT  DUP 9 > 7 AND + 48 + HOLD ;
: #S ( ud - 0 0)   BEGIN  # 2DUP OR 0= UNTIL ;
: SIGN ( n ud - ud)   ROT 0< IF 45 HOLD THEN ;
: #> ( ud - b n)   DROP DROP  PTR @ PAD 2* OVER - ;

: (D.) ( d - b n)   SWAP OVER DABS <# #S SIGN #> ;
: (.) ( n - b n)   DUP 0< (D.) ;
: . ( n)   (.) TYPE SPACE ;
{ 73
An error shows the last word that was parsed, and a message. If
a block was being loaded, the editor's cursor is left after the
word. Then the task does what 'IDLE says: for the operator,
QUIT.
}
( Errors)
| : RECOVER   BLK @ IF  BLK @ SCR !  >IN @ 1023 MIN CHR !  THEN
   S0 @ SP!  'IDLE @ EXECUTE ;
: ABORT   <error> RECOVER ;
| : (ABORT") ( t)   INLINE SWAP IF
      <error> HERE 1+ COUNT TYPE SPACE  COUNT TYPE RECOVER
   THEN  DROP ;

: UNUSED ( - n)   H 2 + @ HERE - ;
: ALLOT ( n)   DUP UNUSED OVER 0< IF  2DROP DUP HERE + 0<
   ELSE  SWAP U<  THEN  ABORT" dictionary full"  H +! ;
: , ( n)   HERE 1 ALLOT ! ;
