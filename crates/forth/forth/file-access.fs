\ The File-access words that are written in Forth, and their common companions.

: INCLUDE-FILE ( i*x fileid -- j*x )  FILE>SOURCE INTERPRET ;
: INCLUDED ( i*x c-addr u -- j*x )  OPEN-SOURCE INTERPRET ;
: REQUIRED ( i*x c-addr u -- j*x )  OPEN-NEW-SOURCE IF INTERPRET THEN ;
: INCLUDE ( i*x "path" -- j*x )  PARSE-NAME INCLUDED ;
: REQUIRE ( i*x "path" -- j*x )  PARSE-NAME REQUIRED ;

\ No file is translated, so every one is binary.
: BIN ( fam -- fam ) ;

PRIVATE  VARIABLE ONE-CHAR  PUBLIC
: EMIT-FILE ( char fileid -- ior )  SWAP ONE-CHAR C!  ONE-CHAR 1 ROT WRITE-FILE ;
: KEY-FILE ( fileid -- char | -1 )  ONE-CHAR 1 ROT READ-FILE THROW  IF ONE-CHAR C@ ELSE -1 THEN ;
