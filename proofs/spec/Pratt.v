(** Recursive Pratt parsing as it is usually written: no stack and no repair.

    Coq wants to see that recursion ends, so each call spends one unit of [fuel]. *)

From Siding Require Export Trees.

(** An operand, then every operator that binds tighter than [limit]. Gives the tree and the tokens
    left over. The limit [Hole] lets every operator in, but no later part. *)
Fixpoint expression (fuel : nat) (limit : precedence) (tokens : list token) :=
  match fuel, tokens with
  | S fuel, (Token _ None _ as t) :: rest => operands fuel limit Nothing (First t) rest
  | _, _ => None
  end
with operators (fuel : nat) (limit : precedence) (l : tree) (tokens : list token) :=
  match fuel, tokens with
  | S _, [] => Some (l, [])
  | S fuel, (Token _ (Some j) _ as t) :: rest =>
      if is_tighter j limit then operands fuel limit l (First t) rest else Some (l, tokens)
  | _, _ => None
  end
(** What follows the parts [op]: nothing, a last operand, or an inner one and the next part. *)
with operands (fuel : nat) (limit : precedence) (l : tree) (op : operator) (tokens : list token) :=
  match fuel, right_prec op with
  | S fuel, None => operators fuel limit (Node l op Nothing) tokens
  | S fuel, Some i =>
      let? (r, rest) := expression fuel i tokens in
      match i, rest with
      | Finite _, _ => operators fuel limit (Node l op r) rest
      | Hole, (Token _ (Some Hole) _ as t) :: rest => operands fuel limit l (Then op r t) rest
      | Hole, _ => None
      end
  | O, _ => None
  end.

Definition pratt (tokens : list token) : option tree :=
  match expression (2 * length tokens + 1) Hole tokens with Some (t, []) => Some t | _ => None end.
