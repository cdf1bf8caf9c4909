(** The words that may come next, read off the resolver's log without trying any. *)

From Siding Require Export Resolver.

Section Expected.
  Variable table : table.

  Definition first_parts (after_operand : bool) : list word :=
    map first_part (filter (stands after_operand) (patterns table)).

  (** What the operators on the stack wait for, down to the innermost hole. *)
  Fixpoint awaited (log : list entry) : list word :=
    match log with
    | [] => []
    | e :: older =>
        match e, stacked_edge table e with
        | Placed _ _ s _, Some i =>
            flat_map later_parts (fitting s) ++ match i with Hole => [] | _ => awaited older end
        | _, _ => awaited older
        end
    end.

  Definition offered (log : list entry) : list word :=
    if is_after_operand log then awaited log ++ first_parts true
    else first_parts false ++
         match log with Placed _ _ s _ :: _ => flat_map list_ends (fitting s) | _ => [] end.

  (** As [read], where the text goes on with [next]. *)
  Fixpoint read_before (next : option lexeme) (lexemes : list lexeme) (log : list entry) :=
    match lexemes with
    | [] => log
    | l :: rest => read_before next rest (take table l (hd_error rest or else next) log)
    end.

  (** The last lexeme may have two readings, as in [a %] beside [_ %] and [_ % _]. *)
  Definition expected (lexemes : list lexeme) : list word :=
    offered (read_before None lexemes []) ++ offered (read_before (Some (Name [])) lexemes []).
End Expected.
