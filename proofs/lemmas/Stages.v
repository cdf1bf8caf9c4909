(** In a plain table, every stage that an operator can come to is plain. *)

From Siding Require Export Tails Plain.

Scheme expression_induction := Induction for expression Sort Prop
with parts_induction := Induction for parts Sort Prop.
Combined Scheme expression_parts_induction from expression_induction, parts_induction.

Definition stage_at (tails : list tail) : stage := Stage (nearest tails) tails.

Lemma not_any {A} (items : list A) : any items = false -> items = [].
Proof. now destruct items. Qed.

Lemma existsb_any {A} (f : A -> bool) items : existsb f items = true -> any items = true.
Proof. now destruct items. Qed.

Lemma none_exists {A} (f : A -> bool) items x :
  existsb f items = false -> In x items -> f x = false.
Proof.
  intros H Hin. apply not_true_iff_false in H. apply not_true_iff_false. intros ?.
  apply H, existsb_exists. eauto.
Qed.

Lemma closers_need_tails more tails :
  any (fold_left (fun tails l => flat_map (after_only l) tails) more tails) = true ->
  any tails = true.
Proof. destruct tails; [now induction more | easy]. Qed.

Lemma after_part_inv f p : any (after_part f p) = true ->
  exists first more, p = first :: more /\ any (f first) = true.
Proof. destruct p; [easy|]. eauto using closers_need_tails. Qed.

Lemma earlier_fits table h earlier inner p :
  any (tails_after table h (Adds earlier inner p)) = true ->
  awaits (tails_after table h earlier) (hd (Name []) p) = true.
Proof. intros (first & more & -> & H)%after_part_inv. now rewrite any_flat_map in H. Qed.

Lemma first_fits table h op :
  any (tails_after table h op) = true -> any (begun table h (first_of op)) = true.
Proof.
  induction op; [now intros (? & ? & -> & ?)%after_part_inv|].
  intros ?%earlier_fits%existsb_any. auto.
Qed.

Lemma left_level_exists table h l : any (begun table h l) = true ->
  if h then exists j, left_level_of table h l = Some (Finite j) else left_level_of table h l = None.
Proof.
  unfold left_level_of. pose proof (in_begun_by table h l) as H.
  destruct (begun_by table h l) as [|p] eqn:E.
  - destruct h, l; simpl; now rewrite ?E.
  - intros _. destruct (proj1 (H p)) as (_ & _ & Hp); [now left|]. unfold stands in Hp.
    destruct h, left_level; simpl; eauto; discriminate.
Qed.

Section Stages.
  Variables (table : table) (is_spelled : word -> bool).
  Hypothesis Hplain : is_plain table is_spelled = true.

  Definition plain (tails : list tail) : Prop :=
    exists depth, from_here_on (is_plain_stage table is_spelled) depth tails = true.

  Lemma plain_here tails : plain tails ->
    (forallb is_complete tails = true \/ existsb is_complete tails = false) /\
    existsb (begins table false) (flat_map list_ends tails) = false /\
    (right_level_of tails <> Hole -> awaits tails (Word ")") = false) /\
    forall w, In w (flat_map later_parts tails) -> is_spelled w = true.
  Proof.
    intros [[|depth] H]; [easy|]. apply andb_true_iff in H as [H _].
    unfold is_plain_stage, all_end_or_none, list_ends_are_clear, spares_groups in H.
    rewrite !andb_true_iff, orb_true_iff, !negb_true_iff, (forallb_forall is_spelled) in H.
    destruct right_level_of; rewrite ?negb_true_iff in H; tauto.
  Qed.

  Lemma plain_next tails next : plain tails -> In next (next_stages tails) -> plain next.
  Proof.
    intros H Hin. pose proof H as [[|depth] Hall]; [easy|]. apply andb_true_iff in Hall as [_ Hall].
    rewrite forallb_forall in Hall. specialize (Hall _ Hin).
    destruct same_tails as [->|]; [easy | now exists depth].
  Qed.

  Lemma plain_unless_empty tails : (any tails = true -> plain tails) -> plain tails.
  Proof. destruct tails; [now exists 1 | auto]. Qed.

  Lemma plain_after_operand l tails : plain tails -> plain (flat_map (after_operand_and l) tails).
  Proof.
    intros H. apply plain_unless_empty. rewrite any_flat_map. intros (w & -> & ?)%awaits_iff.
    apply (plain_next _ _ H), in_or_app. left. apply in_map_iff. eauto.
  Qed.

  Lemma plain_after_only l tails : plain tails -> plain (flat_map (after_only l) tails).
  Proof.
    intros H. apply plain_unless_empty. intros (w & -> & ?)%ends_list_iff.
    apply (plain_next _ _ H), in_or_app. right. apply in_map_iff. eauto.
  Qed.

  Lemma plain_word h w : any (begun table h (Word w)) = true ->
    is_spelled w = true /\ plain (begun table h (Word w)).
  Proof.
    intros [? (p & _ & (Hin & [= ->] & Hp)%in_begun_by)%in_map_iff]%any_iff.
    pose proof Hplain as [_ H]%andb_true_iff. rewrite forallb_forall in H.
    apply H, andb_true_iff in Hin as [? Hstages]. split; [easy|]. unfold stands in Hp.
    unfold at_every_stage in Hstages.
    destruct left_level, h; try discriminate; eexists; exact Hstages.
  Qed.

  Lemma plain_begun h l : plain (begun table h l).
  Proof. destruct l; [destruct h; now exists 1 | apply plain_unless_empty, plain_word]. Qed.

  Lemma plain_after_part f p : (forall l, plain (f l)) -> plain (after_part f p).
  Proof.
    intros H. destruct p as [|first more]; [now exists 1|]. simpl. generalize (f first), (H first).
    induction more; simpl; auto using plain_after_only.
  Qed.

  Lemma plain_tails h op : plain (tails_after table h op).
  Proof. induction op; apply plain_after_part; auto using plain_begun, plain_after_operand. Qed.

  (** ** What follows for a plain stage *)

  Lemma plain_alike tails t u :
    plain tails -> In t tails -> In u tails -> is_complete t = is_complete u.
  Proof.
    intros [[H|H] _]%plain_here Ht Hu; [rewrite forallb_forall in H; now rewrite !H|].
    now rewrite !(none_exists _ _ _ H).
  Qed.

  Lemma all_are_chosen next tails t :
    plain tails -> In t tails -> is_chosen table next tails t = true.
  Proof.
    intros H Ht. destruct (some_is_chosen table next tails) as (u & Hu & <-); [now destruct tails|].
    unfold is_chosen. now rewrite (plain_alike tails t u).
  Qed.

  Lemma plain_stage next tails : plain tails -> stage_of table next tails = stage_at tails.
  Proof.
    intros H. unfold stage_of. replace (filter _ tails) with tails; [easy|].
    generalize (fun t => all_are_chosen next tails t H). generalize (is_chosen table next tails).
    clear. induction tails as [|t rest IH]; simpl; intros f H; [easy|]. rewrite H, <- IH; auto.
  Qed.

  Lemma plain_goes_on tails t : plain tails -> In t tails -> is_complete t = false ->
    edge_before (nearest tails) = Some (right_level_of tails).
  Proof.
    intros H Ht. rewrite (plain_alike tails t (nearest tails)); try easy;
      [|now apply (nearest_spec _ t)].
    unfold right_level_of. now destruct nearest as [[]|].
  Qed.

  Lemma plain_awaits tails l : plain tails -> awaits tails l = true ->
    edge_before (nearest tails) = Some (right_level_of tails).
  Proof. intros H (t & Ht & ?)%existsb_exists. apply (plain_goes_on _ t); now destruct t. Qed.

  Lemma plain_ends tails has_right : plain tails -> existsb (ends_with has_right) tails = true ->
    if has_right then exists i,
    edge_before (nearest tails) = Some (Finite i) /\ right_level_of tails = Finite i
    else edge_before (nearest tails) = None.
  Proof.
    intros H (t & Ht & Hends)%existsb_exists. destruct (nearest_spec _ _ Ht) as [Hin Hleast].
    pose proof (plain_alike _ _ _ H Ht Hin) as Halike. unfold right_level_of.
    destruct t as [[]|], has_right, (nearest tails) as [[]|]; simpl in *; eauto; easy.
  Qed.

  Lemma plain_list_end tails l : plain tails -> any (flat_map (after_only l) tails) = true ->
    edge_before (nearest tails) = Some (right_level_of tails) /\
    exists w, l = Word w /\ begun_by table false l = [] /\ is_spelled w = true.
  Proof.
    intros H (w & -> & Hw)%ends_list_iff. pose proof Hw as (t & Ht & Hends)%in_flat_map.
    split; [apply (plain_goes_on _ t); now destruct t|]. exists w.
    apply plain_here in H as (_ & Hnone & _ & Hspelled). repeat split.
    - exact (not_any _ (none_exists _ _ _ Hnone Hw)).
    - apply Hspelled, in_flat_map. exists t. destruct t as [|[|? ? []]]; simpl in *; tauto.
  Qed.
End Stages.
