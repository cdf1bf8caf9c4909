(** Where the rules of the notes go wrong. *)

From Siding Require Export Determinism Notes.

Ltac fire := eapply run_cons; [split; [discriminate | apply step_fires; reflexivity]|].

(** The state after [1 + 2] of [1 + 2 + 3]. *)
Lemma tie_is_stuck juxt o p :
  let one := Atom o in let plus := Infix o (Finite p) (Finite p) in
  exists numbers s,
    run (without_rule_13 juxt) (start [one; plus; one; plus; one]) numbers s /\
    ~ final s /\ forall n next, ~ without_rule_13 juxt n s next.
Proof.
  eexists [1; 6; 1], _. split; [do 3 fire; constructor|]. split; [now intros []|].
  intros n next [Hn H%fires_step]. simpl in H. rewrite N.compare_refl in H. congruence.
Qed.

Lemma as_printed_deterministic juxt : deterministic (with_rule_10_as_printed juxt).
Proof.
  intros s n next n' next' [[? H%fires_step]|(-> & ? & ? & ? & ->)]
                           [[? H'%fires_step]|(-> & ? & ? & ? & ->)];
    subst; simpl in *; split; congruence.
Qed.

Ltac fire_as_printed :=
  eapply run_cons; [left; split; [|apply step_fires; simpl; now try match goal with
                                    H : (_ ?= _)%N = _ |- _ => rewrite H end]; discriminate|].

(** The output is [1 M J +] if J binds tighter than [+], and else [1 + M J]. *)
Lemma as_printed_finishes juxt o j k : exists numbers rpn,
  run (with_rule_10_as_printed juxt) (start [Atom o; Infix o (Finite j) (Finite k)])
      numbers (finish rpn) /\
  build rpn [] = None.
Proof.
  destruct (k ?= juxt_left juxt)%N eqn:Hcompare; eexists _, _; split.
  1, 3, 5: do 2 fire_as_printed; eapply run_cons; [right; eauto 6|];
           repeat fire_as_printed; apply run_nil.
  all: reflexivity.
Qed.

Lemma as_printed_is_ill_formed juxt o j k :
  let outputs rpn := exists numbers,
    run (with_rule_10_as_printed juxt) (start [Atom o; Infix o (Finite j) (Finite k)])
        numbers (finish rpn) in
  (exists rpn, outputs rpn) /\ forall rpn, outputs rpn -> build rpn [] = None.
Proof.
  destruct (as_printed_finishes juxt o j k) as (numbers & rpn & Hrun & Hbuild).
  split; [eauto|]. intros rpn' [numbers' Hrun'].
  edestruct (run_unique _ (as_printed_deterministic juxt)) as [_ <-];
    [|exact Hrun|exact Hrun'|assumption].
  now intros ? ? ? [[_ H%fires_step]|(_ & ? & ? & H & _)].
Qed.
