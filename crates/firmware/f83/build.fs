\ Cross-compile F83, and print the .COM file and its symbols.

INCLUDE ../cross/i8086/back-end.fs

BEGIN-COM  INCLUDE f83.fs  END-COM
