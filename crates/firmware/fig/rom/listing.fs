\ Listing screens, words and memory.
\ A screen is 16 lines of 64 characters, with nothing between them. It lies in
\ B/SCR blocks, which need not be side by side in memory, so each line is looked
\ up by itself. With blocks of 512 bytes, screen n is:
\
\    block 2n       | line 0 | line 1 | ... | line 7  |
\    block 2n + 1   | line 8 | line 9 | ... | line 15 |
\
\ By custom line 0 is a comment that says what the screen holds.

3 EQU NUMBER-WIDTH     \ the columns for the number of a line or a screen
3 EQU SCREENS/PAGE
62 EQU LAST-COLUMN     \ VLIST starts a new line rather than pass it
7 EQU ROW-BITS         \ DUMP shows 8 bytes in a row
5 EQU ADDRESS-WIDTH
4 EQU BYTE-WIDTH

\ Give the address of a screen's line in a disc buffer, and its length of 64.
\ The top line is 0, and lines beyond 15 are those of the following screens.
: (LINE) ( line screen -- addr count )
   B/SCR * >R  C/L B/BUF */MOD                     \ offset blocks   R: first
   R> + BLOCK +  C/L ;

\ Print one line of a screen, without the spaces at its end. The top line is 0.
: .LINE ( line screen -- )  (LINE) -TRAILING TYPE ;

\ Print a screen with its lines numbered, and put its number in SCR for the
\ editor. It leaves the base decimal.
: LIST ( screen -- )
   DECIMAL  DUP SCR !  CR ." SCR # " .
   LINES/SCREEN 0 DO  CR  I NUMBER-WIDTH .R SPACE  I SCR @ .LINE  LOOP  CR ;

\ Print the number and the top line of each screen from first to last inclusive,
\ as a table of contents. A key stops it.
: INDEX ( first last -- )
   CR  1+ SWAP DO
      CR  I NUMBER-WIDTH .R SPACE  0 I .LINE  ?TERMINAL IF LEAVE THEN
   LOOP ;

\ Print a page for a printer: a form feed, three screens, and message 15 at the
\ foot. The first screen is a multiple of 3, so 7 TRIAD lists 6, 7 and 8.
: TRIAD ( screen -- )
   FORM-FEED EMIT  DUP SCREENS/PAGE MOD -
   DUP SCREENS/PAGE + SWAP DO  I LIST  LOOP
   CR PAGE-FOOTER MESSAGE CR ;

\ Print the names in the CONTEXT vocabulary, newest first, and then those of the
\ vocabularies that it leads on to, like WORDS in later Forths. A key stops it.
: VLIST ( -- )
   C/L OUT !  CONTEXT @ @                          \ as if the line were full
   BEGIN                                           \ nfa
      DUP C@ LENGTH-BITS AND  OUT @ +  LAST-COLUMN > IF  CR  OUT OFF  THEN
      DUP ID. SPACE  PFA LFA @
   DUP 0= ?TERMINAL OR UNTIL  DROP ;

\ Print the names in the CONTEXT vocabulary. It is another name for VLIST.
: DLIST ( -- )  VLIST ;

\ Print count bytes from addr on, eight to a row after their address. They are
\ in the current base, so say HEX first for a hexadecimal dump.
: DUMP ( addr count -- )
   0 DO
      I ROW-BITS AND 0= IF  CR  DUP 0 ADDRESS-WIDTH D.R  THEN
      COUNT BYTE-WIDTH .R
   LOOP  DROP ;
