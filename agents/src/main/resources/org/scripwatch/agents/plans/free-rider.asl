// A deviation from Section 2.1's threshold strategy: leave all monitoring to the others.

+!answer_call(_, _) <- decline.

{ include("threshold") }
