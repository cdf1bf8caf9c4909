(** No grouped tree has fewer groups than the printer's, so none of its pairs can go. *)

From Siding Require Export Printing.

Definition size (t : tree) : nat := length (in_order t).

(** The printer's [best] is a whole pair shorter than [other], or else it is no longer and shows
    no more on its spines. So where it needs one more pair, [other] has paid for one already. *)
Definition no_worse (best other : tree) : Prop :=
  size best + 2 <= size other \/
  size best <= size other /\
  incl (left_spine best) (left_spine other) /\ incl (right_spine best) (right_spine other).

Lemma size_group t : size (group t) = size t + 2.
Proof. unfold size. simpl. rewrite !app_length. simpl. lia. Qed.

Lemma group_no_worse best other : size best + 2 <= size other -> no_worse (group best) other.
Proof. right. rewrite size_group. now split. Qed.

Lemma left_operand_no_worse best l e :
  no_worse best l -> fits_left l e -> no_worse (left_operand best e) l.
Proof.
  intros H Hfits. destruct e as [j|]; simpl; [|assumption].
  destruct existsb eqn:Hreach; [|assumption].
  destruct H as [|(_ & _ & Hspine)]; [now apply group_no_worse | exfalso].
  apply existsb_exists in Hreach as (i & Hin%Hspine & Htighter).
  destruct Hfits as [_ Hfits]. rewrite Forall_forall in Hfits. apply Hfits, pops_iff in Hin.
  now destruct (is_tighter_spec j i).
Qed.

Lemma right_operand_no_worse best e r :
  no_worse best r -> fits_right e r -> no_worse (right_operand e best) r.
Proof.
  intros H Hfits. destruct e as [i|]; simpl; [|assumption].
  destruct H as [H|H]; [destruct forallb; [now left | now apply group_no_worse]|].
  rewrite (proj2 (forallb_forall _ _)); [now right|]. intros j Hin%H.
  destruct Hfits as [_ Hfits]. rewrite Forall_forall in Hfits. apply Hfits in Hin.
  now destruct (is_tighter_spec j i).
Qed.

Lemma node_no_worse l op r l' op' r' :
  no_worse l l' -> no_worse r r' -> item_of op = item_of op' ->
  length (parts_in_order op) <= length (parts_in_order op') ->
  no_worse (Node l op r) (Node l' op' r').
Proof.
  unfold no_worse, size. simpl. rewrite !app_length.
  intros [|(? & ? & _)] [|(? & _ & ?)] -> ?; [left; lia.. | right]. split; [lia|].
  split; [destruct (left_prec op') | destruct (right_prec op')]; auto with datatypes.
Qed.

Lemma add_groups_no_worse :
  (forall u, grouped u -> no_worse (add_groups (ungroup u)) u) /\
  (forall op, parts_grouped op ->
     length (parts_in_order (add_inner_groups (ungroup_inner op))) <= length (parts_in_order op)).
Proof.
  apply tree_operator_induction; try easy.
  - now right.
  - intros l IHl op IHop r IHr (Hl & Hr & ?%IHl & Hop%IHop & ?%IHr). simpl.
    destruct (inside_group (ungroup_inner op)) eqn:Hgroup.
    + apply inside_group_inv in Hgroup. rewrite Hgroup in Hop. left.
      unfold size. simpl in *. rewrite !app_length in *. simpl in *. lia.
    + simpl. rewrite item_of_ungroup.
      apply node_no_worse; auto using left_operand_no_worse, right_operand_no_worse.
      now rewrite item_of_add_groups, item_of_ungroup.
  - intros earlier IHearlier inner IHinner t (_ & _ & _ & _ & ?%IHearlier & Hinner%IHinner).
    simpl. rewrite !app_length. unfold no_worse, size in Hinner. destruct Hinner as [|[? _]]; lia.
Qed.

Lemma nothing_is_shorter juxt t tokens u :
  parses juxt tokens u -> ungroup u = ungroup t -> length (print t) <= length (repair juxt tokens).
Proof.
  intros [Hu%add_groups_no_worse <-]%parses_iff Hsame. unfold print. rewrite <- Hsame.
  unfold no_worse, size in Hu. destruct Hu as [|[? _]]; lia.
Qed.

Lemma alternates_without t after before : forall m,
  t = opening \/ t = closing ->
  alternates m (before ++ t :: after) -> alternates m (before ++ after).
Proof.
  induction before as [|first before IH]; simpl; intros m Ht H.
  - destruct Ht; subst; now inversion H.
  - inversion H; subst; constructor; auto.
Qed.

Lemma no_pair_can_go juxt t before inside after u :
  printable t -> print t = before ++ opening :: inside ++ closing :: after ->
  parses juxt (before ++ inside ++ after) u -> ungroup u <> ungroup t.
Proof.
  intros [_ Halternates]%print_grouped Hprint Hu Hsame.
  apply (nothing_is_shorter juxt t _ u Hu) in Hsame. rewrite Hprint in *.
  apply alternates_without in Halternates; [|now left]. rewrite app_assoc in Halternates.
  apply alternates_without in Halternates; [|now right]. rewrite <- app_assoc in Halternates.
  unfold repair in Hsame. rewrite repair_alternating in Hsame by assumption.
  repeat (rewrite app_length in Hsame; simpl in Hsame). lia.
Qed.
