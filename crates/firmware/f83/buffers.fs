\ Block buffers.
\
\ A block is 1024 bytes of a file, and BLOCK gives the address
\ of a copy of it in memory. There are four buffers for such
\ copies. A table just below them has an entry for each:
\
\               block   FCB   data   state
\              +------+------+------+------+
\    >BUFFERS  |      0: spare, for moves  |
\              |      1: used last         |
\              |      2                    |
\              |      3                    |
\              |      4: used longest ago  |
\    >END      +------+------+------+------+
\    FIRST     | four buffers of 1024      |
\    LIMIT     +---------------------------+
\
\ The state is negative if the buffer has been updated, 0 if it
\ matches the file, and 1 if it has not been read.
\
\ Asking for a block moves its entry to place 1; the buffers
\ themselves never move. If no entry has the block, the last is
\ taken for it, and its old block is first written if it was
\ updated.

8 EQU /ENTRY   4 EQU DATA-FIELD   6 EQU STATE-FIELD

\ The number of block buffers: 4.
4 CONSTANT #BUFFERS ( -- n )
\ The number of bytes from the start of the buffer table to the
\ first buffer: 42.
#BUFFERS 1+ /ENTRY * 2 + CONSTANT >SIZE ( -- n )

\ COLD sets the next three to suit the memory.

\ The address just past the last block buffer, which is the top
\ of F83's memory.
0 CONSTANT LIMIT ( -- addr )
\ The address of the first block buffer.
0 CONSTANT FIRST ( -- addr )
\ The address from which the first task's return stack grows
\ down. COLD stores it in RP0.
0 CONSTANT INIT-R0 ( -- addr )

\ The address just past the last entry of the buffer table.
: >END ( -- addr )  FIRST 2- ;
\ The address of the buffer table. Each entry has four cells: a
\ block's number, its file's FCB, the buffer's address and its
\ state.
: >BUFFERS ( -- addr )  FIRST >SIZE - ;

\ The address of entry n of the buffer table. Entry 1 is for
\ the block that was used last, and entry 0 is a spare.
: BUFFER# ( n -- entry )  8* >BUFFERS + ;
\ The buffer table's entry for the block that was used last.
| : NEWEST ( -- entry )  >BUFFERS /ENTRY + ;
\ The bounds of a DO loop over the buffer table, whose entries
\ have 8 bytes.
| : ENTRIES ( -- limit first )  >END NEWEST ;

\ The cell of a buffer's entry that points at its file's FCB.
| : >FCB ( entry -- addr )  2+ ;
\ The cell of a buffer's entry that points at its 1024 bytes.
| : >DATA ( entry -- addr )  DATA-FIELD + ;
\ The cell of a buffer's entry that holds its state: negative
\ if updated, 0 if clean, and 1 if not yet read.
| : >STATE ( entry -- addr )  STATE-FIELD + ;
\ Mark a buffer as holding no block, without writing it.
| : VACANT ( entry -- )  DUP ON  DUP >FCB OFF  >STATE OFF ;
\ Record that the buffer used last holds this block of this
\ file.
| : ENTITLE ( block fcb -- )  SWAP NEWEST 2! ;

\ The state of a buffer whose block has not been read: 1.
| 1 CONSTANT UNREAD ( -- state )
\ The cell that holds the state of the buffer used last:
\ negative if updated, 0 if clean, and 1 if not yet read.
: >UPDATE ( -- addr )  NEWEST >STATE ;
\ Mark the block that was used last as changed. It is written
\ when its buffer is needed, or by FLUSH or SAVE-BUFFERS.
: UPDATE ( -- )  >UPDATE ON ;
\ Drop the unwritten changes to the block that was used last,
\ so that BLOCK reads it again.
: DISCARD ( -- )  UNREAD >UPDATE ! ;
\ Give the buffer that was used last to another block of the
\ current file, keeping its contents. UPDATE then makes that
\ block a copy.
: ESTABLISH ( block -- )  FILE @ ENTITLE ;

DOS DEFINITIONS

\ Stop with "Out of Range" if a buffer's block lies outside its
\ file. The buffer is then given up, or every later write would
\ fail too.
: IN-RANGE ( entry -- entry )
   DUP @  OVER >FCB @ #SCREENS  U< IF EXIT THEN
   DUP >FCB @  SWAP VACANT            ( fcb )
   DISK-ERROR ON  " Out of Range" DISK-ABORT ;

\ Move the eight records of a buffer's block, by running cfa,
\ which is REC-READ or REC-WRITE, for each.
| : TRANSFER ( entry cfa -- )
   SWAP IN-RANGE  REC/BLK 0 DO        ( cfa entry )
      DUP >DATA @ I B/REC * + SET-DMA
      0  OVER @ REC/BLK * I +         ( cfa entry 0 record )
      2 PICK >FCB @ RECORD# 2!        ( cfa entry )
      2DUP >FCB @ SWAP EXECUTE
   LOOP  2DROP ;
\ Fill a buffer from its file, given its entry in the buffer
\ table. This is what READ-BLOCK does at the start.
: FILE-READ ( entry -- )  ['] REC-READ TRANSFER ;
\ Write a buffer to its file, given its entry in the buffer
\ table. This is what WRITE-BLOCK does at the start.
: FILE-WRITE ( entry -- )  ['] REC-WRITE TRANSFER ;

' FILE-READ ' FILE-WRITE  FORTH DEFINITIONS

\ The deferred word that writes a buffer to its file, given its
\ entry in the buffer table.
DEFER WRITE-BLOCK ( entry -- )  IS WRITE-BLOCK
\ The deferred word that fills a buffer from its file, given
\ its entry in the buffer table.
DEFER READ-BLOCK ( entry -- )  IS READ-BLOCK

\ Write a buffer if it has been updated.
| : CLEAN ( entry -- )
   DUP >STATE @ 0< IF  DUP WRITE-BLOCK  DUP >STATE OFF  THEN
   DROP ;
\ Make an entry of the buffer table the one used last.
| : TO-FRONT ( entry -- )
   DUP >BUFFERS /ENTRY CMOVE      \ copy it to the spare one
   >BUFFERS NEWEST                ( entry from to )
   ROT >BUFFERS - MOVE ;          \ move all before it along
\ True if an entry of the buffer table is for this block of
\ this file.
| : HOLDS? ( block fcb entry -- flag )  2@ SWAP D= ;

\ Bring the block's entry to the front of the buffer table. If
\ it has none, free the buffer that was used longest ago for
\ it.
| : ASSIGN ( block fcb -- )
   ENTRIES DO
      2DUP I HOLDS? IF  2DROP I TO-FRONT  UNLOOP EXIT  THEN
   /ENTRY +LOOP
   #BUFFERS BUFFER#  DUP CLEAN  TO-FRONT  ENTITLE DISCARD ;
\ Fill the buffer that was used last, if its block has not been
\ read.
| : ?READ ( -- )
   >UPDATE @ 0> IF  NEWEST READ-BLOCK  >UPDATE OFF  THEN ;

\ Give a buffer for a block of any open file, without reading
\ the block.
: (BUFFER) ( block fcb -- addr )
   PAUSE  SWAP OFFSET @ + SWAP
   \ LOAD asks at every word, so try the newest entry first.
   2DUP NEWEST HOLDS? IF 2DROP ELSE ASSIGN THEN
   NEWEST >DATA @ ;
\ Give a buffer for a block of the current file, without
\ reading the block. Use it when you will overwrite all 1024
\ bytes and UPDATE.
: BUFFER ( block -- addr )  FILE @ (BUFFER) ;

\ Give the address of a block of any open file, reading it into
\ a buffer if necessary.
: (BLOCK) ( block fcb -- addr )  (BUFFER) ?READ ;
\ Give the address of a block of the file that FROM has chosen,
\ reading it into a buffer if necessary.
: IN-BLOCK ( block -- addr )  IN-FILE @ (BLOCK) ;
\ Give the address of a block's 1024 bytes, reading it from the
\ current file if no buffer has it. The address holds until
\ four other blocks have been used.
: BLOCK ( block -- addr )  FILE @ (BLOCK) ;

\ Write every updated block to its file, and keep it in its
\ buffer.
: SAVE-BUFFERS ( -- )  ENTRIES DO  I CLEAN  /ENTRY +LOOP ;
\ Give up all the block buffers without writing them. Unwritten
\ changes are lost.
: EMPTY-BUFFERS ( -- )
   FIRST  ENTRIES DO
      I VACANT  DUP I >DATA !  B/BUF +
   /ENTRY +LOOP  DROP ;
\ Write every updated block to its file, and give up all the
\ buffers.
: FLUSH ( -- )  SAVE-BUFFERS EMPTY-BUFFERS ;
