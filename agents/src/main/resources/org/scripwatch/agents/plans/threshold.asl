// Section 2.1, the threshold strategy: volunteer while short of k tokens, and report what you find.

+!answer_call(Balance, _) : threshold(K) & Balance < K <- volunteer.
+!answer_call(_, _) <- decline.

+!judge(_) <- inspect; !give_verdict.

+!give_verdict : violation <- report.
+!give_verdict <- approve.
