\ The tools that users of the day wrote for themselves.
\ INCLUDE tools.fs loads them all: a few more instructions, DO loops, and
\ WORDS, LIST, .S and SEE. Each file can also be included alone, and see.fs
\ brings inspect.fs with it.
\
\ Each of those files starts by pushing BASE, CONTEXT and WIDTH, and ends by
\ restoring them. In between, names are kept whole, so that they hide none of
\ yours. A name in parentheses is a part of some other word.

INCLUDE extras.fs
INCLUDE loops.fs
INCLUDE see.fs
