\ The fields of a word's header.
\
\ This is the word DUP in memory, in hexadecimal:
\
\     view    link    name                code    body
\    +-------+-------+----+----+----+----+-------+-----
\    | 1000  |   o   | 83 | 44 | 55 | D0 |   o   | ...
\    +-------+---|---+----+----+----+----+---|---+-----
\                v          D    U    P      v
\      an older word's link            machine code
\
\ The view field tells VIEW where the source is. The link
\ chains the word to others of its vocabulary. The name starts
\ with a count byte:
\
\    80H  always set
\    40H  set if the word is immediate
\    3FH  the length of the name
\
\ The name's last character has 80H set too, so either end can
\ be found from the other. No bit hides an unfinished word:
\ HIDE takes it out of its chain instead.

128 EQU END-BIT   64 EQU IMMEDIATE-BIT   63 EQU LENGTH-BITS
127 EQU ASCII-BITS
4 EQU /VIEW+LINK   \ the bytes before the name

\ Go from one end of a name field to the other: forwards from
\ the count byte if step is 1, and backwards from the last
\ character if it is -1.
: TRAVERSE ( addr step -- addr' )
   SWAP  BEGIN  OVER +  DUP C@ ASCII-BITS > UNTIL  NIP ;

\ Go from a word's code field to its body, where a variable or
\ constant keeps its value.
: >BODY ( cfa -- body )  2+ ;
\ Go from a word's body to its code field.
: BODY> ( body -- cfa )  2- ;
\ Go from a word's code field to its name field, which .ID
\ prints.
: >NAME ( cfa -- name )  1- TRUE TRAVERSE ;
\ Go from a word's name field to its code field.
: NAME> ( name -- cfa )  1 TRAVERSE 1+ ;
\ Go from a word's name field to its link field.
: N>LINK ( name -- link )  2- ;
\ Go from a word's link field to its name field.
: L>NAME ( link -- name )  2+ ;
\ Go from a word's code field to its link field, which points
\ at the link field of the word before it in its thread.
: >LINK ( cfa -- link )  >NAME N>LINK ;
\ Go from a word's link field to its code field.
: LINK> ( link -- cfa )  L>NAME NAME> ;
\ Go from a word's code field to its view field, the first cell
\ of its header, which says where its source is.
: >VIEW ( cfa -- view )  >NAME /VIEW+LINK - ;
\ Go from a word's view field to its code field.
: VIEW> ( view -- cfa )  /VIEW+LINK + NAME> ;

\ The length of the name in a name field, counting any
\ characters that WIDTH has cut off.
| : NAME-LENGTH ( name -- n )  C@ LENGTH-BITS AND ;
\ True if the word is immediate.
| : IMMEDIATE? ( cfa -- flag )
   >NAME C@ IMMEDIATE-BIT AND 0<> ;

\ Print the name in a name field, and a space. An underscore
\ stands for each character that WIDTH has cut off.
: .ID ( name -- )
   DUP NAME> OVER 1+                     ( name end start )
   2DUP DO  I C@ ASCII-BITS AND EMIT  LOOP
   - SWAP NAME-LENGTH SWAP -             ( missing )
   ASCII _ EMITS  SPACE ;
