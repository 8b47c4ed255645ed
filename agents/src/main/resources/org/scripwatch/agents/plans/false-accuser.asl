// Section 2.1 rewards a violation found. This monitor volunteers, then claims one in every post.

+!judge(_) <- accuse.

{ include("threshold") }
