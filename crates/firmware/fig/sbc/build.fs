\ The build of the ROM for a hobby board.
\ Any standard Forth can load this file. It cross-compiles FIG-Forth, and
\ prints the ROM's bytes and its symbols.

INCLUDE ../../cross/mc6809/back-end.fs

16384 BEGIN-ROM  INCLUDE rom.fs  END-ROM
