(** Between two loosest operators the machine does the same, step for step. *)

From Siding Require Export Determinism Notes.

Section Framing.
  Variables (juxt : juxtaposition) (o : origin) (loose : precedence).

  Definition edge_inside (e : edge) : Prop := match e with Some p => p << loose | None => True end.
  Definition token_inside (t : token) : Prop := edge_inside (left_of t) /\ edge_inside (right_of t).

  Definition inside (s : state) : Prop :=
    Forall (fun x => edge_inside (right_edge x)) (stack s) /\ Forall token_inside (input s).

  Hypothesis J_inside : token_inside (J juxt).

  Lemma fires_inside n s next : fires juxt n s next -> inside s -> inside next.
  Proof.
    assert (token_inside M) by now split.
    unfold inside. destruct 1; try destruct right; cbn [stack input]; rewrite ?Forall_cons_iff;
      try tauto; unfold token_inside; simpl; tauto.
  Qed.

  Lemma fires_framed n s next :
    fires juxt n s next -> stack_ok s -> inside s ->
    fires juxt (general_rule n) (framed o loose s) (framed o loose next).
  Proof.
    unfold framed. intros H Hok [Hstack Hinput].
    destruct H; try destruct right; simpl in *; try solve [econstructor; eauto].
    - apply Forall_inv in Hinput as [? _]. now eapply push_infix.
    - apply Forall_inv in Hinput as [? _]. now eapply emit_suffix.
    - apply Forall_inv in Hok, Hstack. destruct (right_edge top) as [i|] eqn:Hi; [|contradiction].
      now apply (pop_tighter _ _ _ i).
  Qed.

  Lemma run_framed s numbers last :
    run (fires juxt) s numbers last -> stack_ok s -> inside s ->
    run (fires juxt) (framed o loose s) (map general_rule numbers) (framed o loose last).
  Proof. induction 1; simpl; eauto 7 using run, fires_framed, fires_inside, fires_stack_ok. Qed.
End Framing.

Lemma loosest_framing juxt o loose tokens numbers s :
  all_lefts (fun j => j << loose) (J juxt :: tokens) ->
  all_rights (fun i => i << loose) (J juxt :: tokens) ->
  run (fires juxt) (start tokens) numbers s ->
  run (fires juxt) (framed o loose (start tokens)) (map general_rule numbers) (framed o loose s).
Proof.
  intros Hlefts Hrights Hrun.
  assert (Hinside : Forall (token_inside loose) (J juxt :: tokens)).
  { apply Forall_forall. intros t Hin.
    split; [destruct (left_of t) eqn:? | destruct (right_of t) eqn:?]; simpl; eauto. }
  inversion Hinside. apply run_framed; try assumption; now repeat constructor.
Qed.
