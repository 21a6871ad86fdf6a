\ The user area and the system's variables.
\
\ Each task has a user area, and UP points at that of the
\ running task. A user variable is an offset in it, so the same
\ word gives each task a cell of its own:
\
\     0 TOS      6 SP0     12 #OUT     18 BASE    24 IN-FILE
\     2 ENTRY    8 RP0     14 #LINE    20 HLD     26 PRINTING
\     4 LINK    10 DP      16 OFFSET   22 FILE    28 EMIT
\
\ The first three belong to the multitasker, which tasks.fs
\ explains. To the cross-compiler, outside a definition, a user
\ variable's name gives its offset.

128 EQU /USER-AREA   \ the bytes that the first task has

\ The user variable that keeps a task's stack pointer while
\ other tasks run.
USER-VARIABLE TOS ( -- addr )
\ The user variable that holds the machine code by which a task
\ gets its turn: an interrupt if it is awake, and a jump to the
\ next task if it sleeps.
USER-VARIABLE ENTRY ( -- addr )
\ The user variable that holds the distance from its own end to
\ the next task's ENTRY. @LINK gives that as an address.
USER-VARIABLE LINK ( -- addr )
\ The user variable that holds what SP@ gives when the data
\ stack is empty.
USER-VARIABLE SP0 ( -- addr )
\ The user variable that holds what RP@ gives when the return
\ stack is empty.
USER-VARIABLE RP0 ( -- addr )
\ The user variable that holds the dictionary's first free
\ address, which HERE gives.
USER-VARIABLE DP ( -- addr )
\ The user variable that counts the characters printed since
\ the last CR.
USER-VARIABLE #OUT ( -- addr )
\ The user variable that counts the lines that CR has ended.
\ SHOW sets it to 0 after each page.
USER-VARIABLE #LINE ( -- addr )
\ The user variable that BLOCK and BUFFER add to every block
\ number. It is normally 0.
USER-VARIABLE OFFSET ( -- addr )
\ The user variable that holds the radix in which numbers are
\ read and printed.
USER-VARIABLE BASE ( -- addr )
\ The user variable that points at the first character of the
\ text being built between <# and #>.
USER-VARIABLE HLD ( -- addr )
\ The user variable that points at the file control block (FCB)
\ of the current file, which BLOCK and LIST use.
USER-VARIABLE FILE ( -- addr )
\ The user variable that points at the FCB of the file that
\ IN-BLOCK, COPY and the next LOAD read. It is the current file
\ until FROM names another.
USER-VARIABLE IN-FILE ( -- addr )
\ The user variable that is true while EMIT copies its output
\ to the printer. An error turns it off.
USER-VARIABLE PRINTING ( -- addr )
\ Print the character c. All output goes through this deferred
\ word, which each task has for itself, so IS can redirect it.
\ It starts as (EMIT).
USER-DEFER EMIT ( c -- )

\ The variable that holds how many bytes of the user area are
\ in use, out of 128.
VARIABLE #USER ( -- addr )  EMIT 2 + #USER !

\ The user area of the first task, which serves the keyboard.
\ It has room for new user variables.
| CREATE OPERATOR ( -- task )  /USER-AREA ALLOT  OPERATOR UP !

\ All tasks share the rest, so only one of them should
\ interpret or compile.

\ The variable that is true while compiling, and 0 while
\ interpreting.
VARIABLE STATE ( -- addr )
\ The variable in which !CSP notes the stack pointer, for ?CSP
\ to check.
VARIABLE CSP ( -- addr )
\ The variable that holds how many digits followed the last
\ point in the number just read, or -1 if it had no point.
VARIABLE DPL ( -- addr )
\ The variable that holds the number of the screen being
\ loaded, or 0 if the input is a typed line.
VARIABLE BLK ( -- addr )
\ The variable that holds the offset of the next character to
\ parse in the line or screen.
VARIABLE >IN ( -- addr )
\ The variable that is set when the input has run out. Setting
\ it makes the interpreter skip the rest of the line or screen.
VARIABLE END? ( -- addr )
\ The variable that holds how many characters the last EXPECT
\ received.
VARIABLE SPAN ( -- addr )
\ The variable that holds the length of the typed line in TIB.
VARIABLE #TIB ( -- addr )
\ The variable that holds the address of the buffer for typed
\ lines, which TIB gives.
VARIABLE 'TIB ( -- addr )
\ The variable that holds the number of the current screen,
\ which LIST sets and the editor works on.
VARIABLE SCR ( -- addr )
\ The variable that holds the editor's cursor, as an offset
\ from 0 to 1023 in the screen.
VARIABLE R# ( -- addr )
\ The variable that points at the name field of the newest
\ word.
VARIABLE LAST ( -- addr )
\ The variable that points at the vocabulary that FIND searched
\ last, so that it does not search one twice in a row.
VARIABLE PRIOR ( -- addr )
\ The variable in which CODE keeps the first vocabulary of the
\ search order, for END-CODE to put back.
VARIABLE AVOC ( -- addr )
\ The variable that holds the address below which FORGET
\ refuses to go. It starts at the end of the system.
VARIABLE FENCE ( -- addr )
\ The variable that heads the list of all vocabularies. It
\ points at the link cell of the newest.
VARIABLE VOC-LINK ( -- addr )
\ The variable that points at the vocabulary that gets new
\ words. DEFINITIONS sets it.
VARIABLE CURRENT ( -- addr )
\ The variable that is true, as at the start, if defining a
\ name again should print "isn't unique".
VARIABLE WARNING ( -- addr )  TRUE WARNING !
\ The variable that is true, as at the start, if names are
\ turned to upper case as they are read. COMPARE and SEARCH
\ then ignore case too.
VARIABLE CAPS ( -- addr )  TRUE CAPS !
\ The variable that holds how many characters of a new name are
\ stored, 31 at the start. Longer names are told apart only by
\ those and by their length.
VARIABLE WIDTH ( -- addr )  31 WIDTH !

\ The number of linked lists into which each vocabulary's words
\ are divided: 4.
4 CONSTANT #THREADS ( -- n )
\ The number of places in the search order: 8.
8 CONSTANT #VOCS ( -- n )
\ The search order: an array of #VOCS cells, each a vocabulary
\ or 0. The first is searched first, and running a vocabulary's
\ name replaces it.
CREATE CONTEXT ( -- addr )  #VOCS 2* ALLOT

\ The code of the space character: 32.
32 CONSTANT BL ( -- c )
\ The code of the backspace character: 8.
8 CONSTANT BS ( -- c )
\ The code of the character that rings the terminal's bell: 7.
7 CONSTANT BELL ( -- c )
\ The number of characters on a line of a screen: 64.
64 CONSTANT C/L ( -- n )
\ The number of lines on a screen: 16.
16 CONSTANT L/SCR ( -- n )
