\ The system's variables.

\ Each task has its own of these. The first three are tasks.fs's.
USER-VARIABLE TOS       \ the stack pointer while the task is not running
USER-VARIABLE ENTRY     \ code: an interrupt if it is awake, and else a jump to the next task
USER-VARIABLE LINK      \ that jump's displacement
USER-VARIABLE SP0       USER-VARIABLE RP0      USER-VARIABLE DP
USER-VARIABLE #OUT      \ characters since the last CR
USER-VARIABLE #LINE     \ lines since the last PAGE
USER-VARIABLE OFFSET    \ added to every block number
USER-VARIABLE BASE      USER-VARIABLE HLD
USER-VARIABLE FILE      \ the FCB that BLOCK uses
USER-VARIABLE IN-FILE   \ the FCB that IN-BLOCK and the next LOAD use
USER-VARIABLE PRINTING  \ true to copy the output to the printer
USER-DEFER EMIT
VARIABLE #USER  EMIT 2 + #USER !

\ The first task's user area has room for the user's own variables.
| CREATE OPERATOR  128 ALLOT  OPERATOR UP !

\ All tasks share these.
VARIABLE STATE   VARIABLE CSP     VARIABLE DPL
VARIABLE BLK     VARIABLE >IN     VARIABLE END?    \ true when the input has run out
VARIABLE SPAN    VARIABLE #TIB    VARIABLE 'TIB
VARIABLE SCR     VARIABLE R#      \ the editor's screen and cursor
VARIABLE LAST    \ the newest name
VARIABLE PRIOR   \ the vocabulary that FIND searched last
VARIABLE AVOC    \ the context before CODE
VARIABLE FENCE   VARIABLE VOC-LINK   VARIABLE CURRENT
VARIABLE WARNING  TRUE WARNING !     \ true to report a redefinition
VARIABLE CAPS     TRUE CAPS !        \ true to ignore case
VARIABLE WIDTH    31 WIDTH !         \ the characters of a name that a header keeps

4 CONSTANT #THREADS
8 CONSTANT #VOCS
CREATE CONTEXT  #VOCS 2* ALLOT

32 CONSTANT BL   8 CONSTANT BS   7 CONSTANT BELL
64 CONSTANT C/L  16 CONSTANT L/SCR
