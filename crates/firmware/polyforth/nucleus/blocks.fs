\ Blocks and their buffers.
\
\ A block is 1,024 bytes, or 512 cells. Its number plus OFFSET
\ is an absolute number of 32 bits, and the table UNITS maps
\ those onto the devices:
\
\        0-23999  the flash, from its block 128
\    24000-47999  the serial disk
\    48000 on     the flash, from its boot area
\
\ There are four buffers, and each has an entry of four cells.
\ The entries form a list in order of use. A block that is not
\ in memory takes the last one, which is first written out if it
\ has been updated.
\
\   PREV --> +-------------+  .-> +--------+  .-> ...
\          0 | U  high     |  |   |        |  |
\          1 |    low      |  |   |        |  |
\          2 | next entry ----'   |       ----'
\          3 | buffer      |      |        |
\            +-------------+      +--------+
\
\ High and low are the absolute number, or -1 -1 in an empty
\ entry. U is the top bit, which UPDATE sets.

{ 81
UNITS  The table that maps absolute block numbers onto devices.
   An entry is a size as a double, the device's block at which
   the unit starts, and the device's table. A negative size
   ends it, and the unit before that has no limit.
DISK  A variable that holds 1 while a block is being read or
   written. The next cell has the last status, or 0 for good.
'BUFFER  Three cells, of which the last two hold the absolute
   number of the block written last, as a double.
}
( Units)
2 EQU UNIT-START   3 EQU UNIT-DEVICE   4 EQU UNIT-CELLS

CREATE UNITS ( - a)
   ( spi flash) 0 , 24000 , 128 , ' dSF 1+ ,
   ( pc serial) 0 , 24000 ,   0 , ' dPC 1+ ,
   ( spi boot)  0 ,  1200 ,   0 , ' dSF 1+ ,
   ( end)      -1 , 0 , 0 , 0 ,  -1 ,

VARIABLE DISK ( - a)   0 ,
VARIABLE 'BUFFER ( - a)   0 , 0 ,
{ 82
LESS  Subtract the double at a from d.
WHICH  Give an absolute block's place in its unit, and the
   unit's entry in UNITS.
BEYOND?  Give true if the device is the flash, and has no such
   block. The new flash has 16,384, and the old one 1,024.
UNIT  Give the device that has an absolute block, and the
   block's number there. It is an error if none has it.
TRANSFER  Read an absolute block to the buffer at a if n is 0,
   or write it from there if n is 1.
}
( Finding a block's device)
| : LESS ( d a - d)   2@ DNEGATE ROT + >R UM+ R> + ;
| : WHICH ( d - d unit)   UNITS >R  BEGIN
      I UNIT-CELLS + @ 0< 0= WHILE         ( not the last unit)
      2DUP I LESS DUP 0< 0= WHILE          ( d d-size)
      >R >R 2DROP R> R>  R> UNIT-CELLS + >R
   REPEAT  2DROP  THEN  R> ;
| : BEYOND? ( blk device - t)   dSF =  SWAP
   NEW-FLASH IF 16383 ELSE 1023 THEN  SWAP U< AND ;
| : UNIT ( d - blk device)   WHICH  SWAP >R >R     ( low)
   I UNIT-START + @ +  R> UNIT-DEVICE + @
   2DUP BEYOND?  R> ( high) OR ABORT" no such block" ;
| : TRANSFER ( a d n -)   >R UNIT R> + @  1 DISK !  EXECUTE
   0 DISK !  DUP DISK 1+ !  ABORT" disk error" ;
{ 83
PREV  A variable that points to the entry of the buffer used
   last. An entry is an absolute block number as a double, with
   its top bit set if updated; the next entry; and the buffer.
NB  A variable that holds the number of block buffers, which is
   4. Changing it has no effect.
ENTRIES  The four entries, of four cells each.
FRONT  Move the entry that cell a points to, to the front of
   the list.
HOLDS?  Give true if an entry has this absolute block.
HOLDER  Give the cell that points to a block's entry, and true;
   or the cell that points to the last entry, and false.
}
( The list of buffers)
2 EQU NEXT-ENTRY   3 EQU ITS-BUFFER
x8000 EQU UPDATED   x7FFF EQU NUMBER-BITS
VARIABLE PREV ( - a)   VARIABLE NB ( - a)   4 ' NB 1+ !
| CREATE ENTRIES ( - a)   16 ALLOT

| : FRONT ( a -)   DUP @ >R  I NEXT-ENTRY + @ SWAP !
   PREV @ I NEXT-ENTRY + !  R> PREV ! ;
| : HOLDS? ( d entry - t)   2@ NUMBER-BITS AND
   ROT XOR >R  XOR R> OR 0= ;
| : HOLDER ( d - d a t)   PREV >R  BEGIN
      2DUP I @ HOLDS? IF  R> -1 EXIT  THEN
      I @ NEXT-ENTRY + @ WHILE  R> @ NEXT-ENTRY + >R
   REPEAT  R> 0 ;
{ 84
VACANT  Mark an entry as holding no block.
CLEAN  Write an entry's buffer to the disk if it is updated.
CLAIM  Bring a block's entry to the front, and give true. If it
   has none, free the last one for it, and give false.
ABSOLUTE  Add 2OFFSET to an unsigned block number.
BUFFERED  Give the address of the buffer used last.
}
( Taking a buffer)
| : VACANT ( entry -)   -1 -1 ROT 2! ;
| : CLEAN ( entry -)   >R
   I @ 0<  I @ 1+ AND IF           ( updated, and not empty)
      I ITS-BUFFER + @  I 2@ NUMBER-BITS AND       ( a d)
      2DUP 'BUFFER 1+ 2!  1 TRANSFER
      I @ NUMBER-BITS AND I !
   THEN  R> DROP ;
| : CLAIM ( d - d t)   PAUSE HOLDER >R             ( d a)
   I 0= IF  DUP @ CLEAN  DUP @ VACANT  THEN  FRONT R> ;

| : ABSOLUTE ( blk - d)   2OFFSET 2@ >R UM+ R> + ;
| : BUFFERED ( - a)   PREV @ ITS-BUFFER + @ ;
{ 85
A buffer gets its number only when it has been read, so that an
error leaves nothing false behind.

2BUFFER  Give the cell address of a buffer for the block whose
   absolute number is the double d, without reading it.
2BLOCK  Give the cell address of the block whose absolute
   number is the double d, reading it if need be. OFFSET is not
   added.
BUFFER  Give the cell address of a buffer for a block, without
   reading the disk. Use it to write a whole block afresh.
BLOCK  Give the cell address of a buffer with the block's 512
   cells, reading the disk if need be. BYTE makes that a byte
   address. The other tasks run first, and may take a buffer
   whenever they run.
}
( Blocks)
: 2BUFFER ( d - a)   2DUP UNIT 2DROP       ( It must exist)
   CLAIM IF  2DROP  ELSE  PREV @ 2!  THEN  BUFFERED ;
: 2BLOCK ( d - a)   CLAIM IF  2DROP  ELSE
      2DUP BUFFERED ROT ROT 0 TRANSFER  PREV @ 2!  THEN
   BUFFERED ;

: BUFFER ( blk - a)   ABSOLUTE 2BUFFER ;
: BLOCK ( blk - a)   ABSOLUTE 2BLOCK ;
{ 86
UPDATE  Mark the block used last as changed, so that it is
   written when its buffer is needed, or by FLUSH.
ENTRY  Give the address of entry n, from 0 to 3.
EMPTY-BUFFERS  Forget what all the block buffers hold, without
   writing the changes.
FLUSH  Write each updated block to the disk, and then empty all
   the buffers.
SHADOWS  The distance from a block of source to its shadow, the
   block that comments on it.
DRIVE  Make block numbers count from absolute block n times
   1200. 0 DRIVE is the flash, and 20 DRIVE the serial disk.
}
( Saving blocks)
: UPDATE ( -)   PREV @ @ UPDATED OR PREV @ ! ;
| : ENTRY ( n - entry)   2* 2* ENTRIES + ;
: EMPTY-BUFFERS ( -)   3 FOR  I ENTRY VACANT  NEXT ;
: FLUSH ( -)   3 FOR  I ENTRY CLEAN  NEXT  EMPTY-BUFFERS ;

2400 CONSTANT SHADOWS ( - n)
: DRIVE ( n -)   1200 U* 2OFFSET 2! ;
