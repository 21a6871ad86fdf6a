\ Block buffers. A table below them has an entry for each, the most recently used first, after a spare one.
\ An entry is a block number, an FCB, the buffer's address and its state: negative if it has been updated,
\ 0 if it matches the file, and 1 if it has not been read.

4 CONSTANT #BUFFERS
#BUFFERS 1+ 8 * 2 + CONSTANT >SIZE

\ COLD sets these three to suit the memory.
0 CONSTANT LIMIT  0 CONSTANT FIRST  0 CONSTANT INIT-R0

: >BUFFERS ( -- addr )  FIRST >SIZE - ;
: >END ( -- addr )  FIRST 2- ;
: BUFFER# ( n -- entry )  8* >BUFFERS + ;
| : >FCB ( entry -- addr )  2+ ;
| : >DATA ( entry -- addr )  4 + ;
| : >STATE ( entry -- addr )  6 + ;
| : ENTRIES ( -- limit first )  1 BUFFER# #BUFFERS 8* BOUNDS ;
| : VACANT ( entry -- )  DUP ON  DUP >FCB OFF  >STATE OFF ;

: >UPDATE ( -- addr )  1 BUFFER# >STATE ;
: UPDATE ( -- )  >UPDATE ON ;
: DISCARD ( -- )  1 >UPDATE ! ;
: ESTABLISH ( block -- )  FILE @ SWAP  1 BUFFER# 2! ;

DOS DEFINITIONS
\ A block that lies outside its file is dropped, or it would fail again at each write.
: IN-RANGE ( entry -- entry )
   DUP @  OVER >FCB @ #RECORDS 0 REC/BLK UM/MOD NIP  U< IF EXIT THEN
   DUP >FCB @  SWAP VACANT  DISK-ERROR ON  " Out of Range" DISK-ABORT ;

| : TRANSFER ( entry cfa -- )
   SWAP IN-RANGE  REC/BLK 0 DO
      DUP >DATA @ I B/REC * + SET-DMA
      0  OVER @ REC/BLK * I +  2 PICK >FCB @ RECORD# 2!  2DUP >FCB @ SWAP EXECUTE
   LOOP  2DROP ;
: FILE-READ ( entry -- )  ['] REC-READ TRANSFER ;
: FILE-WRITE ( entry -- )  ['] REC-WRITE TRANSFER ;

' FILE-READ ' FILE-WRITE  FORTH DEFINITIONS
DEFER WRITE-BLOCK  IS WRITE-BLOCK
DEFER READ-BLOCK   IS READ-BLOCK

| : CLEAN ( entry -- )  DUP >STATE @ 0< IF  DUP WRITE-BLOCK  DUP >STATE OFF  THEN  DROP ;
| : TO-FRONT ( entry -- )
   DUP >BUFFERS 8 CMOVE  >BUFFERS  1 BUFFER#  ROT >BUFFERS - MOVE ;
| : HOLDS? ( block fcb entry -- flag )  2@ SWAP D= ;

| : ASSIGN ( block fcb -- )
   ENTRIES DO  2DUP I HOLDS? IF  2DROP I TO-FRONT  UNLOOP EXIT  THEN  8 +LOOP
   #BUFFERS BUFFER#  DUP CLEAN  TO-FRONT  SWAP 1 BUFFER# 2!  DISCARD ;

\ The interpreter asks for its block at each word, so the newest entry is tried first.
: (BUFFER) ( block fcb -- addr )
   PAUSE  SWAP OFFSET @ + SWAP
   2DUP 1 BUFFER# HOLDS? IF 2DROP ELSE ASSIGN THEN  1 BUFFER# >DATA @ ;
: (BLOCK) ( block fcb -- addr )
   (BUFFER)  >UPDATE @ 0> IF  1 BUFFER# READ-BLOCK  >UPDATE OFF  THEN ;
: BUFFER ( block -- addr )  FILE @ (BUFFER) ;
: BLOCK ( block -- addr )  FILE @ (BLOCK) ;
: IN-BLOCK ( block -- addr )  IN-FILE @ (BLOCK) ;

: SAVE-BUFFERS ( -- )  ENTRIES DO  I CLEAN  8 +LOOP ;
: EMPTY-BUFFERS ( -- )  FIRST  ENTRIES DO  I VACANT  DUP I >DATA !  B/BUF +  8 +LOOP  DROP ;
: FLUSH ( -- )  SAVE-BUFFERS EMPTY-BUFFERS ;
