(** What a longest match is, and which words a space can keep apart. *)

From Siding Require Export Spacing.

(** [piece] is a match, or one byte where there is none, and no more of [after] would make one. *)
Definition is_longest_match (a : automaton) (piece after : text) : Prop :=
  (kind_of a piece = None -> length piece = 1) /\
  forall more rest, after = more ++ rest -> more <> [] -> kind_of a (piece ++ more) = None.

Definition is_lexeme (a : automaton) (t : text) : bool :=
  match kind_of a t with Some (IsWord | IsAtom) => true | _ => false end.

(** No match from [last] takes in a space and goes on to [next]'s end, or ends on the way. *)
Definition a_space_parts (a : automaton) (last next : text) : bool :=
  match walk a (row_of a 0) last with
  | Some r => negb (ends_within a r (space ++ next) || survives a r (space ++ next))
  | None => true
  end.

(** Each word is one lexeme, and a space would part it from the next. *)
Fixpoint can_be_spaced (a : automaton) (words : list text) : bool :=
  match words with
  | last :: (next :: _) as rest =>
      is_lexeme a last && a_space_parts a last next && can_be_spaced a rest
  | _ => forallb (is_lexeme a) words
  end.
