\ Two tasks that pass numbers through one cell. A task gives way only at PAUSE.
\    fourfold run f83 examples/f83/tasks.fs

VARIABLE MAILBOX   \ 0 when it is empty

: SEND ( n -- )  BEGIN  MAILBOX @ WHILE  PAUSE  REPEAT  MAILBOX ! ;
: RECEIVE ( -- n )  BEGIN  PAUSE MAILBOX @ ?DUP UNTIL  MAILBOX OFF ;

BACKGROUND: SQUARES  6 1 DO  I I * SEND  LOOP  STOP ;

: GATHER ( -- )  SQUARES WAKE MULTI  5 0 DO  RECEIVE .  LOOP  SINGLE CR ;
GATHER
