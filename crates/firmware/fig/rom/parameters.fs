\ The words that live in RAM, and the boot parameters.
\ A few words have to be in RAM: FORTH, because it holds the address of its
\ newest word, and those that a program may patch or forget. They are compiled
\ at their addresses in RAM, and the ROM ends with a copy of them for COLD:
\
\    | boot parameters | the words | the copy for RAM | free | vectors |
\    ^ ORIGIN                      ^ RAM-IMAGE        ^ ROM-END
\
\ `fourfold build` adds a program to that copy, and corrects the parameters.

\ Do ABORT. ERROR runs this word, with the error's number on the stack, if
\ WARNING is negative. To deal with errors yourself, define a word that ends in
\ QUIT, and say ' NAME CFA ' (ABORT) ! -1 WARNING !.
: (ABORT) ( -- )  ABORT ;

\ Make the main vocabulary, which has all of the ROM's words, the first to be
\ searched. It is immediate, so it also acts inside a definition.
DODOES USING FORTH ( -- )  IMMEDIATE
   DOVOC ,  BLANK-NAME ,  HERE EQU FORTH-HEAD  0 ,  HERE EQU FORTH-LINK  0 ,

\ Do nothing. This word marks where your own words start, so a program can begin
\ with FORGET TASK : TASK ; to remove an earlier copy of itself.
: TASK ( -- ) ;

LAST-NAME FORTH-HEAD !  HERE EQU RAM-END

\ The boot parameters are in the FIG model's order, and each note starts with
\ the offset for +ORIGIN. The stacks are those of 16K, until LAY-OUT moves them.

HEX
37F0 EQU FIRST-R0
FIRST-R0 /LINE+RETURNS - EQU FIRST-S0

ORIGIN ORG
LABEL BOOT-PARAMETERS
   NOP,  COLD-START JMP,   \ 00
   NOP,  WARM-ENTRY JMP,   \ 04
END-LABEL
6809 ,  0 ,                \ 08 the processor, and a revision
LAST-NAME ,                \ 0C the newest word
BACKSPACE ,                \ 0E
USERS ,                    \ 10 the user area
FIRST-S0 ,                 \ 12 S0
FIRST-R0 ,                 \ 14 R0
FIRST-S0 ,                 \ 16 TIB
LONGEST-NAME ,             \ 18 WIDTH
0 ,                        \ 1A WARNING
LAST-NAME ,                \ 1C FENCE, which leaves TASK unprotected
RAM-END ,                  \ 1E DP
FORTH-LINK ,               \ 20 VOC-LINK
RAM-LIMIT ,                \ 22 TOP-PARAMETER
RAM-IMAGE ,                \ 24 IMAGE-PARAMETER

0FF EQU ERASED                     \ a byte of a blank EPROM
ROM-VECTORS 2 - EQU ROM-LIMIT      \ the 6809 reserves one more vector
RAM-END SETTINGS - EQU /RAM-IMAGE
RAM-IMAGE /RAM-IMAGE + EQU ROM-END

ROM-END ROM-LIMIT > [IF]
   .( the ROM is full: it ends at ) ROM-END . ABORT
[THEN]
SETTINGS RAM-IMAGE /RAM-IMAGE CMOVE
ROM-END  ROM-VECTORS ROM-END -  ERASED FILL
DECIMAL
