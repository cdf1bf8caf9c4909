(** The trees that the machine can make, described without it.

    [grouped] is [well_formed] and [respects_precedence] in one, extended to unbalanced parts.
    Soundness.v shows that the machine's tree is grouped, and Completeness.v that no other is. *)

From Siding Require Export Order Precedence.

Scheme tree_induction := Induction for tree Sort Prop
with operator_induction := Induction for operator Sort Prop.
Combined Scheme tree_operator_induction from tree_induction, operator_induction.

(** [l] may stand at the left edge [e]. *)
Definition fits_left (l : tree) (e : edge) : Prop :=
  match e with
  | None => l = Nothing
  | Some j => l <> Nothing /\ Forall (fun i => pops i j) (right_spine l)
  end.

(** [r] may stand at the right edge [e]. *)
Definition fits_right (e : edge) (r : tree) : Prop :=
  match e with
  | None => r = Nothing
  | Some i => r <> Nothing /\ Forall (fun j => j << i) (left_spine r)
  end.

Fixpoint grouped (t : tree) : Prop :=
  match t with
  | Nothing => True
  | Node l op r =>
      fits_left l (left_prec op) /\ fits_right (right_prec op) r /\
      grouped l /\ parts_grouped op /\ grouped r
  end
with parts_grouped (op : operator) : Prop :=
  match op with
  | First _ => True
  | Then earlier inner t =>
      right_prec earlier = Some Hole /\ left_of t = Some Hole /\
      fits_right (Some Hole) inner /\ fits_left inner (Some Hole) /\
      parts_grouped earlier /\ grouped inner
  end.

Lemma grouped_well_formed :
  (forall t, grouped t -> well_formed t) /\ (forall op, parts_grouped op -> parts_well_formed op).
Proof.
  apply tree_operator_induction; simpl; try tauto.
  intros l IHl op IHop r IHr.
  destruct (left_prec op), (right_prec op); simpl; intuition discriminate.
Qed.

Lemma grouped_respects :
  (forall t, grouped t -> respects_precedence t) /\
  (forall op, parts_grouped op -> inner_respects_precedence op).
Proof.
  apply tree_operator_induction; simpl; try tauto.
  intros l IHl op IHop r IHr (Hl & Hr & ?). repeat split; try tauto; intros i j Hin Hedge.
  - rewrite Hedge in Hl. destruct Hl as [_ Hl]. rewrite Forall_forall in Hl.
    destruct (Hl i Hin); tauto.
  - rewrite Hedge in Hr. destruct Hr as [_ Hr]. rewrite Forall_forall in Hr. auto.
Qed.

Lemma whole_spines t :
  Forall whole (rpn_of t) ->
  (forall j, In j (left_spine t) -> j <> Hole) /\ (forall i, In i (right_spine t) -> i <> Hole).
Proof.
  induction t as [|l IHl op r IHr]; simpl; [tauto|].
  rewrite !Forall_app, Forall_cons_iff. intros (Hl%IHl & _ & Hr%IHr & [Hleft Hright] & _).
  destruct Hl as [Hl _], Hr as [_ Hr].
  split; [destruct (left_prec op) | destruct (right_prec op)]; simpl; try tauto;
    intros ? [->|]; auto; congruence.
Qed.

Lemma respects_grouped :
  (forall t, well_formed t -> Forall whole (rpn_of t) -> respects_precedence t -> grouped t) /\
  (forall op, parts_well_formed op -> Forall whole (inner_rpn op) -> inner_respects_precedence op ->
              parts_grouped op).
Proof.
  apply tree_operator_induction; simpl; try tauto.
  - intros l IHl op IHop r IHr Hformed Hwhole (Hl & Hr & Hbelow). rewrite !Forall_app in Hwhole.
    destruct (whole_spines l) as [_ Hfinite]; [tauto|].
    repeat split; try tauto.
    + destruct (left_prec op) as [j|]; simpl; [|tauto]. split; [intuition discriminate|].
      apply Forall_forall. intros i Hin. destruct (Hl i j Hin eq_refl); unfold pops; auto.
    + destruct (right_prec op) as [i|]; simpl; [|tauto]. split; [intuition discriminate|].
      apply Forall_forall. auto.
  - intros earlier IHearlier inner IHinner t Hformed Hwhole Hrespects. rewrite Forall_app in Hwhole.
    destruct (whole_spines inner) as [Hleft Hright]; [tauto|].
    repeat split; try tauto; apply Forall_forall; unfold pops; auto using finite_tighter_than_hole.
Qed.

(** ** A well-formed tree is what its RPN builds *)

Fixpoint inner_operands (op : operator) (trees : list tree) : list tree :=
  match op with
  | First _ => trees
  | Then earlier inner _ => inner :: inner_operands earlier trees
  end.

Definition push_operand (t : tree) (trees : list tree) : list tree :=
  match t with Nothing => trees | _ => t :: trees end.

Lemma take_pushed_operand e t trees :
  (t = Nothing <-> e = None) -> take_operand e (push_operand t trees) = Some (t, trees).
Proof. destruct e, t; simpl; intuition discriminate. Qed.

Lemma take_inner_operands op trees :
  take_inner (item_of op) (inner_operands op trees) = Some (op, trees).
Proof. induction op as [|earlier IH]; simpl; now rewrite ?IH. Qed.

Lemma build_prefix :
  (forall t, well_formed t -> forall rest trees,
     build (rpn_of t ++ rest) trees = build rest (push_operand t trees)) /\
  (forall op, parts_well_formed op -> forall rest trees,
     build (inner_rpn op ++ rest) trees = build rest (inner_operands op trees)).
Proof.
  apply tree_operator_induction; simpl; try reflexivity.
  - intros l IHl op IHop r IHr H rest trees.
    rewrite <- !app_assoc, IHl, IHop, IHr by tauto. simpl.
    now rewrite take_pushed_operand, take_inner_operands, take_pushed_operand by tauto.
  - intros earlier IHearlier inner IHinner t H rest trees.
    rewrite <- app_assoc, IHearlier, IHinner by tauto. now destruct inner.
Qed.

Lemma build_rpn_of t : grouped t -> t <> Nothing -> build (rpn_of t) [] = Some [t].
Proof.
  intros H%grouped_well_formed Hsome.
  rewrite <- (app_nil_r (rpn_of t)), (proj1 build_prefix) by assumption. now destruct t.
Qed.

(** ** How a tree meets the stack on its left and the input on its right *)

Definition stays_above (ops : list item) (j : precedence) : Prop :=
  match ops with [] => True | top :: _ => exists i, right_edge top = Some i /\ j << i end.

Definition leaves_before (rest : list token) (i : precedence) : Prop :=
  match rest with [] => True | next :: _ => exists j, left_of next = Some j /\ pops i j end.

Definition mode_after_tree (t : tree) : mode :=
  match t with Nothing => InExpression | _ => InSuffix end.

Lemma stays_above_top top i ops spine : right_edge top = Some i ->
  Forall (stays_above (top :: ops)) spine <-> Forall (fun j => j << i) spine.
Proof.
  intros H. split; apply Forall_impl; simpl; rewrite H; [now intros j (? & [= <-] & ?) | eauto].
Qed.

Lemma leaves_before_next next j rest spine : left_of next = Some j ->
  Forall (leaves_before (next :: rest)) spine <-> Forall (fun i => pops i j) spine.
Proof.
  intros H. split; apply Forall_impl; simpl; rewrite H; [now intros i (? & [= <-] & ?) | eauto].
Qed.
