(** The resolver, from lexemes to tokens.

    It keeps a log, with the newest entry first. The entries that are not yet [popped] are its
    shadow of the machine's stack. *)

From Siding Require Export Patterns.

(** [Placed] is a token. It is made [from] one lexeme, from none if a repair supplied it, or from
    several if it ends an empty list. [Juxtaposed] marks where the machine will insert J. *)
Inductive entry :=
| SetAside (l : lexeme)
| Placed (from : list lexeme) (left : edge) (s : stage) (popped : bool)
| Juxtaposed (popped : bool).

Notation right_at s := (edge_before (assumed s)).

(** ** Reading a log *)

(** A token's id is its place in the log. *)
Definition token_at (older : list entry) (left : edge) (s : stage) : token :=
  Token (Input (N.of_nat (length older))) left (right_at s).

Fixpoint tokens_in (log : list entry) : list token :=
  match log with
  | [] => []
  | Placed _ j s _ :: older => tokens_in older ++ [token_at older j s]
  | _ :: older => tokens_in older
  end.

Fixpoint lexemes_in (log : list entry) : list lexeme :=
  match log with
  | [] => []
  | SetAside l :: older => lexemes_in older ++ [l]
  | Placed from _ _ _ :: older => lexemes_in older ++ from
  | Juxtaposed _ :: older => lexemes_in older
  end.

Fixpoint is_after_operand (log : list entry) : bool :=
  match log with
  | [] => false
  | SetAside _ :: older => is_after_operand older
  | Placed _ _ s _ :: _ => if right_at s then false else true
  | Juxtaposed _ :: _ => false
  end.

(** The open holes, the innermost first. *)
Fixpoint holes (log : list entry) : list stage :=
  match log with
  | [] => []
  | Placed _ _ (Stage (Needs _ _ _) _ as s) false :: older => s :: holes older
  | _ :: older => holes older
  end.

Notation "a 'or' 'else' b" := (match a with Some x => Some x | None => b end)
  (at level 60, right associativity).

Section Resolver.
  Variable table : table.
  Notation juxt := (juxtaposition_of table).

  (** ** The shadow of the stack *)

  (** The token of [e], if it is on the stack. *)
  Definition stacked (e : entry) (older : list entry) : list token :=
    match e with
    | Placed _ j s false => if right_at s then [token_at older j s] else []
    | Juxtaposed false => [J juxt]
    | _ => []
    end.

  Fixpoint shadow (log : list entry) : list token :=
    match log with [] => [] | e :: older => stacked e older ++ shadow older end.

  Definition stacked_edge (e : entry) : edge :=
    match e with
    | Placed _ _ s false => right_at s
    | Juxtaposed false => right_of (J juxt)
    | _ => None
    end.

  Definition pop (e : entry) : entry :=
    match e with
    | Placed from j s _ => Placed from j s true
    | Juxtaposed _ => Juxtaposed true
    | SetAside _ => e
    end.

  (** What the left precedence [j] does to the stack. A hole takes the innermost open one along. *)
  Fixpoint pop_up_to (j : precedence) (log : list entry) : list entry :=
    match log with
    | [] => []
    | e :: older =>
        match stacked_edge e with
        | None => e :: pop_up_to j older
        | Some i =>
            if is_tighter j i then log
            else pop e :: match i with Hole => older | Finite _ => pop_up_to j older end
        end
    end.

  Definition make_way (left : edge) (log : list entry) : list entry :=
    match left with
    | Some j => pop_up_to j log
    | None =>
        if is_after_operand log then Juxtaposed false :: pop_up_to (Finite (juxt_left juxt)) log
        else log
    end.

  Definition place (from : list lexeme) (left : edge) (s : stage) (log : list entry) : list entry :=
    Placed from left s false :: make_way left log.

  (** ** The roles of the lexeme [l], with [next] after it *)

  Section Roles.
    Variables (l : lexeme) (next : option lexeme).

    Definition as_first_part (after_operand : bool) (log : list entry) : option (list entry) :=
      let begun := begun_by table after_operand l in
      let tails := map tail_of begun in
      match find (fun p => is_chosen table next tails (tail_of p)) begun with
      | Some p =>
          Some (place [l] (option_map Finite (left_level p)) (stage_of table next tails) log)
      | None => None
      end.

    Definition as_operand (log : list entry) : option (list entry) :=
      match l with
      | Name _ => Some (place [l] None (Stage (Ends None) [Ends None]) log)
      | Word _ => as_first_part false log
      end.

    (** Finds the topmost operator on the stack that waits for [l], down to the innermost hole. Its
        longer form is now assumed, so its right edge is a hole. *)
    Fixpoint reopen (log : list entry) : option (list entry * list tail) :=
      match log with
      | [] => None
      | e :: older =>
          let look_below _ :=
            option_map (fun '(older, tails) => (e :: older, tails)) (reopen older) in
          match e, stacked_edge e with
          | Placed from j s _, Some i =>
              match find (waits_for l) (fitting s), i with
              | Some longer, _ =>
                  Some (Placed from j (Stage longer (fitting s)) false :: older, fitting s)
              | None, Hole => None
              | None, Finite _ => look_below tt
              end
          | _, _ => look_below tt
          end
      end.

    Definition as_later_part (log : list entry) : option (list entry) :=
      match reopen log with
      | Some (log, tails) =>
          let tails := flat_map (after_operand_and l) tails in
          Some (place [l] (Some Hole) (stage_of table next tails) log)
      | None => None
      end.

    (** The end of an empty list makes one token with the part before it. *)
    Definition as_end_of_list (log : list entry) : option (list entry) :=
      match log with
      | Placed from j s _ :: older =>
          let tails := flat_map (after_only l) (fitting s) in
          if any tails then Some (Placed (from ++ [l]) j (stage_of table next tails) false :: older)
          else None
      | _ => None
      end.

    Definition as_operator (log : list entry) := as_later_part log or else as_first_part true log.

    (** A role of its own position if it has one, and else one of the other. *)
    Definition in_a_role (log : list entry) : option (list entry) :=
      if is_after_operand log then as_operator log or else as_operand log
      else as_operand log or else as_end_of_list log or else as_operator log.
  End Roles.

  (** ** The repairs *)

  (** Gives the innermost hole the parts that [t] lacks, or fewer if another pattern ends first. *)
  Fixpoint supply (t : tail) (tails : list tail) (log : list entry) : list entry :=
    match t with
    | Ends _ => log
    | Needs _ part next =>
        let tails := flat_map (after_operand_and (Word part)) tails in
        if existsb is_complete tails then place [] (Some Hole) (Stage (Ends None) []) log
        else supply next tails (place [] (Some Hole) (Stage next tails) log)
    end.

  (** Closes the holes [open], from the innermost, up to one that is [wanted]. *)
  Fixpoint close_up_to (wanted : stage -> bool) (open : list stage) (log : list entry) :=
    match open with
    | [] => log
    | s :: outer =>
        if wanted s then log else close_up_to wanted outer (supply (assumed s) (fitting s) log)
    end.

  Definition as_part_further_out (l : lexeme) (next : option lexeme) (log : list entry) :=
    let wanted s := existsb (waits_for l) (fitting s) in
    if existsb wanted (holes log) then as_later_part l next (close_up_to wanted (holes log) log)
    else None.

  (** ** The whole input *)

  Definition take (l : lexeme) (next : option lexeme) (log : list entry) : list entry :=
    match in_a_role l next log or else as_part_further_out l next log with
    | Some log => log
    | None => SetAside l :: log
    end.

  Fixpoint read (lexemes : list lexeme) (log : list entry) : list entry :=
    match lexemes with
    | [] => log
    | l :: rest => read rest (take l (hd_error rest) log)
    end.

  Definition resolve (lexemes : list lexeme) : list entry :=
    let log := read lexemes [] in close_up_to (fun _ => false) (holes log) log.
End Resolver.
