(** What the machine works on: tokens, and the items that rule 14 joins from them. *)

From Coq Require Export List NArith.
Export ListNotations.

Inductive precedence := Finite (level : N) | Hole.

(** Smaller binds tighter, and [Hole] is looser than every level. *)
Definition tighter (i j : precedence) : Prop :=
  match i, j with
  | Finite a, Finite b => (a < b)%N
  | Finite _, Hole => True
  | Hole, _ => False
  end.

Notation "i << j" := (tighter i j) (at level 70).
Notation "i <<= j" := (i << j \/ i = j) (at level 70).

Definition is_tighter (i j : precedence) : bool :=
  match i, j with
  | Finite a, Finite b => (a <? b)%N
  | Finite _, Hole => true
  | Hole, _ => false
  end.

Definition edge := option precedence.

Inductive origin := Input (id : N) | Missing | Juxtapose.

Record token := Token { origin_of : origin; left_of : edge; right_of : edge }.

Definition same_token (a b : token) : {a = b} + {a <> b}.
Proof. repeat (apply N.eq_dec || decide equality). Defined.

Notation Atom o := (Token o None None).
Notation Prefix o i := (Token o None (Some i)).
Notation Suffix o j := (Token o (Some j) None).
Notation Infix o j k := (Token o (Some j) (Some k)).

(** The caller chooses the precedences of J. They are finite. *)
Record juxtaposition := Juxtaposition { juxt_left : N; juxt_right : N }.

Definition M : token := Atom Missing.
Definition J (juxt : juxtaposition) : token :=
  Infix Juxtapose (Finite (juxt_left juxt)) (Finite (juxt_right juxt)).

(** An entry of the stack or the output. It keeps all its parts, and has the left edge of the
    first and the right edge of the last. *)
Inductive item := One (t : token) | Joined (earlier : item) (t : token).

Fixpoint left_edge (x : item) : edge :=
  match x with One t => left_of t | Joined earlier _ => left_edge earlier end.

Definition right_edge (x : item) : edge :=
  match x with One t | Joined _ t => right_of t end.
