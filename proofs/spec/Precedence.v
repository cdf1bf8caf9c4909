(** What it means for a tree to respect precedence, said without the machine. *)

From Siding Require Export Trees.

(** The precedences down a tree's side, as far as the first token with no edge there. *)
Fixpoint left_spine (t : tree) : list precedence :=
  match t with
  | Nothing => []
  | Node l op _ => match left_prec op with Some j => j :: left_spine l | None => [] end
  end.

Fixpoint right_spine (t : tree) : list precedence :=
  match t with
  | Nothing => []
  | Node _ op r => match right_prec op with Some i => i :: right_spine r | None => [] end
  end.

(** A tie groups to the left, and an inner operand starts afresh. *)
Fixpoint respects_precedence (t : tree) : Prop :=
  match t with
  | Nothing => True
  | Node l op r =>
      (forall i j, In i (right_spine l) -> left_prec op = Some j -> i <<= j) /\
      (forall i j, In j (left_spine r) -> right_prec op = Some i -> j << i) /\
      respects_precedence l /\ inner_respects_precedence op /\ respects_precedence r
  end
with inner_respects_precedence (op : operator) : Prop :=
  match op with
  | First _ => True
  | Then earlier inner _ => inner_respects_precedence earlier /\ respects_precedence inner
  end.

(** Every hole that a part opens is closed by a later part, as brackets are. [open] counts the
    holes open so far. *)
Fixpoint balanced_from (open : nat) (tokens : list token) : Prop :=
  match tokens with
  | [] => open = 0
  | t :: rest =>
      let opens := match right_of t with Some Hole => 1 | _ => 0 end in
      match left_of t with
      | Some Hole => open > 0 /\ balanced_from (opens + pred open) rest
      | _ => balanced_from (opens + open) rest
      end
  end.

Definition balanced := balanced_from 0.

(** An operator with all its parts. Without this, ( 1 ) could also be read as a suffix applied to
    a prefix. *)
Definition whole (x : item) : Prop := left_edge x <> Some Hole /\ right_edge x <> Some Hole.

(** [t] is some tree over [tokens], however it groups them. *)
Definition tree_over (tokens : list token) (t : tree) : Prop :=
  in_order t = tokens /\ well_formed t /\ Forall whole (rpn_of t).
