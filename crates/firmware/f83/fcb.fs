\ Files, through DOS's file control blocks. After DOS's 37 bytes and a spare one, ours have the number of the
\ last record, and the file's number for VIEW.

128 CONSTANT B/REC  8 CONSTANT REC/BLK  1024 CONSTANT B/BUF  42 CONSTANT B/FCB
VARIABLE DISK-ERROR

DOS DEFINITIONS
CREATE FCB1  B/FCB ALLOT   \ the file on the command line
CREATE FCB2  B/FCB ALLOT   \ the file that is being created
92 CONSTANT DOS-FCB

: RECORD# ( fcb -- addr )  33 + ;
: MAXREC# ( fcb -- addr )  38 + ;
| : FILE# ( fcb -- addr )  40 + ;
| : #RECORDS ( fcb -- n )  MAXREC# @ 1+ ;

: CLR-FCB ( fcb -- )  DUP B/FCB ERASE  DUP 1+ 11 BLANK  MAXREC# ON ;
: !FILES ( fcb -- )  DUP IN-FILE !  FILE ! ;

\ DOS reads a name, which ends with a blank.
| CODE PARSE-FILENAME ( addr fcb -- )
   DI POP  AX POP  SI PUSH  AX SI MOV  DS PUSH  ES POP  10496 ( 2900H) # AX MOV  33 INT  SI POP  NEXT  END-CODE
: (!FCB) ( addr len fcb -- )
   DUP CLR-FCB  -ROT PAD PLACE  BL PAD COUNT + C!  PAD 1+ SWAP PARSE-FILENAME ;

FORTH DEFINITIONS
| : .DRIVE ( n -- )  ASCII A + EMIT  ." :" ;
: .FILE ( fcb -- )
   DUP C@ IF  DUP C@ 1- .DRIVE  THEN  DUP 1+ 8 -TRAILING TYPE  ." ."  9 + 3 -TRAILING TYPE SPACE ;
: FILE? ( -- )  FILE @ .FILE ;
: CAPACITY ( -- screens )  FILE @ #RECORDS 0 REC/BLK UM/MOD NIP ;
: SWITCH ( -- )  IN-FILE @ FILE @  IN-FILE ! FILE ! ;

DOS DEFINITIONS
: DISK-ABORT ( fcb addr len -- )  TYPE ."  in " .FILE  ABORT ;
: ?DISK-ERROR ( fcb code -- )  DUP DISK-ERROR !  IF  " Disk error" DISK-ABORT  THEN  DROP ;
: DOS-ERR? ( code -- flag )  255 = ;

: RESET ( -- )  0 13 BDOS. ;
: SELECT ( drive -- )  14 BDOS. ;
: SET-DMA ( addr -- )  26 BDOS. ;
: SEARCH0 ( fcb -- code )  17 BDOS ;
: SEARCH ( fcb -- code )  18 BDOS ;
: DELETE ( fcb -- code )  19 BDOS ;
: READ ( fcb -- )  DUP 20 BDOS ?DISK-ERROR ;
: WRITE ( fcb -- )  DUP 21 BDOS ?DISK-ERROR ;
: REC-READ ( fcb -- )  DUP 33 BDOS ?DISK-ERROR ;
: REC-WRITE ( fcb -- )  DUP 34 BDOS ?DISK-ERROR ;
: CLOSE ( fcb -- )  DUP 16 BDOS IF  " Close error" DISK-ABORT  THEN  DROP ;
: MAKE-FILE ( fcb -- )  DUP 22 BDOS IF  " Can't make file" DISK-ABORT  THEN  MAXREC# ON ;

\ A block's number must fit in the low cell of the record's.
: FILE-SIZE ( fcb -- records )
   DUP RECORD# 4 ERASE  DUP 35 BDOS.  RECORD# 2@ SWAP 255 AND IF DROP -8 THEN ;
| : OPEN-FCB ( fcb -- )
   DUP 15 BDOS IF  " Open error" DISK-ABORT  THEN  DUP FILE-SIZE 1- SWAP MAXREC# ! ;
: OPEN-FILE ( -- )  IN-FILE @ OPEN-FCB ;
FORTH DEFINITIONS
