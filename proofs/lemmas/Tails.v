(** Small facts about words, tails and stages. *)

From Siding Require Export Order Resolver.

Lemma same_text_iff a b : same_text a b = true <-> a = b.
Proof. unfold same_text. now destruct list_eq_dec. Qed.

Lemma is_among_iff texts t : is_among texts t = true <-> In t texts.
Proof.
  unfold is_among. rewrite existsb_exists. setoid_rewrite same_text_iff.
  split; [now intros (? & ? & ->) | eauto].
Qed.

Lemma is_word_spec w l : reflect (l = Word w) (is_word w l).
Proof. apply iff_reflect. destruct l; simpl; [easy|]. rewrite same_text_iff. split; congruence. Qed.

Lemma any_iff {A} (items : list A) : any items = true <-> exists x, In x items.
Proof. destruct items; simpl; [now split; [|intros []] | split; eauto]. Qed.

Lemma any_flat_map {A B} (f : A -> list B) items :
  any (flat_map f items) = existsb (fun x => any (f x)) items.
Proof. induction items as [|x rest IH]; simpl; [|destruct (f x)]; easy. Qed.

Lemma any_map {A B} (f : A -> B) items : any (map f items) = any items.
Proof. now destruct items. Qed.

Lemma find_existsb {A} (f : A -> bool) items :
  existsb f items = if find f items then true else false.
Proof. induction items as [|x rest IH]; simpl; [|destruct (f x)]; easy. Qed.

Lemma waits_for_iff l t : waits_for l t = true <-> exists w, l = Word w /\ In w (later_parts t).
Proof.
  unfold waits_for. destruct t as [|[|separator ? ?] part next]; simpl;
    [|destruct (is_word_spec part l)..]; [| | |destruct (is_word_spec separator l)..]; simpl;
    split; eauto; try easy; intros (w & ? & ?); intuition congruence.
Qed.

Lemma awaits_iff l tails :
  existsb (waits_for l) tails = true <-> exists w, l = Word w /\ In w (flat_map later_parts tails).
Proof.
  rewrite existsb_exists. setoid_rewrite waits_for_iff. setoid_rewrite in_flat_map. firstorder.
Qed.

Lemma after_only_iff l t :
  any (after_only l t) = true <-> exists w, l = Word w /\ In w (list_ends t).
Proof.
  destruct t as [|[|? ? []] part next]; simpl; try (now split; [|intros []]).
  destruct (is_word_spec part l); split; eauto; try easy. intros (w & ? & ?). intuition congruence.
Qed.

Lemma ends_list_iff l tails :
  any (flat_map (after_only l) tails) = true <->
  exists w, l = Word w /\ In w (flat_map list_ends tails).
Proof.
  rewrite any_flat_map, existsb_exists. setoid_rewrite after_only_iff. setoid_rewrite in_flat_map.
  firstorder.
Qed.

Lemma word_iff (P : word -> Prop) w : (exists v, Word w = Word v /\ P v) <-> P w.
Proof. split; [now intros (v & [= ->] & ?) | eauto]. Qed.

Lemma in_begun_by table after l p :
  In p (begun_by table after l) <->
  In p (patterns table) /\ l = Word (first_part p) /\ stands after p = true.
Proof.
  unfold begun_by. now rewrite filter_In, andb_true_iff, <- (reflect_iff _ _ (is_word_spec _ _)).
Qed.

Lemma nearest_spec tails t : In t tails ->
  In (nearest tails) tails /\ parts_left (nearest tails) <= parts_left t.
Proof.
  unfold nearest. set (better := fun best t => _).
  assert (H : forall tails best, let found := fold_left better tails best in
            In found (best :: tails) /\
            forall t, In t (best :: tails) -> parts_left found <= parts_left t).
  { clear. induction tails as [|t rest IH]; intros best; simpl; [intuition (subst; lia)|].
    destruct (IH (better best t)) as [Hin Hleast]. split.
    - revert Hin. unfold better at 2.
      destruct Nat.ltb eqn:E; unfold better; rewrite ?E; simpl; tauto.
    - pose proof (Hleast _ (or_introl eq_refl)) as Hbetter. unfold better at 3 in Hbetter.
      intros u [<-|[<-|]]; [..|now apply Hleast; right];
        destruct (PeanoNat.Nat.ltb_spec (parts_left t) (parts_left best)); lia. }
  intros Hin. destruct (H tails (hd (Ends None) tails)) as [Hfound Hleast].
  split; [|now apply Hleast; right]. destruct Hfound as [<-|]; [|easy]. destruct tails; simpl; auto.
Qed.

Lemma some_is_chosen table next tails :
  any tails = true -> exists t, In t tails /\ is_chosen table next tails t = true.
Proof.
  intros [t Hin]%any_iff. unfold is_chosen. destruct (ends table next tails) eqn:Hends.
  - apply orb_true_iff in Hends as [Hall|[(u & ? & Hu)%existsb_exists _]%andb_true_iff].
    + exists t. rewrite forallb_forall in Hall. now rewrite Hall.
    + exists u. now rewrite Hu.
  - apply orb_false_iff in Hends as [Hall _]. clear Hin.
    induction tails as [|u rest IH]; [easy|]. simpl in Hall. destruct (is_complete u) eqn:Hu.
    + destruct (IH Hall) as (v & ? & ?). exists v. simpl. auto.
    + exists u. rewrite Hu. simpl. auto.
Qed.

Lemma complete_iff t : is_complete t = true <-> edge_before t = None.
Proof. now destruct t as [[]|]. Qed.
