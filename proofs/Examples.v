(** The definitions on small cases, to show that they say what their names say: the hypotheses of
    the theorems can be met, and the conclusions can fail. *)

From Siding Require Import Step Repair Precedence Pratt Notes.
From Siding Require Import Determinism.

Definition juxt := Juxtaposition 1 0.
Definition num n := Atom (Input n).
Definition times := Infix (Input 10) (Finite 3) (Finite 3).
Definition plus := Infix (Input 11) (Finite 4) (Finite 4).
Definition minus := Prefix (Input 12) (Finite 2).
Definition opener := Prefix (Input 13) Hole.
Definition closer := Suffix (Input 14) Hole.

Definition binary l op r := Node l (First op) r.
Definition group t := Node Nothing (Then (First opener) t closer) Nothing.
Notation "# n" := (leaf (num n)) (at level 0).

Definition runs tokens numbers rpn := run (fires juxt) (start tokens) numbers (finish rpn).
Ltac by_steps := repeat (eapply run_cons; [apply step_fires; reflexivity|]); apply run_nil.

Example tighter_first :
  runs [num 1; plus; num 2; times; num 3] [1; 6; 1; 4; 1; 8; 8]
       (map One [num 1; num 2; num 3; times; plus]).
Proof. by_steps. Qed.

Example missing_operand : runs [num 1; plus] [1; 6; 10; 1; 8] (map One [num 1; M; plus]).
Proof. by_steps. Qed.

Example missing_operator : runs [num 1; num 2] [1; 11; 6; 1; 8] (map One [num 1; num 2; J juxt]).
Proof. by_steps. Qed.

Example brackets :
  runs [opener; num 1; plus; num 2; closer; times; num 3] [2; 1; 4; 1; 3; 14; 6; 1; 8]
       [One (num 1); One (num 2); One plus; Joined (One opener) closer; One (num 3); One times].
Proof. by_steps. Qed.

Example too_few_operands : build (map One [num 1; plus]) [] = None.
Proof. reflexivity. Qed.

Example too_many_operands : build (map One [num 1; num 2]) [] = Some [#2; #1].
Proof. reflexivity. Qed.

Example repair_both_ways :
  repair juxt [plus; num 1; minus] = [M; plus; num 1; J juxt; minus; M].
Proof. reflexivity. Qed.

Example alternating : alternates InExpression [minus; num 1; plus; num 2].
Proof. repeat constructor. Qed.

Example nested_is_balanced : balanced [opener; opener; closer; num 1; closer].
Proof. repeat constructor. Qed.

Example reversed_is_not_balanced : ~ balanced [closer; opener].
Proof. now intros []. Qed.

Example looser_under_tighter_is_wrong : ~ respects_precedence (binary (binary #1 plus #2) times #3).
Proof. intros [H _]. specialize (H _ _ (or_introl eq_refl) eq_refl). order. Qed.

Example tie_to_the_right_is_wrong : ~ respects_precedence (binary #1 plus (binary #2 plus #3)).
Proof. intros (_ & H & _). specialize (H _ _ (or_introl eq_refl) eq_refl). order. Qed.

Example brackets_start_afresh : respects_precedence (binary (group (binary #1 plus #2)) times #3).
Proof. now cbn. Qed.

Example pratt_groups_a_tie_to_the_left :
  pratt [num 1; plus; num 2; plus; num 3] = Some (binary (binary #1 plus #2) plus #3).
Proof. reflexivity. Qed.

Example padded_prefix :
  pad_tokens (prefix_as_infix 0) (Input 0) [minus; num 1] =
  [num 0; Infix (Input 12) (Finite 0) (Finite 2); num 1].
Proof. reflexivity. Qed.
