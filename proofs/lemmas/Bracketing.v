(** After the printer's brackets, every operand may stand bare where it does. *)

From Siding Require Export Stages.

Ltac split_ands :=
  repeat match goal with H : _ && _ = true |- _ => apply andb_true_iff in H as [? ?] end.

(** [follows], with no need of another group. *)
Fixpoint settled (table : table) (e : expression) : Prop :=
  match e with
  | Absent => True
  | Apply l op r =>
      let tails := tails_after table (present l) op in
      existsb (ends_with (present r)) tails = true /\
      ends_before table (first_of op) (left_level_of table (present l) (first_of op)) l = true /\
      stays_after table tails r = true /\ settled table l /\ parts_settled table (present l) op /\
        settled table r
  end
with parts_settled (table : table) (h : bool) (op : parts) : Prop :=
  match op with
  | Opens _ => True
  | Adds earlier inner p =>
      present inner = true /\ stays_between table (tails_after table h earlier) p inner = true /\
      parts_settled table h earlier /\ settled table inner
  end.

Section Bracketing.
  Variables (table : table) (is_spelled : word -> bool).
  Hypothesis Hplain : is_plain table is_spelled = true.

  Lemma left_levels_finite e j : In j (left_levels table e) -> j <> Hole.
  Proof.
    induction e as [|l IH op r _]; simpl; [easy|]. unfold left_level_of.
    destruct begun_by as [|[[]]]; simpl; intuition congruence.
  Qed.

  Lemma still_open_finite e tails : settled table e -> In tails (still_open table e) ->
    plain table is_spelled tails /\ right_level_of tails <> Hole.
  Proof.
    induction e as [|l _ op r IH]; simpl; [easy|]. intros (Hends & _ & _ & _ & _ & Hr).
    pose proof (plain_tails _ _ Hplain (present l) op) as H. apply (plain_ends _ _ _ _ H) in Hends.
    destruct (present r); [|easy]. intros [<-|]; [|auto]. now destruct Hends as (? & _ & ->).
  Qed.

  Lemma exposed_begin :
    (forall e, settled table e -> forall l, In l (exposed table e) ->
    any (begun table true l) = true) /\
    (forall op h, parts_settled table h op ->
       forall l, In l (exposed_between table h op) -> any (begun table true l) = true).
  Proof.
    apply expression_parts_induction; simpl; try easy.
    - intros l IHl op IHop r IHr (Hfirst%existsb_any%first_fits & _ & _ & ? & ? & ?) w.
      rewrite !in_app_iff. intros [|[Hw|[]]]; eauto. destruct (present l); [|easy].
      now destruct Hw as [<-|[]].
    - intros earlier IHearlier inner IHinner p h (_ & _ & ? & ?) w [|Hw]%in_app_or; eauto.
      destruct right_level_of; [auto | easy].
  Qed.

  Lemma group_is_plain :
    let opened := begun table false (Word "(") in
    existsb (ends_with false) (flat_map (after_operand_and (Word ")")) opened) = true /\
    right_level_of opened = Hole /\
      existsb (begins table true) (flat_map later_parts opened) = false.
  Proof.
    pose proof Hplain
      as [[[Hfollows Hhole]%andb_true_iff ?%negb_true_iff]%andb_true_iff _]%andb_true_iff.
    repeat split; [|now destruct right_level_of | easy].
    now do 3 apply andb_true_iff in Hfollows as [Hfollows _].
  Qed.

  Lemma group_has_no_left_level : left_level_of table false (Word "(") = None.
  Proof.
    apply (left_level_exists table false),
      (first_fits _ _ (Adds (Opens [Word "("]) Absent [Word ")"])).
    eapply existsb_any, group_is_plain.
  Qed.

  Lemma group_settled e : present e = true -> settled table e -> settled table (in_group e).
  Proof.
    intros Hpresent He. destruct group_is_plain as (Hends & Hhole & Hfree).
    cbn -[begun stays_between ends_before]. rewrite group_has_no_left_level. repeat split; try easy.
    unfold stays_between, stays_after, ends_before. rewrite Hhole, !andb_true_iff, !forallb_forall.
    repeat split.
    - intros [] ?%left_levels_finite; easy.
    - intros l Hl%(proj1 exposed_begin e He). apply negb_true_iff, not_true_iff_false.
      intros (w & -> & Hw%(none_exists _ _ _ Hfree))%awaits_iff.
      unfold begins in Hw. simpl in Hl. now rewrite any_map, Hw in Hl.
    - intros tails [(_ & _ & H & _)%plain_here ?]%(still_open_finite _ _ He). simpl hd.
      now rewrite H.
  Qed.

  (** A group shows nothing to its surroundings, so it may stand anywhere. *)
  Lemma group_stays_after tails e : stays_after table tails (in_group e) = true.
  Proof.
    unfold stays_after. cbn -[begun]. destruct group_is_plain as (_ & -> & _).
    now rewrite group_has_no_left_level.
  Qed.

  Lemma group_unless_spec fits e :
    fits Absent = true -> fits (in_group e) = true -> settled table e ->
    let u := group_unless fits e in present u = present e /\ fits u = true /\ settled table u.
  Proof.
    unfold group_unless. destruct (fits e) eqn:E; [easy|]. destruct e; [congruence|].
    auto using group_settled.
  Qed.

  Lemma bracketed_present e : present (bracketed table e) = present e.
  Proof. now destruct e. Qed.

  Lemma bracketed_parts h op :
    first_of (parts_bracketed table h op) = first_of op /\
    tails_after table h (parts_bracketed table h op) = tails_after table h op.
  Proof. induction op as [|? [? E]]; simpl; now rewrite ?E. Qed.

  Lemma bracketed_settled :
    (forall e, follows table e = true -> settled table (bracketed table e)) /\
    (forall op, parts_follow table op = true -> forall h,
    parts_settled table h (parts_bracketed table h op)).
  Proof.
    apply expression_parts_induction; try easy; simpl.
    - intros l IHl op IHop r IHr H. split_ands.
      set (before := ends_before _ (first_of op) _).
      set (after := stays_after _ (tails_after _ _ op)).
      destruct (group_unless_spec before (bracketed table l)) as (-> & ? & ?);
        [unfold before; now destruct left_level_of.. | auto |].
      destruct (group_unless_spec after (bracketed table r)) as (-> & ? & ?);
        [easy | apply group_stays_after | auto |].
      rewrite !bracketed_present. destruct (bracketed_parts (present l) op) as [-> ->]. auto 7.
    - intros earlier IHearlier inner IHinner p H h. split_ands.
      destruct (bracketed_parts h earlier) as [_ ->]. set (between := stays_between _ _ _).
      destruct (group_unless_spec between (bracketed table inner)) as (-> & ? & ?); auto.
      + unfold between, stays_between. now rewrite group_stays_after.
      + rewrite bracketed_present. auto.
  Qed.

  (** ** Groups aside, it changes nothing *)

  Lemma without_group_unless fits e : without_groups (group_unless fits e) = without_groups e.
  Proof. unfold group_unless. now destruct fits. Qed.

  Lemma present_group_unless fits e :
    fits Absent = true -> present (group_unless fits e) = present e.
  Proof. unfold group_unless. destruct e; [now intros -> | now destruct (fits (Apply _ _ _))]. Qed.

  Lemma without_bracketed :
    (forall e, without_groups (bracketed table e) = without_groups e) /\
    (forall op h, parts_without_groups (parts_bracketed table h op) = parts_without_groups op).
  Proof.
    apply expression_parts_induction; try easy; simpl.
    - intros l IHl op IHop r IHr.
      rewrite !without_group_unless, !present_group_unless, !bracketed_present, IHl, IHop, IHr;
        try easy. now destruct left_level_of.
    - intros earlier IHearlier inner IHinner p h.
      now rewrite without_group_unless, IHearlier, IHinner.
  Qed.

  (** ** Its lexemes are the tree's atoms, and words that are spelled *)

  Definition word_is_spelled (l : lexeme) : Prop :=
    match l with Word w => is_spelled w = true | Name _ => True end.

  Lemma part_is_spelled f p :
    (forall l, plain table is_spelled (f l)) -> (forall l, any (f l) = true -> word_is_spelled l) ->
    any (after_part f p) = true -> Forall word_is_spelled p.
  Proof.
    intros Hf Hfirst H. destruct p as [|first more]; [easy|]. simpl in H.
    constructor; [eapply Hfirst, closers_need_tails, H|]. revert H.
    generalize (f first), (Hf first).
    induction more as [|l more IH]; intros tails Htails H; constructor; simpl in H.
    - now apply closers_need_tails, (plain_list_end _ _ _ _ Htails) in H as (_ & ? & -> & _ & ?).
    - revert H. now apply IH, plain_after_only.
  Qed.

  Lemma settled_words :
    (forall e, settled table e -> Forall word_is_spelled (lexemes_of e)) /\
    (forall op h, parts_settled table h op -> any (tails_after table h op) = true ->
                  Forall word_is_spelled (lexemes_of_parts op)).
  Proof.
    apply expression_parts_induction.
    - constructor.
    - intros l IHl op IHop r IHr (?%existsb_any & _ & _ & ? & ? & ?). simpl. rewrite !Forall_app.
      repeat split; eauto.
    - intros p h _. apply part_is_spelled; [now apply plain_begun|].
      intros []; [easy | now apply plain_word].
    - intros earlier IHearlier inner IHinner p h (_ & _ & ? & ?) Hany. simpl. rewrite !Forall_app.
      pose proof (existsb_any _ _ (earlier_fits _ _ _ _ _ Hany)). repeat split; eauto.
      pose proof (plain_tails _ _ Hplain h earlier) as Htails.
      revert Hany. apply part_is_spelled; [auto using plain_after_operand|].
      intros l. rewrite any_flat_map. intros (w & -> & ?)%awaits_iff.
      now apply (plain_here _ _ _ Htails).
  Qed.

  Lemma bracketed_atoms name :
    (forall e, In (Name name) (lexemes_of (bracketed table e)) -> In (Name name) (lexemes_of e)) /\
    (forall op h, In (Name name) (lexemes_of_parts (parts_bracketed table h op)) ->
                  In (Name name) (lexemes_of_parts op)).
  Proof.
    assert (H : forall fits e,
      In (Name name) (lexemes_of (group_unless fits e)) -> In (Name name) (lexemes_of e)).
    { intros fits e. unfold group_unless. destruct fits; [easy|]. simpl. rewrite !in_app_iff. simpl.
      intuition discriminate. }
    apply expression_parts_induction; simpl; try easy; intros until 2; intros *;
      rewrite ?in_app_iff;
      intuition eauto.
  Qed.
End Bracketing.
