\ Starting and leaving.
\
\ DOS loads the program at 100H, after its own program segment
\ prefix, and jumps there. COLD finds the size of the segment
\ in that prefix, and lays out memory from the top:
\
\    LIMIT  +------------------------------+
\           | four block buffers           |
\    FIRST  +------------------------------+
\           | their table                  |
\    RP0 @  +------------------------------+
\           | return stack: 100 cells, and |
\           | one that shows an overflow   |
\    SP0 @  +------------------------------+
\           | data stack, growing down     |
\    PAD    | free                         |
\    HERE   +------------------------------+
\           | dictionary, growing up       |
\    100H   +------------------------------+
\           | program segment prefix       |
\    0      +------------------------------+

6 EQU SEGMENT-SIZE   \ the cell of the prefix that has it
-256 EQU PAGE-BITS   \ the mask FF00H
202 EQU /MAIN-RETURN-STACK

\ Leave F83 for DOS. It does not write updated blocks, so FLUSH
\ first.
: BYE ( -- )  0 0 BDOS ;

\ A copy of NEXT, from which UNBUG takes the three bytes that
\ DEBUG replaces.

LABEL PLAIN-NEXT  AX LODS  AX W MOV  0 [W] JMP  END-LABEL

\ Turn DEBUG off, so that the word it was tracing runs normally
\ again.
: UNBUG ( -- )  [ PLAIN-NEXT ] LITERAL >NEXT 3 CMOVE ;

\ Set LIMIT, FIRST, INIT-R0, RP0 and SP0 to suit the memory
\ that DOS has given.
| : LAY-OUT ( -- )
   SEGMENT-SIZE @ PAGE-BITS AND  DUP IS LIMIT
   #BUFFERS B/BUF * - IS FIRST  >BUFFERS IS INIT-R0
   INIT-R0 RP0 !  INIT-R0 /MAIN-RETURN-STACK - SP0 ! ;

\ Give up the block buffers, and open the file that was named
\ on F83's command line. COLD runs it before BOOT.
: START ( -- )  EMPTY-BUFFERS DEFAULT ;
\ Print the greeting, and do ONLY FORTH ALSO DEFINITIONS. This
\ is what BOOT does at the start.
: HELLO ( -- )
   CR ." 8086 Forth 83, after the model of Laxen and Perry"
   [ ROOT ] ONLY [ FORTH ] FORTH [ ROOT ] ALSO DEFINITIONS ;

\ The deferred word that runs when the program starts, before
\ the first prompt. ' MAIN IS BOOT before SAVE-SYSTEM makes a
\ turnkey program.
DEFER BOOT ( -- )  ' HELLO IS BOOT

\ Turn DEBUG off, and go back to the prompt with the error
\ "Warm Start". Your words and the block buffers are kept.
: WARM ( -- )  UNBUG  UP @ WAKE  TRUE ABORT" Warm Start" ;
\ Start the system again: empty the stacks and the block
\ buffers, turn off DEBUG and multitasking, and run BOOT. Your
\ words are kept.
: COLD ( -- )
   UNBUG SINGLE  UP @ WAKE  LAY-OUT  RP0 @ RP!  SP0 @ SP!
   TYPED 'TIB !  #TIB OFF  BLK OFF  #OUT OFF  #LINE OFF
   START BOOT QUIT ;

\ ENTER runs the word in DX. Until COLD has placed the stacks,
\ the return stack is in the prefix's buffer, and the data
\ stack is where DOS has put it.

LABEL ENTER
   CS AX MOV  AX DS MOV  AX SS MOV  CLD  OPERATOR # UP #) MOV
   PROGRAM-START # RP MOV  DX W MOV  0 [W] JMP
LABEL COLD-ENTRY  ' COLD # DX MOV  ENTER #) JMP
LABEL WARM-ENTRY
   OPERATOR SP0 + #) SP MOV  ' WARM # DX MOV  ENTER #) JMP
   END-LABEL

\ Aim the two jumps at the start of the program. Each has an
\ opcode, and then a distance from its own end.

COLD-ENTRY DOORS 3 + -  DOORS 1 + !
WARM-ENTRY DOORS 6 + -  DOORS 4 + !
