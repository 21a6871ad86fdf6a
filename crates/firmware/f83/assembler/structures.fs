\ Structured conditionals, made of short jumps. After CMP a condition reads "destination condition source".

75 CONSTANT 0=   74 CONSTANT 0<>   79 CONSTANT 0<    78 CONSTANT 0>=   71 CONSTANT OV
7D CONSTANT <    7C CONSTANT >=    7F CONSTANT <=    7E CONSTANT >
73 CONSTANT U<   72 CONSTANT U>=   77 CONSTANT U<=   76 CONSTANT U>

: IF     ( condition -- orig )  UNLESS, ?>MARK ;
: ELSE   ( orig -- orig )  0EB C, ?>MARK  2SWAP ?>RESOLVE ;
: THEN   ( orig -- )  ?>RESOLVE ;
: BEGIN  ( -- dest )  ?<MARK ;
: UNTIL  ( dest condition -- )  UNLESS, ?<RESOLVE ;
: AGAIN  ( dest -- )  0EB C, ?<RESOLVE ;
: WHILE  ( dest condition -- dest orig )  UNLESS, ?>MARK ;
: REPEAT ( dest orig -- )  2SWAP 0EB C, ?<RESOLVE  ?>RESOLVE ;

\ "n DO ... LOOP" counts in CX.
: DO ( n -- address )  # CX MOV  HERE ;
