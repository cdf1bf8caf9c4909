(** The printer's test of merging, and the text that it makes of words. *)

From Siding Require Export Lexer.

(** Whether a match that has come to [r] could end within [t]. *)
Fixpoint ends_within (a : automaton) (r : row) (t : text) : bool :=
  match t with
  | [] => false
  | b :: rest =>
      match move a r b with
      | Some next => if accepts next then true else ends_within a next rest
      | None => false
      end
  end.

Definition survives (a : automaton) (r : row) (t : text) : bool :=
  if walk a r t then true else false.

Definition space : text := " ".

(** A match that a space would not stop counts only if it ends within [next]. *)
Definition would_merge (a : automaton) (last next : text) : bool :=
  match walk a (row_of a 0) last with
  | Some r => ends_within a r next || survives a r next && negb (survives a r (space ++ next))
  | None => false
  end.

(** A space goes where the test asks for one, and in each gap where the [layout] wants one too. *)
Fixpoint spaced (a : automaton) (layout : list bool) (words : list text) : text :=
  match words with
  | last :: (next :: _) as rest =>
      last ++ (if would_merge a last next || hd false layout then space else []) ++
      spaced a (tl layout) rest
  | _ => concat words
  end.
