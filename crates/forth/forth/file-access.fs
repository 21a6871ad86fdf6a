\ Loading source files, and reading files whole.
\
\ The input sources form a stack. Each word that loads source pushes a new one,
\ and INTERPRET reads that to its end and pops it, so the line that named the
\ file goes on afterwards.
\
\ An ior is the result of a file word: 0 for success, and otherwise a code for
\ THROW. So THROW after a file word turns a failure into an error.

\ Interpret an open file from its present position, and then close it.
: INCLUDE-FILE ( i*x fileid -- j*x )  FILE>SOURCE INTERPRET ;

\ Interpret the source file with this path. It is looked for beside the file
\ being loaded, in the current folder, in each -I folder, and in the library.
: INCLUDED ( i*x c-addr u -- j*x )  OPEN-SOURCE INTERPRET ;

\ Interpret the source file with this path as INCLUDED does, unless it has been
\ loaded already.
: REQUIRED ( i*x c-addr u -- j*x )  OPEN-NEW-SOURCE IF INTERPRET THEN ;

\ Interpret a source file, as in INCLUDE tools.fs. For a path with spaces, use
\ INCLUDED instead.
: INCLUDE ( i*x "path" -- j*x )  PARSE-NAME INCLUDED ;

\ Interpret a source file unless it has been loaded already, as in
\ REQUIRE random.fs.
: REQUIRE ( i*x "path" -- j*x )  PARSE-NAME REQUIRED ;

\ Interpret a source file unless it has been loaded already. It is another name
\ for REQUIRE.
: NEEDS ( i*x "path" -- j*x )  REQUIRE ;

\ Make an access method such as R/O binary. That changes nothing here, since no
\ file's bytes are translated.
: BIN ( fam -- fam ) ;

PRIVATE
VARIABLE ONE-CHAR ( -- c-addr )  \ A buffer for one byte of a file.
PUBLIC

\ Write one byte to a file. The ior is 0 on success.
: EMIT-FILE ( char fileid -- ior )
   SWAP ONE-CHAR C!  ONE-CHAR 1 ROT WRITE-FILE ;

\ Read one byte from a file, or give -1 at its end. A failure throws.
: KEY-FILE ( fileid -- char | -1 )
   ONE-CHAR 1 ROT READ-FILE THROW  IF ONE-CHAR C@ ELSE -1 THEN ;

\ A pipe has no size to ask for, so the buffer doubles until a read leaves some
\ of it empty.

PRIVATE
\ Fill up a buffer of this size, which has u bytes already, from a file.
: READ-MORE ( c-addr u size fileid -- c-addr u' )
   {: buffer u size file :}
   buffer  buffer size u /STRING file READ-FILE THROW  u + ;

\ Give a string's block of the heap a new size.
: REGROW ( c-addr u size -- c-addr' u )  ROT SWAP RESIZE THROW  SWAP ;
PUBLIC

\ Read the rest of an open file into a new block of the heap, which FREE gives
\ back. A failure throws.
: SLURP-FID ( fileid -- c-addr u )
   #2048 {: file size :}  1 ALLOCATE THROW  0
   BEGIN
      size 2* TO size  size REGROW  size file READ-MORE   ( c-addr u )
   DUP size < UNTIL
   DUP 1 MAX REGROW ;

\ Read the whole file with this path into a new block of the heap, which FREE
\ gives back. A failure throws.
: SLURP-FILE ( path u1 -- c-addr u2 )
   R/O OPEN-FILE THROW  DUP >R  ['] SLURP-FID CATCH
   R> CLOSE-FILE  SWAP THROW THROW ;
