(** The lexer: an automaton over bytes, and the longest match. *)

From Siding Require Export Text.

(** White space and comments are skipped. An opener is a string or a comment that the automaton
    does not see to its end. *)
Inductive kind := IsSkipped | IsWord | IsAtom | IsOpener.

(** A state is a place in [rows], and 0 is the start. [moves] goes by the class of a byte. *)
Record row := Row { accepts : option kind; moves : list (option nat) }.
Record automaton := Automaton { classes : list nat; rows : list row }.

Definition row_of (a : automaton) (state : nat) : row := nth state (rows a) (Row None []).

Definition move (a : automaton) (r : row) (b : byte) : option row :=
  match nth_error (classes a) (N.to_nat b) with
  | Some class => option_map (row_of a) (nth class (moves r) None)
  | None => None
  end.

Fixpoint walk (a : automaton) (r : row) (t : text) : option row :=
  match t with
  | [] => Some r
  | b :: rest => match move a r b with Some next => walk a next rest | None => None end
  end.

Definition kind_from (a : automaton) (r : row) (t : text) : option kind :=
  match walk a r t with Some last => accepts last | None => None end.

Definition is_space (b : byte) : bool := ((b =? 32) || (9 <=? b) && (b <=? 13))%N.

(** What all of [t] is, if it is a match. As in the C++, white space comes before the automaton. *)
Definition kind_of (a : automaton) (t : text) : option kind :=
  match t with
  | [] => None
  | b :: rest =>
      if is_space b then match rest with [] => Some IsSkipped | _ => None end
      else kind_from a (row_of a 0) t
  end.

(** Cuts [input] where the automaton last accepts. *)
Fixpoint longest (a : automaton) (r : row) (input : text) : option (text * text) :=
  match input with
  | [] => None
  | b :: rest =>
      match move a r b with
      | None => None
      | Some next =>
          match longest a next rest with
          | Some (more, after) => Some (b :: more, after)
          | None => if accepts next then Some ([b], rest) else None
          end
      end
  end.

(** Where nothing matches, one byte is a piece of its own. *)
Definition first_piece (a : automaton) (b : byte) (rest : text) : text * text :=
  match (if is_space b then None else longest a (row_of a 0) (b :: rest)) with
  | Some found => found
  | None => ([b], rest)
  end.

Fixpoint cut (a : automaton) (at_most : nat) (input : text) : list text :=
  match at_most, input with
  | S at_most, b :: rest =>
      let (piece, after) := first_piece a b rest in piece :: cut a at_most after
  | _, _ => []
  end.

Definition pieces (a : automaton) (input : text) : list text := cut a (length input) input.

Definition is_kept (a : automaton) (piece : text) : bool :=
  match kind_of a piece with Some IsSkipped => false | _ => true end.

Definition lex (a : automaton) (input : text) : list text := filter (is_kept a) (pieces a input).
