(** Recursive Pratt parsing as it is usually written: no stack, no repair, no holes.

    Coq wants to see that recursion ends, so each call spends one unit of [fuel]. *)

From Siding Require Export Trees.

(** The outermost call has no limit. *)
Definition binds (j : precedence) (limit : option precedence) : bool :=
  match j, limit with
  | Finite a, Some (Finite b) => (a <? b)%N
  | _, _ => true
  end.

(** An operand, then every operator that binds tighter than [limit]. Gives the tree and the tokens
    left over. *)
Fixpoint expression (fuel : nat) (limit : option precedence) (tokens : list token) :=
  match fuel, tokens with
  | S fuel, (Atom _ as t) :: rest => operators fuel limit (leaf t) rest
  | S fuel, (Prefix _ i as t) :: rest =>
      let? (r, rest) := expression fuel (Some i) rest in
      operators fuel limit (Node Nothing (First t) r) rest
  | _, _ => None
  end
with operators (fuel : nat) (limit : option precedence) (l : tree) (tokens : list token) :=
  match fuel, tokens with
  | S _, [] => Some (l, [])
  | S fuel, (Suffix _ j as t) :: rest =>
      if binds j limit then operators fuel limit (Node l (First t) Nothing) rest
      else Some (l, tokens)
  | S fuel, (Infix _ j k as t) :: rest =>
      if binds j limit then
        let? (r, rest) := expression fuel (Some k) rest in
        operators fuel limit (Node l (First t) r) rest
      else Some (l, tokens)
  | _, _ => None
  end.

Definition pratt (tokens : list token) : option tree :=
  match expression (S (length tokens)) None tokens with Some (t, []) => Some t | _ => None end.

Definition hole_free (t : token) : Prop := left_of t <> Some Hole /\ right_of t <> Some Hole.
