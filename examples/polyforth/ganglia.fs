( Sends work to a free node through the Snorkel and the Ganglia.)
( fourfold run polyforth --engine chip ganglia.fs)

( Node 510 is two nodes north of 307, where paths start, and three east. It executes the payload as it comes.)
: TO-510   [MSG  2 2 GO  3 0 ARRIVE ;

( F18 instruction words, as a low and a high cell.)
: TAKE-TWO   x5DB2 0 W, ;   ( @p @p . .)
: DOUBLE-ADD   x69F2 3 W, ;   ( 2* . + .)
: ANSWER   xD5B2 0 W, ;   ( !p ;)

VARIABLE RESULT
: REMOTE ( a b - a+2b)   TO-510  TAKE-TWO  SWAP 0 W, 0 W,
   DOUBLE-ADD ANSWER  0 0 0  RESULT 0 1 MSG]  RESULT @ ;

2 20 REMOTE . CR
