(** The change that the resolver makes to a token after the fact, when a later part arrives. *)

From Siding Require Export Rules.

Definition with_hole (t : token) : token := Token (origin_of t) (left_of t) (Some Hole).

Definition last_part (x : item) : token := match x with One t | Joined _ t => t end.

Definition ending_in_hole (x : item) : item :=
  match x with One t => One (with_hole t) | Joined earlier t => Joined earlier (with_hole t) end.
