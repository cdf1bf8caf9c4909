(** The tokens of a settled tree make a grouped tree, so the machine gives that one. *)

From Siding Require Export Completeness Rereading.

Definition shape_of (log : list entry) (t : token) : shape :=
  (part_of log t, left_of t, right_of t).

Lemma shapes_of_tokens log :
  forall newer, map (shape_of (newer ++ log)) (tokens_in log) = shapes_in log.
Proof.
  induction log as [|e older IH]; [easy|]. intros newer. specialize (IH (newer ++ [e])).
  rewrite <- app_assoc in IH. destruct e; try exact IH. simpl. rewrite map_app.
  f_equal; [exact IH|].
  unfold shape_of, part_of. simpl. rewrite Nat2N.id, rev_app_distr. simpl.
  now rewrite <- app_assoc, nth_error_app2, rev_length, PeanoNat.Nat.sub_diag
    by now rewrite rev_length.
Qed.

Section Reparsing.
  Variables (table : table) (is_spelled : word -> bool) (log : list entry).
  Hypothesis Hplain : is_plain table is_spelled = true.

  Definition stands_for (t : tree) (e : expression) : Prop :=
    grouped t /\ spelled_out log t = e /\ left_spine t = left_levels table e /\
    right_spine t = map right_level_of (still_open table e).

  Lemma stands_for_nothing t e : stands_for t e -> (t = Nothing <-> present e = false).
  Proof. intros (_ & <- & _). now destruct t. Qed.

  Lemma fits_before t e l j : stands_for t e -> settled table e -> present e = true ->
    ends_before table l (Some j) e = true -> fits_left t (Some j).
  Proof.
    intros Ht He Hpresent Hends. split; [rewrite (stands_for_nothing _ _ Ht); congruence|].
    destruct Ht as (_ & _ & _ & ->). apply Forall_map, Forall_forall. intros tails Hin.
    simpl in Hends. rewrite forallb_forall in Hends. specialize (Hends _ Hin). apply pops_iff.
    split; [now destruct (is_tighter_spec j (right_level_of tails)) | eapply still_open_finite;
      eauto].
  Qed.

  Lemma fits_after t e i : stands_for t e -> present e = true ->
    (forall j, In j (left_levels table e) -> j << i) -> fits_right (Some i) t.
  Proof.
    intros Ht Hpresent H. split; [rewrite (stands_for_nothing _ _ Ht); congruence|].
    destruct Ht as (_ & _ & -> & _). now apply Forall_forall.
  Qed.

  Lemma settled_is_grouped :
    (forall e, settled table e -> forall tokens, map (shape_of log) tokens = shapes_of table e ->
       exists t, in_order t = tokens /\ stands_for t e) /\
    (forall op h, parts_settled table h op -> forall right tokens,
       map (shape_of log) tokens = shapes_of_parts table h op right ->
       exists o, parts_in_order o = tokens /\ parts_grouped o /\ parts_spelled_out log o = op /\
                 left_prec o = left_level_of table h (first_of op) /\ right_prec o = right).
  Proof.
    apply expression_parts_induction.
    - intros _ tokens ->%map_eq_nil. now exists Nothing.
    - intros l IHl op IHop r IHr (Hends & Hbefore & Hafter & Hl & Hop & Hr) ?
        (? & ? & -> & (tl & <- & Htl)%(IHl Hl) &
         (? & ? & -> & (o & <- & ? & Ho & Hleft & Hright)%(IHop _ Hop) &
           (tr & <- & Htr)%(IHr Hr))%map_eq_app)%map_eq_app.
      exists (Node tl o tr). split; [easy|].
      pose proof (left_level_exists _ _ _ (first_fits _ _ _ (existsb_any _ _ Hends))) as Hj.
      apply (plain_ends _ _ _ _ (plain_tails _ _ Hplain _ _)) in Hends.
      pose proof Htl as (? & El & Sl & _). pose proof Htr as (? & Er & _ & Sr).
      unfold stands_for. simpl. rewrite Hleft, Hright, El, Ho, Er, Sl, Sr. repeat split; try easy.
      + destruct (present l) eqn:?; [destruct Hj as [j Hj]|]; rewrite Hj in *;
          [eapply fits_before; eauto | now apply (stands_for_nothing _ l)].
      + destruct (present r) eqn:?; [|rewrite Hends; now apply (stands_for_nothing _ r)].
        destruct Hends as (i & -> & Hi). apply (fits_after _ r); try easy.
        apply andb_true_iff in Hafter as [Hafter _]. rewrite forallb_forall, Hi in Hafter.
        intros j ?%Hafter. now destruct (is_tighter_spec j (Finite i)).
      + destruct (present r); [destruct Hends as (i & -> & <-) | rewrite Hends]; easy.
    - intros p h _ right [|t []] [= <- Hleft ?]. exists (First t). simpl in *. now rewrite <- Hleft.
    - intros earlier IHearlier inner IHinner p h (? & [_ Hbefore]%andb_true_iff & He & Hi) right ?
        (? & ? & -> & (o & <- & ? & <- & ? & ?)%(IHearlier _ He) &
         (? & last & -> & (ti & <- & Hti)%(IHinner Hi) & Hlast)%map_eq_app)%map_eq_app.
      destruct last as [|t []]; try easy. injection Hlast as <- ? ?. exists (Then o ti t).
      assert (fits_left ti (Some Hole)) by (eapply fits_before; eauto).
      assert (fits_right (Some Hole) ti)
        by (apply (fits_after _ inner); eauto using finite_tighter_than_hole, left_levels_finite).
      destruct Hti as (? & <- & _). now cbn -[fits_left fits_right].
  Qed.
End Reparsing.

Lemma bracketed_parses table is_spelled e :
  is_plain table is_spelled = true -> present e = true -> follows table e = true ->
  parses_to table (lexemes_of (bracketed table e)) (bracketed table e).
Proof.
  intros Hplain Hpresent He%(bracketed_settled _ _ Hplain). unfold parses_to.
  pose proof (resolves_to_shapes _ _ Hplain _ He) as Hshapes. set (log := resolve _ _) in *.
  rewrite <- (shapes_of_tokens log []) in Hshapes.
  apply (settled_is_grouped _ _ _ Hplain) in Hshapes as (t & <- & Ht & Hspelled & _); [|easy].
  assert (t <> Nothing) by (intros ->; now destruct e).
  exists t. split; [|easy].
  destruct (run_complete (juxtaposition_of table) t) as [numbers ?]; try easy.
  exists numbers, (rpn_of t). auto using build_rpn_of.
Qed.
