(** The rules as a function. This is what is extracted and compared with the C++. *)

From Siding Require Export Rules.

Definition compare_precedence (i j : precedence) : comparison :=
  match i, j with
  | Finite a, Finite b => (a ?= b)%N
  | Finite _, Hole => Lt
  | Hole, Finite _ => Gt
  | Hole, Hole => Eq
  end.

(** The rule that fires and the state after it. *)
Definition step (juxt : juxtaposition) (s : state) : option (nat * state) :=
  match s with
  | InE out ops [] => Some (10, InE out ops [M])
  | InE out ops (next :: rest) =>
      match left_of next, right_of next with
      | None, None => Some (1, InS (out ++ [One next]) ops rest)
      | None, Some _ => Some (2, InE out (One next :: ops) rest)
      | Some _, _ => Some (9, InE out ops (M :: next :: rest))
      end
  | InS out [] [] => None
  | InS out (top :: below) [] => Some (8, InS (out ++ [top]) below [])
  | InS out ops (next :: rest) =>
      match left_of next, right_of next, ops with
      | None, None, _ => Some (11, InS out ops (J juxt :: next :: rest))
      | None, Some _, _ => Some (12, InS out ops (J juxt :: next :: rest))
      | Some _, Some _, [] => Some (6, InE out [One next] rest)
      | Some _, None, [] => Some (7, InS (out ++ [One next]) [] rest)
      | Some j, right_of_next, top :: below =>
          match right_edge top with
          | None => None (* not reachable: no rule stacks such an item *)
          | Some i =>
              Some match compare_precedence i j, i, right_of_next with
                   | Lt, _, _ => (3, InS (out ++ [top]) below (next :: rest))
                   | Gt, _, Some _ => (4, InE out (One next :: ops) rest)
                   | Gt, _, None => (5, InS (out ++ [One next]) ops rest)
                   | Eq, Finite _, _ => (13, InS (out ++ [top]) below (next :: rest))
                   | Eq, Hole, Some _ => (14, InE out (Joined top next :: below) rest)
                   | Eq, Hole, None => (14, InS (out ++ [Joined top next]) below rest)
                   end
          end
      end
  end.
