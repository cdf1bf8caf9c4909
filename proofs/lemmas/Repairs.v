(** Rules 9 to 12 do what [repair] does, and no more. *)

From Siding Require Export Determinism Repair.

Lemma repair_keeps_input juxt tokens : forall m,
  forallb from_caller tokens = true -> filter from_caller (repair_from juxt m tokens) = tokens.
Proof.
  induction tokens as [|t rest IH]; intros m; simpl; [now destruct m|].
  intros [Ht Hrest]%andb_prop. destruct m, (left_of t); simpl; now rewrite Ht, IH.
Qed.

Lemma repair_not_empty juxt tokens : repair juxt tokens <> [].
Proof. now destruct tokens as [|[o [j|] r] rest]. Qed.

Lemma repair_adds_only juxt t tokens : forall m,
  In t (repair_from juxt m tokens) -> t = M \/ In t (J juxt :: tokens).
Proof.
  induction tokens as [|next rest IH]; intros m; simpl.
  - destruct m; simpl; intuition.
  - specialize (IH (mode_after next)). destruct m, (left_of next); simpl in *; intuition.
Qed.

Lemma repair_alternating juxt m tokens : alternates m tokens -> repair_from juxt m tokens = tokens.
Proof. induction 1; cbn; congruence. Qed.

(** What is still to be inserted. *)
Fixpoint faults (m : mode) (tokens : list token) : nat :=
  match tokens with
  | [] => match m with InExpression => 1 | InSuffix => 0 end
  | t :: rest =>
      match m, left_of t with InExpression, Some _ | InSuffix, None => 1 | _, _ => 0 end +
      faults (mode_after t) rest
  end.

Lemma repair_length juxt tokens : forall m,
  length (repair_from juxt m tokens) = length tokens + faults m tokens.
Proof.
  induction tokens as [|t rest IH]; intros m; simpl; [now destruct m|].
  destruct m, (left_of t); simpl; rewrite IH; lia.
Qed.

Lemma no_faults tokens : forall m, faults m tokens = 0 <-> alternates m tokens.
Proof.
  split; [|now induction 1]. revert m.
  induction tokens as [|[o [j|] [k|]] rest IH]; intros []; cbn; try discriminate;
    constructor; auto.
Qed.

Lemma repair_rules_count juxt s numbers rpn :
  run (fires juxt) s numbers (finish rpn) ->
  length (filter is_repair_rule numbers) = faults (mode_of s) (input s).
Proof.
  remember (finish rpn) as last eqn:Hlast. induction 1 as [|s n next numbers last H _ IH].
  - now subst.
  - specialize (IH Hlast). destruct H; try destruct right; cbn in *; lia.
Qed.

Lemma repairs_are_needed juxt tokens numbers rpn :
  run (fires juxt) (start tokens) numbers (finish rpn) ->
  (filter is_repair_rule numbers = [] <-> alternates InExpression tokens) /\
  length (repair juxt tokens) = length tokens + length (filter is_repair_rule numbers).
Proof.
  intros H%repair_rules_count. simpl in H. unfold repair.
  now rewrite <- no_faults, <- length_zero_iff_nil, repair_length, H.
Qed.
