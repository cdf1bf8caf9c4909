(** The order of precedences. *)

From Coq Require Export Lia.
From Siding Require Export Step.

(** A top with right precedence [i] leaves the stack before a left precedence [j]: rule 3 or 13. *)
Definition pops (i j : precedence) : Prop := i << j \/ (i = j /\ i <> Hole).

(** Decides facts about the order by cases on every precedence in sight. *)
Ltac order :=
  unfold pops in *;
  repeat match goal with p : precedence |- _ => destruct p end;
  simpl in *; intuition (try congruence; try lia);
  repeat match goal with H : Finite _ = Finite _ |- _ => injection H as H end; try lia.

Lemma compare_precedence_spec i j : CompareSpec (i = j) (i << j) (j << i) (compare_precedence i j).
Proof.
  destruct i as [a|], j as [b|]; simpl; try now constructor.
  destruct (N.compare_spec a b); constructor; congruence.
Qed.

Lemma is_tighter_spec i j : Bool.reflect (i << j) (is_tighter i j).
Proof. destruct i, j; simpl; try (now constructor). apply N.ltb_spec0. Qed.

Lemma pops_iff i j : pops i j <-> ~ j << i /\ i <> Hole.
Proof.
  destruct i as [a|], j as [b|]; [destruct (N.eq_dec a b) as [->|]|..]; order.
Qed.

Lemma tighter_irreflexive i : ~ i << i.
Proof. order. Qed.

Lemma tighter_asymmetric i j : i << j -> ~ j << i.
Proof. order. Qed.

Lemma tighter_finite i j : i << j -> i <> Hole.
Proof. order. Qed.

Lemma pops_finite i j : pops i j -> i <> Hole.
Proof. order. Qed.

Lemma finite_tighter_than_hole i : i <> Hole -> i << Hole.
Proof. order. Qed.
