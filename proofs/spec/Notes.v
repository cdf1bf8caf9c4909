(** The claims of Justin Pombrio's notes "Pratt Parsing", made precise. *)

From Siding Require Export Trees.

(** Every left (right) precedence of [tokens] satisfies [P]. *)
Definition all_lefts (P : precedence -> Prop) (tokens : list token) : Prop :=
  forall t j, In t tokens -> left_of t = Some j -> P j.
Definition all_rights (P : precedence -> Prop) (tokens : list token) : Prop :=
  forall t i, In t tokens -> right_of t = Some i -> P i.

(** ** A prefix or a suffix as an infix *)

Definition prefix_as_infix (tight : N) (t : token) : token :=
  match t with Prefix o i => Infix o (Finite tight) i | _ => t end.

Definition suffix_as_infix (tight : N) (t : token) : token :=
  match t with Suffix o j => Infix o j (Finite tight) | _ => t end.

Definition if_gained {A} (before after : edge) (gained otherwise : A) : A :=
  match before, after with None, Some _ => gained | _, _ => otherwise end.

(** Each token goes through [change], and the atom [filler] stands at each edge that it gains. *)
Definition pad_token (change : token -> token) (filler : origin) (t : token) : list token :=
  if_gained (left_of t) (left_of (change t)) [Atom filler] [] ++ [change t] ++
  if_gained (right_of t) (right_of (change t)) [Atom filler] [].

Definition pad_tokens change filler : list token -> list token :=
  flat_map (pad_token change filler).

(** The same change in a tree, which keeps its shape. *)
Fixpoint pad_tree (change : token -> token) (filler : origin) (t : tree) : tree :=
  match t with
  | Nothing => Nothing
  | Node l op r =>
      let op' := pad_parts change filler op in
      let atom := leaf (Atom filler) in
      Node (if_gained (left_prec op) (left_prec op') atom (pad_tree change filler l))
           op'
           (if_gained (right_prec op) (right_prec op') atom (pad_tree change filler r))
  end
with pad_parts (change : token -> token) (filler : origin) (op : operator) : operator :=
  match op with
  | First t => First (change t)
  | Then earlier inner t =>
      Then (pad_parts change filler earlier) (pad_tree change filler inner) (change t)
  end.

(** ** The empty stack and the end of input as operators *)

(** [s] with a prefix under its stack and a suffix after its input. *)
Definition framed (o : origin) (loose : precedence) (s : state) : state :=
  State (mode_of s) (output s) (stack s ++ [One (Prefix o loose)]) (input s ++ [Suffix o loose]).

(** The rule that does the work of rule [n] once the stack and the input are never empty. *)
Definition general_rule (n : nat) : nat :=
  match n with 6 => 4 | 7 => 5 | 8 => 3 | 10 => 9 | _ => n end.

(** ** The rules where the notes differ *)

Definition without_rule_13 (juxt : juxtaposition) (n : nat) (s next : state) : Prop :=
  n <> 13 /\ fires juxt n s next.

Definition with_rule_10_as_printed (juxt : juxtaposition) (n : nat) (s next : state) : Prop :=
  (n <> 10 /\ fires juxt n s next) \/
  (n = 10 /\ exists out ops, s = InE out ops [] /\ next = InS out ops [M]).
