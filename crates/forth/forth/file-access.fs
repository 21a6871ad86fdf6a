\ Loading source files.

: INCLUDED ( i*x c-addr u -- j*x )  OPEN-SOURCE INTERPRET ;
: REQUIRED ( i*x c-addr u -- j*x )  2DUP INCLUDED? IF 2DROP ELSE INCLUDED THEN ;
: INCLUDE ( i*x "path" -- j*x )  PARSE-NAME INCLUDED ;
: REQUIRE ( i*x "path" -- j*x )  PARSE-NAME REQUIRED ;
