\ Files, through DOS's file control blocks.
\
\ DOS 1 has no file handles. The program keeps a file control
\ block (FCB) for each file, and passes its address with every
\ call. DOS moves one record of 128 bytes at a time, to or from
\ the address that SET-DMA last gave it. An FCB has 37 bytes,
\ and F83 adds five:
\
\     0  drive: 0 for the current one, 1 for A
\     1  name: 8 characters, padded with spaces
\     9  extension: 3 characters
\    12  DOS's own: position, record size, length, date
\    32  the next record for READ and WRITE
\    33  the record for REC-READ and REC-WRITE   RECORD#
\    37  spare
\    38  the number of the file's last record    MAXREC#
\    40  the file's number for VIEW              FILE#
\
\ The words that only file handling needs are in the vocabulary
\ DOS.

8 EQU /FILE-NAME   /FILE-NAME 3 + EQU /WHOLE-NAME
/FILE-NAME 1+ EQU EXTENSION-FIELD
/WHOLE-NAME 1+ EQU /DRIVE+NAME
33 EQU RECORD-FIELD   38 EQU MAXREC-FIELD   40 EQU FILE#-FIELD

\ DOS's functions for files, and the code with which they fail.

13 EQU RESET-DISKS   14 EQU SELECT-DRIVE   15 EQU OPEN-BY-FCB
16 EQU CLOSE-FILE    17 EQU FIND-FIRST     18 EQU FIND-NEXT
19 EQU DELETE-FILE   20 EQU READ-NEXT      21 EQU WRITE-NEXT
22 EQU NEW-FILE      25 EQU WHICH-DRIVE    26 EQU SET-TRANSFER
33 EQU READ-RANDOM   34 EQU WRITE-RANDOM   35 EQU COUNT-RECORDS
41 EQU PARSE-TO-FCB  255 EQU FAILURE

\ The number of bytes in one of DOS's records: 128.
128 CONSTANT B/REC ( -- n )
\ The number of DOS's records in a block: 8.
8 CONSTANT REC/BLK ( -- n )
\ The number of bytes in a block, and in a block buffer: 1024.
1024 CONSTANT B/BUF ( -- n )
\ The number of bytes in a file control block (FCB): 42.
42 CONSTANT B/FCB ( -- n )
\ The variable that holds DOS's result for the last record read
\ or written: 0 if all went well. A block outside its file sets
\ it to -1.
VARIABLE DISK-ERROR ( -- addr )

DOS DEFINITIONS

\ The FCB of the file that was named on F83's command line.
CREATE FCB1 ( -- fcb )  B/FCB ALLOT
\ The FCB that CREATE-FILE and SAVE use for the file that they
\ make.
CREATE FCB2 ( -- fcb )  B/FCB ALLOT
\ The address, 5CH, at which DOS leaves a program's first
\ argument in the form of an FCB.
92 CONSTANT DOS-FCB ( -- fcb )

\ The field of an FCB that says which record REC-READ and
\ REC-WRITE move. It has four bytes, the lowest first.
: RECORD# ( fcb -- addr )  RECORD-FIELD + ;
\ The cell of an FCB that holds the number of the file's last
\ record, or -1 if it has none.
: MAXREC# ( fcb -- addr )  MAXREC-FIELD + ;
\ The cell of an FCB that holds the number that VIEWS has given
\ the file.
| : FILE# ( fcb -- addr )  FILE#-FIELD + ;
\ The length of an open file, in records of 128 bytes.
| : #RECORDS ( fcb -- n )  MAXREC# @ 1+ ;

\ Clear an FCB, so that it has a blank name and no records.
: CLR-FCB ( fcb -- )
   DUP B/FCB ERASE  DUP 1+ /WHOLE-NAME BLANK  MAXREC# ON ;
\ Make a file the current one, by storing its FCB in both FILE
\ and IN-FILE. It does not open the file.
: !FILES ( fcb -- )  DUP IN-FILE !  FILE ! ;

\ Have DOS put the file name at addr, which a space ends, into
\ an FCB.
| CODE PARSE-FILENAME ( addr fcb -- )
   DI POP  AX POP  SI PUSH  AX SI MOV  DS PUSH  ES POP
   PARSE-TO-FCB 8 LSHIFT # AX MOV  DOS-INTERRUPT INT
   SI POP  NEXT  END-CODE
\ Clear an FCB, and put in it the file name at addr, such as
\ B:WORK.BLK. It overwrites PAD.
: (!FCB) ( addr len fcb -- )
   DUP CLR-FCB  -ROT PAD PLACE        ( fcb )
   BL PAD COUNT + C!  PAD 1+ SWAP PARSE-FILENAME ;

FORTH DEFINITIONS

\ Print a drive's letter and a colon. Drive 0 is A.
| : .DRIVE ( drive -- )  ASCII A + EMIT  ." :" ;
\ Print the name of the file in an FCB, with its drive if it
\ has one.
: .FILE ( fcb -- )
   DUP C@ IF  DUP C@ 1- .DRIVE  THEN
   DUP 1+ /FILE-NAME -TRAILING TYPE  ." ."
   EXTENSION-FIELD + 3 -TRAILING TYPE SPACE ;
\ Print the name of the current file.
: FILE? ( -- )  FILE @ .FILE ;
\ The number of whole screens in an open file.
| : #SCREENS ( fcb -- n )  #RECORDS 0 REC/BLK UM/MOD NIP ;
\ Give the current file's size in screens. They are numbered
\ from 0.
: CAPACITY ( -- n )  FILE @ #SCREENS ;
\ Exchange the current file with the one that FROM has chosen.
: SWITCH ( -- )  IN-FILE @ FILE @  IN-FILE ! FILE ! ;

DOS DEFINITIONS

\ Print the message, "in" and the file's name, and ABORT.
: DISK-ABORT ( fcb addr len -- )  TYPE ."  in " .FILE  ABORT ;
\ Unless DOS's result code is 0, stop with the message and the
\ file's name.
| : ?FAILED ( fcb code addr len -- )
   ROT IF DISK-ABORT THEN  2DROP DROP ;
\ Store the result of a read or a write in DISK-ERROR, and stop
\ with "Disk error" unless it is 0.
: ?DISK-ERROR ( fcb code -- )
   DISK-ERROR !  DISK-ERROR @ " Disk error" ?FAILED ;
\ True if the code is 255, with which SEARCH0, SEARCH and
\ DELETE report that they found no file.
: DOS-ERR? ( code -- flag )  FAILURE = ;

\ Have DOS write out its own buffers. F83's block buffers are
\ not among them: FLUSH writes those.
: RESET ( -- )  0 RESET-DISKS BDOS. ;
\ Make a drive the current one. Drive 0 is A.
: SELECT ( drive -- )  SELECT-DRIVE BDOS. ;
\ Tell DOS the address to which records are to be read, and
\ from which they are written.
: SET-DMA ( addr -- )  SET-TRANSFER BDOS. ;

\ Find the first file that matches the FCB's name, in which ?
\ matches any character. Give 0 and leave its directory entry
\ where SET-DMA has said, or give 255.
: SEARCH0 ( fcb -- code )  FIND-FIRST BDOS ;
\ Find the next matching file after SEARCH0. Give 0 and leave
\ its directory entry where SET-DMA has said, or give 255.
: SEARCH ( fcb -- code )  FIND-NEXT BDOS ;
\ Delete the file that the FCB names. Give 0, or 255 if there
\ is none.
: DELETE ( fcb -- code )  DELETE-FILE BDOS ;

\ Call a DOS function that moves a record, and stop with "Disk
\ error" if it fails.
| : RECORD-IO ( fcb function -- )  OVER SWAP BDOS ?DISK-ERROR ;
\ Read an open file's next 128 bytes to where SET-DMA has said.
\ Reading past the end is an error.
: READ ( fcb -- )  READ-NEXT RECORD-IO ;
\ Write an open file's next 128 bytes from where SET-DMA has
\ said.
: WRITE ( fcb -- )  WRITE-NEXT RECORD-IO ;
\ Read the record whose number is in RECORD# to where SET-DMA
\ has said.
: REC-READ ( fcb -- )  READ-RANDOM RECORD-IO ;
\ Write the record whose number is in RECORD# from where
\ SET-DMA has said.
: REC-WRITE ( fcb -- )  WRITE-RANDOM RECORD-IO ;

\ Close a file, so that DOS records its length. It does not
\ write F83's block buffers.
: CLOSE ( fcb -- )
   DUP CLOSE-FILE BDOS " Close error" ?FAILED ;
\ Create and open the file that the FCB names. If it exists, it
\ is emptied.
: MAKE-FILE ( fcb -- )
   DUP DUP NEW-FILE BDOS " Can't make file" ?FAILED
   MAXREC# ON ;

\ A record's number is kept in one cell, so a longer file is
\ cut to the last whole block that one cell can count.

65528 EQU MOST-RECORDS

\ Ask DOS for the length of the file that the FCB names, in
\ records of 128 bytes. It gives 65528 for a file of 8 MB or
\ more.
: FILE-SIZE ( fcb -- u )
   DUP RECORD# 4 ERASE  DUP COUNT-RECORDS BDOS.
   RECORD# 2@ SWAP                    ( low high )
   LOW-BYTE AND IF DROP MOST-RECORDS THEN ;
\ Open the file that the FCB names and note its length, or stop
\ with "Open error".
| : OPEN-FCB ( fcb -- )
   DUP DUP OPEN-BY-FCB BDOS " Open error" ?FAILED
   DUP FILE-SIZE 1- SWAP MAXREC# ! ;
\ Open the file whose FCB is in IN-FILE and note its length, or
\ stop with "Open error".
: OPEN-FILE ( -- )  IN-FILE @ OPEN-FCB ;

FORTH DEFINITIONS
