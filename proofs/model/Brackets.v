(** The printer's brackets, for a tree of words. Beside those that precedence asks for, it adds
    those that keep an operator from taking another's word. *)

From Siding Require Export Expressions.

Fixpoint first_of (op : parts) : lexeme :=
  match op with Opens p => hd (Name []) p | Adds earlier _ _ => first_of earlier end.

(** The edges that the resolver gives: before a first part, and after any part. *)
Definition left_level_of (table : table) (has_left : bool) (first : lexeme) : edge :=
  match begun_by table has_left first with
  | p :: _ => option_map Finite (left_level p)
  | [] => None
  end.

Definition right_level_of (tails : list tail) : precedence :=
  match nearest tails with Ends (Some level) => Finite level | _ => Hole end.

Definition awaits (tails : list tail) (l : lexeme) : bool := existsb (waits_for l) tails.

(** ** What an operand shows to its surroundings *)

Fixpoint left_levels (table : table) (e : expression) : list precedence :=
  match e with
  | Absent => []
  | Apply l op _ =>
      match left_level_of table (present l) (first_of op) with
      | Some j => j :: left_levels table l
      | None => []
      end
  end.

(** The operators down its right spine, which are still on the stack at its end. *)
Fixpoint still_open (table : table) (e : expression) : list (list tail) :=
  match e with
  | Absent => []
  | Apply l op r => if present r then tails_after table (present l) op :: still_open table r else []
  end.

(** The first words of its infixes and suffixes, but for those in a hole. *)
Fixpoint exposed (table : table) (e : expression) : list lexeme :=
  match e with
  | Absent => []
  | Apply l op r =>
      exposed table l ++ (if present l then [first_of op] else []) ++
      exposed_between table (present l) op ++ exposed table r
  end
with exposed_between (table : table) (has_left : bool) (op : parts) : list lexeme :=
  match op with
  | Opens _ => []
  | Adds earlier inner _ =>
      exposed_between table has_left earlier ++
      match right_level_of (tails_after table has_left earlier) with
      | Finite _ => exposed table inner
      | Hole => []
      end
  end.

(** ** Where it may stand bare *)

(** Not in [a * (b + c)], nor in [f((a, b))]. *)
Definition stays_after (table : table) (tails : list tail) (e : expression) : bool :=
  forallb (fun j => is_tighter j (right_level_of tails)) (left_levels table e) &&
  forallb (fun l => negb (awaits tails l)) (exposed table e).

(** Not in [(a + b) * c], nor in [if a then (if b then c) else d]. *)
Definition ends_before (table : table) (l : lexeme) (left : edge) (e : expression) : bool :=
  match left with
  | Some j => forallb (fun tails => negb (is_tighter j (right_level_of tails) || awaits tails l))
                      (still_open table e)
  | None => true
  end.

Definition stays_between (table : table) (tails : list tail) (p : part) (e : expression) : bool :=
  stays_after table tails e && ends_before table (hd (Name []) p) (Some Hole) e.

Definition group_unless (fits : expression -> bool) (e : expression) : expression :=
  if fits e then e else in_group e.

(** It works upwards, and keeps the groups that are there. *)
Fixpoint bracketed (table : table) (e : expression) : expression :=
  match e with
  | Absent => Absent
  | Apply l op r =>
      let left := left_level_of table (present l) (first_of op) in
      let tails := tails_after table (present l) op in
      Apply (group_unless (ends_before table (first_of op) left) (bracketed table l))
            (parts_bracketed table (present l) op)
            (group_unless (stays_after table tails) (bracketed table r))
  end
with parts_bracketed (table : table) (has_left : bool) (op : parts) : parts :=
  match op with
  | Opens p => Opens p
  | Adds earlier inner p =>
      let tails := tails_after table has_left earlier in
      Adds (parts_bracketed table has_left earlier)
           (group_unless (stays_between table tails p) (bracketed table inner)) p
  end.
