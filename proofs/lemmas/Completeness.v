(** Given the tokens of a grouped tree, the machine gives back that tree. Since it is
    deterministic, no two grouped trees have the same tokens. *)

From Siding Require Export Determinism Grouping.

Section Completeness.
  Variable juxt : juxtaposition.

  Definition reaches (s last : state) : Prop := exists numbers, run (fires juxt) s numbers last.

  Lemma reaches_refl s : reaches s s.
  Proof. eexists. constructor. Qed.

  Lemma reaches_one n s next : fires juxt n s next -> reaches s next.
  Proof. eexists. eauto using run. Qed.

  Lemma reaches_trans a b c : reaches a b -> reaches b c -> reaches a c.
  Proof. intros [? ?] [? ?]. eexists. eauto using run_app. Qed.

  (** The state just after the last part of [x] is read. *)
  Definition placed (out ops : list item) (x : item) (rest : list token) : state :=
    if right_edge x then InE out (x :: ops) rest else InS (out ++ [x]) ops rest.

  Definition admits (m : mode) (ops : list item) (e : edge) : Prop :=
    match e with None => m = InExpression | Some j => m = InSuffix /\ stays_above ops j end.

  Lemma reads_first_part m out ops t rest :
    admits m ops (left_of t) -> reaches (State m out ops (t :: rest)) (placed out ops (One t) rest).
  Proof.
    destruct t as [o [j|] right]; simpl.
    - intros [-> H]. destruct ops as [|top ops]; [|destruct H as (i & ? & ?)]; destruct right;
        eapply reaches_one; [constructor | constructor | eapply push_infix | eapply emit_suffix];
        eassumption.
    - intros ->. destruct right; eapply reaches_one; constructor.
  Qed.

  Lemma pops_top out top i ops rest :
    right_edge top = Some i -> leaves_before rest i ->
    reaches (InS out (top :: ops) rest) (InS (out ++ [top]) ops rest).
  Proof.
    intros Hi. destruct rest as [|[o left right] rest]; simpl.
    - intros _. eapply reaches_one, drain.
    - intros (j & -> & [|[<- ?]]); eapply reaches_one; [eapply pop_tighter | apply pop_tie]; eauto.
  Qed.

  Lemma starts_with_left_edge op :
    exists t more, parts_in_order op = t :: more /\ left_of t = left_prec op.
  Proof. induction op as [|earlier (first & more & H & ?)]; simpl; rewrite ?H; simpl; eauto. Qed.

  Definition reads_tree (t : tree) : Prop := forall out ops rest,
    Forall (stays_above ops) (left_spine t) -> Forall (leaves_before rest) (right_spine t) ->
    reaches (InE out ops (in_order t ++ rest))
            (State (mode_after_tree t) (out ++ rpn_of t) ops rest).

  Definition reads_parts (op : operator) : Prop := forall m out ops rest,
    admits m ops (left_prec op) ->
    reaches (State m out ops (parts_in_order op ++ rest))
            (placed (out ++ inner_rpn op) ops (item_of op) rest).

  Lemma reads_node l op r :
    fits_left l (left_prec op) -> fits_right (right_prec op) r ->
    reads_tree l -> reads_parts op -> reads_tree r -> reads_tree (Node l op r).
  Proof.
    intros Hl Hr IHl IHop IHr out ops rest. simpl. intros Habove Hbefore. rewrite <- !app_assoc.
    eapply reaches_trans; [apply IHl | eapply reaches_trans; [apply IHop|]].
    - destruct (left_prec op); simpl in Hl; [now inversion Habove | subst; constructor].
    - destruct (starts_with_left_edge op) as (t & more & -> & Ht).
      destruct (left_prec op) as [j|]; simpl in Hl; [|subst; constructor].
      now apply (leaves_before_next t j).
    - destruct (left_prec op); simpl in *; [|now subst]. inversion Habove. now destruct l.
    - unfold placed. destruct (right_prec op) as [i|] eqn:Hi; simpl in Hr.
      + inversion Hbefore.
        eapply reaches_trans; [apply IHr; [now apply (stays_above_top _ i)|easy]|].
        replace (mode_after_tree r) with InSuffix by now destruct r.
        rewrite !app_assoc. now apply (pops_top _ _ i).
      + subst r. simpl. rewrite !app_assoc. apply reaches_refl.
  Qed.

  Lemma reads_later_part earlier inner t :
    parts_grouped (Then earlier inner t) -> reads_parts earlier -> reads_tree inner ->
    reads_parts (Then earlier inner t).
  Proof.
    intros (Hi & Hj & [Hsome Habove] & [_ Hbefore] & _) IHearlier IHinner m out ops rest Hadmits.
    simpl. rewrite <- !app_assoc. eapply reaches_trans; [now apply IHearlier|].
    unfold placed at 1. rewrite Hi. eapply reaches_trans.
    - apply IHinner; [now apply (stays_above_top _ Hole) | now apply (leaves_before_next t Hole)].
    - replace (mode_after_tree inner) with InSuffix by now destruct inner.
      destruct t as [o left right]. simpl in Hj. subst left. rewrite app_assoc.
      eapply reaches_one. now apply (join juxt _ _ _ o right).
  Qed.

  Lemma reads_grouped :
    (forall t, grouped t -> reads_tree t) /\ (forall op, parts_grouped op -> reads_parts op).
  Proof.
    apply tree_operator_induction.
    - intros _ out ops rest _ _. simpl. rewrite app_nil_r. apply reaches_refl.
    - simpl. intros. apply reads_node; tauto.
    - intros t _ m out ops rest H. simpl. rewrite app_nil_r. now apply reads_first_part.
    - intros earlier ? inner ? t Hgrouped. apply reads_later_part; simpl in *; tauto.
  Qed.

  Lemma run_complete t :
    grouped t -> t <> Nothing -> reaches (start (in_order t)) (finish (rpn_of t)).
  Proof.
    intros H Hsome. generalize (proj1 reads_grouped t H [] [] []). rewrite app_nil_r.
    replace (mode_after_tree t) with InSuffix by now destruct t.
    intros Hreads. apply Hreads; now apply Forall_forall.
  Qed.
End Completeness.

Lemma grouped_unique t u :
  grouped t -> t <> Nothing -> grouped u -> u <> Nothing -> in_order t = in_order u -> t = u.
Proof.
  intros Ht Htsome Hu Husome Hsame. pose (juxt := Juxtaposition 0 0).
  destruct (run_complete juxt t Ht Htsome) as [? Hrun_t].
  destruct (run_complete juxt u Hu Husome) as [? Hrun_u].
  rewrite Hsame in Hrun_t. destruct (machine_run_unique _ _ _ _ _ _ Hrun_t Hrun_u) as [_ Hrpn].
  apply build_rpn_of in Ht, Hu; congruence.
Qed.
