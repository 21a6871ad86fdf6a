\ User variables, and the constants that are kept in RAM. Offsets 32H to 73H are free for the user's own.

HEX
06 USER S0      08 USER R0      0A USER TIB      0C USER WIDTH    0E USER WARNING   10 USER FENCE
12 USER DP      14 USER VOC-LINK 16 USER BLK     18 USER IN       1A USER OUT       1C USER SCR
1E USER OFFSET  20 USER CONTEXT 22 USER CURRENT  24 USER STATE    26 USER BASE      28 USER DPL
2A USER FLD     2C USER CSP     2E USER R#       30 USER HLD

74 USER SMAX    \ the most bytes that the data stack may hold
76 USER DPMAX   \ how far the dictionary may go
78 USER 'PIA    \ where P@ and P! find the 6821
7A USER 'KEY    7C USER 'EMIT   7E USER '?TERMINAL   \ code fields

40 CONSTANT C/L
DECIMAL

'USE CONSTANT USE    \ the buffer to be given out next
'PREV CONSTANT PREV  \ the buffer that was used last

\ To change one:  0 ' DENSITY @ !
DORAM USING FIRST      'FIRST ,
DORAM USING LIMIT      'LIMIT ,
DORAM USING DENSITY    'DENSITY ,
DORAM USING B/BUF      'B/BUF ,
DORAM USING SEC/TRK    'SEC/TRK ,
DORAM USING TRK/SIDE   'TRK/SIDE ,    DORAM USING TRK/DISC  'TRK/SIDE ,
DORAM USING SIDE/DISC  'SIDE/DISC ,   DORAM USING #SIDES    'SIDE/DISC ,
DORAM USING SEC-OFST   'SEC-OFST ,
DORAM USING RATE       'RATE ,

: B/SCR ( -- n )  1024 B/BUF / ;
: +ORIGIN ( n -- addr )  [ ORIGIN ] LITERAL + ;
: HERE ( -- addr )  DP @ ;
: PAD ( -- addr )  HERE 68 + ;
