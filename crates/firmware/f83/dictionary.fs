\ Adding to the dictionary.
\
\ The dictionary grows up from HERE, towards the data stack,
\ which grows down. CREATE lays down a header as headers.fs
\ shows it, and makes it the head of its thread in the
\ vocabulary CURRENT:
\
\    before    head ---------------> older word
\    after     head --> new word --> older word
\
\ HIDE goes back to the first state and REVEAL to the second.
\ The header's view field records the screen that is being
\ loaded:
\
\     15    12 11                    0
\    +--------+-----------------------+
\    |  file  |        screen         |   0 if typed
\    +--------+-----------------------+

128 EQU STACK-MARGIN   \ the room that ALLOT leaves the stack
4096 EQU SCREENS/FILE  \ what file 1 adds to a view field

\ True if addr lies between FENCE and 128 bytes below the data
\ stack, where the main dictionary may grow.
| : FREE? ( addr -- flag )
   FENCE @ -  SP@ STACK-MARGIN - FENCE @ -  U< ;
\ Reserve n bytes at HERE, without clearing them. A negative n
\ gives bytes back. Coming too near the stack is the error
\ "Dictionary Full".
: ALLOT ( n -- )
   \ A task may have put HERE outside the main dictionary.
   HERE +  DUP FREE? 0= HERE FREE? AND ABORT" Dictionary Full"
   DP ! ;
\ Append the cell x to the dictionary.
: , ( x -- )  HERE 2 ALLOT ! ;
\ Append the byte c to the dictionary.
: C, ( c -- )  HERE 1 ALLOT C! ;
\ Do nothing. On other processors it makes HERE even, but the
\ 8086 can fetch a cell from any address.
: ALIGN ( -- ) ; IMMEDIATE
\ Leave n as it is. On other processors it rounds an address up
\ to an even one, which the 8086 does not need.
: EVEN ( n -- n ) ; IMMEDIATE

\ The cell that holds the number that VIEWS has given the
\ current file, or 0.
: VIEW# ( -- addr )  FILE @ FILE# ;
\ Append a header's view field: 4096 times the file's number
\ plus the screen being loaded, or 0 if the input is typed.
: ,VIEW ( -- )
   BLK @ IF  VIEW# @ SCREENS/FILE * BLK @ +  ELSE  0  THEN , ;

\ The head of the thread in which the current vocabulary keeps
\ a name.
| : THREAD ( name -- thread )  CURRENT @ HASH ;
\ Take the newest word out of the current vocabulary, so that
\ it is not found. The colon does so until the definition is
\ finished.
: HIDE ( -- )  LAST @ N>LINK @  LAST @ THREAD ! ;
\ Put the newest word back in the current vocabulary after
\ HIDE, so that it is found.
: REVEAL ( -- )  LAST @ N>LINK  LAST @ THREAD ! ;
\ Mark the newest word so that, inside a definition, it runs at
\ once instead of being compiled.
: IMMEDIATE ( -- )  IMMEDIATE-BIT LAST @ CSET ;

\ Stop with an error if a new name is empty or too long. If
\ WARNING is on and the name is in use, say so.
| : ?NAMED ( string -- )
   DUP C@ 1 LENGTH-BITS BETWEEN 0=
   ABORT" needs a name of 1 to 63 characters"
   WARNING @ IF
      DUP SEARCH-ORDER NIP
      IF  DUP .STRING ."  isn't unique "  THEN
   THEN  DROP ;
\ Turn the counted string at HERE into the newest word's name
\ field: keep WIDTH characters of it, and mark both ends.
| : NAME, ( -- )
   HERE LAST !
   HERE COUNT WIDTH @ MIN 1 MAX        ( addr len )
   DUP 1+ ALLOT  BOUNDS DO  END-BIT I CRESET  LOOP
   END-BIT LAST @ CSET  END-BIT HERE 1- CSET ;
\ Define a word as CREATE does, but take its name from a
\ counted string, in exactly its case.
: "CREATE ( string -- )
   DUP ?NAMED  COUNT HERE /VIEW+LINK + PLACE
   ,VIEW
   HERE 2+ THREAD @ ,                  \ the link field
   NAME, REVEAL
   [ DOCREATE ] LITERAL , ;            \ the code field
\ Define a word that gives the address of its body, which
\ starts at HERE. Fill that with ALLOT or the comma:
\ CREATE TABLE 1 , 2 , makes a table of two cells.
: CREATE ( "name" -- )  NAME "CREATE ;
