\ The back end for polyFORTH's virtual machine.
\
\ It must give the very cells that the system's own target compiler gives,
\ which is polyforth/utilities/compiler.fs. There is little to do: an address
\ counts cells, a call is just an address, and an instruction is a number that
\ the source itself names with PRIMITIVE.
\
\ The source is read in two ways. Inside a definition, ../colon.fs compiles each
\ word. Between definitions, screens.fs interprets it.

INCLUDE ../cross.fs

INCLUDE heads.fs
INCLUDE compiling.fs
INCLUDE defining.fs
INCLUDE screens.fs

\ Print the image, four digits to a cell, and its symbols.
: .NUCLEUS ( -- )  0 NUCLEUS-CELLS 4 .IMAGE ;
