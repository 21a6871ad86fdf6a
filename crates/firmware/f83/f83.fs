\ The order of the files, and the mark that ends the system.
\
\ This F83 follows the behaviour of Henry Laxen and Michael
\ Perry's model. A cross-compiler reads these files, and lays
\ down a .COM file. Each file builds on those before it, so
\ this is also the order in which to read them.
\
\ The source is F83 with a few additions, which only the
\ cross-compiler knows:
\
\    |             puts the next word in the vocabulary HIDDEN,
\                  since it is only a part of other words
\    n EQU name    names a number
\    LABEL name    names an address, and starts machine code
\    END-LABEL     ends that machine code
\    FORWARD name  lets a word be used before its definition
\
\ Lines have at most 63 characters, because VIEW shows these
\ files on screens.
\
\ In the stack comments, n is a signed cell, u an unsigned one
\ and x any cell. d and ud are doubles, and c is a character. A
\ flag is 0 or -1. A string is the address of a count byte that
\ text follows. A cfa is the address of a word's code field,
\ which is what ' gives. "name" stands for a word that is taken
\ from the input.

INCLUDE nucleus/inner.fs
INCLUDE nucleus/flow.fs
INCLUDE nucleus/stack.fs
INCLUDE nucleus/arithmetic.fs
INCLUDE nucleus/comparison.fs
INCLUDE nucleus/double.fs
INCLUDE variables.fs
INCLUDE nucleus/memory.fs
INCLUDE nucleus/strings.fs

INCLUDE console.fs
INCLUDE expect.fs
INCLUDE numbers-out.fs
INCLUDE errors.fs
INCLUDE numbers-in.fs
INCLUDE fcb.fs
INCLUDE buffers.fs
INCLUDE parser.fs
INCLUDE headers.fs
INCLUDE threads.fs
INCLUDE dictionary.fs
INCLUDE compiler.fs
INCLUDE control.fs
INCLUDE defining.fs
INCLUDE interpreter.fs
INCLUDE order.fs
INCLUDE forget.fs
INCLUDE files.fs
INCLUDE tasks.fs

INCLUDE tools/words.fs
INCLUDE tools/screens.fs
INCLUDE tools/view.fs
INCLUDE tools/dump.fs
INCLUDE tools/text.fs
INCLUDE tools/terminals.fs
INCLUDE tools/editor.fs
INCLUDE tools/editor-text.fs
INCLUDE tools/editor-lines.fs
INCLUDE tools/editor-finding.fs
INCLUDE tools/display.fs
INCLUDE tools/shadows.fs
INCLUDE assembler/code.fs
INCLUDE start.fs

\ Period programs make room with "FENCE OFF FORGET OUT", so
\ nothing that they need may follow.

INCLUDE tools/tables.fs
INCLUDE tools/printing.fs
INCLUDE tools/see.fs
INCLUDE tools/debug.fs

\ Forget every word that has been added to the system, and go
\ back to FORTH DEFINITIONS.
MARK EMPTY ( -- )

\ The state in which the system starts. The search order is
\ FORTH FORTH ROOT, and the ring has one task, whose jump leads
\ back to its own ENTRY.

HERE FENCE !  LAST-NAME LAST !  LAST-VOCABULARY VOC-LINK !
' FORTH >BODY  DUP CURRENT !  DUP CONTEXT !  CONTEXT 2 + !
' ROOT >BODY  CONTEXT #VOCS 1- 2* + !
HERE OPERATOR DP + !  10 OPERATOR BASE + !
' (EMIT) OPERATOR EMIT + !
ENTRY LINK 2 + -  OPERATOR LINK + !
