\ The cross-compiler's part for indirect-threaded systems.
\ F83 and FIG-Forth both have 16-bit cells on a machine that addresses bytes,
\ and in both a colon definition is a list of the addresses of code fields. So
\ their back ends share these files. A back end then supplies the order of a
\ cell's bytes, the form of a branch and of a literal, and the headers.
\
\ The host is the Forth that runs the cross-compiler, and the target is the one
\ that is being built. In stack comments, a is an address in the target.

INCLUDE ../cross.fs
INCLUDE space.fs     \ the target's dictionary, and the search orders
INCLUDE names.fs     \ calls of target words, and forward references
INCLUDE control.fs   \ IF, BEGIN and the rest
