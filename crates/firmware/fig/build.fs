\ The build of the Wireless World computer's ROM.
\ Any standard Forth can load this file. It cross-compiles FIG-Forth, and
\ prints the ROM's bytes and its symbols.

INCLUDE ../cross/mc6809/back-end.fs

8192 BEGIN-ROM  INCLUDE rom/rom.fs  END-ROM
