\ Cross-compiling cmFORTH. Any standard Forth can load this
\ file. It prints the PROM's cells and the address of each word.

INCLUDE ../cross/nc4000/back-end.fs

BEGIN-PROM  INCLUDE prom.fs  END-PROM
