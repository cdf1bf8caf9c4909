(** The printer of the [infix] form, from a tree to tokens. *)

From Siding Require Export Precedence.

(** The brackets of a group. Their ids are arbitrary. *)
Definition opening : token := Prefix (Input 0) Hole.
Definition closing : token := Suffix (Input 1) Hole.
Definition group (t : tree) : tree := Node Nothing (Then (First opening) t closing) Nothing.

Definition inside_group (op : operator) : option tree :=
  match op with
  | Then (First first) inner last =>
      if same_token first opening then if same_token last closing then Some inner else None
      else None
  | _ => None
  end.

(** The tree with its groups aside. *)
Fixpoint ungroup (t : tree) : tree :=
  match t with
  | Nothing => Nothing
  | Node l op r =>
      let op := ungroup_inner op in
      match inside_group op with
      | Some inner => inner
      | None => Node (ungroup l) op (ungroup r)
      end
  end
with ungroup_inner (op : operator) : operator :=
  match op with
  | First t => First t
  | Then earlier inner t => Then (ungroup_inner earlier) (ungroup inner) t
  end.

(** An operand gets a pair if an operator on the spine that faces the edge would reach across. *)
Definition left_operand (l : tree) (e : edge) : tree :=
  match e with
  | Some j => if existsb (is_tighter j) (right_spine l) then group l else l
  | None => l
  end.

Definition right_operand (e : edge) (r : tree) : tree :=
  match e with
  | Some i => if forallb (fun j => is_tighter j i) (left_spine r) then r else group r
  | None => r
  end.

(** It works upwards, so a spine ends at a pair that was added below. *)
Fixpoint add_groups (t : tree) : tree :=
  match t with
  | Nothing => Nothing
  | Node l op r =>
      Node (left_operand (add_groups l) (left_prec op)) (add_inner_groups op)
           (right_operand (right_prec op) (add_groups r))
  end
with add_inner_groups (op : operator) : operator :=
  match op with
  | First t => First t
  | Then earlier inner t => Then (add_inner_groups earlier) (add_groups inner) t
  end.

Definition print (t : tree) : list token := in_order (add_groups (ungroup t)).

(** Any tree with all its operands and all its parts, whatever its precedences. *)
Definition printable (t : tree) : Prop := t <> Nothing /\ well_formed t /\ Forall whole (rpn_of t).
