\ Where the shadows are on each disk.
\
\ Each block of source has a shadow, a block that comments on
\ it, a fixed distance further on. That is 2400 blocks, except
\ on the old flash, which is too small:
\
\   usual       0-2399 source    2400-4799 shadows
\   old flash   0-479 source     480-895 shadows

{ 35
The old flash has 896 blocks after its boot area, which is too
few for shadows at 2400. DRIVE is here so that LOCATE DRIVE
finds this block.

FLASH-SHADOWS  The distance from a block to its shadow on the
   flash. For the old flash, edit it to 480, 240 or 780.
SHADOWS  Give the distance from a block of source to its
   shadow, the block that comments on it. It is 2400, except on
   the old flash.
DRIVE  Make block numbers count from absolute block n times
   1200. 0 DRIVE is the flash, and 20 DRIVE the serial disk.
}
( Where the shadows are)
2400 CONSTANT FLASH-SHADOWS ( - n)
: SHADOWS ( - n)   OFFSET @ 24000 U< IF  FLASH-SHADOWS
   ELSE  SHADOWS  THEN ;
: DRIVE ( n -)   DRIVE ;
