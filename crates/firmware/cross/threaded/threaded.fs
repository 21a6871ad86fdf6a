\ What the back ends of the indirect-threaded systems share: 16-bit cells on a machine that addresses bytes.

INCLUDE ../cross.fs
INCLUDE space.fs
INCLUDE names.fs
INCLUDE control.fs
