\ Naming, making and listing files.
\
\ OPEN defines a word with the file's name, whose body is the
\ file's FCB. Running that word later makes the file current
\ again. Two user variables say which files are in use, and
\ differ only after FROM:
\
\    FILE ------+      +----------+-------+-------------+
\               |      | WORK.BLK | code  | FCB         |
\    IN-FILE ---+      +----------+-------+-------------+
\               +-------------------------^
\
\ FILE is the one that BLOCK, LIST and the editor work on.
\ IN-FILE is the one that LOAD and COPY read.

256 EQU PROGRAM-START   \ where DOS loads a .COM file
8191 EQU MOST-SCREENS   \ whose records one cell can count
6 EQU DOES-PART         \ from FILE-WORD's cfa to its call

DOS DEFINITIONS

\ Clear an FCB, and put in it the file name that comes next in
\ the input.
: !FCB ( fcb "name" -- )
   NAME  DUP C@ 0= ABORT" needs a file's name"
   COUNT ROT (!FCB) ;

\ Define a word that makes its own body, which must be an FCB,
\ the current file.
| : FILE-WORD ( "name" -- )  CREATE  DOES> !FILES ;
\ Define a word that makes the file of the same name the
\ current one, and give its FCB. The file is not opened.
: FILE: ( "name" -- fcb )
   >IN @  FILE-WORD  >IN !          \ the name is read twice
   HERE B/FCB ALLOT  DUP !FCB ;
\ True if the word stands for a file, as one that OPEN has
\ defined does.
| : FILE-WORD? ( cfa -- flag )  @ ['] FILE-WORD DOES-PART + = ;
\ Give the FCB of the named file, first defining a word for it
\ if there is none. The file is not opened.
: ?DEFINE ( "name" -- fcb )
   >IN @  DEFINED IF                     ( position cfa )
      DUP FILE-WORD? IF  NIP >BODY EXIT  THEN
   THEN  DROP >IN !  FILE: ;

\ The deferred word that SAVE runs when it has made its file,
\ to write anything that must come first. A .COM file needs
\ nothing, so it is NOOP.
DEFER HEADER ( -- )  ' NOOP IS HEADER
\ Write len bytes of memory to a new file with that name,
\ rounded up to whole records of 128 bytes.
: SAVE ( addr len "name" -- )
   FLUSH  FCB2 !FCB  FCB2 MAKE-FILE  HEADER
   1- 0 B/REC UM/MOD NIP 1+              ( addr records )
   0 DO  DUP SET-DMA  FCB2 WRITE  B/REC +  LOOP
   DROP  FCB2 CLOSE ;

\ Print the file name in a directory entry that SEARCH0 or
\ SEARCH has left, starting a new line if this one is full.
: .NAME ( entry -- )
   #OUT @ C/L > IF CR THEN
   1+ DUP /FILE-NAME TYPE SPACE  /FILE-NAME + 3 TYPE
   3 SPACES ;

FORTH DEFINITIONS

\ Open the named file, defining a word for it if there is none,
\ and give its FCB.
| : OPENED-FILE ( "name" -- fcb )
   [ DOS ] ?DEFINE  DUP OPEN-FCB ;
\ Open an existing file of screens, as in OPEN WORK.BLK, and
\ make it the current one. Its name becomes a word that makes
\ it current again.
: OPEN ( "name" -- )  OPENED-FILE [ DOS ] !FILES ;
\ Open a file for COPY, CONVEY and the editor's G to read from,
\ until the next LOAD, which reads it too. The current file
\ does not change.
: FROM ( "name" -- )  OPENED-FILE IN-FILE ! ;
\ Define a word that makes the file of the same name the
\ current one, without opening or choosing it now.
: DEFINE ( "name" -- )  [ DOS ] ?DEFINE DROP ;

\ Stop with "File too large" if n is more than the 8191 screens
\ that a file may have.
| : ?SCREENS ( n -- )  MOST-SCREENS U> ABORT" File too large" ;

\ Add n blank screens to the end of the current file.
: MORE ( n -- )
   1 ?ENOUGH  SAVE-BUFFERS  CAPACITY SWAP        ( old n )
   DUP ?SCREENS  2DUP + ?SCREENS
   2DUP + REC/BLK * 1-  FILE @ [ DOS ] MAXREC# !
   BOUNDS ?DO  I BUFFER B/BUF BLANK  UPDATE SAVE-BUFFERS  LOOP
   \ Closing records the length. Not every DOS lets a closed
   \ FCB be used, so the file is opened again.
   FILE @ DUP CLOSE OPEN-FCB ;
\ Make a file of n blank screens, and make it the current one:
\ 10 CREATE-FILE WORK.BLK. A file of that name is overwritten.
: CREATE-FILE ( n "name" -- )
   1 ?ENOUGH  DUP ?SCREENS  FLUSH
   [ DOS ] FCB2 !FCB  FCB2 MAKE-FILE  FCB2 !FILES  MORE ;

\ Write the system, with all your words, to a DOS program, as
\ in SAVE-SYSTEM MINE.COM. BOOT says what that does when it
\ starts.
: SAVE-SYSTEM ( "name" -- )  PROGRAM-START HERE [ DOS ] SAVE ;

\ The FCB with which DIR searches the directory.
| CREATE ANY-FILE ( -- fcb )  B/FCB ALLOT
\ List the names of the files in the current drive's folder.
\ SCRATCH.BLK and FOURFOLD.BLK, which are only in memory, are
\ not among them.
: DIR ( -- )
   [ DOS ] " ????????.???" ANY-FILE (!FCB)  CR  PAD SET-DMA
   ANY-FILE SEARCH0  BEGIN  DOS-ERR? 0= WHILE
      PAD .NAME  ANY-FILE SEARCH
   REPEAT ;
\ Print the letter of the current drive.
: DRIVE? ( -- )  0 WHICH-DRIVE BDOS .DRIVE SPACE ;
\ Make A the drive for file names that give none.
: A: ( -- )  0 [ DOS ] SELECT ;
\ Make B the drive for file names that give none.
: B: ( -- )  1 [ DOS ] SELECT ;

\ Open the file that was named on F83's command line, if there
\ was one, and make it the current file.
: DEFAULT ( -- )
   [ DOS ] FCB1 CLR-FCB  FCB1 !FILES
   DOS-FCB FCB1 /DRIVE+NAME CMOVE
   FCB1 1+ C@ BL <> IF OPEN-FILE THEN ;
