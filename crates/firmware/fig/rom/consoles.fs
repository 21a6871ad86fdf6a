\ The serial terminal, and the keyboard with the display.
\ The computer has two consoles, and each has three drivers: one waits for a
\ key, one sends a character, and one tells whether a key is waiting. RS232 and
\ VDU copy a set of three to the user variables 'KEY, 'EMIT and '?TERMINAL.
\
\ No driver uses interrupts. Each waits in a loop that changes nothing, so an
\ emulator can tell that it is waiting, and skip ahead.

HEX
0D800 EQU ACIA        \ the 6850: its status to read, and its control to write
0D801 EQU ACIA-DATA
01 EQU HAS-BYTE       \ two bits of the status
02 EQU TAKES-BYTE

\ Wait for a byte from the serial line.
NAMELESS CODE SERIAL-KEY ( -- c )
   BEGIN,  ACIA LDB,  LSRB,  CS UNTIL,       \ HAS-BYTE goes to the carry
   ACIA-DATA LDB,  RECEIVED BRA,  END-CODE

\ Send a byte down the serial line, as soon as the 6850 has room for it.
NAMELESS CODE SERIAL-EMIT ( c -- )
   BEGIN,  ACIA LDB,  TAKES-BYTE # BITB,  NE UNTIL,
   1 ,U LDB,  ACIA-DATA STB,  DROPPED BRA,  END-CODE

\ Leave 1 if a byte has come from the serial line.
NAMELESS CODE SERIAL-KEY? ( -- flag )
   ACIA LDB,  LABEL LOW-BIT-PUSHED  HAS-BYTE # ANDB,  RECEIVED BRA,  END-CODE

\ A key's strobe sets the top bit of control register A, and reading port A
\ clears it. The keyboard gives seven bits, of which the highest is inverted.

7F EQU ASCII-BITS
40 EQU INVERTED-BIT

\ Leave 1 if a key of the keyboard has been pressed.
NAMELESS CODE PARALLEL-KEY? ( -- flag )
   PIA-IN-X JSR,  CONTROL-A ,X LDB,
   ROLB,  ROLB,  LOW-BIT-PUSHED BRA,         \ the top bit goes to the bottom
   END-CODE

\ Wait for a key of the keyboard.
NAMELESS CODE PARALLEL-KEY ( -- c )
   PIA-IN-X JSR,  BEGIN,  CONTROL-A ,X LDB,  MI UNTIL,  PORT-A ,X LDB,
   CONSOLE READING + # LDA,  BUS-READ BSR,
   INVERTED-BIT # EORB,  ASCII-BITS # ANDB,  RECEIVED BRA,  END-CODE

\ The display takes a byte with its top bit set as a command for its EF9364.
\ This table has the commands for the control codes 8 to 15.

80 EQU MOVING    \ plus a command: it only moves the cursor
88 EQU ERASING   \ plus a command: it may also change the page
8 EQU FIRST-CONTROL
8 EQU #CONTROLS

HERE EQU COMMANDS
   MOVING 4 + C,     \  8: left
   MOVING 7 + C,     \  9: right
   ERASING 2 + C,    \ 10: down, and scroll on the last row
   MOVING 6 + C,     \ 11: up
   ERASING 0 + C,    \ 12: home, and erase the page
   MOVING 1 + C,     \ 13: to the start of the row
   MOVING 0 + C,     \ 14: home
   ERASING 1 + C,    \ 15: erase the rest of the row, and go to its start

\ Show a character or obey a control code, and wait until the display is ready
\ again. A control code that is not in the table is ignored.
NAMELESS CODE VIDEO-EMIT ( c -- )
   1 ,U LDB,  ASCII-BITS # ANDB,
   BL # CMPB,  LO IF,
      FIRST-CONTROL # SUBB,  #CONTROLS # CMPB,  DROPPED BHS,
      COMMANDS # LDX,  B,X LDB,
   THEN,
   CONSOLE # LDA,  BUS-WRITE JSR,
   BEGIN,  CONTROL-B ,X LDB,  MI UNTIL,  DROPPED BRA,  END-CODE
DECIMAL

6 EQU /DRIVERS   \ three cells
HERE EQU SERIAL-WORDS    ' SERIAL-KEY ,    ' SERIAL-EMIT ,  ' SERIAL-KEY? ,
HERE EQU PARALLEL-WORDS  ' PARALLEL-KEY ,  ' VIDEO-EMIT ,   ' PARALLEL-KEY? ,

\ Make the serial line the terminal, by setting 'KEY, 'EMIT and '?TERMINAL.
\ COLD does so if the 6850 is fitted.
: RS232 ( -- )  SERIAL-WORDS 'KEY /DRIVERS CMOVE ;

\ Make the computer's own keyboard and display the terminal, by setting 'KEY,
\ 'EMIT and '?TERMINAL. COLD does so if there is no 6850, as with --video.
: VDU ( -- )  PARALLEL-WORDS 'KEY /DRIVERS CMOVE ;
