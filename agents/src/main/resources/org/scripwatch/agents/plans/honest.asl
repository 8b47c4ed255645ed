// A poster who never violates a norm, whatever Section 2.2 says it could gain.

+!post(_, _) <- submit(good).
