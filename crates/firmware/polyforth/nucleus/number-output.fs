\ Printing numbers.
\
\ Dividing by the base gives a number's last digit first. So its
\ text is built backwards, from PAD down towards HERE, and PTR
\ holds the byte address of what has been made so far:
\
\   HERE                        PTR         PAD
\    |  the last word parsed ... | - 1 2 3 4 |
\
\ <# starts the text, # and HOLD each put a character in front
\ of it, and #> gives it as a string. They work on an unsigned
\ double. The sign waits under that for SIGN.

{ 70
<#  Start to build the text of an unsigned double, from its
   last digit backwards. #> ends it. Use it in a definition: a
   number that is interpreted before #> spoils the text.
HOLD  Put the character c in front of the text that <# began.
UD/MOD  Divide a double by u, giving a double quotient.
#  Divide ud by BASE, and put the remainder as a digit in front
   of the text that <# began.
#S  Put all the remaining digits of ud, and at least one, in
   front of the text that <# began.
SIGN  Put a minus in front of the text that <# began, if n is
   negative. Unlike standard Forth's, it takes n from under ud.
#>  End the text that <# began, and give its byte address and
   length. It lasts until the next number is converted.
}
( Building the text of a number)
: <# ( ud - ud)   PAD 2* PTR ! ;
: HOLD ( c -)   -1 PTR +!  PTR @ C! ;
| : UD/MOD ( ud u - r ud)   >R
   DUP IF  0 I U/MOD  ELSE  0  THEN        ( low r high')
   R> SWAP >R U/MOD R> ;
: # ( ud - ud)   BASE @ UD/MOD ROT
   DUP 9 > LETTER-GAP AND +  '0' + HOLD ;
: #S ( ud - 0 0)   BEGIN  # 2DUP OR 0= UNTIL ;
: SIGN ( n ud - ud)   ROT 0< IF '-' HOLD THEN ;
: #> ( ud - b n)   DROP DROP  PTR @ PAD 2* OVER - ;
{ 71
DECIMAL  Read and print numbers in base 10 from now on.
HEX  Read and print numbers in base 16, until the base is set
   again or a LOAD ends. For one number, write it as in x1F.
(D.)  Give the text of a signed double, as a byte address and a
   length. It lasts until the next number is converted.
(.)  Give the text of a signed number, as a byte address and a
   length. It lasts until the next number is converted.
.  Print the signed number n in the current base, and a space.
}
( Number output)
: DECIMAL ( -)   10 BASE ! ;
: HEX ( -)   16 BASE ! ;

: (D.) ( d - b n)   SWAP OVER DABS <# #S SIGN #> ;
: (.) ( n - b n)   DUP 0< (D.) ;
: . ( n -)   (.) TYPE SPACE ;
