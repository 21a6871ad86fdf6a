\ The editor's insert buffer and find buffer.
\
\ A command's text runs to a ^ or to the end of the line, so
\ several commands can share a line. The text is kept in one of
\ two buffers: what is to be put in goes to the insert buffer,
\ and what is looked for to the find buffer. A command with no
\ text uses what its buffer already has:
\
\    F cat^ R dog     find cat, and replace it by dog
\    F ^ R            do the same again

EDITOR DEFINITIONS

\ The number of bytes in each of the editor's insert and find
\ buffers: 84.
84 CONSTANT C/PAD ( -- n )
\ The editor's insert buffer: the counted string that P, U, I,
\ O and R use when they are given no text.
CREATE 'INSERT ( -- string )  C/PAD ALLOT
\ The editor's find buffer: the counted string that F, D, S and
\ TILL use when they are given no text.
CREATE 'FIND ( -- string )  C/PAD ALLOT
\ The character, ^, that ends an editor command's text before
\ the end of the line.
CHAR ^ CONSTANT EOS ( -- c )

\ Parse text up to a ^ or the end of the line, and keep it in
\ the buffer unless it is empty. Give the text that the buffer
\ then holds.
: ?TEXT ( buffer "text" -- addr len )
   EOS PARSE  DUP C/PAD >= ABORT" Text too long"
   ?DUP IF  2 PICK PLACE  ELSE  DROP  THEN  COUNT ;

\ Print a single quote.
| : .QUOTE ( -- )  ASCII ' EMIT ;
\ Print a counted string between single quotes.
: .FRAMED ( string -- )  .QUOTE .STRING .QUOTE ;
\ On a new line, print a letter, and then a counted string
\ between quotes.
| : .BUFFER ( string letter -- )  CR EMIT SPACE .FRAMED ;
\ Print the editor's insert buffer after an I, and its find
\ buffer after an F.
: .BUFS ( -- )
   'INSERT ASCII I .BUFFER  'FIND ASCII F .BUFFER ;

\ Copy the cursor's line to the insert buffer, from which P or
\ U can put it elsewhere.
: KEEP ( -- )  THIS-LINE 'INSERT PLACE ;
\ Exchange the cells at two addresses.
| : TRADE ( addr1 addr2 -- )  2DUP @ SWAP @  ROT !  SWAP ! ;
\ Exchange the editor's insert buffer and find buffer. After D,
\ K I puts the deleted text back in.
: K ( -- )
   C/PAD 0 DO  'INSERT I +  'FIND I +  TRADE  2 +LOOP ;

FORTH DEFINITIONS
