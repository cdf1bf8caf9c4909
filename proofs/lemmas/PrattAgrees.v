(** Pratt parsing gives a grouped tree over its input, and the machine's is the only one. *)

From Siding Require Export Parsing Pratt.

Definition under (limit : option precedence) (j : precedence) : Prop :=
  match limit with Some i => j << i | None => True end.

Definition stops (limit : option precedence) (rest : list token) : Prop :=
  match limit with Some i => leaves_before rest i | None => rest = [] end.

Lemma binds_spec limit next j rest : left_of next = Some j -> hole_free next ->
  if binds j limit then under limit j else stops limit (next :: rest).
Proof.
  intros Hj [Hfinite _]. destruct j as [a|]; [|contradiction].
  destruct limit as [[b|]|]; try exact I.
  simpl. destruct (N.ltb_spec a b); [assumption|]. exists (Finite a). split; [assumption|].
  destruct (N.eq_dec b a) as [->|]; [now right | left; simpl; lia].
Qed.

(** What holds of an operand [t] and the input after it, whenever [operators] is called. *)
Record operand (limit : option precedence) (t : tree) (rest : list token) : Prop := {
  operand_grouped : grouped t;
  operand_exists : t <> Nothing;
  operand_left : Forall (under limit) (left_spine t);
  operand_right : Forall (leaves_before rest) (right_spine t);
  rest_alternates : alternates InSuffix rest;
  rest_hole_free : Forall hole_free rest }.

Definition succeeds limit (tokens : list token) (result : option (tree * list token)) : Prop :=
  exists t rest,
    result = Some (t, rest) /\ operand limit t rest /\ stops limit rest /\
    tokens = in_order t ++ rest.

Lemma pratt_succeeds fuel :
  (forall limit tokens,
     length tokens < fuel -> alternates InExpression tokens -> Forall hole_free tokens ->
     succeeds limit tokens (expression fuel limit tokens)) /\
  (forall limit l tokens,
     length tokens < fuel -> operand limit l tokens ->
     succeeds limit (in_order l ++ tokens) (operators fuel limit l tokens)).
Proof.
  induction fuel as [|fuel [IHexpression IHoperators]]; [split; lia|].
  (* Both functions end alike: parse the right operand if [t] has one, then go on. *)
  assert (Hnode : forall limit l t rest,
    length rest < fuel -> alternates (mode_after t) rest -> Forall hole_free rest ->
    grouped l -> fits_left l (left_of t) ->
    Forall (under limit) (left_spine (Node l (First t) Nothing)) ->
    succeeds limit (in_order l ++ t :: rest)
      match right_of t with
      | None => operators fuel limit (Node l (First t) Nothing) rest
      | Some i => let? (r, rest) := expression fuel (Some i) rest in
                  operators fuel limit (Node l (First t) r) rest
      end).
  { unfold mode_after. intros limit l t rest Hfuel Halternates Hfree Hl Hfits Hunder.
    destruct (right_of t) as [i|] eqn:Hi.
    - destruct (IHexpression (Some i) rest) as (r & more & -> & [] & Hstops & ->); try assumption.
      rewrite app_length in Hfuel.
      generalize (IHoperators limit (Node l (First t) r) more). same_list.
      intros IH. apply IH; [lia|]. constructor; try easy; simpl; rewrite Hi; simpl; auto 6.
    - generalize (IHoperators limit (Node l (First t) Nothing) rest). same_list.
      intros IH. apply IH; [lia|]. constructor; try easy; simpl; now rewrite Hi. }
  split.
  - intros limit tokens Hfuel Halternates Hfree.
    inversion Halternates as [o i rest|o rest| | |]; subst; inversion Hfree; simpl in Hfuel.
    + apply (Hnode limit Nothing (Prefix o i)); simpl; auto with arith.
    + apply (Hnode limit Nothing (Atom o)); simpl; auto with arith.
  - intros limit l tokens Hfuel Hoperand. pose proof Hoperand as [Hl Hsome Hleft Hright Halt Hfree].
    destruct tokens as [|[o [j|] right] rest]; [| |now inversion Halt].
    { exists l, []. now destruct limit. }
    inversion Hfree as [|next ? Hnext Hrest]; subst. simpl in Hfuel.
    apply (leaves_before_next _ j) in Hright; [|reflexivity].
    pose proof (binds_spec limit _ j rest (eq_refl : left_of (Token o _ right) = _) Hnext)
      as Hbinds.
    specialize (Hnode limit l (Token o (Some j) right) rest).
    inversion Halt; subst; simpl; destruct (binds j limit);
      solve [apply Hnode; simpl; auto with arith | now eexists l, _].
Qed.

Lemma pratt_agrees juxt tokens t :
  alternates InExpression tokens -> Forall hole_free tokens ->
  parses juxt tokens t <-> pratt tokens = Some t.
Proof.
  intros Halternates Hfree. unfold pratt.
  destruct (proj1 (pratt_succeeds (S (length tokens))) None tokens)
    as (u & rest & -> & [] & Hend & Htokens); auto.
  simpl in Hend. subst rest. rewrite app_nil_r in Htokens.
  assert (Hu : parses juxt tokens u).
  { apply parses_iff. unfold repair. now rewrite repair_alternating. }
  split; [intros Ht; f_equal; eauto using parses_unique | now intros [= <-]].
Qed.
