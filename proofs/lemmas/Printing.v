(** The printer makes a grouped tree, so the machine gives that tree back. *)

From Siding Require Export Parsing Printer.

Lemma inside_group_inv op inner :
  inside_group op = Some inner -> op = Then (First opening) inner closing.
Proof.
  destruct op as [|[first|] ? last]; try discriminate. unfold inside_group.
  destruct (same_token first opening), (same_token last closing); congruence.
Qed.

Lemma ungroup_is_group op inner : inside_group (ungroup_inner op) = Some inner ->
  exists t, op = Then (First opening) t closing /\ inner = ungroup t.
Proof. intros H%inside_group_inv. destruct op as [|[|] t ?]; inversion H. eauto. Qed.

Lemma item_of_ungroup op : item_of (ungroup_inner op) = item_of op.
Proof. induction op; simpl; congruence. Qed.

Lemma item_of_add_groups op : item_of (add_inner_groups op) = item_of op.
Proof. induction op; simpl; congruence. Qed.

(** ** Groups aside, the printer changes nothing *)

Lemma ungroup_left_operand l e : ungroup (left_operand l e) = ungroup l.
Proof. destruct e; simpl; [destruct existsb|]; reflexivity. Qed.

Lemma ungroup_right_operand e r : ungroup (right_operand e r) = ungroup r.
Proof. destruct e; simpl; [destruct forallb|]; reflexivity. Qed.

Lemma ungroup_add_groups :
  (forall t, ungroup (add_groups (ungroup t)) = ungroup t) /\
  (forall op, ungroup_inner (add_inner_groups (ungroup_inner op)) = ungroup_inner op).
Proof.
  apply tree_operator_induction; simpl; try congruence.
  intros l IHl op IHop r IHr. destruct (inside_group (ungroup_inner op)) eqn:Hgroup.
  - apply inside_group_inv in Hgroup. rewrite Hgroup in IHop. now injection IHop.
  - simpl. now rewrite IHop, Hgroup, ungroup_left_operand, ungroup_right_operand, IHl, IHr.
Qed.

(** ** Its tree is grouped *)

(** [well_formed], with every operator whole. *)
Fixpoint complete (t : tree) : Prop :=
  match t with
  | Nothing => True
  | Node l op r =>
      (l = Nothing <-> left_prec op = None) /\ (r = Nothing <-> right_prec op = None) /\
      whole (item_of op) /\ complete l /\ parts_complete op /\ complete r
  end
with parts_complete (op : operator) : Prop :=
  match op with
  | First _ => True
  | Then earlier inner t =>
      right_prec earlier = Some Hole /\ left_of t = Some Hole /\ inner <> Nothing /\
      parts_complete earlier /\ complete inner
  end.

Lemma ungroup_complete :
  (forall t, well_formed t -> Forall whole (rpn_of t) ->
             complete (ungroup t) /\ (ungroup t = Nothing <-> t = Nothing)) /\
  (forall op, parts_well_formed op -> Forall whole (inner_rpn op) ->
              parts_complete (ungroup_inner op)).
Proof.
  apply tree_operator_induction; simpl; try easy.
  - intros l IHl op IHop r IHr (Hl & Hr & Fl & Fop & Fr). rewrite !Forall_app, Forall_cons_iff.
    intros (Wl & Wop & Wr & Hwhole & _). specialize (IHop Fop Wop).
    destruct (IHl Fl Wl) as [? El], (IHr Fr Wr) as [? Er].
    destruct (inside_group (ungroup_inner op)) eqn:Hgroup.
    + apply inside_group_inv in Hgroup. rewrite Hgroup in IHop. now simpl in IHop.
    + simpl. now rewrite item_of_ungroup, El, Er.
  - intros earlier IHearlier inner IHinner t (? & ? & ? & ? & ?) [? ?]%Forall_app.
    destruct IHinner as [? ->]; auto. rewrite item_of_ungroup. auto 6.
Qed.

Definition finite_spines (t : tree) : Prop :=
  Forall (fun j => j <> Hole) (left_spine t) /\ Forall (fun i => i <> Hole) (right_spine t).

Lemma fits_hole t :
  t <> Nothing -> finite_spines t -> fits_right (Some Hole) t /\ fits_left t (Some Hole).
Proof.
  intros Hsome [Hleft Hright]. repeat split; try assumption;
    [revert Hleft | revert Hright]; apply Forall_impl; intros; order.
Qed.

Lemma group_grouped t :
  t <> Nothing -> grouped t -> finite_spines t -> grouped (group t) /\ finite_spines (group t).
Proof.
  intros Hsome Ht Hfinite. destruct (fits_hole t Hsome Hfinite).
  split; [now cbn -[fits_left fits_right] | split; constructor].
Qed.

Lemma left_operand_fits l e : (l = Nothing <-> e = None) -> grouped l -> finite_spines l ->
  fits_left (left_operand l e) e /\ grouped (left_operand l e) /\ finite_spines (left_operand l e).
Proof.
  intros Hedge Hl Hfinite. destruct e as [j|]; simpl; [|tauto].
  assert (Hsome : l <> Nothing) by now rewrite Hedge.
  destruct existsb eqn:Hreach; (split; [|auto using group_grouped]); [now repeat constructor|].
  split; [assumption|]. destruct Hfinite as [_ Hright]. rewrite Forall_forall in *.
  intros i Hin. apply pops_iff. split; [intros Htighter | auto].
  apply Bool.not_true_iff_false in Hreach. apply Hreach, existsb_exists.
  exists i. now destruct (is_tighter_spec j i).
Qed.

Lemma right_operand_fits e r : (r = Nothing <-> e = None) -> grouped r -> finite_spines r ->
  fits_right e (right_operand e r) /\ grouped (right_operand e r) /\
  finite_spines (right_operand e r).
Proof.
  intros Hedge Hr Hfinite. destruct e as [i|]; simpl; [|tauto].
  assert (Hsome : r <> Nothing) by now rewrite Hedge.
  destruct forallb eqn:Hreach; (split; [|auto using group_grouped]); [|now repeat constructor].
  split; [assumption|]. rewrite forallb_forall in Hreach. apply Forall_forall.
  intros j Hj%Hreach. now destruct (is_tighter_spec j i).
Qed.

Lemma add_groups_nothing t : add_groups t = Nothing <-> t = Nothing.
Proof. now destruct t. Qed.

Lemma add_groups_grouped :
  (forall t, complete t -> grouped (add_groups t) /\ finite_spines (add_groups t)) /\
  (forall op, parts_complete op -> parts_grouped (add_inner_groups op)).
Proof.
  apply tree_operator_induction; try easy.
  - now repeat constructor.
  - intros l IHl op IHop r IHr (Hl & Hr & [Hj Hi] & [? ?]%IHl & ?%IHop & [? ?]%IHr).
    rewrite <- add_groups_nothing in Hl, Hr.
    apply left_operand_fits in Hl as (? & ? & ? & _); try assumption.
    apply right_operand_fits in Hr as (? & ? & _ & ?); try assumption.
    unfold finite_spines. simpl. rewrite item_of_add_groups. split; [easy|].
    split; [destruct (left_prec op) | destruct (right_prec op)]; constructor; congruence.
  - intros earlier IHearlier inner IHinner t (? & ? & Hsome & ?%IHearlier & [? Hfinite]%IHinner).
    rewrite <- add_groups_nothing in Hsome. destruct (fits_hole _ Hsome Hfinite).
    cbn -[fits_left fits_right]. now rewrite item_of_add_groups.
Qed.

(** ** A well-formed tree needs no repair *)

Lemma well_formed_alternates :
  (forall t, well_formed t -> forall rest,
     alternates (mode_after_tree t) rest -> alternates InExpression (in_order t ++ rest)) /\
  (forall op, parts_well_formed op -> forall rest,
     alternates (if right_prec op then InExpression else InSuffix) rest ->
     alternates (if left_prec op then InSuffix else InExpression) (parts_in_order op ++ rest)).
Proof.
  apply tree_operator_induction; simpl; try easy.
  - intros l IHl op IHop r IHr (Hl & Hr & Fl & Fop & Fr) rest Hrest. rewrite <- !app_assoc.
    apply (IHl Fl).
    replace (mode_after_tree l) with (if left_prec op then InSuffix else InExpression)
      by (destruct l, (left_prec op); intuition discriminate).
    apply (IHop Fop). destruct (right_prec op).
    + apply (IHr Fr). destruct r; [intuition discriminate | assumption].
    + now rewrite (proj2 Hr).
  - intros [o [j|] [i|]] _ rest H; now constructor.
  - intros earlier IHearlier inner IHinner [o left right] (Hi & Hj & Hsome & ? & ?) rest Hrest.
    rewrite <- !app_assoc. apply IHearlier; [assumption|]. rewrite Hi.
    apply IHinner; [assumption|]. simpl in Hj. subst left.
    destruct inner; [contradiction|]. destruct right; now constructor.
Qed.

Lemma print_grouped t :
  printable t -> grouped (add_groups (ungroup t)) /\ alternates InExpression (print t).
Proof.
  intros (Hsome & Hformed & Hwhole).
  destruct (proj1 ungroup_complete t Hformed Hwhole) as [[Ht _]%add_groups_grouped Hnothing].
  split; [assumption|]. rewrite <- (app_nil_r (print t)).
  apply (proj1 well_formed_alternates); [now apply grouped_well_formed|].
  destruct (ungroup t); [tauto | constructor].
Qed.

Lemma round_trip juxt t :
  printable t -> exists u, parses juxt (print t) u /\ ungroup u = ungroup t.
Proof.
  intros [Ht Halternates]%print_grouped. exists (add_groups (ungroup t)).
  split; [|apply ungroup_add_groups]. apply parses_iff. unfold repair.
  now rewrite repair_alternating.
Qed.
