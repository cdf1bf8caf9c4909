(** Pratt parsing gives a grouped tree over its input, and the machine's is the only one. *)

From Siding Require Export Parsing Pratt.

Definition stops (limit : precedence) (rest : list token) : Prop :=
  match rest with [] => True | next :: _ => exists j, left_of next = Some j /\ ~ j << limit end.

Lemma stops_leaves level rest : stops (Finite level) rest -> leaves_before rest (Finite level).
Proof. destruct rest; [easy|]. intros (j & ? & ?). exists j. now rewrite pops_iff. Qed.

(** What holds of an operand [t] and the input after it, whenever [operators] is called inside
    [open] holes. *)
Record operand (open : nat) (limit : precedence) (t : tree) (rest : list token) : Prop := {
  operand_grouped : grouped t;
  operand_exists : t <> Nothing;
  operand_left : Forall (fun j => j << limit) (left_spine t);
  operand_right : Forall (leaves_before rest) (right_spine t);
  rest_alternates : alternates InSuffix rest;
  rest_balanced : balanced_from open rest }.

Definition succeeds open limit (tokens : list token) (result : option (tree * list token)) : Prop :=
  exists t rest,
    result = Some (t, rest) /\ operand open limit t rest /\ stops limit rest /\
    tokens = in_order t ++ rest.

Definition expression_succeeds fuel := forall open limit tokens,
  2 * length tokens < fuel -> alternates InExpression tokens -> balanced_from open tokens ->
  succeeds open limit tokens (expression fuel limit tokens).

Definition operators_succeeds fuel := forall open limit l tokens,
  2 * length tokens < fuel -> operand open limit l tokens ->
  succeeds open limit (in_order l ++ tokens) (operators fuel limit l tokens).

Definition operands_succeeds fuel := forall open limit l op tokens,
  2 * length tokens + 1 < fuel ->
  alternates (if right_prec op then InExpression else InSuffix) tokens ->
  balanced_from (match right_prec op with Some Hole => 1 | _ => 0 end + open) tokens ->
  grouped l -> parts_grouped op -> fits_left l (left_prec op) ->
  Forall (fun j => j << limit) (left_spine (Node l op Nothing)) ->
  succeeds open limit (in_order l ++ parts_in_order op ++ tokens) (operands fuel limit l op tokens).

Lemma alternates_tail m t rest : alternates m (t :: rest) -> alternates (mode_after t) rest.
Proof. now inversion 1. Qed.

Lemma expression_step fuel : operands_succeeds fuel -> expression_succeeds (S fuel).
Proof.
  intros IH open limit [|[o [j|] right] rest] Hfuel Halternates Hbalanced;
    try now inversion Halternates.
  apply alternates_tail in Halternates. simpl in Hfuel.
  apply (IH open limit Nothing (First (Token o None right))); simpl; auto; lia.
Qed.

Lemma operators_step fuel : operands_succeeds fuel -> operators_succeeds (S fuel).
Proof.
  intros IH open limit l tokens Hfuel Hoperand.
  pose proof Hoperand as [Hl Hsome Hleft Hright Halternates Hbalanced].
  destruct tokens as [|[o [j|] right] rest]; [now exists l, [] | | now inversion Halternates].
  simpl in Hfuel |- *. destruct (is_tighter_spec j limit) as [Hj|].
  - apply alternates_tail in Halternates. apply (leaves_before_next _ j) in Hright; [|reflexivity].
    apply (IH open limit l (First (Token o (Some j) right))); simpl; auto; [lia | now destruct j].
  - eexists l, _. simpl. repeat (split; eauto). simpl. eauto.
Qed.

Lemma operands_step fuel :
  expression_succeeds fuel -> operators_succeeds fuel -> operands_succeeds fuel ->
  operands_succeeds (S fuel).
Proof.
  intros IHexpression IHoperators IHoperands open limit l op tokens Hfuel Halternates Hbalanced.
  intros Hl Hop Hfits Hunder. simpl. destruct (right_prec op) as [i|] eqn:Hi.
  2: { generalize (IHoperators open limit (Node l op Nothing) tokens). same_list.
       intros IH. apply IH; [lia|]. constructor; try easy; simpl; now rewrite Hi. }
  destruct (IHexpression _ i tokens ltac:(lia) Halternates Hbalanced)
    as (r & rest & -> & [Hr Hsome Hleft Hright Hrest Hopen] & Hstops & ->).
  rewrite app_length in Hfuel. destruct i as [level|].
  - generalize (IHoperators open limit (Node l op r) rest). same_list.
    intros IH. apply IH; [lia|]. apply stops_leaves in Hstops.
    constructor; try easy; simpl; rewrite Hi; simpl; auto 6.
  - destruct rest as [|[o left right] rest]; [discriminate|].
    destruct Hstops as ([|] & Hj & Hloose); [now destruct Hloose|]. simpl in Hj, Hfuel. subst left.
    apply alternates_tail in Hrest. apply (leaves_before_next _ Hole) in Hright; [|reflexivity].
    generalize (IHoperands open limit l (Then op r (Token o (Some Hole) right)) rest). same_list.
    intros IH. apply IH; try easy; [lia | apply Hopen].
Qed.

Lemma pratt_succeeds fuel :
  expression_succeeds fuel /\ operators_succeeds fuel /\ operands_succeeds fuel.
Proof.
  induction fuel as [|fuel (? & ? & ?)]; [repeat split; red; lia|].
  auto using expression_step, operators_step, operands_step.
Qed.

Lemma pratt_agrees juxt tokens t :
  alternates InExpression tokens -> balanced tokens ->
  parses juxt tokens t <-> pratt tokens = Some t.
Proof.
  intros Halternates Hbalanced. unfold pratt.
  destruct (proj1 (pratt_succeeds (2 * length tokens + 1)) 0 Hole tokens)
    as (u & rest & -> & [? _ _ _ _ Hopen] & Hend & Htokens); auto; [lia|].
  destruct rest as [|next rest].
  2: { simpl in Hopen. destruct Hend as ([|] & Hj & Hloose); [now destruct Hloose|].
       rewrite Hj in Hopen. lia. }
  rewrite app_nil_r in Htokens.
  assert (Hu : parses juxt tokens u).
  { apply parses_iff. unfold repair. now rewrite repair_alternating. }
  split; [intros Ht; f_equal; eauto using parses_unique | now intros [= <-]].
Qed.
