\ The program's arguments, and reading a file whole.

: NEXT-ARG ( -- c-addr u )  1 ARG  SHIFT-ARGS ;

\ A pipe has no size to ask for, so the buffer doubles until a read leaves some of it empty.
PRIVATE
: READ-MORE ( c-addr u size fileid -- c-addr u' )  >R >R  2DUP +  OVER R> SWAP -  R> READ-FILE THROW  + ;
: REGROW ( c-addr u size -- c-addr' u )  ROT SWAP RESIZE THROW  SWAP ;
PUBLIC
: SLURP-FID ( fileid -- c-addr u )
   >R  1 ALLOCATE THROW  0  #2048
   BEGIN  2*  DUP >R REGROW  2R@ SWAP READ-MORE  R> 2DUP < UNTIL
   DROP  DUP 1 MAX REGROW  R> DROP ;
: SLURP-FILE ( c-addr1 u1 -- c-addr2 u2 )
   R/O OPEN-FILE THROW  DUP >R  ['] SLURP-FID CATCH  R> CLOSE-FILE  SWAP THROW THROW ;
