(** The condition on a table under which brackets can settle every doubt. *)

From Siding Require Export Brackets.

Definition same_tails (a b : list tail) : {a = b} + {a <> b}.
Proof. repeat (apply N.eq_dec || decide equality). Defined.

(** The stages that one more part can lead to. *)
Definition next_stages (tails : list tail) : list (list tail) :=
  map (fun w => flat_map (after_operand_and (Word w)) tails) (flat_map later_parts tails) ++
  map (fun w => flat_map (after_only (Word w)) tails) (flat_map list_ends tails).

(** [holds] at this stage and at every later one. A list's separator may lead back to its stage. *)
Fixpoint from_here_on (holds : list tail -> bool) (depth : nat) (tails : list tail) : bool :=
  match depth with
  | 0 => false
  | S depth =>
      holds tails &&
      forallb (fun next => if same_tails next tails then true else from_here_on holds depth next)
              (next_stages tails)
  end.

Section Plain.
  Variables (table : table) (is_spelled : word -> bool).

  Definition begins (after_operand : bool) (w : word) : bool :=
    any (begun_by table after_operand (Word w)).

  (** Not [_ %] beside [_ % _]. *)
  Definition all_end_or_none (tails : list tail) : bool :=
    forallb is_complete tails || negb (existsb is_complete tails).

  (** Not [| _,* |], where a second [|] could end the list or begin an item. *)
  Definition list_ends_are_clear (tails : list tail) : bool :=
    negb (existsb (begins false) (flat_map list_ends tails)).

  (** Not [~ _] beside [~ _ )], which would take the end of a group. *)
  Definition spares_groups (tails : list tail) : bool :=
    match right_level_of tails with Hole => true | _ => negb (awaits tails (Word ")")) end.

  Definition is_plain_stage (tails : list tail) : bool :=
    all_end_or_none tails && list_ends_are_clear tails && spares_groups tails &&
    forallb is_spelled (flat_map later_parts tails).

  Definition at_every_stage (holds : list tail -> bool) (p : pattern) : bool :=
    let tails := begun table (if left_level p then true else false) (Word (first_part p)) in
    from_here_on holds (2 + 2 * list_max (map parts_left tails)) tails.

  Definition is_plain_pattern (p : pattern) : bool :=
    is_spelled (first_part p) && at_every_stage is_plain_stage p.

  (** There is a pattern [( _ )], and any operand may stand in it. *)
  Definition has_plain_group : bool :=
    let opened := begun table false (Word "(") in
    follows table (in_group (atom [])) &&
    match right_level_of opened with Hole => true | _ => false end &&
    negb (existsb (begins true) (flat_map later_parts opened)).

  Definition is_plain : bool := has_plain_group && forallb is_plain_pattern (patterns table).
End Plain.
