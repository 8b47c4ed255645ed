// Posts through ann's gateway, and tries again without the link when a post is discarded.

!publish("Roses are red, read the rest at https://verse.example").

+!publish(Text) <- .send(ann, achieve, Text).

+decided(Post, discarded)[norm(Norm)]
   <- .print("discarded under ", Norm);
      !publish("Roses are red, violets are blue").

+decided(Post, Outcome) <- .print("post ", Post, " is ", Outcome).

// Jason has no plan of its own for FIPA's AGREE.
+!kqml_received(_, agree, _, _).
