\ Cross-compile cmFORTH, and print the image and its symbols.

INCLUDE ../cross/nc4000/back-end.fs

BEGIN-PROM  INCLUDE prom.fs  END-PROM
