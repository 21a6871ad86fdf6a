\ User areas, and the ring of tasks.
\
\ Each task has two stacks and a user area of #U cells. A user
\ variable is an offset in the running task's area, to which
\ cell 5 of memory points.
\
\    0 STATUS      9 'KEY 'EMIT 'EXPECT    30 CONTEXT
\    1 next task  12 'TYPE 'CR 'PAGE       31 16 chains
\    2 saved 'S   15 'MARK 'TAB 'CLEAN     47 CURRENT STATE
\    3 S0         18 C# L#                 49 ?CODE LAST
\    4 'IDLE      20 H, for EMPTY, limit   51 'NUMBER, high
\    5 SPAN       23 2OFFSET OFFSET        53 'CAPSULE SCR CHR
\    6 CTR        25 BASE 'SOURCE #TIB     56 (SCR), 2 cells
\    7 PTR DEVICE 28 BLK >IN               58 EXTENT; +USER's
\
\ Tasks take turns by consent, and there is no scheduler but the
\ ring itself, which is code. A sleeping task's STATUS is a jump
\ instruction, and the cell after it is where that goes: the
\ next task's STATUS. To wake a task, store WAKE there, which is
\ a call.
\
\         asleep           asleep           awake
\       +--------+       +--------+       +--------+
\   .-> |  else  |   .-> |  else  |   .-> |  WAKE  | calls
\   |   |  next -----'   |  next -----'   |  next ---. (WAKE)
\   |   |   'S   |       |   'S   |       |   'S   | |
\   |   +--------+       +--------+       +--------+ |
\   '------------------------------------------------'
\
\ STOP saves the stack pointers and jumps to the next STATUS.
\ Each sleeper then costs one instruction. At a task that is
\ awake, the call's return address tells (WAKE) which it is.

{ 140
(USER)  Give the address of the user variable whose offset
   follows the call. It is the code of a user variable.
STATUS  The address of the running task's user area. Its first
   cell holds WAKE while a task is waiting for its turn.
S0  A user variable that holds the address just above the
   deepest item of the task's data stack.
'IDLE  A user variable that holds the execution token of what
   the task does after an error. The operator's runs QUIT.
SPAN  A user variable that holds the number of characters that
   the last EXPECT received.
PTR  A user variable that holds the number of digits after the
   last punctuation in a number just read, or a negative number
   if it had none. <# and HOLD keep their place in it too.
}
( The user area)
2 EQU SAVED-S   ( Where a task's stack pointer waits)

| : (USER) ( - a)   R> @ RUNNING @ + ;
: STATUS ( - a)   RUNNING @ ;
3 USER S0 ( - a)
4 USER 'IDLE ( - a)
5 USER SPAN ( - a)
7 USER PTR ( - a)
{ 141
Each task has its own routines for the terminal. The cells that
the nucleus does not use get their names in the electives.

'KEY  A user variable that holds the execution token of the
   routine that KEY runs.
'EMIT  A user variable that holds the execution token of the
   routine that EMIT runs. Store another to redirect output.
'EXPECT  A user variable that holds the execution token of the
   routine that EXPECT runs.
'TYPE  A user variable that holds the execution token of the
   routine that TYPE runs.
'CR  A user variable that holds the execution token of the
   routine that CR runs.
}
( User variables: the terminal)
 9 USER 'KEY ( - a)
10 USER 'EMIT ( - a)
11 USER 'EXPECT ( - a)
12 USER 'TYPE ( - a)
13 USER 'CR ( - a)
{ 142
H  A user variable that holds HERE. The next cell has the value
   that EMPTY gives it, and the one after has its limit.
2OFFSET  A user variable that holds the double that BLOCK and
   BUFFER add to a block's number. DRIVE sets it.
OFFSET  A user variable that holds what is added to a block's
   number: 24000 after 20 DRIVE. It is the low half of 2OFFSET.
BASE  A user variable that holds the base in which numbers are
   read and printed.
'SOURCE  Where the string being interpreted starts.
#TIB  A user variable that holds the length of the line, or
   other string, that is being interpreted.
BLK  A user variable that holds the number of the block that is
   being loaded, or 0 for a typed line or a string.
>IN  A user variable that holds how many characters of the line
   or block have been parsed.
}
( User variables: space and input)
20 USER H ( - a)
23 USER 2OFFSET ( - a)
24 USER OFFSET ( - a)
25 USER BASE ( - a)
26 | USER 'SOURCE ( - a)
27 USER #TIB ( - a)
28 USER BLK ( - a)
29 USER >IN ( - a)
{ 143
CONTEXT  A user variable that holds the search order: each hex
   digit is a vocabulary's index, and the lowest is searched
   first. The 16 chains of the dictionary start in the cells
   after it.
CURRENT  A user variable that holds a search order, whose
   lowest hex digit is the vocabulary that gets new words.
STATE  A user variable that holds 1 while compiling, and 0
   while interpreting.
?CODE  A user variable that holds the address of the
   instruction that ,C compiled last, or 0 if data or a
   branch's target has come since. Nothing in the system reads
   it.
LAST  A user variable that holds the address of the link cell
   in the newest word's head. The name follows that cell.
}
( User variables: the compiler)
30 USER CONTEXT ( - a)
47 USER CURRENT ( - a)
48 USER STATE ( - a)
49 USER ?CODE ( - a)
50 USER LAST ( - a)
{ 144
'NUMBER  A user variable that holds the execution token that
   NUMBER runs. The next cell has the last single's high half.
'CAPSULE  A user variable that holds the execution token of the
   capsule to which EMPTY returns.
SCR  A user variable that holds the number of the editor's
   block. LIST sets it, and so does an error in a block.
CHR  A user variable that holds the editor's cursor, as a count
   of characters from the start of its block.
#U  The number of cells in a task's user area.
HERE  Give the address of the dictionary's next free cell.
PAD  Give the cell address of scratch space, 34 cells beyond
   HERE. CORE gives its byte address.
TIB  Give the byte address of the buffer for the typed line.
}
( The rest of the user area)
51 USER 'NUMBER ( - a)
53 USER 'CAPSULE ( - a)
54 USER SCR ( - a)
55 USER CHR ( - a)
96 CONSTANT #U ( - n)

: HERE ( - a)   H @ ;
: PAD ( - a)   H @ 34 + ;
: TIB ( - b)   S0 @ 2 + 2* ;
{ 145
The ring is code. A sleeping task's STATUS is a jump to the
next task's. Storing WAKE there makes it a call, and the return
address tells (WAKE) which task it is.

(WAKE)  Make the calling task the running one, mark it asleep
   for its next turn, and give it its stacks.
WAKE  The instruction to store in a task's STATUS cell, so that
   the task runs when its turn comes.
STOP  Let the other tasks run, and sleep until one of them
   stores WAKE in this task's STATUS.
PAUSE  Let each other task that is awake have a turn, and then
   go on. KEY, TYPE and BLOCK do this too.
NOD  Sleep for good, even if woken. End a background task's
   work with it.
}
( The multiprogrammer)
| : (WAKE) ( -)   R> 1- DUP RUNNING !      ( status)
   [ OP else ] LITERAL OVER !
   SAVED-S + @ SP! RP! ;
' (WAKE) CONSTANT WAKE ( - instruction)

: STOP ( -)   RP@                  ( It waits on the stack)
   'S RUNNING @ SAVED-S + !
   RUNNING @ 1+ @ >R ;             ( Return into the ring)
: PAUSE ( -)   WAKE RUNNING @ !  STOP ;
: NOD ( -)   BEGIN STOP AGAIN ;
{ 146
ALONE?  Give true if every other task is asleep.
UNLINK  Take out of the ring each task whose user area starts
   from address low up to, but not including, high.
OPERATOR  The task that serves the terminal. Like any task's
   name, it gives a cell that holds the address of its STATUS.
}
( Walking the ring)
| : ALONE? ( - t)   STATUS  BEGIN
      1+ @  DUP STATUS - WHILE             ( another task)
      DUP @ WAKE = UNTIL  DROP 0 EXIT
   THEN  DROP -1 ;

| : UNLINK ( low high -)   >R >R  STATUS  BEGIN
      DUP 1+ @  DUP STATUS - WHILE         ( task next)
      DUP R> I OVER >R WITHIN IF
         1+ @ OVER 1+ !                    ( task)
      ELSE  SWAP DROP  THEN                ( next)
   REPEAT  2DROP  R> R> 2DROP ;

CREATE OPERATOR ( - task)   'operator ,
