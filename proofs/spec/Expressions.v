(** The trees of a table, as a user sees them: words and atoms, with no precedences. *)

From Siding Require Export Trees Resolver.

(** One lexeme, or several where a list is empty: the call in [f ( )] has one part. *)
Definition part := list lexeme.

(** An atom is an operator of one part with no operands. *)
Inductive expression := Absent | Apply (left : expression) (op : parts) (right : expression)
with parts := Opens (p : part) | Adds (earlier : parts) (inner : expression) (p : part).

Definition atom (spelling : text) : expression := Apply Absent (Opens [Name spelling]) Absent.
Definition present (e : expression) : bool := match e with Absent => false | _ => true end.

Fixpoint lexemes_of (e : expression) : list lexeme :=
  match e with
  | Absent => []
  | Apply l op r => lexemes_of l ++ lexemes_of_parts op ++ lexemes_of r
  end
with lexemes_of_parts (op : parts) : list lexeme :=
  match op with
  | Opens p => p
  | Adds earlier inner p => lexemes_of_parts earlier ++ lexemes_of inner ++ p
  end.

(** ** Groups *)

Definition in_group (e : expression) : expression :=
  Apply Absent (Adds (Opens [Word "("]) e [Word ")"]) Absent.

Fixpoint without_groups (e : expression) : expression :=
  match e with
  | Absent => Absent
  | Apply l op r =>
      let e := Apply (without_groups l) (parts_without_groups op) (without_groups r) in
      match present l, parts_without_groups op, present r with
      | false, Adds (Opens [open]) inner [close], false =>
          if is_word "(" open && is_word ")" close then inner else e
      | _, _, _ => e
      end
  end
with parts_without_groups (op : parts) : parts :=
  match op with
  | Opens p => Opens p
  | Adds earlier inner p => Adds (parts_without_groups earlier) (without_groups inner) p
  end.

(** ** Following the patterns *)

Definition begun (table : table) (has_left : bool) (l : lexeme) : list tail :=
  match l with
  | Name _ => if has_left then [] else [Ends None]
  | Word _ => map tail_of (begun_by table has_left l)
  end.

Definition after_part (after_first : lexeme -> list tail) (p : part) : list tail :=
  match p with
  | [] => []
  | first :: more =>
      fold_left (fun tails l => flat_map (after_only l) tails) more (after_first first)
  end.

(** What is left of the patterns that [op] follows. *)
Fixpoint tails_after (table : table) (has_left : bool) (op : parts) : list tail :=
  match op with
  | Opens p => after_part (begun table has_left) p
  | Adds earlier _ p =>
      after_part (fun l => flat_map (after_operand_and l) (tails_after table has_left earlier)) p
  end.

Definition ends_with (has_right : bool) (t : tail) : bool :=
  match t with Ends (Some _) => has_right | Ends None => negb has_right | Needs _ _ _ => false end.

(** Each node follows some pattern to its end, whatever the precedences. *)
Fixpoint follows (table : table) (e : expression) : bool :=
  match e with
  | Absent => true
  | Apply l op r =>
      existsb (ends_with (present r)) (tails_after table (present l) op) &&
      follows table l && parts_follow table op && follows table r
  end
with parts_follow (table : table) (op : parts) : bool :=
  match op with
  | Opens _ => true
  | Adds earlier inner _ => parts_follow table earlier && present inner && follows table inner
  end.

(** ** The machine's tree, with the lexemes that each token was made from *)

Definition part_of (log : list entry) (t : token) : part :=
  match origin_of t with
  | Input id =>
      match nth_error (rev log) (N.to_nat id) with Some e => lexemes_in [e] | None => [] end
  | Missing | Juxtapose => []
  end.

Fixpoint spelled_out (log : list entry) (t : tree) : expression :=
  match t with
  | Nothing => Absent
  | Node l op r => Apply (spelled_out log l) (parts_spelled_out log op) (spelled_out log r)
  end
with parts_spelled_out (log : list entry) (op : operator) : parts :=
  match op with
  | First t => Opens (part_of log t)
  | Then earlier inner t =>
      Adds (parts_spelled_out log earlier) (spelled_out log inner) (part_of log t)
  end.

(** The resolver and then the machine make [e] of [lexemes]. *)
Definition parses_to (table : table) (lexemes : list lexeme) (e : expression) : Prop :=
  let log := resolve table lexemes in
  exists t, parses (juxtaposition_of table) (tokens_in log) t /\ spelled_out log t = e.
