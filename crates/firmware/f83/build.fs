\ The build of F83.
\
\ Any standard Forth can load this file. It cross-compiles the
\ system, and prints the .COM file and its symbols as text.

INCLUDE ../cross/i8086/back-end.fs

BEGIN-COM  INCLUDE f83.fs  END-COM
