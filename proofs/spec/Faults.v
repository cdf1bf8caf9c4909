(** How much repair some lexemes have needed so far. *)

From Siding Require Export Resolver.

(** Each lexeme that is set aside, each part that is supplied, each J, and each M before a token. *)
Fixpoint repairs_in (log : list entry) : nat :=
  match log with
  | [] => 0
  | Placed from j _ _ :: older =>
      let supplied := if any from then 0 else 1 in
      let missing := if j then if is_after_operand older then 0 else 1 else 0 in
      supplied + missing + repairs_in older
  | SetAside _ :: older | Juxtaposed _ :: older => 1 + repairs_in older
  end.

(** The text may go on, so an open hole or an operand that is due does not count. *)
Definition repairs (table : table) (lexemes : list lexeme) : nat :=
  repairs_in (read table lexemes []).
