( The 20th Fibonacci number, by 21,891 calls. n PASSES works it out n times, and prints 6765.)
: FIB RECURSIVE  DUP 1 > IF  DUP 1 - FIB  SWAP 2 - FIB +  THEN ;
: PASSES  0 SWAP 1 - FOR  DROP 20 FIB  NEXT . ;
