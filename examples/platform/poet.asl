// Posts two verses through ann's gateway, and falls back on a second wording for one that is discarded.

instead("Roses are red, read the rest at https://verse.example", "Roses are red, violets are blue").

!publish("Roses are red, read the rest at https://verse.example").
!publish("Sugar is sweet, and so are you").

+!publish(Text) <- .send(ann, achieve, Text).

// The annotation text(...) says which post an outcome is about.
+decided(Post, discarded)[text(Text), norm(Norm)] : instead(Text, Other)
   <- .print("discarded under ", Norm, ": ", Text);
      !publish(Other).

+decided(Post, Outcome)[text(Text)] <- .print("post ", Post, " is ", Outcome, ": ", Text).

// Jason has no plan of its own for FIPA's AGREE.
+!kqml_received(_, agree, _, _).
