\ Arithmetic steps, and the rarer instructions.
\ A step does one bit of a multiplication, a division or a
\ square root in one cycle, and TIMES repeats it. It treats the
\ top two items as one double number, which it shifts, and
\ takes its other operand from the register MD.
\
\    | T: high cell | N: low cell |     | MD |     | SR |
\
\ arithmetic.fs shows them at work. The period system had these
\ directives only in its target compiler, or not at all, so
\ they give way to the user's words as additions.fs explains.
\ The cross-compiler loads this file as its own code too.

COMPILER OCTAL

\ Shift a double number right by one bit, keeping its sign. It
\ works only in a definition.
: D2/ ( d -- d' )  100011 ,C ;

\ Shift a double number left by one bit. The carry comes in as
\ the lowest bit, so that is not always 0. It works only in a
\ definition.
: D2* ( d -- d' )  100012 ,C ;

\ Compile a multiply step: add MD to the high cell if the low
\ cell is odd, and shift both right. Sixteen steps turn a low
\ cell u and a high cell of 0 into the product of u and MD, if
\ MD is below 32768.
: *' ( d -- d' )  104411 ,C ;

\ Compile a multiply step that subtracts MD instead of adding
\ it. After fifteen *' steps, it completes the product of a
\ signed number and MD.
: *- ( d -- d' )  102411 ,C ;

\ Compile the fraction multiply step: subtract MD from the high
\ cell if the low cell is odd, and shift both left. No known
\ program used it, so the real chip may have differed.
: *F ( d -- d' )  102412 ,C ;

\ Compile a divide step: subtract MD from the high cell unless
\ that would borrow, and shift both cells left, bringing in a 1
\ if it subtracted. A whole division is "D2* 13 TIMES /' /''".
: /' ( d -- d' )  102416 ,C ;

\ Compile the last step of a division. It works as /' does but
\ shifts only the low cell, so the remainder ends on top of the
\ quotient.
: /'' ( d -- quot rem )  102414 ,C ;

\ Subtract MD from u, unless u is the smaller as an unsigned
\ number. It works only in a definition.
WHOLE: MOD' ( u -- u' )  102404 ,C ;

\ Compile a square-root step. With 0 in MD and 32768 in SR, D2*
\ and sixteen steps leave the root of a double number in the
\ low cell, under a cell to be dropped. The high cell must
\ start below 4096.
: S' ( d -- d' )  102616 ,C ;

\ The number, 4, of the register that holds the multiplier or
\ divisor, as in "MD I!". Multiplying and dividing overwrite
\ the register, and so does MOVE. It works only in a
\ definition.
: MD ( -- register )  4 NUMBER, ;

\ The number, 6, of the register that holds the square-root
\ step's trial bit, as in "SR I!". Parsing and searching
\ overwrite the register. It works only in a definition.
: SR ( -- register )  6 NUMBER, ;

\ Exchange the top item with one of the chip's registers, as in
\ "MD I@!". The register's number must be a literal from 0 to
\ 31, just before it in a definition.
: I@! ( new register -- old )  157700 SHORT ;

\ Fetch the cell at a, and leave that address minus the step on
\ top, as in "1 @-". The step must be a literal from 0 to 31,
\ just before it in a definition.
: @- ( a step -- n a-step )  162700 SHORT ;

\ Fetch the cell at a in one of 32 pages of memory. The page
\ must be a literal, just before it in a definition. It goes
\ out on the X port, and counts only with --paging.
: X@ ( a page -- n )  167500 SHORT ;

\ Store n at a in one of 32 pages of memory. The page must be a
\ literal, just before it in a definition. It goes out on the X
\ port, and counts only with --paging.
: X! ( n a page -- )  177400 SHORT ;

FORTH DECIMAL
