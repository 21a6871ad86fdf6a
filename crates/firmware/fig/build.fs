\ Cross-compile FIG-Forth, and print the ROM and its symbols.

INCLUDE ../cross/mc6809/back-end.fs

BEGIN-ROM  INCLUDE rom/rom.fs  END-ROM
