(** A table of patterns, and which of them still fit after each part. *)

From Siding Require Export Text Tokens.

Notation word := text (only parsing).

(** A [Name] is any atom, a number too. *)
Inductive lexeme := Name (spelling : text) | Word (w : word).

(** What stands between two parts: [_], or [_,*]. A list may be empty at first, and after a
    separator only if it is [trailing]. *)
Inductive hole := Operand | List (separator : word) (trailing may_be_empty : bool).

(** A pattern from after one of its parts. *)
Inductive tail := Ends (right : option N) | Needs (inner : hole) (part : word) (next : tail).

Record pattern := Pattern { left_level : option N; first_part : word; tail_of : tail }.

(** Nothing is asked of a table: its patterns may share words, begin alike and even clash. *)
Record table := Table { patterns : list pattern; juxtaposition_of : juxtaposition }.

Definition edge_before (t : tail) : edge :=
  match t with Ends level => option_map Finite level | Needs _ _ _ => Some Hole end.

Definition is_word (w : word) (l : lexeme) : bool :=
  match l with Word v => same_text v w | _ => false end.

(** What is left of [t] after an operand and [l]: nothing, if it does not wait for [l]. *)
Definition after_operand_and (l : lexeme) (t : tail) : list tail :=
  match t with
  | Ends _ => []
  | Needs inner part next =>
      (if is_word part l then [next] else []) ++
      match inner with
      | List separator trailing _ =>
          if is_word separator l then [Needs (List separator trailing trailing) part next] else []
      | Operand => []
      end
  end.

(** The same with no operand before [l]. *)
Definition after_only (l : lexeme) (t : tail) : list tail :=
  match t with
  | Needs (List _ _ true) part next => if is_word part l then [next] else []
  | _ => []
  end.

Definition any {A} (items : list A) : bool := match items with [] => false | _ => true end.
Definition waits_for (l : lexeme) (t : tail) : bool := any (after_operand_and l t).

(** The words that [t] waits for, after an operand and with none. *)
Definition later_parts (t : tail) : list word :=
  match t with
  | Ends _ => []
  | Needs Operand part _ => [part]
  | Needs (List separator _ _) part _ => [part; separator]
  end.

Definition list_ends (t : tail) : list word :=
  match t with Needs (List _ _ true) part _ => [part] | _ => [] end.

Definition stands (after_operand : bool) (p : pattern) : bool :=
  if left_level p then after_operand else negb after_operand.

(** The patterns that begin with [l], before or after an operand. *)
Definition begun_by (table : table) (after_operand : bool) (l : lexeme) : list pattern :=
  filter (fun p => is_word (first_part p) l && stands after_operand p) (patterns table).

(** ** The stage that an operator is at *)

(** The tails that fit its parts so far. The [assumed] one gives the last part its right edge. *)
Record stage := Stage { assumed : tail; fitting : list tail }.

Fixpoint parts_left (t : tail) : nat :=
  match t with Ends _ => 0 | Needs _ _ next => S (parts_left next) end.

(** The first with the fewest parts left. So a short form is assumed. *)
Definition nearest (tails : list tail) : tail :=
  fold_left (fun best t => if Nat.ltb (parts_left t) (parts_left best) then t else best)
            tails (hd (Ends None) tails).

Definition is_complete (t : tail) : bool := match t with Ends None => true | _ => false end.

Definition can_go_on (table : table) (next : option lexeme) (tails : list tail) : bool :=
  match next with
  | Some (Name _) => true
  | Some l => any (begun_by table false l) || any (flat_map (after_only l) tails)
  | None => false
  end.

(** Where some end and some go on, as [_ %] and [_ % _], the [next] lexeme decides. *)
Definition ends (table : table) (next : option lexeme) (tails : list tail) : bool :=
  forallb is_complete tails || existsb is_complete tails && negb (can_go_on table next tails).

Definition is_chosen (table : table) (next : option lexeme) (tails : list tail) (t : tail) : bool :=
  if is_complete t then ends table next tails else negb (ends table next tails).

Definition stage_of (table : table) (next : option lexeme) (tails : list tail) : stage :=
  let chosen := filter (is_chosen table next tails) tails in Stage (nearest chosen) chosen.
