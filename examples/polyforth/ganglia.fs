( Sends work to a free node through the Snorkel and the Ganglia.)
( fourfold run polyforth --engine chip ganglia.fs)

( A message is a path and a payload. The path starts at node 307, and each)
( free node on it passes the message along. The node at its end executes the)
( payload as it arrives, and what that writes back is the reply.)

(    507 - 508 - 509 - 510    )
(     |                       )
(    407                      )
(     |                       )
(    307                      )
(     |                       )
(    207, the Snorkel         )

0 CONSTANT EAST ( - direction)
2 CONSTANT NORTH ( - direction)

( Begin a message to node 510.)
: TO-510 ( -)   [MSG  2 NORTH GO  3 EAST ARRIVE ;

( Each of these adds one F18 instruction word, as its low and its high cell.)
: TAKE-TWO ( -)   x5DB2 0 W, ;     ( @p @p . .  push the next two words)
: DOUBLE-ADD ( -)   x69F2 3 W, ;   ( 2* . + .   add twice the second)
: ANSWER ( -)   xD5B2 0 W, ;       ( !p ;       reply, and return)

( The cell to which the reply comes.)
VARIABLE RESULT ( - a)

( Have node 510 add twice n2 to n1.)
: REMOTE ( n1 n2 - n)
   TO-510  TAKE-TWO  SWAP 0 W, 0 W,  DOUBLE-ADD  ANSWER
   0 0 0          ( no more cells to send)
   RESULT 0 1     ( one cell to take back)
   MSG]  RESULT @ ;

2 20 REMOTE . CR
