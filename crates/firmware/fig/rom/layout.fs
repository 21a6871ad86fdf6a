\ Laying out RAM at a cold start.
\ LAY-OUT clears the user area, copies the first words and the first values of
\ the user variables out of the ROM, and finds how much RAM there is. Then it
\ places the rest from the top down:
\
\    LIMIT         +----------------------------+
\                  | the disc buffers           |  /BUFFERS
\    FIRST, R0 @   +----------------------------+
\                  | return stack, typed line   |  /LINE+RETURNS, and 1K more
\    TIB @, S0 @   +----------------------------+  for each further bank
\                  | the data stack             |  /STACK
\                  | PAD, once HERE is highest  |  /ABOVE-HERE
\    DPMAX @       +----------------------------+
\
\ The file that includes this one gives /BUFFERS, and RAM-LIMIT, beyond which
\ the board can have no RAM.

HEX
4000 EQU /BANK
204 EQU /LINE+RETURNS
400 EQU MORE/BANK
200 EQU /STACK
110 EQU /ABOVE-HERE

LABEL LAY-OUT
   Y PSHS,  USERS # LDX,  UP STX,
   BEGIN,  ,X+ CLR,  SETTINGS # CMPX,  EQ UNTIL,
   IMAGE-PARAMETER LDY,                            \ the settings and the words
   BEGIN,  ,Y+ LDA,  ,X+ STA,  DP-PARAMETER CMPX,  EQ UNTIL,
   S0-PARAMETER # LDY,  USERS S0 + # LDX,          \ S0 to VOC-LINK
   BEGIN,  ,Y+ LDA,  ,X+ STA,  USERS BLK + # CMPX,  EQ UNTIL,

   \ A bank is fitted if its first byte can be changed. 2SWAP runs in the
   \ assembler, to let UNTIL, close the loop that WHILE, also leaves.

   /BANK # LDX,
   BEGIN,  0 ,X LDA,  0 ,X COM,  0 ,X CMPA,  NE WHILE,
      0 ,X STA,  /BANK ,X LEAX,  RAM-LIMIT # CMPX,
   2SWAP HS UNTIL,  THEN,
   RAM-TOP STX,  TOP-PARAMETER CMPX,  HI IF,  TOP-PARAMETER LDX,  THEN,

   'LIMIT STX,  /BUFFERS NEGATE ,X LEAX,  'FIRST STX,  USERS R0 + STX,

   \ LIMIT's high byte counts pages of 256 bytes. Each page beyond the first
   \ bank adds its share of MORE/BANK.

   'LIMIT LDA,  /BANK 100 / # SUBA,  MORE/BANK /BANK 100 / / # LDB,  MUL,
   /LINE+RETURNS # ADDD,  D PSHS,  X D TFR,  ,S++ SUBD,
   USERS TIB + STD,  USERS S0 + STD,

   /STACK /ABOVE-HERE + # SUBD,  USERS DPMAX + STD,
   /STACK # LDD,  USERS SMAX + STD,  Y PC PULS,  END-LABEL
DECIMAL
