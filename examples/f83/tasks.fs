\ Two tasks that pass numbers through one cell. A task gives way only at PAUSE.
\    fourfold run f83 examples/f83/tasks.fs

VARIABLE MAILBOX   \ 0 when it is empty

\ Wait until the mailbox is empty, and put n in it. n must not be 0.
: SEND ( n -- )  BEGIN  MAILBOX @ WHILE  PAUSE  REPEAT  MAILBOX ! ;
\ Wait until the mailbox has a number, and take it out.
: RECEIVE ( -- n )  BEGIN  PAUSE MAILBOX @ ?DUP UNTIL  MAILBOX OFF ;

\ A task that sends five squares once it is woken, and then sleeps again.
BACKGROUND: SQUARES  6 1 DO  I I * SEND  LOOP  STOP ;

: GATHER ( -- )  SQUARES WAKE MULTI  5 0 DO  RECEIVE .  LOOP  SINGLE CR ;
GATHER
