\ Common extras: records in Gforth's older style.
\
\ A type is two cells: an alignment and a size. STRUCT gives the type of an
\ empty record, each FIELD makes it larger, and END-STRUCT names the result,
\ which can then be the type of a field in another record.
\
\   STRUCT                      0    1         8               16
\      CHAR% FIELD TAG          +----+---------+---------------+
\      CELL% FIELD LINK         |TAG | padding |     LINK      |
\   END-STRUCT NODE%            +----+---------+---------------+

\ The type of a cell, for FIELD or %ALLOT.
1 CELLS 1 CELLS 2CONSTANT CELL% ( -- alignment size )

\ The type of a character, for FIELD or %ALLOT. CHAR% 20 * is 20 of them.
1 CHARS 1 CHARS 2CONSTANT CHAR% ( -- alignment size )

\ The type of a double number, for FIELD or %ALLOT.
1 CELLS 2 CELLS 2CONSTANT DOUBLE% ( -- alignment size )

\ The type of a float, for FIELD or %ALLOT.
1 FLOATS 1 FLOATS 2CONSTANT FLOAT% ( -- alignment size )

\ The type of a 4-byte, single-precision float, for FIELD or %ALLOT.
1 SFLOATS 1 SFLOATS 2CONSTANT SFLOAT% ( -- alignment size )

\ The type of an 8-byte, double-precision float, for FIELD or %ALLOT.
FLOAT% 2CONSTANT DFLOAT% ( -- alignment size )

\ Round an address up to a multiple of the alignment, a power of two.
: NALIGNED ( addr alignment -- addr' )  1- TUCK +  SWAP INVERT AND ;

\ Round an address up to a multiple of the alignment, a power of two. It is an
\ older name for NALIGNED.
: NALIGN ( addr alignment -- addr' )  NALIGNED ;

\ Start the type of a record, as in
\ STRUCT  CELL% FIELD X  CELL% FIELD Y  END-STRUCT POINT%.
1 CHARS 0 2CONSTANT STRUCT ( -- alignment size )

\ Make room for a field of the second type in a record of the first, and append
\ the field's offset to data space.
: FIELD, ( align1 size1 align2 size2 -- align size )
   >R  TUCK NALIGNED DUP , >R   ( align1 align2 ) ( R: size2 offset )
   MAX  R> R> + ;

\ Add a field as FIELD does, but have the new word give the address of a cell
\ that holds the offset. DOES> can then give it an action of your own.
: CREATE-FIELD ( align1 size1 align2 size2 "name" -- align size )
   CREATE FIELD, ;

\ Define a word that adds an offset to an address. Append the offset next, with
\ , or FIELD,.
: (FIELD) ( "name" -- )  CREATE  DOES> ( addr -- addr' ) @ + ;

\ Add a field of the second type to the record that STRUCT started. The new
\ word turns a record's address into the field's.
: FIELD ( align1 size1 align2 size2 "name" -- align size )  (FIELD) FIELD, ;

\ Finish the record that STRUCT started, and define a word that gives its type.
\ The size is rounded up to a multiple of the alignment.
: END-STRUCT ( alignment size "name" -- )  OVER NALIGNED 2CONSTANT ;

\ Give the size in bytes of a type such as CELL% or one made by END-STRUCT.
: %SIZE ( alignment size -- size )  NIP ;

\ Give the alignment of a type such as CELL% or one made by END-STRUCT.
: %ALIGNMENT ( alignment size -- alignment )  DROP ;

\ Reserve aligned data space for one item of a type, and give its address.
: %ALLOT ( alignment size -- addr )  HERE ROT NALIGNED  TUCK + HERE - ALLOT ;

\ Move HERE up to the alignment of a type.
: %ALIGN ( alignment size -- )  DROP 0 %ALLOT DROP ;

\ Take a block for one item of a type from the heap. The ior is 0 on success.
: %ALLOCATE ( alignment size -- addr ior )  NIP ALLOCATE ;

\ Take a block for one item of a type from the heap, and throw if there is no
\ room.
: %ALLOC ( alignment size -- addr )  %ALLOCATE THROW ;
