(** Each rule spends from a budget that starts at no more than 4n + 2. *)

From Siding Require Export Determinism Repair.

(** A token costs one step, and one more if it must leave the stack. M costs two with its
    insertion, and J three. *)
Fixpoint cost (m : mode) (tokens : list token) : nat :=
  match tokens with
  | [] => match m with InExpression => 2 | InSuffix => 0 end
  | t :: rest =>
      match m, left_of t with InExpression, Some _ => 2 | InSuffix, None => 3 | _, _ => 0 end +
      (if right_of t then 2 else 1) + cost (mode_after t) rest
  end.

Definition budget (s : state) : nat := length (stack s) + cost (mode_of s) (input s).

Lemma cost_bound tokens :
  cost InExpression tokens <= 4 * length tokens + 2 /\
  cost InSuffix tokens <= 4 * length tokens + 3.
Proof. induction tokens as [|[o [j|] [k|]] rest]; cbn; lia. Qed.

Lemma fires_spends juxt n s next : fires juxt n s next -> budget next < budget s.
Proof. destruct 1; try destruct right; cbn; lia. Qed.

Lemma run_spends juxt s numbers last :
  run (fires juxt) s numbers last -> length numbers <= budget s.
Proof. induction 1 as [|? ? ? ? ? H%fires_spends]; simpl; lia. Qed.

Lemma run_bound juxt tokens numbers s :
  run (fires juxt) (start tokens) numbers s -> length numbers <= 4 * length tokens + 2.
Proof. intros H%run_spends. pose proof (cost_bound tokens). cbn in H. lia. Qed.

Lemma finishes_from juxt s :
  stack_ok s -> exists numbers rpn, run (fires juxt) s numbers (finish rpn).
Proof.
  induction s as [s IH] using (Wf_nat.induction_ltof1 _ budget). intros Hok.
  destruct (progress juxt s Hok) as [[rpn ->]|(n & next & H)]; [eauto using run|].
  destruct (IH next) as (numbers & rpn & Hrun); eauto using run, fires_stack_ok.
  exact (fires_spends _ _ _ _ H).
Qed.

Lemma finishes juxt tokens :
  exists numbers rpn, run (fires juxt) (start tokens) numbers (finish rpn).
Proof. apply finishes_from. constructor. Qed.

(** ** A row of infix operators reaches the bound *)

Definition lone_infix : token := Infix (Input 0) (Finite 0) (Finite 0).

Lemma row_of_infixes juxt n : forall out, exists numbers rpn,
  run (fires juxt) (InE out [One lone_infix] (repeat lone_infix n)) numbers (finish rpn) /\
  length numbers = 4 * n + 3.
Proof.
  induction n as [|n IH]; intros out.
  - eexists [10; 1; 8], _. split; [|reflexivity]. repeat econstructor.
  - edestruct IH as (numbers & rpn & Hrun & Hlength).
    exists (9 :: 1 :: 13 :: 6 :: numbers), rpn. split; [|simpl; lia].
    do 4 (eapply run_cons; [apply step_fires; reflexivity|]). exact Hrun.
Qed.

Lemma bound_reached juxt n : exists tokens numbers rpn,
  length tokens = n /\ run (fires juxt) (start tokens) numbers (finish rpn) /\
  length numbers = 4 * n + 2.
Proof.
  exists (repeat lone_infix n). rewrite repeat_length. destruct n as [|n].
  - eexists [10; 1], _. repeat econstructor.
  - edestruct (row_of_infixes juxt n) as (numbers & rpn & Hrun & Hlength).
    exists (9 :: 1 :: 6 :: numbers), rpn. repeat split; [|simpl; lia].
    do 3 (eapply run_cons; [apply step_fires; reflexivity|]). exact Hrun.
Qed.
