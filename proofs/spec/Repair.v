(** Which inputs need repair and what the repair is, said without the machine. *)

From Siding Require Export Rules.

(** [alternates InExpression] is the language
        prefix* atom suffix* (infix prefix* atom suffix* )* . *)
Inductive alternates : mode -> list token -> Prop :=
| then_prefix o i rest :
    alternates InExpression rest -> alternates InExpression (Prefix o i :: rest)
| then_atom o rest : alternates InSuffix rest -> alternates InExpression (Atom o :: rest)
| then_suffix o j rest : alternates InSuffix rest -> alternates InSuffix (Suffix o j :: rest)
| then_infix o j k rest : alternates InExpression rest -> alternates InSuffix (Infix o j k :: rest)
| then_end : alternates InSuffix [].

Definition mode_after (t : token) : mode := if right_of t then InExpression else InSuffix.

(** M goes between two edges that face each other, and J between two tokens with no edge between
    them. The start and the end of the input count as edges. *)
Fixpoint repair_from (juxt : juxtaposition) (m : mode) (tokens : list token) : list token :=
  match tokens with
  | [] => match m with InExpression => [M] | InSuffix => [] end
  | t :: rest =>
      match m, left_of t with
      | InExpression, Some _ => [M]
      | InSuffix, None => [J juxt]
      | _, _ => []
      end ++ t :: repair_from juxt (mode_after t) rest
  end.

Definition repair (juxt : juxtaposition) := repair_from juxt InExpression.

Definition is_repair_rule (n : nat) : bool :=
  match n with 9 | 10 | 11 | 12 => true | _ => false end.

Definition from_caller (t : token) : bool :=
  match origin_of t with Input _ => true | Missing | Juxtapose => false end.
